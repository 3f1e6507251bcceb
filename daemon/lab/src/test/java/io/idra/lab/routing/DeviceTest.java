package io.idra.lab.routing;

import static io.idra.lab.routing.Mishaps.await;
import static io.idra.lab.routing.Scene.request;
import static io.idra.protocol.api.Lightpath.State.RELEASING;
import static org.assertj.core.api.Assertions.assertThat;

import io.idra.lab.virtual.Socket;
import io.idra.protocol.api.Booking;
import io.idra.protocol.api.Cause;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Drivers that fail, and how channels are held and assigned. */
class DeviceTest {
    private final Mishaps mishaps = new Mishaps();

    @ParameterizedTest
    @ValueSource(strings = {"a", "b", "c"})
    void aFailedConnectRollsBackInEveryDomain(String domain) {
        Scene scene = mishaps.chain(1, "a", "b", "c");
        mishaps.failingConnect.add(domain);
        var refusal = scene.create("a", request("one", "w", "c:e")).refusal();
        assertThat(refusal.getCause()).isEqualTo(Cause.DEVICE_FAILED);
        assertThat(refusal.getMessage()).contains("inside " + domain);
        scene.settle();
        scene.assertEmpty();
    }

    @Test
    void aConnectThatWorkedButWasReportedAsFailedIsUndone() {
        Scene scene = mishaps.chain(1, "a", "b", "c");
        mishaps.lostAnswers.add("b");
        assertThat(scene.create("a", request("one", "w", "c:e")).refusal().getCause())
                .isEqualTo(Cause.DEVICE_FAILED);
        mishaps.lostAnswers.clear();
        scene.settle();
        scene.assertEmpty();
    }

    @Test
    void aConnectIsTriedAgain() {
        Scene scene = mishaps.chain(1, "a", "b");
        mishaps.failingConnect.add("b");
        var answer = scene.begin("a", request("one", "w", "b:e"));
        scene.network.runFor(Duration.ofMillis(50));
        assertThat(answer.isIn()).isFalse();
        mishaps.failingConnect.clear();
        assertThat(scene.await(answer).get().getAttempts()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a", "b"})
    void aFailedDisconnectKeepsTheChannelOutOfUseAtBothEndsUntilItSucceeds(String domain) throws Exception {
        Scene scene = mishaps.chain(1, "a", "b");
        scene.create("a", request("one", "e", "b:w")).get();
        mishaps.failingDisconnect.add(domain);
        assertThat(scene.delete("a", "one").getState()).isEqualTo(RELEASING);
        scene.host(domain).crash(true);
        scene.host(domain).start();
        scene.settle();

        assertThat(scene.show(domain, "a:one").getProblem()).contains("the mirror is stuck");
        assertThat(scene.create("a", request("east", "e", "b:w")).refusal().getCause())
                .isEqualTo(Cause.NO_CHANNEL);
        assertThat(scene.create("b", request("west", "w", "a:e")).refusal().getCause())
                .isEqualTo(Cause.NO_CHANNEL);

        mishaps.failingDisconnect.clear();
        scene.network.runFor(Duration.ofSeconds(31));
        scene.assertEmpty();
    }

    @Test
    void aHoldThatExpiresIsFreedByItsOwnerAndUpstreamHearsWhy() {
        Scene scene = Mishaps.chainPlan(1, "a", "b", "c")
                .domain("c", "timers.reservation = 1s")
                .start();
        var answer = scene.begin("a", request("one", "w", "c:e"));
        await(scene, () -> scene.link("b", "inside").getFree(0) == 0);
        List<Socket> sockets = scene.host("a").sockets();
        sockets.forEach(socket -> socket.stall(true));
        scene.network.runFor(Duration.ofMillis(1100));
        assertThat(scene.link("c", "inside").getFreeList()).containsExactly(1);

        sockets.forEach(socket -> socket.stall(false));
        assertThat(scene.await(answer).refusal().getMessage()).contains("the hold expired inside c");
        scene.settle();
        scene.assertEmpty();
    }

    @Test
    void twoLinksBetweenTheSameNodesAreBothUsedAndBothEndsNameTheSame() throws Exception {
        Scene scene = Mishaps.chainPlan(1, "a", "b")
                .domain("a", "links.second.between = [w, e]")
                .join("a:e", "b:w", "other", "sibling", "fibres = 1")
                .start();
        List<String> used = new ArrayList<>();
        for (String name : List.of("one", "two")) {
            List<Booking> bookings =
                    scene.create("a", request(name, "w", "b:w")).get().getBookingsList();
            assertThat(scene.show("b", "a:" + name).getBookingsList()).containsExactly(bookings.get(1));
            bookings.forEach(booking -> used.add(booking.getLink()));
        }
        assertThat(used).containsExactlyInAnyOrder("inside", "second", "a-b", "other");
    }

    @Test
    void spectrumThatEitherEndSetsAsideIsNeverAssigned() {
        Scene scene = Mishaps.chainPlan(4, "a", "b")
                .domain("a", "links.inside.usable = [0, 1, 1, 1]\npeers.b.links.a-b.usable = [1, 0, 1, 1]")
                .domain("b", "peers.a.links.a-b.usable = [1, 1, 0, 1]")
                .start();
        assertThat(scene.create("a", request("one", "w", "b:e")).get().getPath().getChannel())
                .isEqualTo(4);
        assertThat(scene.create("a", request("two", "w", "b:e")).refusal().getCause())
                .isEqualTo(Cause.NO_CHANNEL);
    }
}
