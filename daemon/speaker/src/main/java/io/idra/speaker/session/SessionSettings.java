package io.idra.speaker.session;

import io.idra.protocol.address.Asn;
import io.idra.protocol.address.RouterId;
import io.idra.protocol.bgp.Capabilities;
import io.idra.protocol.bgp.Capabilities.GracefulRestart;
import io.idra.protocol.bgp.Capabilities.Optical;
import io.idra.protocol.bgp.Capabilities.Role;
import io.idra.protocol.bgp.Family;
import io.idra.protocol.bgp.Open;
import io.idra.rwa.route.Name;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.config.PeerConfig;
import io.idra.speaker.config.Relation;
import io.idra.speaker.config.TimerConfig;
import java.time.Duration;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that decides how one peer's session is negotiated and timed.
 *
 * @param local who we are
 * @param role ours; null for a sibling, or within one AS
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
        int restartSeconds) {
    static final int MIN_HOLD_SECONDS = 3;

    record Identity(Name name, Asn asn, RouterId routerId) {}

    static SessionSettings of(DomainConfig domain, PeerConfig peer) {
        TimerConfig timers = domain.timers();
        int hold = seconds(timers.hold(), Open.MAX_HOLD_SECONDS);
        return new SessionSettings(
                new Identity(domain.name(), domain.asn(), domain.routerId()),
                peer.name(),
                peer.asn(),
                peer.passive(),
                peer.asn().equals(domain.asn()) ? null : roleTowards(peer.relation()),
                timers.keepalive(),
                hold == 0 ? 0 : Math.max(hold, MIN_HOLD_SECONDS),
                timers.connectRetry(),
                seconds(timers.restart(), GracefulRestart.MAX_SECONDS));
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

    boolean internal() {
        return asn.equals(local.asn());
    }

    /** Our OPEN. Lit channels do not depend on the daemon, so the forwarding state always counts as kept. */
    Open open(boolean restarted) {
        Set<Family> kept = restartSeconds == 0 ? Set.of() : Set.of(Family.OPTICAL);
        return new Open(
                local.asn(),
                holdSeconds,
                local.routerId(),
                new Capabilities(
                        Set.of(Family.IPV4_UNICAST, Family.OPTICAL),
                        true,
                        true,
                        true,
                        new GracefulRestart(restarted, restartSeconds, kept, kept),
                        role,
                        Optical.of(local.name().toString())));
    }
}
