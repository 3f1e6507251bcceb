package io.idra.speaker.planning;

import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Route;
import io.idra.speaker.selection.Demand;
import io.idra.speaker.selection.Restriction;
import java.util.Collections;
import java.util.List;

/** What two paths of a set may not share. Paths that share no node or no risk share no link either. */
public record Apart(boolean links, boolean nodes, boolean risks) {
    public static final Apart NOT = new Apart(false, false, false);

    public Apart and(Apart other) {
        return new Apart(links || other.links, nodes || other.nodes, risks || other.risks);
    }

    /** What a demand must keep off because of an earlier path. An end of both may be shared. */
    Restriction from(PlannedPath earlier, Demand demand) {
        List<Endpoint> all = earlier.nodes();
        List<Endpoint> theirs = List.of(all.get(0), all.get(all.size() - 1));
        List<Endpoint> ours = List.of(demand.from().endpoint(), demand.to());
        return Restriction.avoiding(
                equals(NOT) ? List.of() : earlier.links(),
                all.stream()
                        .filter(node -> nodes && !(theirs.contains(node) && ours.contains(node)))
                        .toList(),
                risks ? earlier.srlg() : List.of());
    }

    /** A loose hop may hide ways that are apart, but that cannot be known here, so it is not shared. */
    boolean allows(PlannedPath earlier, Route route) {
        return equals(NOT)
                || Collections.disjoint(PlannedPath.looseHops(earlier.route()), PlannedPath.looseHops(route));
    }
}
