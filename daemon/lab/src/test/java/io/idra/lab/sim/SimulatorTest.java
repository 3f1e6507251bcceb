package io.idra.lab.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.idra.lab.topology.Topology;
import io.idra.lab.topology.Topology.Link;
import io.idra.lab.topology.Topology.Site;
import io.idra.rwa.decision.Strategy;
import io.idra.rwa.route.Name;
import io.idra.speaker.config.Relation;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulatorTest {
    private static final Contender IDRA_PLUS = new Contender(Strategy.IDRA_PLUS);
    private static final Duration HOLDING = Duration.ofSeconds(50);
    private static final Topology MESH = graph(6, 500, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 0, 0, 3, 1, 4);

    /** Siblings, with a link between each two indexes. */
    static Topology graph(int size, double km, int... ends) {
        return new Topology(
                IntStream.range(0, size)
                        .mapToObj(i -> new Site(Name.of("d" + i), Optional.empty(), Optional.empty()))
                        .toList(),
                IntStream.range(0, ends.length / 2)
                        .mapToObj(i -> new Link(ends[2 * i], ends[2 * i + 1], Relation.SIBLING, OptionalDouble.of(km)))
                        .toList(),
                List.of());
    }

    private static Experiment experiment(
            Testbed testbed, List<Contender> contenders, double load, int runs, int requests, Integer... converters) {
        Sweep sweep = new Sweep(
                contenders,
                List.of(load),
                List.of(Duration.ofSeconds(5)),
                converters.length == 0 ? List.of(0) : List.of(converters));
        return new Experiment(testbed, sweep, HOLDING, runs, requests, 7);
    }

    private static Testbed testbed(Topology topology, int fibres, int channels, int destinations) {
        return new Testbed("test", topology, fibres, channels, destinations, false);
    }

    private static List<BlockingResult> run(Experiment experiment) throws InterruptedException {
        return new Simulator(experiment, 2).blocking(Simulator.Progress.NONE);
    }

    private static double erlangB(double load, int circuits) {
        double blocking = 1;
        for (int n = 1; n <= circuits; n++) {
            blocking = load * blocking / (n + load * blocking);
        }
        return blocking;
    }

    @ParameterizedTest
    @CsvSource({"2, 3, 5", "1, 4, 2"})
    void oneLinkBlocksAsErlangBSays(int fibres, int channels, double load) throws InterruptedException {
        Testbed link = testbed(graph(2, 100, 0, 1), fibres, channels, 1);
        BlockingResult speakers =
                run(experiment(link, List.of(IDRA_PLUS), load, 8, 1000)).get(0);
        BlockingResult yardstick = run(experiment(link, List.of(Contender.OMNISCIENT), load, 10, 20_000))
                .get(0);

        double expected = erlangB(load, fibres * channels);
        assertThat(speakers.blockingRatio().mean()).isCloseTo(expected, within(0.02));
        assertThat(yardstick.blockingRatio().mean()).isCloseTo(expected, within(0.004));
        assertThat(speakers.blockedBy()).containsEntry(Blockage.NO_CHANNEL, speakers.blocked());
    }

    @Test
    void everyContenderMeetsTheSameTraffic() throws InterruptedException {
        // With one channel on one link there is no choice to make, and fresh state leaves none to miss.
        Testbed link = testbed(graph(2, 1, 0, 1), 1, 1, 1);
        List<BlockingResult> results = run(experiment(link, List.of(IDRA_PLUS, Contender.OMNISCIENT), 1, 2, 300));
        assertThat(results.get(0).blocked())
                .isPositive()
                .isEqualTo(results.get(1).blocked());
    }

    @Test
    void threadsChangeNothing() throws InterruptedException {
        Experiment experiment = experiment(testbed(MESH, 1, 4, 2), Contender.all(), 8, 3, 60);
        assertThat(new Simulator(experiment, 3).blocking(Simulator.Progress.NONE))
                .isEqualTo(new Simulator(experiment, 1).blocking(Simulator.Progress.NONE));
    }

    @Test
    void theWarmUpIsLeftOutAndStableRoutesNeedNoUpdate() throws InterruptedException {
        BlockingResult result = run(experiment(testbed(MESH, 1, 4, 2), List.of(IDRA_PLUS), 10, 4, 100))
                .get(0);

        assertThat(result.requests()).isEqualTo(400);
        assertThat(result.blocked()).isPositive();
        assertThat(result.attempts()).isGreaterThan(400);
        assertThat(result.messages().updates()).isZero();
        // A request every 5 s, and 16 keepalives in that time. With the warm-up there would be half as many again.
        assertThat((double) result.messages().keepalives()).isCloseTo(400 * 16, within(1000.0));
    }

    @Test
    void setUpTakesTwoRoundTrips() throws InterruptedException {
        BlockingResult result = run(experiment(testbed(graph(2, 1000, 0, 1), 5, 12, 1), List.of(IDRA_PLUS), 2, 1, 20))
                .get(0);
        assertThat(result.meanSetUpMillis()).isCloseTo(4 * 4.9, within(0.01));
    }

    @Test
    void requestsBetweenPartsThatNoLinkJoinsHaveNoRoute() throws InterruptedException {
        Testbed apart = testbed(graph(4, 100, 0, 1, 2, 3), 5, 12, 1);
        List<BlockingResult> results = run(experiment(apart, List.of(IDRA_PLUS, Contender.OMNISCIENT), 2, 1, 300));
        assertThat(results).allSatisfy(result -> {
            assertThat(result.blockingRatio().mean()).isCloseTo(2 / 3.0, within(0.08));
            assertThat(result.blockedBy()).containsEntry(Blockage.NO_ROUTE, result.blocked());
        });
    }

    @Test
    void aLinkTooLongForTheReceiverBlocksOnlyWithImpairments() throws InterruptedException {
        Topology ocean = graph(2, 9000, 0, 1);
        List<Contender> both = List.of(IDRA_PLUS, Contender.OMNISCIENT);
        assertThat(run(experiment(testbed(ocean, 5, 12, 1), both, 2, 1, 20)))
                .extracting(BlockingResult::blocked)
                .containsOnly(0L);
        assertThat(run(experiment(new Testbed("test", ocean, 5, 12, 1, true), both, 2, 1, 20)))
                .extracting(result -> result.blockedBy().get(Blockage.IMPAIRMENT))
                .containsOnly(20L);
    }

    @Test
    void convertersLowerBlocking() throws InterruptedException {
        Testbed line = testbed(graph(7, 100, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6), 1, 8, 3);
        List<BlockingResult> results =
                run(experiment(line, List.of(IDRA_PLUS, Contender.OMNISCIENT), 10, 4, 500, 0, 8));
        assertThat(results.get(1).blocked()).isLessThan(results.get(0).blocked());
        assertThat(results.get(3).blocked()).isLessThan(results.get(2).blocked());
    }

    @Test
    void aLostDestinationIsWithdrawnByOneUpdateThatCrossesTheLink() throws InterruptedException {
        Experiment experiment = experiment(testbed(graph(2, 1000, 0, 1), 5, 12, 1), List.of(IDRA_PLUS), 2, 2, 1);
        List<ConvergenceResult> results = new Simulator(experiment, 1).convergence(Simulator.Progress.NONE);

        assertThat(results).extracting(ConvergenceResult::unsettled).containsOnly(0);
        ConvergenceResult lost = results.get(Incident.DESTINATION_DOWN.ordinal());
        assertThat(lost.updates().mean()).isEqualTo(1);
        // 1,000 km of fibre, after the head start that restoration is given.
        assertThat(lost.millis().mean()).isCloseTo(100 + 4.9, within(0.01));
    }

    @Test
    void aRatioIsAsSureAsItsRunsAgree() {
        assertThat(Estimate.ratio(new double[] {2, 20, 200}, new double[] {1, 10, 100}))
                .isEqualTo(new Estimate(2, 0));
        // The ratio is 2, the runs lie 1, 0 and -1 from it, the mean divisor is 2, and tables give t = 4.303.
        Estimate ratio = Estimate.ratio(new double[] {3, 4, 5}, new double[] {1, 2, 3});
        assertThat(ratio.ci95()).isCloseTo(4.303 / Math.sqrt(3) / 2, within(0.001));
    }

    @Test
    void theIntervalIsStudents() {
        // The standard deviation is sqrt(2.5), and tables give t = 2.776 for four degrees of freedom.
        assertThat(Estimate.of(DoubleStream.of(1, 2, 3, 4, 5)).ci95()).isCloseTo(2.776 * Math.sqrt(0.5), within(0.001));
        assertThat(Estimate.of(DoubleStream.of(1)).ci95()).isNaN();
    }
}
