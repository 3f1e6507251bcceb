package io.idra.lab.plan;

import io.idra.rwa.route.Area;
import io.idra.rwa.route.Name;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A network divided into nested areas. Abstracts are flooded within an area, so each must hang together: areas start
 * from domains that lie far apart, and take a neighbouring domain in turn.
 *
 * @param counts the parts at each level, the outermost first; 1 adds no level
 */
record Divided(Blueprint whole, List<Integer> counts) implements Blueprint {
    private static final int MAX_LEVELS = 6;
    private static final int MAX_PARTS = 100;

    Divided {
        counts = List.copyOf(counts);
        if (counts.size() > MAX_LEVELS) {
            throw new IllegalArgumentException("areas takes at most " + MAX_LEVELS + " levels");
        }
        long innermost = 1;
        for (int count : counts) {
            if (count < 1 || count > MAX_PARTS) {
                throw new IllegalArgumentException("areas must be 1 to " + MAX_PARTS + " at each level, not " + count);
            }
            innermost *= count;
        }
        if (innermost > whole.domains()) {
            throw new IllegalArgumentException(
                    "areas: " + innermost + " areas are more than the " + whole.domains() + " domains can fill");
        }
    }

    @Override
    public String summary() {
        return whole.summary();
    }

    @Override
    public int domains() {
        return whole.domains();
    }

    @Override
    public int links() {
        return whole.links();
    }

    @Override
    public long fullFeeds() {
        return whole.fullFeeds();
    }

    @Override
    public Plan draw(PlanOptions options, long seed) {
        List<PlannedDomain> domains = new ArrayList<>(whole.draw(options, seed).domains());
        divide(domains, new TreeSet<>(IntStream.range(0, domains.size()).boxed().toList()), Area.ROOT, 0);
        return new Plan(options, domains);
    }

    private void divide(List<PlannedDomain> domains, NavigableSet<Integer> members, Area area, int level) {
        if (level == counts.size()) {
            members.forEach(index -> domains.set(index, domains.get(index).in(area)));
        } else if (counts.get(level) == 1) {
            divide(domains, members, area, level + 1);
        } else {
            String stem = area.depth() == 0 ? "area" : area.path().get(area.depth() - 1) + "-";
            int number = 1;
            for (NavigableSet<Integer> part : parts(domains, members, Math.min(counts.get(level), members.size()))) {
                List<Name> path = Stream.concat(area.path().stream(), Stream.of(Name.of(stem + number++)))
                        .toList();
                divide(domains, part, new Area(path), level + 1);
            }
        }
    }

    private static List<NavigableSet<Integer>> parts(
            List<PlannedDomain> domains, NavigableSet<Integer> members, int count) {
        List<Integer> starts = new ArrayList<>(List.of(farthest(domains, members, List.of(members.first()))));
        while (starts.size() < count) {
            starts.add(farthest(domains, members, starts));
        }
        NavigableSet<Integer> left = new TreeSet<>(members);
        starts.forEach(left::remove);
        List<NavigableSet<Integer>> parts = new ArrayList<>();
        List<Deque<Integer>> frontiers = new ArrayList<>();
        for (int start : starts) {
            parts.add(new TreeSet<>(List.of(start)));
            frontiers.add(new ArrayDeque<>(neighbours(domains, start)));
        }
        while (frontiers.stream().anyMatch(frontier -> !frontier.isEmpty())) {
            for (int i = 0; i < count; i++) {
                Deque<Integer> frontier = frontiers.get(i);
                while (!frontier.isEmpty()) {
                    int next = frontier.remove();
                    if (left.remove(next)) {
                        parts.get(i).add(next);
                        frontier.addAll(neighbours(domains, next));
                        break;
                    }
                }
            }
        }
        // No link joins these to any part, so nothing depends on where they go.
        parts.get(0).addAll(left);
        return parts;
    }

    /** One that cannot be reached is the farthest of all. */
    private static int farthest(List<PlannedDomain> domains, Set<Integer> members, Collection<Integer> from) {
        int[] hops = new int[domains.size()];
        Arrays.fill(hops, Integer.MAX_VALUE);
        from.forEach(index -> hops[index] = 0);
        for (Deque<Integer> queue = new ArrayDeque<>(from); !queue.isEmpty(); ) {
            int near = queue.remove();
            for (int far : neighbours(domains, near)) {
                if (members.contains(far) && hops[far] == Integer.MAX_VALUE) {
                    hops[far] = hops[near] + 1;
                    queue.add(far);
                }
            }
        }
        return members.stream()
                .max(Comparator.comparingInt(index -> hops[index]))
                .orElseThrow();
    }

    private static List<Integer> neighbours(List<PlannedDomain> domains, int index) {
        return domains.get(index).peers().stream()
                .map(PlannedDomain.Peer::index)
                .toList();
    }
}
