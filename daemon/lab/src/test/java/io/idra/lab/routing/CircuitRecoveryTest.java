package io.idra.lab.routing;

import static io.idra.lab.routing.CircuitScene.row;
import static io.idra.lab.routing.CircuitScene.stops;
import static org.assertj.core.api.Assertions.assertThat;

import io.idra.protocol.api.Cause;
import io.idra.protocol.api.Circuit;
import io.idra.protocol.api.Error;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.Protection;
import io.idra.speaker.world.Refused;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Circuits through cuts, crashes and deletions. */
class CircuitRecoveryTest {
    /** A circuit c from s that changes lightpaths at t. */
    private static CircuitScene groomed(Scene.Plan plan) {
        CircuitScene net = CircuitScene.of(plan);
        net.light("s", "first", "w", "t:w");
        assertThat(stops(net.create("s", "c", "d:e", "10G").get())).containsExactly("t:w", "d:e");
        net.scene().settle();
        return net;
    }

    @Test
    void aCircuitFollowsItsLightpathThroughRestoration() throws Refused {
        CircuitScene net = groomed(row().join("t:e", "d:w", "short", "sibling", "fibres = 1"));
        String trunk = net.show("t", "s:c").getStretches(0).getLightpath();
        net.scene().setLink("d", "short", false);
        net.pass(Duration.ofSeconds(1));
        assertThat(net.scene().show("t", trunk).getPath().getDomainPathList()).containsExactly("t", "u", "d");
        assertThat(net.show("t", "s:c").getStretches(0).getLightpath()).isEqualTo(trunk);
        assertThat(net.show("s", "c").getHistoryList())
                .extracting(event -> event.getState())
                .containsExactly("ACTIVE", "RESTORING", "ACTIVE");
    }

    @Test
    void aFarEndLetsGoDuringALongOutageAndTakesTheCircuitAgainAfterIt() throws Refused {
        CircuitScene net = groomed(row());
        net.scene().setLink("s", "s-t", false);
        net.pass(Duration.ofSeconds(59));
        assertThat(net.loads("t")).containsExactly("w>d:e 10");
        net.pass(Duration.ofMinutes(10));
        assertThat(net.show("s", "c").getProblem()).isEqualTo("lightpath first is RESTORING");
        assertThat(net.loads("t")).isEmpty();
        net.scene().setLink("s", "s-t", true);
        net.scene().settle();
        assertThat(net.show("s", "c").getState()).isEqualTo(Circuit.State.ACTIVE);
        assertThat(net.loads("t")).containsExactly("w>d:e 10");
    }

    @Test
    void onALightpathThatIsNotRestoredItFailsUntilTheRepair() throws Refused {
        CircuitScene net = CircuitScene.of(row());
        net.scene()
                .create("t", Scene.request("bare", "w", "d:e").setProtection(Protection.NONE))
                .get();
        net.scene().settle();
        net.create("s", "c", "d:e", "10G").get();
        net.scene().setLink("u", "inside", false);
        net.scene().settle();
        assertThat(net.show("s", "c").getState()).isEqualTo(Circuit.State.FAILED);
        net.scene().setLink("u", "inside", true);
        net.scene().settle();
        assertThat(net.show("s", "c").getState()).isEqualTo(Circuit.State.ACTIVE);
    }

    @Test
    void restartsAndLongSilenceChangeNothing() throws Refused {
        CircuitScene net = groomed(row());
        List<Circuit> before = List.of(net.show("s", "c"), net.show("t", "s:c"), net.show("d", "s:c"));
        for (String domain : List.of("s", "t", "u", "d")) {
            net.scene().host(domain).crash(false);
            net.pass(Duration.ofMinutes(10));
            net.scene().host(domain).start();
            net.pass(Duration.ofMinutes(2));
        }
        assertThat(List.of(net.show("s", "c"), net.show("t", "s:c"), net.show("d", "s:c")))
                .isEqualTo(before);
        net.create("t", "more", "d:e", "91G").get();
        assertThat(net.loads("t")).containsExactly("w>d:e 10", "w>d:e 91");
    }

    @Test
    void aDeleteThatADomainMissesReachesItLater() throws Refused {
        CircuitScene net = groomed(row());
        net.scene().host("t").crash(true);
        assertThat(net.delete("s", "c").getState()).isEqualTo(Circuit.State.RELEASED);
        net.scene().host("t").start();
        net.scene().settle();
        net.assertNoCircuits();
        assertThat(net.loads("t")).containsExactly("w>d:e 0");
    }

    @Test
    void aTransitDomainThatLostItsStoreCarriesTheCircuitAgain() throws Refused {
        CircuitScene net = groomed(row());
        net.restart("t", true);
        net.pass(Duration.ofMinutes(2));
        assertThat(net.show("s", "c").getState()).isEqualTo(Circuit.State.ACTIVE);
        assertThat(net.loads("t")).containsExactly("w>d:e 0", "w>d:e 10");
        assertThat(net.scene().host("d").ask().peer("u").getCircuits()).isEqualTo(1);
    }

    @Test
    void aLightpathWithCircuitsGoesOnlyByForceAndTheyFindAnotherWay() throws Refused {
        CircuitScene net = groomed(row());
        Scene scene = net.scene();
        Error refusal = scene.await(scene.<Lightpath>begin("s", (commands, reply) -> commands.delete("first", reply)))
                .refusal();
        assertThat(refusal.getCause()).isEqualTo(Cause.IN_USE);
        assertThat(refusal.getMessage()).contains("carries 1 circuit;");

        scene.await(scene.<Lightpath>begin("s", (commands, reply) -> commands.delete("first", true, reply)))
                .get();
        net.pass(Duration.ofSeconds(1));
        assertThat(net.show("s", "c").getState()).isEqualTo(Circuit.State.ACTIVE);
        assertThat(net.loads("s")).containsExactly("w>t:w 10");
        assertThat(net.loads("t")).as("the old booking has made way").containsExactly("w>d:e 10");
    }

    @Test
    void aSessionThatIsDownOnTheWayIsNamedAtOnce() throws Refused {
        CircuitScene net = CircuitScene.of(row().domain("t", "services = []"));
        net.light("s", "through", "w", "d:e");
        net.scene().host("d").crash(true);
        net.pass(Duration.ofMillis(100));
        long asked = net.scene().network.now();
        assertThat(net.create("s", "c", "d:e", "10G").refusal().getCause()).isEqualTo(Cause.PEER_DOWN);
        assertThat(net.scene().network.now() - asked).isLessThan(1_000_000_000);
        assertThat(net.loads("s")).containsExactly("w>d:e 0");
    }

    @Test
    void aFullDiskAnywhereRefusesACircuitAndLeavesNothing() throws Refused {
        for (String victim : List.of("s", "t", "d")) {
            Mishaps mishaps = new Mishaps();
            CircuitScene net = new CircuitScene(row().start(mishaps, 1));
            net.light("s", "first", "w", "t:w");
            net.light("t", "second", "w", "d:e");
            mishaps.fullDisk.add(victim);
            assertThat(net.create("s", "c", "d:e", "10G").refusal().getCause()).isEqualTo(Cause.STORE_FAILED);
            mishaps.fullDisk.clear();
            net.scene().settle();
            net.assertNoCircuits();
            net.scene().delete("s", "first");
            net.scene().delete("t", "second");
            net.assertEmpty();
        }
    }
}
