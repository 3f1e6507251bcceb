package io.idra.speaker.scout;

import io.idra.rwa.decision.Separation;
import io.idra.rwa.hierarchy.DeadEnd;
import io.idra.rwa.route.Crossing;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.rwa.route.Route;
import io.idra.speaker.selection.Demand;
import io.idra.speaker.wire.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a scout's route must be like.
 *
 * @param frequencyMhz the channel that must be free; 0 for none
 * @param domains what it must keep off, like the rest
 */
public record Needs(
        int frequencyMhz,
        List<Name> services,
        List<Name> domains,
        List<Endpoint> nodes,
        List<Name> srlg,
        List<DeadEnd> deadEnds) {
    public static Needs of(Demand demand) {
        // Our own nodes are nobody else's business.
        List<Endpoint> remote = demand.restriction().nodes().stream()
                .filter(node -> !node.domain().equals(demand.from().endpoint().domain()))
                .sorted()
                .limit(Values.MAX_NAMES / 2)
                .toList();
        return new Needs(
                0,
                List.copyOf(demand.services()),
                List.copyOf(demand.avoid()),
                remote,
                demand.restriction().srlg().stream().sorted().toList(),
                List.of());
    }

    public Needs on(int channelMhz) {
        return new Needs(channelMhz, services, domains, nodes, srlg, deadEnds);
    }

    public Needs and(DeadEnd deadEnd) {
        return new Needs(frequencyMhz, services, domains, nodes, srlg, join(deadEnds, List.of(deadEnd)));
    }

    /** For the other leg of a protected pair: what {@link Separation#allows} forbids. */
    public Needs apartFrom(Route route, Separation separation, Endpoint source) {
        List<DeadEnd> crossings = new ArrayList<>();
        Set<Endpoint> inner = new LinkedHashSet<>();
        Set<Name> risks = new LinkedHashSet<>();
        for (Crossing crossing : route.crossings()) {
            if (crossing.links().size() < 2) {
                crossings.add(new DeadEnd(crossing.from(), crossing.to()));
                crossings.add(new DeadEnd(crossing.to(), crossing.from()));
            }
            if (separation != Separation.LINK) {
                inner.addAll(List.of(crossing.from(), crossing.to()));
            }
            risks.addAll(crossing.srlg());
        }
        inner.removeAll(List.of(source, route.destination()));
        List<Name> transit = separation == Separation.DOMAIN && route.domainCount() > 2
                ? route.domains().subList(1, route.domainCount() - 1)
                : List.of();
        return new Needs(
                frequencyMhz,
                services,
                join(domains, transit),
                join(nodes, inner),
                join(srlg, risks),
                join(deadEnds, crossings));
    }

    /** Whether a crossing is ruled out, as far as its two ends tell. */
    public boolean bars(Endpoint exit, Endpoint entry) {
        return domains.contains(exit.domain())
                || domains.contains(entry.domain())
                || nodes.contains(exit)
                || nodes.contains(entry)
                || (!deadEnds.isEmpty() && deadEnds.contains(new DeadEnd(exit, entry)));
    }

    private static <T> List<T> join(List<T> first, Collection<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
