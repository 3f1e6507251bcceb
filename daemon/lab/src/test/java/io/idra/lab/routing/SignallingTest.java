package io.idra.lab.routing;

import static io.idra.lab.routing.Scene.request;
import static org.assertj.core.api.Assertions.assertThat;

import io.idra.lab.virtual.Conditions;
import io.idra.lab.virtual.Host;
import io.idra.protocol.api.Cause;
import io.idra.protocol.api.Lightpath;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SignallingTest {
    private static Scene.Plan chain(int fibres, int channels) {
        String link = "fibres = " + fibres;
        return new Scene.Plan("grid.channels = " + channels)
                .pairs(link, "a", "b", "c", "d")
                .chain(link, "a", "b", "c", "d");
    }

    private static Conditions jitter(long seed) {
        Random random = new Random(seed);
        return new Conditions() {
            @Override
            public long delay(Host from, Host to) {
                return random.nextInt(3_000_000);
            }

            @Override
            public long commitTime(Host host) {
                return random.nextInt(5_000_000);
            }
        };
    }

    @Test
    void aLightpathIsLitInEveryDomainAndReleasedFromAll() throws Exception {
        Scene scene = chain(2, 3).start();
        Lightpath lit = scene.create("a", request("one", "w", "d:e")).get();

        assertThat(lit.getState()).isEqualTo(Lightpath.State.ACTIVE);
        assertThat(lit.getPath().getDomainPathList()).containsExactly("a", "b", "c", "d");
        assertThat(lit.getPath().getCost()).isEqualTo(7 * (7 / 2.0));
        assertThat(scene.show("b", "a:one").getRole()).isEqualTo(Lightpath.Role.TRANSIT);
        assertThat(scene.show("d", "A:ONE").getRole()).isEqualTo(Lightpath.Role.DESTINATION);
        assertThat(scene.link("c", "b-c").getFreeList()).containsExactly(1, 2, 2);
        assertThat(scene.network.hosts())
                .allSatisfy(host -> assertThat(host.nodes()).hasSize(1));

        assertThat(scene.delete("a", "one").getState()).isEqualTo(Lightpath.State.RELEASED);
        assertThat(scene.host("a").stored()).isEmpty();
        assertThat(scene.link("c", "b-c").getFreeList()).containsExactly(2, 2, 2);
        assertThat(scene.network.hosts())
                .allSatisfy(host -> assertThat(host.nodes()).isEmpty());
        scene.network.runFor(Duration.ofMillis(200));
        scene.assertEmpty();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
    void aBurstFromBothEndsThatFitsIsServedInFullWithNoUpdate(long seed) {
        Scene scene = chain(5, 12).start(jitter(seed), seed);
        scene.sent.clear();
        List<Scene.Answer<Lightpath>> answers = new ArrayList<>();
        for (int i = 0; i < 30; i++) {
            answers.add(scene.begin("a", request("p" + i, "w", "d:e")));
            answers.add(scene.begin("d", request("p" + i, "e", "a:w")));
        }
        answers.forEach(
                answer -> assertThat(scene.await(answer).get().getAttempts()).isEqualTo(1));

        assertThat(scene.create("a", request("extra", "w", "d:e")).refusal().getCause())
                .isEqualTo(Cause.NO_CHANNEL);
        scene.settle();
        for (int i = 0; i < 30; i++) {
            scene.delete("a", "p" + i);
            scene.delete("d", "p" + i);
        }
        scene.settle();
        scene.assertEmpty();
        assertThat(scene.count(Scene.UPDATE)).isZero();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
    void ofTwoRequestsForTheLastChannelFromOppositeEndsExactlyOneWins(long seed) {
        Scene scene = chain(1, 1).start(seed == 1 ? Conditions.IDEAL : jitter(seed), seed);
        var east = scene.begin("a", request("east", "w", "d:e"));
        var west = scene.begin("d", request("west", "e", "a:w"));

        assertThat(scene.await(east).value == null).isNotEqualTo(scene.await(west).value == null);
        assertThat(scene.network.hosts())
                .allSatisfy(host -> assertThat(host.nodes()).hasSize(1));
    }
}
