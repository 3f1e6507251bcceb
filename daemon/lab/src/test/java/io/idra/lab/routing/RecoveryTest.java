package io.idra.lab.routing;

import static io.idra.lab.routing.Mishaps.await;
import static io.idra.lab.routing.Mishaps.nodes;
import static io.idra.lab.routing.Scene.request;
import static io.idra.protocol.api.Lightpath.State.ACTIVE;
import static io.idra.protocol.api.Lightpath.State.RELEASED;
import static io.idra.protocol.api.Lightpath.State.RELEASING;
import static org.assertj.core.api.Assertions.assertThat;

import io.idra.lab.virtual.Socket;
import io.idra.protocol.api.Cause;
import io.idra.protocol.api.Event;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.Route;
import io.idra.protocol.driver.CrossConnect;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Crashes, lost sessions and full disks. */
class RecoveryTest {
    private final Mishaps mishaps = new Mishaps();
    private final Scene scene = mishaps.chain(2, "a", "b", "c");

    private Lightpath light(String name) {
        return scene.create("a", request(name, "w", "c:e")).get();
    }

    private void restart(String domain) {
        scene.host(domain).crash(true);
        scene.host(domain).start();
    }

    @ParameterizedTest
    @ValueSource(strings = {"a", "b", "c"})
    void aLightpathStaysLitThroughACrashAndALongAbsence(String domain) throws Exception {
        light("one");
        var lit = nodes(scene);
        scene.host(domain).crash(false);
        scene.network.runFor(Duration.ofMinutes(10));
        assertThat(nodes(scene)).isEqualTo(lit);

        scene.host(domain).start();
        scene.settle();
        assertThat(nodes(scene)).isEqualTo(lit);
        assertThat(scene.show("a", "one").getState()).isEqualTo(ACTIVE);
        assertThat(light("two").getPath().getChannel()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"b", "c"})
    void aReleaseWhoseRecordOutlivesACrashLeavesItsSuccessorAlone(String domain) throws Exception {
        light("one");
        scene.delete("a", "one");
        assertThat(scene.host(domain).stored()).hasSize(1);
        restart(domain);
        scene.settle();
        scene.assertEmpty();

        light("one");
        scene.delete("a", "one");
        assertThat(light("one").getPath().getChannel()).isEqualTo(1);
        var lit = nodes(scene);
        restart(domain);
        scene.settle();
        assertThat(nodes(scene)).isEqualTo(lit);
        assertThat(scene.host(domain).stored()).hasSize(1);
    }

    @Test
    void nodesThatWereResetAreProgrammedAgain() {
        light("one");
        var lit = nodes(scene);
        scene.host("b").resetNodes();
        restart("b");
        scene.settle();
        assertThat(nodes(scene)).isEqualTo(lit);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a", "b", "c"})
    void aSetUpThatACrashInterruptsIsUndoneEverywhere(String domain) {
        mishaps.slowDisk.add(domain);
        scene.begin("a", request("one", "w", "c:e"));
        await(
                scene,
                () -> scene.network.hosts().stream()
                                .filter(host -> !host.nodes().isEmpty())
                                .count()
                        == 2);
        restart(domain);
        scene.settle();
        scene.assertEmpty();
    }

    @Test
    void aRequestThatIsRepeatedAfterACrashIsNotAnsweredUntilItIsLit() {
        mishaps.slowDriver.add("c");
        scene.begin("a", request("one", "w", "c:e"));
        await(scene, () -> !scene.host("a").nodes().isEmpty());
        restart("a");
        assertThat(scene.create("a", request("one", "w", "c:e")).value).isNull();

        scene.settle();
        assertThat(light("one").getState()).isEqualTo(ACTIVE);
        assertThat(scene.host("c").nodes().keySet())
                .isEqualTo(scene.host("a").nodes().keySet());
    }

    @Test
    void aRefusedRequestDoesNotComeBackWhenItsRefusalWasNotWritten() {
        mishaps.slowDriver.add("c");
        var answer = scene.begin("a", request("one", "w", "c:e"));
        await(scene, () -> !scene.host("a").nodes().isEmpty());
        mishaps.fullDisk.add("a");
        assertThat(scene.await(answer).refusal().getCause()).isEqualTo(Cause.STORE_FAILED);

        mishaps.fullDisk.clear();
        restart("a");
        scene.settle();
        scene.assertEmpty();
    }

    @Test
    void aPortIsNotReusedWhileACrashCouldStillUndoItsRelease() {
        light("one");
        light("two");
        scene.settle();
        mishaps.slowDisk.add("a");
        scene.<Lightpath>begin("a", (commands, reply) -> commands.delete("one", reply));
        scene.begin("b", request("next", "w", "a:e"));
        scene.network.runFor(Duration.ofMillis(400));

        assertThat(scene.link("a", "a-b").getFreeList()).containsExactly(0, 0);
        assertThat(scene.host("b").nodes().values())
                .extracting(CrossConnect::getName)
                .containsExactly("two");
    }

    @Test
    void aDeleteWithANeighbourDownReturnsAtOnceAndCompletesAcrossRestarts() throws Exception {
        light("one");
        scene.host("c").crash(true);
        scene.settle();
        long asked = scene.network.now();
        Lightpath deleted = scene.delete("a", "one");
        assertThat(deleted.getState()).isEqualTo(RELEASING);
        assertThat(scene.network.now() - asked).isLessThan(Duration.ofMillis(10).toNanos());

        restart("a");
        restart("b");
        scene.settle();
        assertThat(scene.show("b", "a:one").getProblem()).contains("waiting for c");
        assertThat(scene.link("b", "inside").getFreeList()).containsExactly(1, 1);
        scene.host("c").start();
        scene.settle();
        scene.assertEmpty();
    }

    @Test
    void aReleaseCompletesAlthoughTellingTheNeighbourFails() {
        light("one");
        List<Socket> sockets = scene.host("a").sockets();
        sockets.forEach(socket -> socket.stall(true));
        assertThat(scene.delete("a", "one").getState()).isEqualTo(RELEASING);
        assertThat(scene.host("a").nodes()).isEmpty();

        sockets.forEach(Socket::reset);
        scene.settle();
        scene.assertEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"a", "b", "c"})
    void aFullDiskRefusesNewLightpathsAndKeepsTheOthers(String domain) {
        light("one");
        scene.settle();
        var lit = nodes(scene);
        mishaps.fullDisk.add(domain);
        for (String name : List.of("finds-out", "knows")) {
            assertThat(scene.create("a", request(name, "w", "c:e")).refusal().getCause())
                    .isEqualTo(Cause.STORE_FAILED);
        }
        scene.settle();
        assertThat(nodes(scene)).isEqualTo(lit);
        assertThat(scene.host(domain).ask().domain().getProblemsList())
                .anyMatch(text -> text.contains("the disk is full"));

        mishaps.fullDisk.clear();
        scene.settle();
        assertThat(light("two").getState()).isEqualTo(ACTIVE);
    }

    @Test
    void aStoredLightpathWhosePeerLeftTheFileIsKeptAndNamed() throws Exception {
        light("one");
        var lit = nodes(scene);
        scene.host("b").reconfigure(Mishaps.chainPlan(2, "a", "b").config("b"));
        restart("b");
        scene.settle();
        assertThat(nodes(scene)).isEqualTo(lit);
        assertThat(scene.host("b").ask().domain().getProblemsList())
                .anyMatch(text -> text.contains("a:one") && text.contains("link b-c is not in the configuration"));
        assertThat(scene.link("b", "inside").getFreeList()).containsExactly(0, 1);

        assertThat(scene.delete("a", "one").getState()).isEqualTo(RELEASED);
        assertThat(scene.host("b").nodes()).isEmpty();
    }

    @Test
    void aStoredLightpathWhoseLinkLeftTheFileIsKeptAndNamed() throws Exception {
        light("one");
        var lit = nodes(scene);
        scene.host("b")
                .reconfigure(Mishaps.chainPlan(2, "a", "b", "c")
                        .domain("b", "links.inside = null")
                        .config("b"));
        restart("b");
        scene.settle();
        assertThat(nodes(scene)).isEqualTo(lit);
        assertThat(scene.show("b", "a:one").getProblem()).contains("link inside is not in the configuration");
    }

    @Test
    void theRoutesOfAPeerThatNeverReturnsAreKeptForTheRestartTimeOnly() throws Exception {
        scene.host("b").crash(true);
        scene.network.runFor(Duration.ofSeconds(59));
        assertThat(scene.routes("a", "c:e")).singleElement().matches(Route::getStale);

        scene.network.runFor(Duration.ofSeconds(2));
        assertThat(scene.routes("a", "c:e")).isEmpty();
    }

    @Test
    void aRouteThatWentWhileAPeerWasDownIsNotAnnouncedToIt() throws Exception {
        scene.host("a").crash(true);
        scene.setLink("c", "inside", false);
        scene.host("a").start();
        scene.settle();
        assertThat(scene.routes("a", "c")).extracting(Route::getDestination).containsExactly("c:w");
    }

    @ParameterizedTest
    @ValueSource(longs = {30, 180})
    void aLightpathForALimitedTimeEndsOnTimeOrAsSoonAsItsOriginIsBack(long minutesDown) throws Exception {
        var request = request("one", "w", "c:e");
        request.getDurationBuilder().setSeconds(7200);
        Lightpath lit = scene.create("a", request).get();
        assertThat(lit.getExpires().getSeconds() - lit.getCreated().getSeconds())
                .isEqualTo(7200);
        scene.host("a").crash(true);
        scene.network.runFor(Duration.ofMinutes(minutesDown));
        scene.host("a").start();
        if (minutesDown < 120) {
            scene.network.runFor(Duration.ofMinutes(120 - minutesDown).minusSeconds(1));
            assertThat(scene.show("a", "one").getState()).isEqualTo(ACTIVE);
        }
        scene.network.runFor(Duration.ofSeconds(2));
        scene.assertEmpty();
    }

    @Test
    void theHistoryOutlivesARestart() throws Exception {
        light("one");
        scene.setLink("b", "inside", false);
        scene.settle();
        scene.setLink("b", "inside", true);
        scene.settle();
        restart("a");
        assertThat(scene.show("a", "one").getHistoryList())
                .extracting(Event::getMessage)
                .startsWith("lit on route a b c, channel 1", "cut inside b")
                .endsWith("restored on route a b c, channel 1");
    }

    @Test
    void aDeleteOutlivesOneThatCrossedItAndWasNeverWritten() {
        light("one");
        scene.settle();
        mishaps.fullDisk.add("a");
        scene.<Lightpath>begin("a", (commands, reply) -> commands.delete("one", reply));
        scene.delete("b", "a:one");
        scene.settle();

        scene.host("a").crash(true);
        mishaps.fullDisk.clear();
        scene.host("a").start();
        scene.settle();
        scene.assertEmpty();
    }
}
