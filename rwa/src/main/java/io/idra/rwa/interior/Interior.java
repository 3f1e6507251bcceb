package io.idra.rwa.interior;

import io.idra.rwa.budget.Impairment;
import io.idra.rwa.budget.LinkImpairment;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * A domain's nodes and interior links, with what is free on them now.
 *
 * <p>Searches are kept per root node and channel, and a change on one channel outdates only that channel's. One more
 * column, {@link #idle()}, stands for the best channel of an empty network; it changes only with cuts and repairs.
 */
public final class Interior {
    /** Bounds the kept searches, in nodes times channels times roots. */
    private static final int KEPT_ENTRIES = 2_000_000;

    /**
     * An optical cross-connect.
     *
     * @param noise what crossing it adds
     * @param pool whether it has converters that routes can use, free or not
     */
    public record Node(int noise, Impairment receiver, boolean pool) {}

    /** A two-way link. */
    public record Link(int a, int b, LinkImpairment impairment) {
        public int other(int node) {
            return node == a ? b : a;
        }
    }

    private final int channels;
    private final List<Node> nodes;
    private final List<Link> links;
    private final int[][] linksAt;
    private final Impairment[] nodeImpairment;
    private final Impairment[] idleImpairment;
    private final int[][] free;
    private final int[] converters;
    private final long[] widthVersion;
    private final long[] floorVersion;
    private final @Nullable Search[][] searches;
    private final Queue<Integer> roots = new ArrayDeque<>();

    /** Nothing is free at first. */
    public Interior(int channels, List<Node> nodes, List<Link> links) {
        this.channels = channels;
        this.nodes = List.copyOf(nodes);
        this.links = List.copyOf(links);
        List<List<Integer>> adjacent = new ArrayList<>();
        nodes.forEach(node -> adjacent.add(new ArrayList<>()));
        for (int link = 0; link < links.size(); link++) {
            adjacent.get(links.get(link).a()).add(link);
            adjacent.get(links.get(link).b()).add(link);
        }
        this.linksAt = adjacent.stream()
                .map(list -> list.stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
        this.nodeImpairment =
                nodes.stream().map(node -> Impairment.ofNoise(node.noise())).toArray(Impairment[]::new);
        this.idleImpairment =
                links.stream().map(link -> link.impairment().best()).toArray(Impairment[]::new);
        this.free = new int[channels + 1][links.size()];
        this.converters = new int[nodes.size()];
        this.widthVersion = new long[channels + 1];
        this.floorVersion = new long[channels + 1];
        this.searches = new Search[nodes.size()][0];
    }

    public int channels() {
        return channels;
    }

    /** The column that stands for an empty network. Give it a count above 0 on each link that is up. */
    public int idle() {
        return channels;
    }

    public Node node(int node) {
        return nodes.get(node);
    }

    public Link link(int link) {
        return links.get(link);
    }

    public Impairment atNode(int node) {
        return nodeImpairment[node];
    }

    public Impairment onLink(int link, int channel) {
        return channel == channels
                ? idleImpairment[link]
                : links.get(link).impairment().on(channel);
    }

    public int free(int link, int channel) {
        return free[channel][link];
    }

    public void setFree(int link, int channel, int count) {
        int before = free[channel][link];
        if (before != count) {
            free[channel][link] = count;
            widthVersion[channel]++;
            if (before == 0 || count == 0) {
                floorVersion[channel]++;
            }
        }
    }

    public int freeConverters(int node) {
        return converters[node];
    }

    public void setFreeConverters(int node, int count) {
        converters[node] = count;
    }

    public int nodeCount() {
        return nodes.size();
    }

    /** Not to be changed. */
    public int[] linksAt(int node) {
        return linksAt[node];
    }

    /** The ways from every node to {@code root} on one channel. Valid until the next change. */
    public Search towards(int root, int channel) {
        if (searches[root].length == 0) {
            if (roots.size() >= Math.max(16, KEPT_ENTRIES / nodes.size() / (channels + 1))) {
                searches[roots.remove()] = new Search[0];
            }
            roots.add(root);
            searches[root] = new Search[channels + 1];
        }
        Search search = searches[root][channel];
        if (search == null) {
            search = new Search(this, root, channel, Exclusion.NONE);
            searches[root][channel] = search;
        }
        search.refresh(widthVersion[channel], floorVersion[channel]);
        return search;
    }

    /** The same, keeping off some links and nodes. */
    public Search towards(int root, int channel, Exclusion exclusion) {
        if (exclusion.isEmpty()) {
            return towards(root, channel);
        }
        Search search = new Search(this, root, channel, exclusion);
        search.refresh(0, 0);
        return search;
    }
}
