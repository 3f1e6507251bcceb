package io.idra.rwa.interior;

import io.idra.rwa.budget.Impairment;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Chooses the path that a lightpath takes through a domain on one channel. */
public final class PathFinder {
    /** Trade-offs between impairments kept at a node. Real plants have one or two, since all grow with length. */
    private static final int LABELS_PER_NODE = 32;

    private static final int DETOURS = 128;

    private record Label(
            int node,
            int link,
            Impairment impairment,
            @Nullable Label previous) {}

    private final Interior interior;
    private final int from;
    private final int to;
    private final int channel;
    private final Impairment allowance;

    public PathFinder(Interior interior, int from, int to, int channel, Impairment allowance) {
        this.interior = interior;
        this.from = from;
        this.to = to;
        this.channel = channel;
        this.allowance = allowance;
    }

    /** The widest path within the allowance; of those, the one with the fewest links, then the least noise. */
    public @Nullable InteriorPath widest(Exclusion exclusion) {
        if (from == to) {
            return new InteriorPath(List.of(from), List.of(), Impairment.NONE);
        }
        Search search = interior.towards(to, channel, exclusion);
        if (!search.floor(from).fits(allowance)) {
            return null;
        }
        for (int width = search.enaw(from); width > 0; width--) {
            Label found = shortest(width, exclusion);
            if (found != null) {
                return trace(found);
            }
        }
        return null;
    }

    /**
     * The widest path if it is acceptable, or else one found by leaving out links of the rejected ones, fewest first.
     * This gets out of the trap in which the best path cuts off every disjoint one.
     */
    public @Nullable InteriorPath widestThat(Predicate<InteriorPath> acceptable) {
        return firstThat(Exclusion.NONE, this::widest, acceptable);
    }

    /** The path with the fewest links within the allowance, however narrow. */
    public @Nullable InteriorPath fewestLinks(Exclusion exclusion) {
        if (from == to) {
            return widest(exclusion);
        }
        Label found = shortest(1, exclusion);
        return found == null ? null : trace(found);
    }

    /** As {@link #widestThat}, for any way of finding a path that keeps off an exclusion. */
    public static @Nullable InteriorPath firstThat(
            Exclusion always, Function<Exclusion, @Nullable InteriorPath> finder, Predicate<InteriorPath> acceptable) {
        Queue<Exclusion> detours = new ArrayDeque<>(List.of(always));
        Set<Exclusion> seen = new HashSet<>();
        for (int tried = 0; tried < DETOURS && !detours.isEmpty(); tried++) {
            Exclusion exclusion = detours.remove();
            InteriorPath path = finder.apply(exclusion);
            if (path == null) {
                continue;
            }
            if (acceptable.test(path)) {
                return path;
            }
            path.links().stream().map(exclusion::withLink).filter(seen::add).forEach(detours::add);
        }
        return null;
    }

    /** Breadth first over the links at least this wide, keeping at each node what nothing shorter outdoes. */
    private @Nullable Label shortest(int width, Exclusion exclusion) {
        Map<Integer, List<Impairment>> kept = new HashMap<>();
        kept.put(from, new ArrayList<>(List.of(Impairment.NONE)));
        List<Label> layer = List.of(new Label(from, -1, Impairment.NONE, null));
        while (!layer.isEmpty()) {
            List<Label> next = new ArrayList<>();
            Label best = null;
            for (Label label : layer) {
                for (int link : interior.linksAt(label.node)) {
                    Label longer = interior.free(link, channel) < width ? null : extend(label, link, exclusion);
                    if (longer == null) {
                        continue;
                    }
                    if (longer.node == to) {
                        best = best == null || longer.impairment.noise() < best.impairment.noise() ? longer : best;
                    } else if (keep(kept.computeIfAbsent(longer.node, node -> new ArrayList<>()), longer.impairment)) {
                        next.add(longer);
                    }
                }
            }
            if (best != null) {
                return best;
            }
            layer = next;
        }
        return null;
    }

    private @Nullable Label extend(Label label, int link, Exclusion exclusion) {
        int node = interior.link(link).other(label.node);
        if (exclusion.barsLink(link) || (node != to && exclusion.barsNode(node))) {
            return null;
        }
        Impairment gathered = label.impairment.plus(interior.onLink(link, channel));
        gathered = node == to ? gathered : gathered.plus(interior.atNode(node));
        return gathered.fits(allowance) ? new Label(node, link, gathered, label) : null;
    }

    private static boolean keep(List<Impairment> known, Impairment candidate) {
        for (Impairment other : known) {
            if (other.fits(candidate)) {
                return false;
            }
        }
        known.removeIf(candidate::fits);
        return known.size() < LABELS_PER_NODE && known.add(candidate);
    }

    private static InteriorPath trace(Label last) {
        Deque<Integer> nodes = new ArrayDeque<>();
        Deque<Integer> links = new ArrayDeque<>();
        for (Label label = last; label != null; label = label.previous) {
            nodes.addFirst(label.node);
            if (label.previous != null) {
                links.addFirst(label.link);
            }
        }
        return new InteriorPath(List.copyOf(nodes), List.copyOf(links), last.impairment);
    }
}
