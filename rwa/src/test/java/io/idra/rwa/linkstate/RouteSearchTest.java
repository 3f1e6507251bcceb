package io.idra.rwa.linkstate;

import static org.assertj.core.api.Assertions.assertThat;

import io.idra.rwa.hierarchy.Slope;
import io.idra.rwa.route.Crossing;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Hop;
import io.idra.rwa.route.Name;
import io.idra.rwa.spectrum.Enaw;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Against every route, listed by brute force, on seeded random networks. */
class RouteSearchTest {
    private static final int DOMAINS = 6;
    private static final int NODES = 3;
    private static final int MOST = 5;

    private static Endpoint node(int domain, int node) {
        return new Endpoint(Name.of("d" + domain), Name.of("n" + node));
    }

    /** Passages break the triangle inequality, so that leaving a domain and coming back often pays. */
    private static List<Chart> network(Random random) {
        Map<Name, List<Chart.Exit>> exits = new HashMap<>();
        Set<Hop> joined = new HashSet<>();
        for (int i = 0; i < 14; i++) {
            int domain = random.nextInt(DOMAINS);
            Endpoint a = node(domain, random.nextInt(NODES));
            Endpoint b = node((domain + 1 + random.nextInt(DOMAINS - 1)) % DOMAINS, random.nextInt(NODES));
            Slope slope = Slope.values()[random.nextBoolean() ? 0 : random.nextInt(4)];
            if (joined.add(new Hop(a, b))) {
                exits.computeIfAbsent(a.domain(), unused -> new ArrayList<>()).add(exit(a, b, slope, random));
                if (random.nextInt(10) > 0) {
                    exits.computeIfAbsent(b.domain(), unused -> new ArrayList<>())
                            .add(exit(b, a, slope.reversed(), random));
                }
            }
        }
        List<Chart> charts = new ArrayList<>();
        for (int domain = 0; domain < DOMAINS; domain++) {
            Map<Name, Chart.Spot> nodes = new HashMap<>();
            Map<Hop, Integer> passages = new HashMap<>();
            for (int i = 0; i < NODES; i++) {
                nodes.put(
                        node(domain, i).node(),
                        new Chart.Spot(true, random.nextInt(8) > 0 ? 1 : random.nextInt(3), false));
                passages.put(new Hop(node(domain, i), node(domain, (i + 1) % NODES)), random.nextInt(100));
            }
            Name name = node(domain, 0).domain();
            charts.add(new Chart(name, List.of(), nodes, passages, 0, exits.getOrDefault(name, List.of())));
        }
        return charts;
    }

    private static Chart.Exit exit(Endpoint from, Endpoint to, Slope slope, Random random) {
        return new Chart.Exit(new Crossing(from, to, 1, List.of(), List.of()), slope, random.nextInt(10));
    }

    /** @param slopes a letter for each crossing so far */
    private static void list(
            List<Chart> charts,
            Endpoint at,
            Endpoint to,
            List<Name> visited,
            String slopes,
            long cost,
            List<Long> all) {
        Chart chart = charts.stream()
                .filter(one -> one.domain().equals(at.domain()))
                .findFirst()
                .orElseThrow();
        if (at.domain().equals(to.domain())) {
            if (chart.passage(at, to) != Costs.NONE && slopes.replace("L", "").matches("U*P?D*")) {
                all.add(cost + chart.passage(at, to));
            }
            return;
        }
        for (Chart.Exit exit : chart.exits()) {
            Crossing crossing = exit.crossing();
            int passage = slopes.isEmpty() ? 0 : chart.passage(at, crossing.from());
            boolean twoWay = charts.stream()
                            .flatMap(one -> one.exits().stream())
                            .filter(one -> one.crossing().hop().equals(crossing.hop()))
                            .count()
                    == 2;
            if (twoWay
                    && passage != Costs.NONE
                    && !visited.contains(crossing.to().domain())) {
                List<Name> longer = new ArrayList<>(visited);
                longer.add(crossing.to().domain());
                list(
                        charts,
                        crossing.to(),
                        to,
                        longer,
                        slopes + exit.slope().name().charAt(0),
                        cost + passage + exit.cost() + 1,
                        all);
            }
        }
    }

    @Test
    void itFindsTheCheapestValleyFreeRoutesThatEnterNoDomainTwice() {
        int compared = 0;
        for (int seed = 0; seed < 500; seed++) {
            List<Chart> charts = network(new Random(seed));
            Endpoint from = node(0, 0);
            Endpoint to = node(1, 0);
            List<Long> all = new ArrayList<>();
            list(charts, from, to, List.of(from.domain()), "", 0, all);

            Atlas atlas = new Atlas(charts);
            List<RouteSearch.Start> starts = atlas.leaving(from.domain()).stream()
                    .map(edge -> new RouteSearch.Start(edge, false, edge.exit().cost()))
                    .toList();
            RouteSearch search =
                    new RouteSearch(atlas, to, 1, edge -> edge.to().domain().equals(from.domain()), hop -> false);
            assertThat(search.cheapest(starts, MOST).stream()
                            .map(RouteSearch.Found::cost)
                            .toList())
                    .as("seed %d", seed)
                    .isEqualTo(all.stream().sorted().limit(MOST).toList());
            compared += Math.min(MOST, all.size());
        }
        assertThat(compared).isGreaterThan(1000);
    }

    @Test
    void aFullVirtualLinkCountsInTheCommonCostAsTheDearestPath() {
        // (1/2 + 4) / 2, over 6/5 links to a node.
        assertThat(Costs.common(List.of(Costs.ofLink(2), Costs.ofLink(0)), 6, 5))
                .isEqualTo(Enaw.LOAD_UNIT * 15 / 8);
    }
}
