package io.idra.lab.sim;

import static java.util.Objects.requireNonNull;

import io.idra.lab.virtual.Conditions;
import io.idra.lab.virtual.Host;
import io.idra.rwa.route.Name;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.config.LinkConfig;
import io.idra.speaker.config.PeerConfig;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Messages take as long as light does in the shortest link between two domains. Nothing else takes any time. */
final class FibreDelays implements Conditions {
    private static final double NANOS_PER_KM = 4_900;
    private static final long UNKNOWN_LENGTH_NANOS = 1_000_000;

    private final Map<Name, Map<Name, Long>> delays = new HashMap<>();

    FibreDelays(List<DomainConfig> domains) {
        for (DomainConfig domain : domains) {
            Map<Name, Long> toPeers = new HashMap<>();
            for (PeerConfig peer : domain.peers()) {
                for (LinkConfig link : peer.links()) {
                    long nanos =
                            link.lengthKm() == 0 ? UNKNOWN_LENGTH_NANOS : Math.round(link.lengthKm() * NANOS_PER_KM);
                    toPeers.merge(peer.name(), nanos, Math::min);
                }
            }
            delays.put(domain.name(), toPeers);
        }
    }

    @Override
    public long delay(Host from, Host to) {
        return requireNonNull(requireNonNull(delays.get(from.name())).get(to.name()));
    }
}
