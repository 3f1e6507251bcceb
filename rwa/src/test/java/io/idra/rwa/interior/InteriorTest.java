package io.idra.rwa.interior;

import static io.idra.rwa.interior.RandomInterior.CHANNELS;
import static io.idra.rwa.interior.RandomInterior.LINKS;
import static io.idra.rwa.interior.RandomInterior.NODES;
import static org.assertj.core.api.Assertions.assertThat;

import io.idra.rwa.budget.Impairment;
import io.idra.rwa.interior.RandomInterior.Walk;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class InteriorTest {
    private final Random random = new Random(1);

    private Exclusion exclusion() {
        return random.nextBoolean()
                ? Exclusion.NONE
                : new Exclusion(Set.of(random.nextInt(LINKS)), Set.of(random.nextInt(NODES)));
    }

    @Test
    void enawAndFloorsAreTheBestOverAllPathsAsCountsChange() {
        for (int graph = 0; graph < 40; graph++) {
            RandomInterior domain = new RandomInterior(random, false);
            for (int step = 0; step < 60; step++) {
                domain.changeOneCount();
                int root = random.nextInt(NODES);
                int channel = random.nextInt(CHANNELS);
                Exclusion exclusion = exclusion();
                Search search = domain.interior.towards(root, channel, exclusion);
                for (int node = 0; node < NODES; node++) {
                    List<Walk> walks = domain.walks(node, root, channel, exclusion);
                    assertThat(search.enaw(node)).isEqualTo(RandomInterior.widest(walks));
                    assertThat(search.floor(node)).isEqualTo(RandomInterior.floor(walks));
                }
            }
        }
    }

    @Test
    void thePathIsTheWidestThatFitsThenTheShortestThenTheCleanest() {
        Comparator<Walk> better = Comparator.<Walk>comparingInt(walk -> -walk.width())
                .thenComparingInt(walk -> walk.links().size())
                .thenComparingInt(walk -> walk.impairment().noise());
        int narrowed = 0;
        for (int trial = 0; trial < 3000; trial++) {
            RandomInterior domain = new RandomInterior(random, false);
            Exclusion exclusion = exclusion();
            Impairment allowance =
                    new Impairment(random.nextInt(300), 50 + random.nextInt(300), 300, 50 + random.nextInt(300));
            List<Walk> all = domain.walks(0, 1, 0, exclusion);
            List<Walk> fitting = all.stream()
                    .filter(walk -> walk.impairment().fits(allowance))
                    .sorted(better)
                    .toList();
            InteriorPath path = new PathFinder(domain.interior, 0, 1, 0, allowance).widest(exclusion);

            assertThat(path == null).isEqualTo(fitting.isEmpty());
            if (path != null) {
                Walk taken = fitting.stream()
                        .filter(walk -> walk.links().equals(path.links()))
                        .findAny()
                        .orElseThrow();
                assertThat(better.compare(taken, fitting.get(0))).isZero();
                assertThat(path.impairment()).isEqualTo(taken.impairment());
                assertThat(path.nodes())
                        .hasSize(path.links().size() + 1)
                        .startsWith(0)
                        .endsWith(1);
                narrowed += taken.width() < RandomInterior.widest(all) ? 1 : 0;
            }
        }
        assertThat(narrowed).isGreaterThan(100);
    }

    @Test
    void aPathThatLeavesRoomForADisjointOneIsFoundWheneverThereIsOne() {
        for (int trial = 0; trial < 1000; trial++) {
            RandomInterior domain = new RandomInterior(random, false);
            List<Walk> all = domain.walks(0, 1, 0, Exclusion.NONE);
            Predicate<List<Integer>> leavesRoom =
                    links -> all.stream().anyMatch(other -> Collections.disjoint(links, other.links()));
            InteriorPath path = new PathFinder(domain.interior, 0, 1, 0, Impairment.UNLIMITED)
                    .widestThat(found -> leavesRoom.test(found.links()));

            assertThat(path != null).isEqualTo(all.stream().map(Walk::links).anyMatch(leavesRoom));
        }
    }
}
