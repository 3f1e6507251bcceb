package io.idra.lab.sim;

import static java.util.Objects.requireNonNull;

import io.idra.rwa.budget.Impairment;
import io.idra.rwa.budget.LinkImpairment;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.config.LinkConfig;
import io.idra.speaker.config.NodeConfig;
import io.idra.speaker.config.PeerConfig;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * The yardstick: one controller that sees every link at once, knows no policy and sends no message. It takes the
 * cheapest path on any channel, and converters only if no transparent path is free. It is greedy, so it is no bound.
 */
final class Omniscient implements Carrier {
    /** Over its free fibres, against 1 for an inter-domain link: interiors are meshed, and rarely what runs out. */
    private static final double INTERIOR_COST = 0.01;

    private static final double CONVERTER_COST = 1e6;

    private static final class Node {
        final int index;
        final NodeConfig config;
        final Impairment crossing;
        final List<Link> links = new ArrayList<>();
        int converters;

        Node(int index, NodeConfig config) {
            this.index = index;
            this.config = config;
            this.crossing = Impairment.ofNoise(config.noise());
            this.converters = config.converters();
        }
    }

    private static final class Link {
        final Node a;
        final Node b;
        final double cost;
        final LinkImpairment impairment;
        final int[] free;

        Link(Node a, Node b, double cost, LinkConfig config) {
            this.a = a;
            this.b = b;
            this.cost = cost;
            this.impairment = config.impairment();
            this.free = config.usable().stream().mapToInt(Integer::intValue).toArray();
        }
    }

    /**
     * A way to a node on a channel.
     *
     * @param link by which it came; null at the source and after a converter
     * @param gathered since the signal was last launched
     */
    private record Label(
            Node node,
            int channel,
            double cost,
            Impairment gathered,
            @Nullable Link link,
            @Nullable Label previous) {}

    private record Lit(long untilNanos, Label end) {}

    private final Map<Endpoint, Node> nodes = new HashMap<>();
    private final Queue<Lit> lit = new PriorityQueue<>(Comparator.comparingLong(Lit::untilNanos));
    private final int channels;
    private long attempts;

    Omniscient(List<DomainConfig> domains) {
        this.channels = domains.get(0).grid().channels();
        for (DomainConfig domain : domains) {
            domain.nodes()
                    .forEach(node -> nodes.put(new Endpoint(domain.name(), node.name()), new Node(nodes.size(), node)));
        }
        for (DomainConfig domain : domains) {
            domain.links().forEach(link -> join(domain.name(), domain.name(), INTERIOR_COST, link));
            for (PeerConfig peer : domain.peers()) {
                if (domain.name().compareTo(peer.name()) < 0) {
                    peer.links().forEach(link -> join(domain.name(), peer.name(), 1, link));
                }
            }
        }
    }

    private void join(Name near, Name far, double cost, LinkConfig config) {
        Link link = new Link(node(new Endpoint(near, config.a())), node(new Endpoint(far, config.b())), cost, config);
        link.a.links.add(link);
        link.b.links.add(link);
    }

    private Node node(Endpoint endpoint) {
        return requireNonNull(nodes.get(endpoint));
    }

    @Override
    public void advanceTo(long nanos) {
        while (!lit.isEmpty() && lit.element().untilNanos <= nanos) {
            account(lit.remove().end, 1);
        }
    }

    @Override
    public void offer(Request request, Outcome outcome) {
        attempts++;
        Node from = node(request.from());
        Node to = node(request.to());
        Label end = new Search(to.config.receiver(), true).cheapest(from, to);
        if (end != null) {
            account(end, -1);
            lit.add(new Lit(request.atNanos() + request.holdingNanos(), end));
            outcome.lit(0);
        } else if (new Search(Impairment.UNLIMITED, true).cheapest(from, to) != null) {
            outcome.blocked(Blockage.IMPAIRMENT);
        } else {
            boolean connected = new Search(Impairment.UNLIMITED, false).cheapest(from, to) != null;
            outcome.blocked(connected ? Blockage.NO_CHANNEL : Blockage.NO_ROUTE);
        }
    }

    private static void account(Label end, int change) {
        for (Label label = end; label.previous != null; label = label.previous) {
            if (label.link != null) {
                label.link.free[label.channel] += change;
            } else {
                label.node.converters += change;
            }
        }
    }

    @Override
    public void finish() {
        // Every request is answered at once.
    }

    @Override
    public Messages messages() {
        return Messages.NONE;
    }

    @Override
    public long attempts() {
        return attempts;
    }

    /** Dijkstra's search over nodes and channels. It keeps only the cheapest way within the limits to each. */
    private final class Search {
        private final Impairment limits;
        private final boolean onlyFree;
        private final double[] least = new double[nodes.size() * channels];
        private final Queue<Label> open =
                new PriorityQueue<>(Comparator.comparingDouble(Label::cost).thenComparingInt(Label::channel));

        Search(Impairment limits, boolean onlyFree) {
            this.limits = limits;
            this.onlyFree = onlyFree;
            Arrays.fill(least, Double.POSITIVE_INFINITY);
        }

        @Nullable
        Label cheapest(Node from, Node to) {
            launch(from, 0, null);
            BitSet converted = new BitSet();
            while (!open.isEmpty()) {
                Label label = open.remove();
                Node node = label.node;
                if (node == to) {
                    return label;
                }
                if (label.cost > least[node.index * channels + label.channel]) {
                    continue;
                }
                node.links.forEach(link -> cross(label, link));
                if (node.converters > 0 && !converted.get(node.index)) {
                    converted.set(node.index);
                    launch(node, label.cost + CONVERTER_COST + 1.0 / node.converters, label);
                }
            }
            return null;
        }

        private void launch(Node node, double cost, @Nullable Label previous) {
            for (int channel = 0; channel < channels; channel++) {
                // Not measured against the way that arrived here, which is cheaper but has less of its budget left.
                least[node.index * channels + channel] = cost;
                open.add(new Label(node, channel, cost, node.crossing, null, previous));
            }
        }

        private void cross(Label label, Link link) {
            int free = onlyFree ? link.free[label.channel] : 1;
            Node next = link.a == label.node ? link.b : link.a;
            int cell = next.index * channels + label.channel;
            if (free == 0 || label.cost + link.cost / free >= least[cell]) {
                return;
            }
            Impairment gathered =
                    label.gathered.plus(link.impairment.on(label.channel)).plus(next.crossing);
            if (gathered.fits(limits)) {
                least[cell] = label.cost + link.cost / free;
                open.add(new Label(next, label.channel, least[cell], gathered, link, label));
            }
        }
    }
}
