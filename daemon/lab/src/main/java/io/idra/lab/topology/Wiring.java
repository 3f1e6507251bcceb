package io.idra.lab.topology;

import io.idra.server.text.BadInput;
import io.idra.speaker.config.Relation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jgrapht.alg.util.UnionFind;

/** Turns a file's edges into two-way links. */
final class Wiring {
    private final Draft draft;
    private final List<Topology.Site> sites;

    /** Two sites, the lower index first. */
    private record Pair(int a, int b) {}

    /** The edges of a pair, by the way that they run. */
    private record Bundle(List<Draft.Edge> forward, List<Draft.Edge> backward) {}

    Wiring(Draft draft, List<Topology.Site> sites) {
        this.draft = draft;
        this.sites = sites;
    }

    List<Topology.Link> links(List<Draft.Edge> edges, boolean directed) throws BadInput {
        Map<Pair, Bundle> bundles = new LinkedHashMap<>();
        int loops = 0;
        for (Draft.Edge edge : edges) {
            int a = draft.indexOf(edge.line(), edge.source());
            int b = draft.indexOf(edge.line(), edge.target());
            if (a == b) {
                loops++;
                continue;
            }
            Bundle bundle = bundles.computeIfAbsent(
                    new Pair(Math.min(a, b), Math.max(a, b)), pair -> new Bundle(new ArrayList<>(), new ArrayList<>()));
            (a < b ? bundle.forward() : bundle.backward()).add(edge);
        }
        // In an undirected file, opposite edges are parallel links unless every single edge has its opposite.
        boolean pairUp = directed
                || bundles.values().stream()
                        .allMatch(
                                each -> each.forward().size() == each.backward().size());
        List<Topology.Link> links = new ArrayList<>();
        for (Map.Entry<Pair, Bundle> entry : bundles.entrySet()) {
            links.addAll(join(entry.getKey(), entry.getValue(), pairUp));
        }
        if (links.size() > Topology.MAX_LINKS) {
            throw draft.tooManyLinks(0);
        }
        Notes notes = draft.notes();
        notes.add(loops, "self-loop", "dropped");
        notes.add(edges.size() - loops - links.size(), "link", "listed once per direction, merged");
        notes.add(links.size() - bundles.size(), "parallel link", "kept");
        notes.add(links.stream().filter(link -> link.lengthKm().isEmpty()).count(), "link", "of unknown length");
        int components = components(bundles.keySet());
        notes.add(components > 1 ? components : 0, "component", "with no link between them");
        return links;
    }

    private List<Topology.Link> join(Pair pair, Bundle bundle, boolean pairUp) throws BadInput {
        Relation relation = relation(pair, bundle);
        List<Draft.Edge> all = new ArrayList<>(bundle.forward());
        all.addAll(bundle.backward());
        int paired =
                pairUp ? Math.min(bundle.forward().size(), bundle.backward().size()) : 0;
        if (all.size() - paired > Topology.MAX_PARALLEL) {
            throw draft.error(
                    all.get(all.size() - 1).line(),
                    describe(pair) + " share more than the limit of " + Topology.MAX_PARALLEL + " links");
        }
        List<Topology.Link> links = new ArrayList<>();
        for (int i = 0; i < all.size() - paired; i++) {
            // The last edges run backward, and each is the other half of one of the first.
            Draft.Edge opposite = all.get(i < paired ? all.size() - paired + i : i);
            OptionalDouble stated = DoubleStream.concat(all.get(i).lengthKm().stream(), opposite.lengthKm().stream())
                    .max();
            links.add(new Topology.Link(pair.a(), pair.b(), relation, stated.isPresent() ? stated : distance(pair)));
        }
        return links;
    }

    private Relation relation(Pair pair, Bundle bundle) throws BadInput {
        Optional<Relation> agreed = Optional.empty();
        int agreedLine = 0;
        for (boolean forward : new boolean[] {true, false}) {
            for (Draft.Edge edge : forward ? bundle.forward() : bundle.backward()) {
                Optional<Relation> stated = edge.relation().map(relation -> forward ? relation : relation.inverse());
                if (agreed.isEmpty()) {
                    agreed = stated;
                    agreedLine = edge.line();
                } else if (stated.isPresent() && !stated.equals(agreed)) {
                    throw draft.error(
                            Math.max(agreedLine, edge.line()),
                            describe(pair) + " have another relation on line " + Math.min(agreedLine, edge.line())
                                    + "; two domains have only one");
                }
            }
        }
        return agreed.orElse(Relation.SIBLING);
    }

    private OptionalDouble distance(Pair pair) {
        Optional<Position> a = sites.get(pair.a()).position();
        Optional<Position> b = sites.get(pair.b()).position();
        return a.isPresent() && b.isPresent() ? OptionalDouble.of(a.get().distanceKm(b.get())) : OptionalDouble.empty();
    }

    private int components(Set<Pair> pairs) {
        UnionFind<Integer> groups = new UnionFind<>(new HashSet<>());
        for (int i = 0; i < sites.size(); i++) {
            groups.addElement(i);
        }
        pairs.forEach(pair -> groups.union(pair.a(), pair.b()));
        return groups.numberOfSets();
    }

    private String describe(Pair pair) {
        return sites.get(pair.a()).name() + " and " + sites.get(pair.b()).name();
    }
}
