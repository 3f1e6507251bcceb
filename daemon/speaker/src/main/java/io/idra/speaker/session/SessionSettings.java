package io.idra.speaker.session;

import io.idra.protocol.address.Asn;
import io.idra.protocol.address.RouterId;
import io.idra.protocol.bgp.Capabilities;
import io.idra.protocol.bgp.Capabilities.GracefulRestart;
import io.idra.protocol.bgp.Capabilities.Optical;
import io.idra.protocol.bgp.Capabilities.Role;
import io.idra.protocol.bgp.Family;
import io.idra.protocol.bgp.Open;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.decision.Model;
import io.idra.rwa.route.Area;
import io.idra.rwa.route.Name;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.config.Relation;
import io.idra.speaker.config.RouterConfig;
import io.idra.speaker.config.SessionConfig;
import io.idra.speaker.config.TimerConfig;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that decides how one peer's session is negotiated and timed.
 *
 * @param local who we are
 * @param role ours; null for a sibling, or within one AS
 * @param router the session is plain BGP, with nothing optical in it
 */
record SessionSettings(
        Identity local,
        Name name,
        Asn asn,
        boolean passive,
        @Nullable Role role,
        Duration keepalive,
        int holdSeconds,
        Duration connectRetry,
        int restartSeconds,
        boolean router) {
    static final int MIN_HOLD_SECONDS = 3;

    /** RFC 4271, section 4.4. Only path state is worth sending more often. */
    private static final Duration LEAST_PLAIN_KEEPALIVE = Duration.ofSeconds(1);

    record Identity(Name name, Asn asn, RouterId routerId, Model model, Area area) {}

    static SessionSettings of(DomainConfig domain, SessionConfig peer) {
        TimerConfig timers = domain.timers();
        int hold = seconds(timers.hold(), Open.MAX_HOLD_SECONDS);
        boolean router = peer instanceof RouterConfig;
        boolean outlivesUs = !(peer instanceof RouterConfig config) || config.announce() == RouterConfig.Announce.LIT;
        return new SessionSettings(
                new Identity(
                        domain.name(),
                        domain.asn(),
                        domain.routerId(),
                        domain.routing().strategy().model(),
                        domain.routing().area()),
                peer.name(),
                peer.asn(),
                peer.passive(),
                peer.asn().equals(domain.asn()) ? null : roleTowards(peer.relation()),
                router ? Collections.max(List.of(timers.keepalive(), LEAST_PLAIN_KEEPALIVE)) : timers.keepalive(),
                hold == 0 ? 0 : Math.max(hold, MIN_HOLD_SECONDS),
                timers.connectRetry(),
                outlivesUs ? seconds(timers.restart(), GracefulRestart.MAX_SECONDS) : 0,
                router);
    }

    private static int seconds(Duration time, int most) {
        return (int) Math.min(most, time.plusSeconds(1).minusNanos(1).toSeconds());
    }

    private static @Nullable Role roleTowards(Relation relation) {
        return switch (relation) {
            case CUSTOMER -> Role.PROVIDER;
            case PROVIDER -> Role.CUSTOMER;
            case PEER -> Role.PEER;
            case SIBLING -> null;
        };
    }

    /** Whether a session that was opened with the others can go on. A router's restart time can wait for the next. */
    boolean continues(SessionSettings others) {
        return asn.equals(others.asn)
                && ((router && others.router)
                        ? holdSeconds == others.holdSeconds
                        : open(false).equals(others.open(false)));
    }

    boolean internal() {
        return asn.equals(local.asn());
    }

    /**
     * Our OPEN. Lit channels do not depend on the daemon, so the forwarding state always counts as kept. Towards a
     * router, graceful restart with no family only asks for End-of-RIB (RFC 4724, section 3).
     */
    Open open(boolean restarted) {
        Set<Family> carried = router ? Set.of(Family.IPV4_UNICAST, Family.IPV6_UNICAST) : Set.of(Family.OPTICAL);
        Set<Family> kept = restartSeconds == 0 ? Set.of() : carried;
        return new Open(
                local.asn(),
                holdSeconds,
                local.routerId(),
                new Capabilities(
                        Set.of(Family.IPV4_UNICAST, router ? Family.IPV6_UNICAST : Family.OPTICAL),
                        true,
                        true,
                        !router,
                        new GracefulRestart(restarted, restartSeconds, kept, kept),
                        role,
                        router ? null : optical()));
    }

    private Optical optical() {
        return new Optical(
                Optical.VERSION,
                Wire.Capability.newBuilder()
                        .setDomain(local.name().toString())
                        .setModel(Wire.Model.valueOf(local.model().name()))
                        .setArea(local.area().toString())
                        .build());
    }
}
