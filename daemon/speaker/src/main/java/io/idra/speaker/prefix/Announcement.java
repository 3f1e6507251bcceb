package io.idra.speaker.prefix;

import com.google.protobuf.ByteString;
import io.idra.protocol.address.Asn;
import io.idra.protocol.address.Prefix;
import io.idra.protocol.api.PeerRoute;
import io.idra.protocol.bgp.AsPath;
import io.idra.protocol.bgp.Attributes;
import io.idra.protocol.bgp.Family;
import io.idra.protocol.bgp.Nlri;
import io.idra.protocol.bgp.Update;
import io.idra.protocol.bgp.codec.Codec;
import io.idra.protocol.bgp.codec.Dialect;
import io.idra.protocol.bgp.codec.MalformedMessageException;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.speaker.wire.Values;
import java.nio.ByteBuffer;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What one UPDATE says of its prefixes.
 *
 * @param domains from the sender to the endpoint's; empty if the endpoint is ours
 */
public record Announcement(Attributes attributes, Endpoint endpoint, List<Name> domains) {
    private static final Dialect STORED = new Dialect(EnumSet.allOf(Family.class), true, true, true);
    private static final List<Prefix> ANY = List.of(new Prefix(false, 0, 0, 0));
    private static final ByteString NO_HOP = ByteString.copyFrom(new byte[4]);

    /** @throws IllegalArgumentException if the optical attribute is malformed */
    static Announcement optical(Attributes attributes) {
        Wire.PrefixAttribute prefix =
                Objects.requireNonNull(attributes.optical()).getPrefix();
        return new Announcement(
                attributes, Values.read(prefix.getEndpoint()), Values.names(prefix.getDomainPathList()));
    }

    /**
     * The attributes as an UPDATE would have them, in a fraction of the room that their objects take. Next hops are
     * left out, since we never pass one on.
     */
    byte[] pack() {
        Attributes bare = attributes.toBuilder()
                .nextHop(NO_HOP)
                .multiprotocolNextHop(NO_HOP)
                .build();
        return Codec.encode(Update.announce(domains.isEmpty() ? Nlri.ofIpv4(ANY) : Nlri.ofPrefixes(ANY), bare), STORED);
    }

    /** @param home the endpoint, if it is ours */
    static Announcement unpack(byte[] packed, @Nullable Endpoint home) {
        try {
            Attributes attributes = ((Update) Codec.decode(ByteBuffer.wrap(packed), STORED)).attributes();
            return home == null ? optical(attributes) : new Announcement(attributes, home, List.of());
        } catch (MalformedMessageException e) {
            throw new IllegalStateException("the codec cannot read what it wrote", e);
        }
    }

    PeerRoute.Builder describe(Prefix prefix, List<Name> domainPath, AsPath asPath) {
        return PeerRoute.newBuilder()
                .setPrefix(prefix.toString())
                .setDestination(endpoint.toString())
                .addAllDomainPath(Values.texts(domainPath))
                .addAllAsPath(asPath.asns().stream().map(Asn::bits).toList());
    }
}
