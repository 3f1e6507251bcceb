package io.idra.rwa.decision;

import io.idra.rwa.route.Crossing;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.rwa.route.Route;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** What a primary and its backup may not share. Each includes the ones before it. */
public enum Separation {
    LINK,
    NODE,
    DOMAIN;

    /**
     * Whether two routes can be kept apart, as far as their loose hops tell. The domains that both cross have the
     * last word, since only they see their interiors.
     */
    public boolean allows(Route a, Route b, Endpoint source) {
        for (Crossing one : a.crossings()) {
            for (Crossing other : b.crossings()) {
                if (shareRisk(one, other)) {
                    return false;
                }
            }
        }
        if (this != LINK && !Collections.disjoint(innerNodes(a, source), innerNodes(b, source))) {
            return false;
        }
        return this != DOMAIN || Collections.disjoint(transit(a), transit(b));
    }

    /** Whether a route between the same two ends may take this crossing. */
    public boolean allows(Route route, Crossing other, Endpoint source) {
        return route.crossings().stream().noneMatch(one -> shareRisk(one, other))
                && (this == LINK || Collections.disjoint(innerNodes(route, source), List.of(other.from(), other.to())))
                && (this != DOMAIN || !transit(route).contains(other.to().domain()));
    }

    private static boolean shareRisk(Crossing one, Crossing other) {
        return (Diversity.joinSameNodes(one, other) && one.links().size() < 2)
                || !Collections.disjoint(one.srlg(), other.srlg());
    }

    private static List<Endpoint> innerNodes(Route route, Endpoint source) {
        return route.crossings().stream()
                .flatMap(crossing -> Stream.of(crossing.from(), crossing.to()))
                .filter(node -> !node.equals(source) && !node.equals(route.destination()))
                .toList();
    }

    private static List<Name> transit(Route route) {
        return route.domainCount() < 3 ? List.of() : route.domains().subList(1, route.domainCount() - 1);
    }
}
