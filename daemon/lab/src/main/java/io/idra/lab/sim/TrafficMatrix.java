package io.idra.lab.sim;

import io.idra.lab.plan.Blueprint;
import io.idra.lab.plan.PaperNetwork;
import io.idra.lab.plan.Plan;
import io.idra.lab.plan.PlannedDomain;
import io.idra.rwa.route.Endpoint;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;

/** Who asks for lightpaths, and to where. */
public sealed interface TrafficMatrix {
    record Pair(Endpoint from, Endpoint to) {}

    /** @param destinations all that are advertised */
    record Ends(List<Endpoint> sources, List<Endpoint> destinations, Function<SplittableRandom, Pair> next) {}

    /** That of the paper that the network is from. For a topology it is the OBGP+ paper's: 10 destinations in 28. */
    static TrafficMatrix usual(Blueprint network) {
        if (network instanceof PaperNetwork paper) {
            return switch (paper) {
                case IDTP -> new PartlyLocal(70);
                case HIERARCHY -> new Uniform();
            };
        }
        return new ToDestinations(Math.max(1, Math.round(network.domains() * 10f / 28)));
    }

    Ends place(Plan plan, SplittableRandom random);

    /** How many of so many domains receive lightpaths. */
    default int destinations(int domains) {
        return domains;
    }

    /** At most, among so many domains. */
    default long endpoints(int domains) {
        return (long) domains * PaperNetwork.MAX_NODES;
    }

    /** A phrase that follows the number of domains. */
    String describe();

    private static List<Endpoint> nodesOf(PlannedDomain domain) {
        return domain.nodes().stream()
                .map(node -> new Endpoint(domain.name(), node))
                .toList();
    }

    private static List<Endpoint> nodesOf(Plan plan) {
        return plan.domains().stream()
                .flatMap(domain -> nodesOf(domain).stream())
                .toList();
    }

    private static <T> List<T> pickTwo(List<T> items, SplittableRandom random) {
        int first = random.nextInt(items.size());
        return List.of(items.get(first), items.get((first + random.nextInt(1, items.size())) % items.size()));
    }

    /** One node in each domain. So many of them receive lightpaths, and all the others ask for them. */
    record ToDestinations(int count) implements TrafficMatrix {
        @Override
        public Ends place(Plan plan, SplittableRandom random) {
            List<Endpoint> ends = new ArrayList<>();
            for (PlannedDomain domain : plan.domains()) {
                ends.add(new Endpoint(domain.name(), Draw.pick(domain.nodes(), random)));
            }
            Collections.shuffle(ends, new Random(random.nextLong()));
            List<Endpoint> sources = List.copyOf(ends.subList(count, ends.size()));
            List<Endpoint> destinations = List.copyOf(ends.subList(0, count));
            return new Ends(
                    sources, destinations, dice -> new Pair(Draw.pick(sources, dice), Draw.pick(destinations, dice)));
        }

        @Override
        public int destinations(int domains) {
            return count;
        }

        @Override
        public long endpoints(int domains) {
            return count;
        }

        @Override
        public String describe() {
            return count + " of them destinations";
        }
    }

    /** Domains are picked first, one or two, and then their nodes. */
    record PartlyLocal(int percent) implements TrafficMatrix {
        @Override
        public Ends place(Plan plan, SplittableRandom random) {
            List<List<Endpoint>> domains =
                    plan.domains().stream().map(TrafficMatrix::nodesOf).toList();
            return new Ends(nodesOf(plan), nodesOf(plan), dice -> {
                if (dice.nextInt(100) < percent) {
                    List<Endpoint> nodes = pickTwo(Draw.pick(domains, dice), dice);
                    return new Pair(nodes.get(0), nodes.get(1));
                }
                List<List<Endpoint>> two = pickTwo(domains, dice);
                return new Pair(Draw.pick(two.get(0), dice), Draw.pick(two.get(1), dice));
            });
        }

        @Override
        public String describe() {
            return "with " + percent + "% of the requests inside one";
        }
    }

    /** Any two nodes, in one domain or in two. */
    record Uniform() implements TrafficMatrix {
        @Override
        public Ends place(Plan plan, SplittableRandom random) {
            List<Endpoint> nodes = nodesOf(plan);
            return new Ends(nodes, nodes, dice -> {
                List<Endpoint> two = pickTwo(nodes, dice);
                return new Pair(two.get(0), two.get(1));
            });
        }

        @Override
        public String describe() {
            return "with requests between any two nodes";
        }
    }
}
