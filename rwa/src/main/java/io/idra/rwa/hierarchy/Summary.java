package io.idra.rwa.hierarchy;

import io.idra.rwa.route.Endpoint;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** An inside as others are told of it: edges, or else spokes, which are the best ways out of each border node. */
public final class Summary implements Inside {
    private final int channels;
    private final Set<Endpoint> borders;
    private final Mesh mesh;
    private final Map<Endpoint, List<Way>> spokes;
    private final Map<Endpoint, List<Way>> guesses = new HashMap<>();

    public Summary(int channels, List<Endpoint> borders, List<Edge> edges, Map<Endpoint, List<Way>> spokes) {
        this.channels = channels;
        this.borders = new LinkedHashSet<>(borders);
        this.mesh = new Mesh(channels, edges);
        this.spokes = new LinkedHashMap<>(spokes);
    }

    static List<Edge> pairs(List<Endpoint> borders, Inside inside) {
        List<Edge> edges = new ArrayList<>();
        for (int i = 0; i < borders.size(); i++) {
            for (Endpoint b : borders.subList(i + 1, borders.size())) {
                for (Way way : inside.between(borders.get(i), b)) {
                    edges.add(new Edge(borders.get(i), b, way));
                }
            }
        }
        return edges;
    }

    static List<Way> outOf(Endpoint border, Iterable<Endpoint> borders, Inside inside) {
        List<Way> ways = new ArrayList<>();
        for (Endpoint other : borders) {
            if (!other.equals(border)) {
                ways.addAll(inside.between(border, other));
            }
        }
        return Way.merge(ways);
    }

    public Map<Endpoint, List<Way>> spokes() {
        return Collections.unmodifiableMap(spokes);
    }

    /** The edges that were given, without those that spokes stand for. */
    public List<Edge> givenEdges() {
        return mesh.edges();
    }

    @Override
    public List<Edge> edges() {
        return spokes.isEmpty() ? mesh.edges() : pairs(List.copyOf(borders), this);
    }

    @Override
    public boolean locates(Endpoint node) {
        return borders.contains(node) || mesh.locates(node);
    }

    @Override
    public List<Way> between(Endpoint a, Endpoint b) {
        if (!locates(b)) {
            return guesses.computeIfAbsent(a, this::guess);
        }
        if (spokes.isEmpty() || a.equals(b)) {
            return mesh.between(a, b);
        }
        // Each end's spoke is a bound on the passage, so the worse of the two is the closer one.
        List<Way> ways = new ArrayList<>();
        for (Way out : spokes.getOrDefault(a, List.of())) {
            for (Way in : spokes.getOrDefault(b, List.of())) {
                ways.add(new Way(
                        out.slope().steeper(in.slope().reversed()),
                        out.figures().worst(in.figures())));
            }
        }
        return Way.merge(ways);
    }

    /** The way to a node that is hidden is taken to be like the best way out of where it starts. */
    private List<Way> guess(Endpoint from) {
        Figures figures = outOf(from, borders, this).stream()
                .map(Way::figures)
                .reduce(Figures::best)
                .orElseGet(() -> Figures.nothing(channels));
        return List.of(new Way(Slope.LEVEL, figures));
    }
}
