package io.idra.speaker.router;

import com.google.protobuf.ByteString;
import io.idra.protocol.address.Prefix;
import io.idra.protocol.api.Event;
import io.idra.protocol.bgp.Attributes;
import io.idra.protocol.bgp.Family;
import io.idra.protocol.bgp.Nlri;
import io.idra.protocol.bgp.codec.Dialect;
import io.idra.protocol.bgp.codec.UpdateSize;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.config.RouterConfig;
import io.idra.speaker.policy.Lineage;
import io.idra.speaker.policy.Policy;
import io.idra.speaker.prefix.Audience;
import io.idra.speaker.prefix.Claim;
import io.idra.speaker.prefix.Propagation;
import io.idra.speaker.session.Session;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A router in one session, which gets prefixes as IPv4 and IPv6 unicast with a next hop of ours. */
final class RouterAudience implements Audience {
    private final Router router;
    private final Dialect dialect;
    private final ByteString localAddress;
    private final Set<Family> reported = EnumSet.noneOf(Family.class);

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
    public @Nullable Attributes attributes(Claim claim, Lineage lineage, int prepends, boolean ipv6) {
        ByteString hop = nextHop(ipv6);
        if (hop == null) {
            return null;
        }
        DomainConfig domain = router.plant.config();
        Attributes heard = claim.attributes();
        Attributes.Builder out = Propagation.passOn(heard, Attributes.builder(), dialect.internal())
                .asPath(Policy.asPathTo(domain, config(), lineage, prepends))
                .onlyToCustomer(lineage.onlyToCustomer());
        if (dialect.internal()) {
            // Another domain has no say in what our routers prefer.
            Attributes fromHome = claim.domains().isEmpty() ? heard : Attributes.NONE;
            out.med(fromHome.med())
                    .localPreference(OptionalLong.of(fromHome.localPreference().orElse(Propagation.USUAL_LOCAL_PREF)))
                    .others(Reflection.reflect(heard, domain.routerId()));
        }
        return (ipv6 ? out.multiprotocolNextHop(hop) : out.nextHop(hop)).build();
    }

    /** Null if the family cannot be sent. */
    private @Nullable ByteString nextHop(boolean ipv6) {
        Family family = ipv6 ? Family.IPV6_UNICAST : Family.IPV4_UNICAST;
        if (!dialect.families().contains(family)) {
            return null;
        }
        ByteString configured = ipv6 ? config().nextHopV6() : config().nextHop();
        ByteString hop = configured.isEmpty() ? localAddress : configured;
        if (hop.size() == (ipv6 ? 16 : 4)) {
            return hop;
        }
        if (reported.add(family)) {
            String version = ipv6 ? "IPv6" : "IPv4";
            String message = "it is sent no " + version + " prefixes, as the session has no " + version
                    + " address for their next hop; set routers." + config().name()
                    + (ipv6 ? ".next-hop-v6" : ".next-hop");
            router.world.report(Event.Kind.PEER, config().name().toString(), "ESTABLISHED", message, true);
        }
        return null;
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
                config.policy().exports(),
                config.policy().prepend());
    }
}
