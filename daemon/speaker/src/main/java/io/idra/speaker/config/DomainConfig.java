package io.idra.speaker.config;

import io.idra.protocol.address.Asn;
import io.idra.protocol.address.RouterId;
import io.idra.rwa.route.Name;
import io.idra.rwa.spectrum.Grid;
import java.util.List;
import java.util.stream.Stream;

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
        List<PeerConfig> peers,
        List<RouterConfig> routers,
        CircuitConfig circuits) {
    public DomainConfig {
        services = List.copyOf(services);
        nodes = List.copyOf(nodes);
        links = List.copyOf(links);
        peers = List.copyOf(peers);
        routers = List.copyOf(routers);
    }

    /** With no routers, and the defaults for circuits. */
    public DomainConfig(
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
        this(
                name,
                asn,
                routerId,
                grid,
                routing,
                timers,
                services,
                nodes,
                links,
                peers,
                List.of(),
                CircuitConfig.DEFAULT);
    }

    /** The peers, and then the routers. */
    public List<SessionConfig> sessions() {
        return Stream.<SessionConfig>concat(peers.stream(), routers.stream()).toList();
    }
}
