package io.idra.speaker.config;

import io.idra.protocol.address.Asn;
import io.idra.protocol.address.RouterId;
import io.idra.rwa.route.Name;
import io.idra.rwa.spectrum.Grid;
import java.util.List;

/**
 * One domain.
 *
 * @param services what the domain offers on the routes that cross it
 * @param links the interior ones; inter-domain links belong to their peer
 */
public record DomainConfig(
        Name name,
        Asn asn,
        RouterId routerId,
        Grid grid,
        RoutingConfig routing,
        TimerConfig timers,
        List<Name> services,
        List<NodeConfig> nodes,
        List<LinkConfig> links,
        List<PeerConfig> peers) {
    public DomainConfig {
        services = List.copyOf(services);
        nodes = List.copyOf(nodes);
        links = List.copyOf(links);
        peers = List.copyOf(peers);
    }
}
