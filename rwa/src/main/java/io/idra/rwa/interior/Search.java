package io.idra.rwa.interior;

import io.idra.rwa.budget.Impairment;
import io.idra.rwa.spectrum.Enaw;
import java.util.Arrays;

/** The widest and the cleanest ways from every node to one root, on one channel. They need not be the same paths. */
public final class Search {
    private final Interior interior;
    private final int root;
    private final int channel;
    private final Exclusion exclusion;
    private final int[] width;
    private final Impairment[] floor;
    private long widthVersion = -1;
    private long floorVersion = -1;

    private interface Step {
        /** Returns whether reaching {@code to} this way improved on what was known. */
        boolean improves(int from, int link, int to);
    }

    Search(Interior interior, int root, int channel, Exclusion exclusion) {
        this.interior = interior;
        this.root = root;
        this.channel = channel;
        this.exclusion = exclusion;
        this.width = new int[interior.nodeCount()];
        this.floor = new Impairment[interior.nodeCount()];
    }

    /** The ENAW: over all paths, the greatest of the least free count on a path's links. */
    public int enaw(int node) {
        return width[node];
    }

    /**
     * The least of each impairment over the paths on which the channel is free: that of their links and of the nodes
     * between the two ends. Unlimited if there is no such path.
     */
    public Impairment floor(int node) {
        return floor[node];
    }

    void refresh(long widths, long floors) {
        if (widthVersion != widths) {
            widthVersion = widths;
            Arrays.fill(width, 0);
            width[root] = Enaw.UNBOUNDED;
            relax(this::widens);
        }
        if (floorVersion != floors) {
            floorVersion = floors;
            Arrays.fill(floor, Impairment.UNLIMITED);
            floor[root] = Impairment.NONE;
            relax(this::cleans);
        }
    }

    private boolean widens(int from, int link, int to) {
        int through = Math.min(width[from], interior.free(link, channel));
        if (through <= width[to]) {
            return false;
        }
        width[to] = through;
        return true;
    }

    private boolean cleans(int from, int link, int to) {
        Impairment leaving = from == root ? floor[from] : floor[from].plus(interior.atNode(from));
        Impairment through = leaving.plus(interior.onLink(link, channel));
        if (floor[to].fits(through)) {
            return false;
        }
        floor[to] = floor[to].min(through);
        return true;
    }

    /** A queue, not a heap, since the four impairments have no common order. */
    private void relax(Step step) {
        int count = width.length;
        int[] queue = new int[count];
        boolean[] queued = new boolean[count];
        queue[0] = root;
        for (int head = 0, size = 1; size > 0; ) {
            int from = queue[head];
            head = head + 1 == count ? 0 : head + 1;
            size--;
            queued[from] = false;
            for (int link : interior.linksAt(from)) {
                int to = interior.link(link).other(from);
                if (interior.free(link, channel) > 0
                        && !exclusion.barsLink(link)
                        && step.improves(from, link, to)
                        && !queued[to]
                        && !exclusion.barsNode(to)) {
                    queued[to] = true;
                    queue[(head + size++) % count] = to;
                }
            }
        }
    }
}
