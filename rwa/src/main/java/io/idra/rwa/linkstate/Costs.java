package io.idra.rwa.linkstate;

import io.idra.rwa.interior.Interior;
import io.idra.rwa.spectrum.Enaw;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;

/** Costs by occupancy, in units of 1/{@link Enaw#LOAD_UNIT}. A link costs 1/(its free channels, over all its fibres). */
public final class Costs {
    /** That of a way which is there, but has no channel free. Every other costs less. */
    public static final int FULL = 1 << 30;

    /** There is no way. */
    public static final int NONE = -1;

    private Costs() {}

    public static int ofLink(int free) {
        return free == 0 ? FULL : Math.max(1, (Enaw.LOAD_UNIT + free / 2) / free);
    }

    /**
     * The cheapest way from one node to each, by Dijkstra's search.
     *
     * @param cost that of each link, or {@link #NONE}
     */
    public static int[] from(Interior interior, int root, int[] cost) {
        int[] least = new int[interior.nodeCount()];
        Arrays.fill(least, NONE);
        Queue<Long> open = new PriorityQueue<>(List.of((long) root));
        while (!open.isEmpty()) {
            long head = open.remove();
            int node = (int) head;
            if (least[node] != NONE) {
                continue;
            }
            least[node] = (int) (head >> 32);
            for (int link : interior.linksAt(node)) {
                int next = interior.link(link).other(node);
                if (cost[link] != NONE && least[next] == NONE) {
                    boolean full = least[node] == FULL || cost[link] == FULL;
                    long sum = full ? FULL : Math.min(FULL - 1, least[node] + cost[link]);
                    open.add(sum << 32 | next);
                }
            }
        }
        return least;
    }

    /**
     * IDTP-CCB's one cost: the mean over the virtual links, divided by links per node. A full one counts as the dearest
     * path that the domain could have, so that it does not close the whole domain.
     */
    public static int common(Collection<Integer> virtualLinks, int links, int nodes) {
        double mean = virtualLinks.stream()
                .mapToDouble(cost -> cost == FULL ? (nodes - 1.0) * Enaw.LOAD_UNIT : cost)
                .average()
                .orElse(0);
        return links == 0 ? 0 : (int) Math.min(FULL - 1, Math.round(mean * nodes / links));
    }
}
