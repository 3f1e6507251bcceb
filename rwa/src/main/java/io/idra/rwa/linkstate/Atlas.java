package io.idra.rwa.linkstate;

import static java.util.Objects.requireNonNull;

import io.idra.rwa.hierarchy.Slope;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The charts of many domains, joined by the crossings that both their ends list. A silent domain thus drops out. */
public final class Atlas {
    /**
     * A crossing, taken one way.
     *
     * @param back the slope of the opposite way, as the far end gives it
     */
    public record Edge(int index, Chart.Exit exit, Slope back) {
        public Endpoint from() {
            return exit.crossing().from();
        }

        public Endpoint to() {
            return exit.crossing().to();
        }

        /** Whether a route may take it, if it has already gone down or across. */
        public boolean open(boolean downhill) {
            return !downhill || !exit.slope().climbs();
        }

        /** Whether it has gone down or across afterwards. */
        public boolean after(boolean downhill) {
            return back == Slope.LEVEL ? downhill && exit.slope() == Slope.LEVEL : back != Slope.DOWN;
        }
    }

    private record Way(Endpoint from, Endpoint to) {}

    private final Map<Name, Chart> charts = new HashMap<>();
    private final Map<Name, List<Edge>> leaving = new HashMap<>();
    private final Map<Name, List<Edge>> entering = new HashMap<>();
    private final List<Edge> edges = new ArrayList<>();

    public Atlas(Collection<Chart> all) {
        Map<Way, Chart.Exit> listed = new LinkedHashMap<>();
        for (Chart chart : all) {
            charts.put(chart.domain(), chart);
            chart.exits()
                    .forEach(exit -> listed.put(
                            new Way(exit.crossing().from(), exit.crossing().to()), exit));
        }
        listed.forEach((way, exit) -> {
            Chart.Exit back = listed.get(new Way(way.to, way.from));
            if (back != null) {
                Edge edge = new Edge(edges.size(), exit, back.slope());
                edges.add(edge);
                leaving.computeIfAbsent(way.from.domain(), unused -> new ArrayList<>())
                        .add(edge);
                entering.computeIfAbsent(way.to.domain(), unused -> new ArrayList<>())
                        .add(edge);
            }
        });
    }

    /** That of a domain which some edge touches. */
    public Chart chart(Name domain) {
        return requireNonNull(charts.get(domain));
    }

    public List<Edge> leaving(Name domain) {
        return leaving.getOrDefault(domain, List.of());
    }

    List<Edge> entering(Name domain) {
        return entering.getOrDefault(domain, List.of());
    }

    List<Edge> edges() {
        return edges;
    }
}
