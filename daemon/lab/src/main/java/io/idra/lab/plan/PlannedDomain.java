package io.idra.lab.plan;

import io.idra.lab.topology.Position;
import io.idra.protocol.address.Asn;
import io.idra.protocol.address.RouterId;
import io.idra.rwa.route.Area;
import io.idra.rwa.route.Name;
import io.idra.speaker.config.Relation;
import java.util.List;
import java.util.Optional;

/**
 * One domain of a plan.
 *
 * @param index its place in the plan, which is its site's place in the topology
 * @param slug its name as a DNS label, unique in the plan: for files and hosts, where a name may not be usable
 */
public record PlannedDomain(
        int index,
        Name name,
        String slug,
        Asn asn,
        RouterId routerId,
        Optional<Position> position,
        Area area,
        List<Name> nodes,
        List<Link> links,
        List<Peer> peers) {
    public PlannedDomain {
        nodes = List.copyOf(nodes);
        links = List.copyOf(links);
        peers = List.copyOf(peers);
    }

    /**
     * On an inter-domain link, {@code a} is this domain's node and {@code b} the peer's.
     *
     * @param lengthKm zero if unknown
     */
    public record Link(Name name, Name a, Name b, double lengthKm) {}

    /** The domain at an index of the plan, what it is to this one, and the links to it. */
    public record Peer(int index, Relation relation, List<Link> links) {
        public Peer {
            links = List.copyOf(links);
        }
    }

    PlannedDomain in(Area other) {
        return new PlannedDomain(index, name, slug, asn, routerId, position, other, nodes, links, peers);
    }

    /** Whether an inter-domain link ends at the node. */
    public boolean isBorder(Name node) {
        return peers.stream()
                .flatMap(peer -> peer.links().stream())
                .anyMatch(link -> link.a().equals(node));
    }
}
