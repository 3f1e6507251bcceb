package io.idra.lab.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.idra.lab.topology.Topologies;
import io.idra.rwa.route.Area;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaperNetworkTest {
    private static long crossings(Plan plan) {
        return plan.domains().stream()
                        .flatMap(domain -> domain.peers().stream())
                        .mapToLong(peer -> peer.links().size())
                        .sum()
                / 2;
    }

    private static void assertHangsTogether(Plan plan, Area area) {
        List<PlannedDomain> members = plan.domains().stream()
                .filter(domain -> area.holds(domain.area()))
                .toList();
        Set<PlannedDomain> reached = new HashSet<>();
        for (Deque<PlannedDomain> queue = new ArrayDeque<>(members.subList(0, 1)); !queue.isEmpty(); ) {
            PlannedDomain next = queue.remove();
            if (members.contains(next) && reached.add(next)) {
                next.peers().forEach(peer -> queue.add(plan.domains().get(peer.index())));
            }
        }
        assertThat(reached).as("area " + area).hasSameSizeAs(members);
    }

    @Test
    void theIdtpNetworkHasThePapersCountsUnderAnySeed() {
        Set<Plan> drawn = new HashSet<>();
        for (long seed = 0; seed < 20; seed++) {
            Plan plan = PaperNetwork.IDTP.draw(PlanOptions.DEFAULT, seed);
            assertThat(plan.domains()).hasSize(9);
            assertThat(plan.domains().stream().flatMap(domain -> domain.nodes().stream()))
                    .hasSize(61);
            assertThat(crossings(plan)).isEqualTo(19);
            assertThat(plan.domains().stream().flatMap(domain -> domain.links().stream()))
                    .hasSize(95 - 19);
            assertHangsTogether(plan, Area.ROOT);
            assertThat(PaperNetwork.IDTP.draw(PlanOptions.DEFAULT, seed)).isEqualTo(plan);
            drawn.add(plan);
        }
        assertThat(drawn).hasSize(20);
    }

    @Test
    void theHierarchyHasTwoAreasOfThreeDomainsOfThreeToEightNodes() {
        Set<Integer> sizes = new HashSet<>();
        for (long seed = 0; seed < 20; seed++) {
            Plan plan = PaperNetwork.HIERARCHY.draw(PlanOptions.DEFAULT, seed);
            assertThat(plan.domains().stream().map(domain -> domain.area().toString()))
                    .containsExactly("X", "X", "X", "Y", "Y", "Y");
            assertThat(crossings(plan)).isEqualTo(PaperNetwork.HIERARCHY.links());
            Stream.of("", "X", "Y").forEach(area -> assertHangsTogether(plan, Area.parse(area)));
            plan.domains().forEach(domain -> sizes.add(domain.nodes().size()));
        }
        assertThat(sizes).containsExactlyInAnyOrder(3, 4, 5, 6, 7, 8);
    }

    @ParameterizedTest
    @CsvSource({"4, 1, 4, 1", "2, 3, 6, 2", "1, 28, 28, 1", "1, 1, 1, 0"})
    void anyNetworkDividesIntoAreasThatEachHangTogether(int outer, int inner, int areas, int depth) {
        Plan plan =
                Plan.ofLab(Blueprint.of(Topologies.panEuropean()).inAreas(List.of(outer, inner)), PlanOptions.DEFAULT);
        Set<Area> innermost = plan.domains().stream().map(PlannedDomain::area).collect(Collectors.toSet());
        assertThat(innermost).hasSize(areas).allSatisfy(area -> {
            assertThat(area.depth()).isEqualTo(depth);
            assertHangsTogether(plan, area);
            assertHangsTogether(plan, area.parent());
        });
    }

    @Test
    void moreAreasThanDomainsAreRefused() {
        assertThatThrownBy(() -> PaperNetwork.HIERARCHY.inAreas(List.of(2, 4)))
                .hasMessageContaining("8 areas are more than the 6 domains");
    }
}
