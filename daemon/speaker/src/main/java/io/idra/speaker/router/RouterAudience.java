package io.idra.speaker.router;

import com.google.protobuf.ByteString;
import io.idra.protocol.address.Prefix;
import io.idra.protocol.api.Event;
import io.idra.protocol.bgp.Attributes;
import io.idra.protocol.bgp.Family;
import io.idra.protocol.bgp.Nlri;
import io.idra.protocol.bgp.codec.Dialect;
import io.idra.protocol.bgp.codec.UpdateSize;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.route.Endpoint;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.config.RouterConfig;
import io.idra.speaker.policy.Lineage;
import io.idra.speaker.policy.Policy;
import io.idra.speaker.prefix.Announcement;
import io.idra.speaker.prefix.Audience;
import io.idra.speaker.prefix.Propagation;
import io.idra.speaker.session.Session;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A router in one session, which gets prefixes as IPv4 and IPv6 unicast. */
final class RouterAudience implements Audience {
    private final Router router;
    private final Dialect dialect;
    private final ByteString localAddress;
    /** The IP versions, true for IPv6, of which something has been held back. */
    private final Set<Boolean> reported = new HashSet<>();

    RouterAudience(Router router, Session session) {
        this.router = router;
        this.dialect = session.dialect();
        this.localAddress = session.localAddress();
    }

    @Override
    public RouterConfig config() {
        return router.config();
    }

    @Override
    public boolean listens() {
        return config().announce() != RouterConfig.Announce.NONE;
    }

    @Override
    public @Nullable Attributes attributes(Announcement announcement, Lineage lineage, int prepends, boolean ipv6) {
        Family family = ipv6 ? Family.IPV6_UNICAST : Family.IPV4_UNICAST;
        if (!dialect.families().contains(family)) {
            return null;
        }
        ByteString hop = router.wantsLit() ? farRouter(announcement.endpoint(), ipv6) : ownNextHop(ipv6);
        if (hop == null) {
            return null;
        }
        DomainConfig domain = router.plant.config();
        Attributes heard = announcement.attributes();
        Attributes.Builder out = Propagation.passOn(heard, Attributes.builder(), dialect.internal())
                .asPath(Policy.asPathTo(domain, config(), lineage, prepends))
                .communities(withOurs(heard.communities()))
                .onlyToCustomer(lineage.onlyToCustomer());
        if (dialect.internal()) {
            // Another domain has no say in what our routers prefer.
            Attributes fromHome = announcement.domains().isEmpty() ? heard : Attributes.NONE;
            out.med(fromHome.med())
                    .localPreference(OptionalLong.of(fromHome.localPreference().orElse(Propagation.USUAL_LOCAL_PREF)))
                    .others(Reflection.reflect(heard, domain.routerId()));
        }
        return (ipv6 ? out.multiprotocolNextHop(hop) : out.nextHop(hop)).build();
    }

    private List<Integer> withOurs(List<Integer> heard) {
        List<Integer> all = new ArrayList<>(heard);
        for (int community : config().communities()) {
            if (!heard.contains(community)) {
                all.add(community);
            }
        }
        return all;
    }

    /** Null if no lightpath leads to a router there. */
    private @Nullable ByteString farRouter(Endpoint far, boolean ipv6) {
        Adjacencies.NextHops hops = router.adjacencies.between(config().node(), far);
        if (hops == null) {
            return null;
        }
        ByteString hop = ipv6 ? hops.ipv6() : hops.ipv4();
        Wire.Terminal own = router.addresses();
        // RFC 4271, section 5.1.3.
        boolean itself = hop.equals(ipv6 ? own.getIpv6() : own.getIpv4());
        if (!hop.isEmpty() && !itself) {
            return hop;
        }
        holdBack(
                ipv6,
                "from behind " + far + ", "
                        + (hop.isEmpty()
                                ? "which names no router with such an address"
                                : "whose router has its address")
                        + "; set lightpath-address" + (ipv6 ? "-v6" : "") + " for the router there");
        return null;
    }

    /** Null if we have none of that IP version. */
    private @Nullable ByteString ownNextHop(boolean ipv6) {
        ByteString configured = ipv6 ? config().nextHopV6() : config().nextHop();
        ByteString hop = configured.isEmpty() ? localAddress : configured;
        if (hop.size() == (ipv6 ? 16 : 4)) {
            return hop;
        }
        holdBack(
                ipv6,
                "as the session has no such address for their next hop; set routers." + config().name()
                        + (ipv6 ? ".next-hop-v6" : ".next-hop"));
        return null;
    }

    private void holdBack(boolean ipv6, String why) {
        if (reported.add(ipv6)) {
            String message = "it is sent no " + (ipv6 ? "IPv6" : "IPv4") + " prefixes " + why;
            router.world.report(Event.Kind.PEER, config().name().toString(), "ESTABLISHED", message, true);
        }
    }

    @Override
    public Nlri nlri(List<Prefix> prefixes) {
        return prefixes.get(0).ipv6() ? Nlri.ofIpv6(prefixes) : Nlri.ofIpv4(prefixes);
    }

    @Override
    public int bytes(Prefix prefix) {
        return UpdateSize.ofUnicast(prefix);
    }

    @Override
    public List<Object> terms() {
        RouterConfig config = config();
        return List.of(
                config.announce(),
                config.nextHop(),
                config.nextHopV6(),
                config.communities(),
                router.wantsLit()
                        ? List.of(config.node(), config.lightpathAddress(), config.lightpathAddressV6())
                        : List.of(),
                config.policy().exports(),
                config.policy().prepend());
    }
}
