package io.idra.speaker.config;

import com.google.protobuf.ByteString;
import io.idra.protocol.address.Asn;
import io.idra.rwa.route.Name;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;

/**
 * One of the domain's own IP routers, which speaks plain BGP.
 *
 * @param node what its prefixes sit behind
 * @param nextHop of the IPv4 prefixes that it is sent: 4 bytes, or empty for our end of the session
 * @param nextHopV6 the same for IPv6: 16 bytes, or empty
 * @param communities added to all that it is sent
 * @param lightpathAddress its next hop for routers at the far ends of lightpaths: 4 bytes, or empty for the one that
 *     it announces
 * @param lightpathAddressV6 the same for IPv6: 16 bytes, or empty
 */
public record RouterConfig(
        Name name,
        Asn asn,
        String host,
        int port,
        Name node,
        boolean passive,
        String description,
        OptionalInt localPreference,
        Announce announce,
        ByteString nextHop,
        ByteString nextHopV6,
        List<Integer> communities,
        ByteString lightpathAddress,
        ByteString lightpathAddressV6,
        PeerPolicy policy)
        implements SessionConfig {
    /** Above every class of peer, so that a prefix at home is not looked for abroad. */
    public static final int DEFAULT_PREFERENCE = 400;

    public RouterConfig {
        communities = List.copyOf(communities);
    }

    /** What a router is sent. */
    public enum Announce {
        NONE,
        /** Every prefix that we know. */
        REACHABLE,
        /** Those behind the far ends of the lightpaths at its node, with the routers there as next hops. */
        LIT;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Policy treats it as part of our own network. */
    @Override
    public Relation relation() {
        return Relation.SIBLING;
    }
}
