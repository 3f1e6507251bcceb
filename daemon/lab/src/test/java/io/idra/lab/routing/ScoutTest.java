package io.idra.lab.routing;

import static io.idra.lab.routing.HierarchyTest.threeLevels;
import static io.idra.lab.routing.LinkStateTest.diamond;
import static io.idra.lab.routing.Scene.query;
import static org.assertj.core.api.Assertions.assertThat;

import io.idra.protocol.api.GetPathResponse;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.world.Refused;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What scouts meet on the way: filters, quotas and reloads. */
class ScoutTest {
    @ParameterizedTest
    @CsvSource({"b,c", "c,f"})
    void anImportFilterRulesOutItsDomainsExitAndNotTheWayIn(String filtering, String next) {
        Scene scene = threeLevels("strategy = first-fit")
                .domain(filtering, "peers.%s.import.filter = [{ then = reject }]".formatted(next))
                .start();

        assertThat(scene.path("a", query("w", "h:e")).get().getPath().getDomainPathList())
                .startsWith("a", "b")
                .doesNotContainSequence(filtering, next);
    }

    @Test
    void theAnswersToOurScoutsUseUpNoneOfTheNeighboursRate() {
        Scene scene = new Scene.Plan("routing.strategy = first-fit")
                .pairs("", "a", "b")
                .chain("", "a", "b")
                .domain("a", "peers.b.limits.requests-per-second = 2")
                .start();
        for (int i = 0; i < 3; i++) {
            scene.path("a", query("w", "b:e")).get();
        }

        assertThat(scene.path("b", query("e", "a:w")).get().getPath().getDomainPathList())
                .containsExactly("b", "a");
    }

    @ParameterizedTest
    @ValueSource(strings = {"per-domain", "idtp", "alg3h"})
    void aQueryIsRefusedIfAReloadRemovesItsSourceAtAnyMoment(String strategy) throws Refused {
        for (int millis = 0; millis < 8; millis++) {
            Scene.Plan plan = diamond("attempts = 2, strategy = " + strategy)
                    .domain("d", "peers.b.export.filter = [{ then = reject }]");
            DomainConfig without = plan.config("a");
            Scene scene =
                    plan.domain("a", "nodes.z {}, links.spur.between = [z, e]").start();
            Scene.Answer<GetPathResponse> answer = scene.begin(
                    "a",
                    (commands, reply) ->
                            commands.path(query("z", "d:e").setExplain(true).build(), reply));
            scene.network.runFor(Duration.ofMillis(millis));
            boolean early = answer.isIn();

            scene.reload(without, false);

            if (!early) {
                assertThat(scene.await(answer).refusal().getMessage()).contains("a:z has been removed");
            }
        }
    }
}
