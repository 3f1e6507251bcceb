package io.idra.rwa.interior;

import io.idra.rwa.budget.Impairment;
import io.idra.rwa.budget.LinkImpairment;
import io.idra.rwa.spectrum.Enaw;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** A small random domain that can list all its paths, as a yardstick for the searches that never do. */
public final class RandomInterior {
    public static final int NODES = 6;
    public static final int LINKS = 10;
    public static final int CHANNELS = 3;

    /** A simple path. Its impairment leaves out the two end nodes. */
    public record Walk(List<Integer> links, int width, Impairment impairment) {}

    public final Interior interior;
    private final Random random;

    public RandomInterior(Random random, boolean pools) {
        this.random = random;
        List<Interior.Node> nodes = new ArrayList<>();
        for (int i = 0; i < NODES; i++) {
            int limit = 150 + random.nextInt(250);
            nodes.add(new Interior.Node(
                    random.nextInt(10),
                    new Impairment(limit, 1000, 1000, Impairment.MAX),
                    pools && random.nextBoolean()));
        }
        List<Interior.Link> links = new ArrayList<>();
        for (int i = 0; i < LINKS; i++) {
            int a = random.nextInt(NODES);
            Impairment common = new Impairment(0, random.nextInt(100), random.nextInt(100), random.nextInt(100));
            List<Impairment> channels = random.ints(CHANNELS, 1, 100)
                    .mapToObj(noise -> common.with(Impairment.Part.NOISE, noise))
                    .toList();
            links.add(new Interior.Link(a, (a + 1 + random.nextInt(NODES - 1)) % NODES, new LinkImpairment(channels)));
        }
        interior = new Interior(CHANNELS, nodes, links);
        for (int i = 0; i < LINKS * CHANNELS; i++) {
            interior.setFree(i / CHANNELS, i % CHANNELS, random.nextInt(5));
        }
        for (int node = 0; node < NODES; node++) {
            interior.setFreeConverters(node, nodes.get(node).pool() ? random.nextInt(4) : 0);
        }
    }

    void changeOneCount() {
        interior.setFree(random.nextInt(LINKS), random.nextInt(CHANNELS), random.nextInt(4));
    }

    /** Every simple path on which the channel is free. */
    public List<Walk> walks(int from, int to, int channel, Exclusion exclusion) {
        List<Walk> found = new ArrayList<>();
        walk(List.of(from), new Walk(List.of(), Enaw.UNBOUNDED, Impairment.NONE), to, channel, exclusion, found);
        return found;
    }

    private void walk(List<Integer> nodes, Walk walk, int to, int channel, Exclusion exclusion, List<Walk> found) {
        int at = nodes.get(nodes.size() - 1);
        if (at == to) {
            found.add(walk);
            return;
        }
        if (nodes.size() > 1 && exclusion.nodes().contains(at)) {
            return;
        }
        Impairment here = walk.impairment.plus(
                Impairment.ofNoise(nodes.size() > 1 ? interior.node(at).noise() : 0));
        for (int index = 0; index < LINKS; index++) {
            Interior.Link link = interior.link(index);
            int free = exclusion.links().contains(index) ? 0 : interior.free(index, channel);
            if ((link.a() == at || link.b() == at) && free > 0 && !nodes.contains(link.other(at))) {
                Walk longer = new Walk(
                        with(walk.links, index),
                        Math.min(walk.width, free),
                        here.plus(link.impairment().on(channel)));
                walk(with(nodes, link.other(at)), longer, to, channel, exclusion, found);
            }
        }
    }

    private static List<Integer> with(List<Integer> list, int last) {
        return Stream.concat(list.stream(), Stream.of(last)).toList();
    }

    public static int widest(List<Walk> walks) {
        return walks.stream().mapToInt(Walk::width).max().orElse(0);
    }

    public static Impairment floor(List<Walk> walks) {
        return walks.stream().map(Walk::impairment).reduce(Impairment.UNLIMITED, Impairment::min);
    }
}
