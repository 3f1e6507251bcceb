package io.idra.server.pcep;

import static org.assertj.core.api.Assertions.assertThat;

import io.idra.rwa.route.Name;
import io.idra.server.config.ConfigFile;
import io.idra.server.text.BadInput;
import io.idra.speaker.Speaker;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.planning.Apart;
import io.idra.speaker.planning.PlannedPath;
import io.idra.speaker.planning.Planning;
import io.idra.speaker.planning.Wish;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.selection.Demand;
import io.idra.speaker.selection.Restriction;
import io.idra.speaker.world.Recovered;
import io.idra.speaker.world.Refused;
import io.idra.speaker.world.Reply;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Paths and diverse pairs on seeded random domains, against a list of all their simple paths. */
class PlanningTest {
    private static final int NODES = 7;

    /** Nodes from the source, and the links between them. */
    private record Walk(List<Integer> nodes, List<String> links) {}

    private record Edge(String name, int a, int b) {}

    private static List<Edge> edges(Random random) {
        List<Edge> edges = new ArrayList<>();
        for (int i = 8 + random.nextInt(4); i > 0; i--) {
            int a = random.nextInt(NODES);
            edges.add(new Edge("e" + i, a, (a + 1 + random.nextInt(NODES - 1)) % NODES));
        }
        return edges;
    }

    private static Planning planning(List<Edge> edges, Random random) throws BadInput {
        StringBuilder file = new StringBuilder("""
                domain { name = paris, asn = 64512, router-id = "192.0.2.1" }
                grid.channels = 2
                """);
        IntStream.range(0, NODES).forEach(node -> file.append("nodes.n%d {}\n".formatted(node)));
        edges.forEach(edge -> file.append("links.%s { between = [n%d, n%d], fibres = %d }\n"
                .formatted(edge.name(), edge.a(), edge.b(), 1 + random.nextInt(4))));
        DomainConfig config = ConfigFile.read(file.toString(), Path.of(".")).domain();
        return new Speaker(config, Recovered.nothing(1), 1, 1).commands(1).planning();
    }

    private static Stream<Walk> walks(List<Edge> edges, Walk sofar) {
        int at = sofar.nodes().get(sofar.nodes().size() - 1);
        if (at == NODES - 1) {
            return Stream.of(sofar);
        }
        return edges.stream()
                .filter(edge ->
                        (edge.a() == at || edge.b() == at) && !sofar.nodes().contains(edge.a() + edge.b() - at))
                .flatMap(edge -> walks(
                        edges,
                        new Walk(with(sofar.nodes(), edge.a() + edge.b() - at), with(sofar.links(), edge.name()))));
    }

    private static <T> List<T> with(List<T> list, T last) {
        return Stream.concat(list.stream(), Stream.of(last)).toList();
    }

    private static boolean apart(Walk a, Walk b, boolean byNode) {
        return Collections.disjoint(a.links(), b.links())
                && (!byNode
                        || Collections.disjoint(a.nodes().subList(1, a.nodes().size() - 1), b.nodes()));
    }

    /** The links of each path that is found. */
    private static List<List<String>> find(
            Planning planning, int count, Apart apart, Wish.Measure least, String avoid) {
        Plant plant = planning.plant();
        Demand demand = Demand.between(
                        plant.nodes().get(0), plant.nodes().get(NODES - 1).endpoint())
                .and(Restriction.avoiding(List.of(Name.of(avoid)), List.of(), List.of()));
        double any = Double.POSITIVE_INFINITY;
        Wish wish = new Wish(demand, List.of(), Map.of(), any, any, least, false);
        List<List<String>> found = new ArrayList<>();
        planning.find(Collections.nCopies(count, wish), (a, b) -> apart, new Reply<>() {
            @Override
            public void done(List<PlannedPath> paths) {
                paths.forEach(planned -> found.add(planned.steps().stream()
                        .map(step -> step.link().name().toString())
                        .toList()));
            }

            @Override
            public void refused(Refused refusal) {}
        });
        return found;
    }

    @Test
    void whatExistsIsFound() throws BadInput {
        int pairs = 0;
        for (int seed = 0; seed < 150; seed++) {
            Random random = new Random(seed);
            List<Edge> edges = edges(random);
            Planning planning = planning(edges, random);
            Map<List<String>, Walk> all = walks(edges, new Walk(List.of(0), List.of()))
                    .filter(walk -> !walk.links().contains("e1"))
                    .collect(Collectors.toMap(Walk::links, walk -> walk));

            List<List<String>> shortest = find(planning, 1, Apart.NOT, Wish.Measure.HOPS, "e1");
            assertThat(all.keySet()).as("seed %d", seed).containsAll(shortest);
            assertThat(shortest.stream().map(List::size).findFirst())
                    .as("seed %d", seed)
                    .isEqualTo(all.keySet().stream().map(List::size).min(Comparator.naturalOrder()));

            for (boolean byNode : List.of(false, true)) {
                boolean exists = all.values().stream()
                        .anyMatch(a -> all.values().stream().anyMatch(b -> apart(a, b, byNode)));
                List<List<String>> pair = find(planning, 2, new Apart(true, byNode, false), null, "e1");
                assertThat(pair).as("seed %d", seed).hasSize(exists ? 2 : 0);
                assertThat(!exists || apart(all.get(pair.get(0)), all.get(pair.get(1)), byNode))
                        .as("seed %d", seed)
                        .isTrue();
                pairs += exists ? 1 : 0;
            }
        }
        assertThat(pairs).as("both outcomes occur").isBetween(30, 270);
    }
}
