package io.idra.rwa.hierarchy;

import static java.util.Objects.requireNonNull;

import io.idra.rwa.route.Endpoint;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Nodes joined by edges. It finds the least delay and each channel's widest path at once, and never lists paths. */
public final class Mesh implements Inside {
    /** Bounds the kept searches, in nodes times channels times sources. */
    private static final int KEPT_ENTRIES = 2_000_000;

    private record Place(Endpoint node, Slope slope) {}

    private final int channels;
    private final List<Edge> edges;
    private final Map<Endpoint, List<Edge>> leaving = new HashMap<>();
    private final Map<Endpoint, Map<Endpoint, List<Way>>> searches = new HashMap<>();

    public Mesh(int channels, List<Edge> edges) {
        this.channels = channels;
        this.edges = List.copyOf(edges);
        for (Edge edge : edges) {
            leaving.computeIfAbsent(edge.a(), node -> new ArrayList<>()).add(edge);
            leaving.computeIfAbsent(edge.b(), node -> new ArrayList<>()).add(edge.reversed());
        }
    }

    @Override
    public List<Edge> edges() {
        return edges;
    }

    @Override
    public boolean locates(Endpoint node) {
        return leaving.containsKey(node);
    }

    @Override
    public List<Way> between(Endpoint a, Endpoint b) {
        if (!searches.containsKey(a) && (long) searches.size() * leaving.size() * channels > KEPT_ENTRIES) {
            searches.clear();
        }
        return searches.computeIfAbsent(a, this::search).getOrDefault(b, List.of());
    }

    /** A queue, not a heap, since the figures have no common order. */
    private Map<Endpoint, List<Way>> search(Endpoint source) {
        Map<Place, Figures> best = new LinkedHashMap<>();
        Place start = new Place(source, Slope.LEVEL);
        best.put(start, Figures.nothing(channels));
        Set<Place> queue = new LinkedHashSet<>(List.of(start));
        while (!queue.isEmpty()) {
            Place place = queue.iterator().next();
            queue.remove(place);
            Figures here = requireNonNull(best.get(place));
            for (Edge edge : leaving.getOrDefault(place.node, List.of())) {
                Slope slope = place.slope.then(edge.way().slope());
                if (slope == null) {
                    continue;
                }
                Place next = new Place(edge.b(), slope);
                Figures through = here.then(edge.way().figures());
                Figures known = best.get(next);
                if (known == null || !known.covers(through)) {
                    best.put(next, known == null ? through : known.best(through));
                    queue.add(next);
                }
            }
        }
        Map<Endpoint, List<Way>> ways = new HashMap<>();
        best.forEach((place, figures) ->
                ways.computeIfAbsent(place.node, node -> new ArrayList<>()).add(new Way(place.slope, figures)));
        ways.replaceAll((node, found) -> Way.merge(found));
        return ways;
    }
}
