package io.idra.speaker.hierarchy;

import io.idra.rwa.hierarchy.Summary;
import io.idra.rwa.route.Area;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.speaker.flooding.Abstract;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/**
 * What one abstract says of a domain or an area, on our own grid.
 *
 * @param term of two abstracts of one area that share a domain, that with the higher counts
 */
record Portrait(Abstract.Key key, long term, Set<Endpoint> endpoints, List<Gate> gates, Summary summary) {
    /** Those of a passage grow with their square. */
    static final int MAX_BORDERS = 256;

    /** The one that counts is the greater. */
    static final Comparator<Portrait> STANDING = Comparator.comparingLong(Portrait::term)
            .thenComparing(portrait -> portrait.key.origin(), Comparator.reverseOrder());

    static Portrait of(
            Abstract.Key key,
            long term,
            Set<Endpoint> endpoints,
            List<Gate> gates,
            Function<List<Endpoint>, Summary> summarise) {
        Set<Endpoint> borders = new TreeSet<>();
        List<Gate> kept = new ArrayList<>();
        // In an order that owes nothing to history, since it breaks ties between routes.
        Comparator<Gate> order = Comparator.comparing(Gate::exit).thenComparing(Gate::entry);
        for (Gate gate : gates.stream().sorted(order).toList()) {
            if (borders.size() < MAX_BORDERS || borders.contains(gate.exit())) {
                borders.add(gate.exit());
                kept.add(gate);
            }
        }
        return new Portrait(key, term, endpoints, kept, summarise.apply(List.copyOf(borders)));
    }

    /** The domains that it shows. An area may have more. */
    Set<Name> domains() {
        Set<Name> domains = new HashSet<>(List.of(key.origin()));
        if (key.ofArea()) {
            endpoints.forEach(endpoint -> domains.add(endpoint.domain()));
            gates.forEach(gate -> domains.add(gate.exit().domain()));
        }
        return domains;
    }

    /** Whether a domain of that area can be in it. What a domain left behind when it moved cannot. */
    boolean admits(Area area) {
        return key.ofArea() ? key.subject().holds(area) : key.scope().equals(area);
    }
}
