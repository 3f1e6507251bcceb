package io.idra.lab.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.idra.lab.plan.PaperNetwork;
import io.idra.lab.plan.Plan;
import io.idra.lab.plan.PlanOptions;
import io.idra.lab.sim.TrafficMatrix.Pair;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TrafficMatrixTest {
    private static final int REQUESTS = 20_000;

    /** Checks too that every node both asks and receives, and never asks for itself. */
    private static double localShare(PaperNetwork network, Plan plan) {
        SplittableRandom random = new SplittableRandom(5);
        TrafficMatrix.Ends ends = TrafficMatrix.usual(network).place(plan, random);
        List<Pair> pairs =
                Stream.generate(() -> ends.next().apply(random)).limit(REQUESTS).toList();
        int nodes = plan.domains().stream()
                .mapToInt(domain -> domain.nodes().size())
                .sum();
        assertThat(pairs).noneMatch(pair -> pair.from().equals(pair.to()));
        assertThat(pairs.stream().map(Pair::from).distinct()).hasSize(nodes);
        assertThat(pairs.stream().map(Pair::to).distinct()).hasSize(nodes);
        return (double) pairs.stream()
                        .filter(pair -> pair.from().domain().equals(pair.to().domain()))
                        .count()
                / REQUESTS;
    }

    @Test
    void seventyPerCentOfTheIdtpPapersRequestsStayInOneDomain() {
        Plan plan = Plan.ofLab(PaperNetwork.IDTP, PlanOptions.DEFAULT);
        assertThat(localShare(PaperNetwork.IDTP, plan)).isCloseTo(0.7, within(0.01));
    }

    @Test
    void inTheHierarchyEveryPairOfNodesIsAsLikely() {
        Plan plan = Plan.ofLab(PaperNetwork.HIERARCHY, PlanOptions.DEFAULT);
        List<Integer> sizes =
                plan.domains().stream().map(domain -> domain.nodes().size()).toList();
        int nodes = sizes.stream().mapToInt(size -> size).sum();
        double localPairs = sizes.stream().mapToInt(size -> size * (size - 1)).sum();
        assertThat(localShare(PaperNetwork.HIERARCHY, plan))
                .isCloseTo(localPairs / (nodes * (nodes - 1)), within(0.01));
    }
}
