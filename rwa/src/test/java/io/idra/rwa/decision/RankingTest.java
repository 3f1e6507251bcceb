package io.idra.rwa.decision;

import static org.assertj.core.api.Assertions.assertThat;

import io.idra.rwa.budget.Impairment;
import io.idra.rwa.route.Route;
import io.idra.rwa.spectrum.ChannelSet;
import io.idra.rwa.spectrum.Enaw;
import io.idra.rwa.spectrum.Grid;
import io.idra.rwa.state.PackedState;
import io.idra.rwa.state.PathState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RankingTest {
    private static final int CHANNELS = 4;

    /** Domains b and c share an AS, as do d and e. */
    private static final List<String> WAYS =
            List.of("b1-z1", "b1-c1 c1-z1", "b1-d1 d1-z1", "b1-d1 d1-e1 e1-z1", "b1-f1 f1-h1 h1-z1");

    /** One channel of one route, with its load in twelfths. */
    private record Pair(Standing standing, int channel, int enaw, int twelfths, int nextHop) {
        /** The columns of the table of strategies in docs/routing.md, the lower winning. */
        long[] key(Strategy strategy) {
            Route route = standing.route();
            int asPath = route.asPath().size();
            int internal = standing.external() ? 0 : 1;
            long[] own = switch (strategy.toString()) {
                case "obgp" -> new long[] {asPath, channel};
                case "obgp-plus" -> new long[] {asPath, -enaw, internal, -nextHop, channel};
                default -> new long[] {(long) route.hops() * twelfths, -enaw, route.hops(), -nextHop, channel};
            };
            return Stream.of(new long[] {-standing.localPreference()}, own, new long[] {
                        internal, route.hops(), standing.routerId()
                    })
                    .flatMapToLong(Arrays::stream)
                    .toArray();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"obgp", "OBGP+", "pvp-2", "idra_plus"})
    void theChoiceIsTheBestOfAllFeasiblePairsOfRouteAndChannel(String name) {
        Strategy strategy = Strategy.named(name).orElseThrow();
        Random random = new Random(1);
        for (int trial = 0; trial < 3000; trial++) {
            int barred = random.nextInt(2 * CHANNELS);
            ChannelSet allowed = ChannelSet.matching(Grid.of(CHANNELS, 50, 193.1), channel -> channel != barred);
            List<Pair> feasible = new ArrayList<>();
            List<Choice> choices = new ArrayList<>();
            for (String way : WAYS) {
                Standing standing = new Standing(
                        Routes.of(way),
                        random.nextInt(8) == 0 ? 200 : 100,
                        !way.contains("c"),
                        random.nextLong() >>> 32);
                PathState state = new PathState(CHANNELS, false);
                int[] nextHop = random.ints(CHANNELS, 2, 4).toArray();
                for (int channel = 0; channel < CHANNELS; channel++) {
                    Pair pair = new Pair(
                            standing,
                            channel,
                            random.nextInt(3),
                            List.of(15, 21, 35).get(random.nextInt(3)),
                            nextHop[channel]);
                    int budget = random.nextInt(8);
                    state.setAvailability(channel, pair.enaw, pair.twelfths * (Enaw.LOAD_UNIT / 12));
                    state.setBudget(channel, budget, 0, 0);
                    if (pair.enaw > 0 && budget >= 2 && channel != barred) {
                        feasible.add(pair);
                    }
                }
                choices.add(strategy.ranking()
                        .bestChannel(
                                standing, state, false, Impairment.ofNoise(2), allowed, channel -> nextHop[channel]));
            }

            assertThat(choices.stream()
                            .filter(Objects::nonNull)
                            .min(strategy.ranking())
                            .map(choice -> List.of(choice.standing(), choice.channel())))
                    .isEqualTo(feasible.stream()
                            .min((a, b) -> Arrays.compare(a.key(strategy), b.key(strategy)))
                            .map(pair -> List.of(pair.standing, pair.channel)));
        }
    }

    @Test
    void rankingTwoHalvesOfARouteIsRankingTheWhole() {
        Random random = new Random(1);
        ChannelSet allowed = ChannelSet.matching(new Grid(CHANNELS, 50_000, 193_100_000), channel -> channel != 1);
        Standing standing = new Standing(Routes.of(WAYS.get(0)), 100, true, 1);
        Impairment reserve = new Impairment(1, 1, 1, 0);
        for (int round = 0; round < 2000; round++) {
            PathState added = new PathState(CHANNELS, false);
            PathState beyond = new PathState(CHANNELS, false);
            PathState whole = new PathState(CHANNELS, false);
            for (int channel = 0; channel < CHANNELS; channel++) {
                added.setAvailability(channel, random.nextInt(4), random.nextInt(2));
                added.setBudget(channel, -random.nextInt(2), -random.nextInt(2), -random.nextInt(2));
                beyond.setAvailability(channel, random.nextInt(3), random.nextInt(2));
                beyond.setBudget(channel, random.nextInt(6), random.nextInt(6), random.nextInt(6));
                whole.join(channel, added, new PackedState(beyond));
            }
            for (Ranking ranking : List.of(Ranking.SHORTEST_FIRST_FIT, Ranking.SHORTEST_WIDEST, Ranking.LEAST_COST)) {
                assertThat(ranking.bestChannel(standing, added, new PackedState(beyond), reserve, allowed))
                        .isEqualTo(ranking.bestChannel(standing, whole, false, reserve, allowed, added::enaw));
            }
        }
    }

    @Test
    void loadsThatAreEqualAsFractionsTieExactly() {
        assertThat(Enaw.load(3) + Enaw.load(6)).isEqualTo(Enaw.load(2));
        assertThat(Enaw.load(10) + Enaw.load(15)).isEqualTo(Enaw.load(6));
        assertThat(Enaw.cost(3, Enaw.load(Enaw.UNBOUNDED) + Enaw.load(4))).isEqualTo(0.75);
    }
}
