package io.idra.lab.routing;

import static io.idra.lab.routing.Scene.query;
import static io.idra.lab.routing.Scene.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.idra.protocol.api.Cause;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.Link;
import io.idra.protocol.api.Peer;
import io.idra.protocol.api.PeerRequest;
import io.idra.protocol.api.Protection;
import io.idra.protocol.api.ReloadResponse;
import io.idra.speaker.world.Refused;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Changing a running domain: reloads, drained links and disabled peers. */
class ReloadTest {
    /** a, b and d in a row, and a longer way round by c and x. */
    private static Scene.Plan ring() {
        return new Scene.Plan("grid.channels = 2")
                .pairs("fibres = 2", "a", "b", "c", "x", "d")
                .chain("fibres = 2", "a", "b", "d")
                .chain("fibres = 2", "a", "c", "x", "d");
    }

    private static ReloadResponse reload(Scene scene, Scene.Plan plan, String domain, boolean dryRun) throws Refused {
        ReloadResponse response = scene.reload(plan.config(domain), dryRun);
        scene.settle();
        return response;
    }

    private static List<String> way(Scene scene) {
        return scene.path("a", query("w", "d:e")).get().getPath().getDomainPathList();
    }

    private static int flaps(Scene scene, String domain) {
        return scene.host(domain).ask().peers().getPeersList().stream()
                .mapToInt(Peer::getFlaps)
                .sum();
    }

    private static Link drain(Scene scene, String domain, String link, boolean drain) {
        Link answer = scene.await(
                        scene.<Link>begin(domain, (commands, reply) -> commands.drainLink(link, drain, reply)))
                .get();
        scene.settle();
        return answer;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "routing { strategy = idra-plus, paths = 4 }, timers.hold = 30s",
                "peers.a.description = \"new words\"",
                "peers.a { passive = true, limits.holds = 9 }",
                "timers { keepalive = 2s, connect-retry = 3s }",
                "links.second { between = [w, e] }"
            })
    void aHarmlessChangeResetsNoSessionAndSendsNoUpdate(String change) throws Exception {
        Scene scene = ring().start();
        scene.create("a", request("kept", "w", "d:e")).get();
        scene.sent.clear();

        assertThat(reload(scene, ring().domain("b", change), "b", false).getResetsList())
                .isEmpty();
        assertThat(flaps(scene, "b")).isZero();
        assertThat(scene.count(Scene.UPDATE)).isZero();
        assertThat(scene.create("a", request("new", "w", "d:e")).get().getPath().getDomainPathList())
                .containsExactly("a", "b", "d");
        scene.delete("a", "kept");
        scene.delete("a", "new");
        scene.settle();
        scene.assertEmpty();
    }

    @Test
    void onlyTheSessionWhoseTermsChangeIsReset() throws Exception {
        Scene scene = ring().start();
        scene.create("a", request("kept", "w", "d:e")).get();

        ReloadResponse response = reload(scene, ring().domain("b", "peers.d.address = \"127.0.0.1:9\""), "b", false);
        assertThat(response.getResetsList()).containsExactly("d");
        assertThat(scene.host("b").ask().peer("a").getFlaps()).isZero();
        assertThat(scene.host("b").ask().peer("d").getFlaps()).isOne();
        assertThat(scene.host("b").ask().peer("d").getReady()).isTrue();
        assertThat(scene.show("d", "a:kept").getState()).isEqualTo(Lightpath.State.ACTIVE);
    }

    @Test
    void aDryRunShowsTheDifferenceAndAppliesNothing() throws Exception {
        Scene scene = ring().start();
        ReloadResponse response = reload(scene, ring().domain("b", "links.inside.fibres = 7, nodes.n {}"), "b", true);

        assertThat(response.getChangesList()).contains("nodes.n: added", "links.inside.fibres: 2 -> 7");
        assertThat(scene.link("b", "inside").getFibres()).isEqualTo(2);
    }

    @Test
    void aLinkThatCarriesALightpathIsNotRemovedAndNothingElseChanges() throws Exception {
        Scene scene = ring().start();
        scene.create("a", request("kept", "w", "d:e")).get();
        Scene.Plan without = ring().domain("b", "links.inside = null, links.other.between = [w, e], nodes.n {}");

        assertThatThrownBy(() -> reload(scene, without, "b", false)).hasMessageContainingAll("inside", "a:kept");
        assertThat(scene.host("b").ask().domain().getNodesCount()).isEqualTo(2);

        scene.delete("a", "kept");
        reload(scene, without, "b", false);
        scene.create("a", request("again", "w", "d:e").addAvoid("c")).get();
        assertThat(scene.link("b", "other").getLightpaths()).isOne();
    }

    @Test
    void peersAndNodesComeAndGo() throws Exception {
        Scene scene = ring().start();
        reload(scene, ring().domain("b", "peers.d = null, nodes.e = null, links.inside = null"), "b", false);
        assertThat(way(scene)).containsExactly("a", "c", "x", "d");
        assertThat(scene.path("a", query("w", "b:e")).refusal().getCause()).isEqualTo(Cause.NO_ROUTE);

        reload(scene, ring().domain("b", "nodes.e.prefixes = [\"203.0.113.0/24\"]"), "b", false);
        assertThat(way(scene)).containsExactly("a", "b", "d");
        assertThat(scene.create("a", request("new", "w", "203.0.113.7")).get().getTo())
                .isEqualTo("b:e");
        assertThat(scene.host("b").ask().peer("a").getFlaps()).isZero();
    }

    @Test
    void aNewFilterTakesEffectAtOnceAndSoDoesItsRemoval() throws Exception {
        Scene scene = ring().start();
        reload(scene, ring().domain("a", "peers.b.import.filter = [{ origin = d, then = reject }]"), "a", false);
        assertThat(way(scene)).containsExactly("a", "c", "x", "d");

        reload(scene, ring(), "a", false);
        assertThat(way(scene)).containsExactly("a", "b", "d");
        assertThat(flaps(scene, "a")).isZero();
    }

    @Test
    void requestsUnderWayAreServedThroughAReload() throws Exception {
        Scene scene = ring().start();
        var answer = scene.begin("a", request("caught", "w", "d:e"));
        scene.network.runFor(Duration.ofNanos(3_500_000));
        reload(scene, ring().domain("b", "nodes.first {}, links.inside.fibres = 3"), "b", false);

        assertThat(scene.await(answer).get().getAttempts()).isOne();
    }

    @Test
    void aLinkThatReturnsToTheConfigurationGetsItsStoredLightpathBack() throws Exception {
        Scene scene = ring().start();
        scene.create("a", request("kept", "w", "d:e")).get();
        scene.host("b").stop();
        scene.host("b").reconfigure(ring().domain("b", "links.inside = null").config("b"));
        scene.host("b").start();
        scene.settle();
        assertThat(scene.show("b", "a:kept").getProblem()).contains("inside");

        reload(scene, ring(), "b", false);
        assertThat(scene.show("b", "a:kept").getProblem()).isEmpty();
        assertThat(scene.link("b", "inside").getFreeList()).containsExactly(1, 2);
    }

    @ParameterizedTest
    @CsvSource({"b, inside", "d, b-d", "a, a-b"})
    void drainingMovesLightpathsWithoutEverPuttingThemOut(String domain, String link) throws Exception {
        Scene scene = ring().start();
        scene.create("a", request("moved", "w", "d:e")).get();
        scene.create(
                        "a",
                        request("pinned", "w", "d:e")
                                .setProtection(Protection.NONE)
                                .addAvoid("c"))
                .get();
        scene.begin(domain, (commands, reply) -> commands.drainLink(link, true, new Scene.Answer<>()));

        boolean dark = scene.network.runUntil(
                () -> Stream.of("a", "d")
                        .anyMatch(end -> scene.host(end).nodes().values().stream()
                                .noneMatch(way -> way.getName().equals("moved"))),
                Duration.ofSeconds(10));
        assertThat(dark).isFalse();
        assertThat(scene.show("a", "moved").getPath().getDomainPathList()).containsExactly("a", "c", "x", "d");
        assertThat(scene.show("d", "a:moved").getStandby()).isFalse();
        assertThat(scene.show("a", "pinned").getState()).isEqualTo(Lightpath.State.ACTIVE);
        assertThat(scene.link(domain, link).getLightpaths()).isOne();
        assertThat(way(scene)).contains("c");

        assertThat(drain(scene, domain, link, false).getUp()).isTrue();
        assertThat(scene.path("a", query("w", "d:e").addAvoid("c"))
                        .get()
                        .getPath()
                        .getHops())
                .isEqualTo(5);
    }

    @Test
    void aLightpathWithNowhereToGoStaysLitOnADrainedLink() throws Exception {
        Scene scene = ring().start();
        scene.create("a", request("stuck", "w", "d:e").addAvoid("x")).get();
        drain(scene, "b", "inside", true);

        assertThat(scene.show("a", "stuck").getState()).isEqualTo(Lightpath.State.ACTIVE);
        assertThat(scene.show("a", "stuck").getProblem()).contains("drained");
        drain(scene, "b", "inside", false);
        assertThat(scene.show("a", "stuck").getProblem()).isEmpty();
    }

    @Test
    void aDisabledPeerIsToldWhyAndStaysDownThroughARestart() throws Exception {
        Scene scene = ring().start();
        scene.create("a", request("kept", "w", "d:e")).get();
        PeerRequest.Builder peer = PeerRequest.newBuilder().setName("a").setMessage("back at noon");
        scene.await(scene.<Peer>begin("b", (commands, reply) -> commands.setPeer(peer.build(), false, reply)))
                .get();
        scene.settle();
        assertThat(scene.host("a").ask().peer("b").getLastError()).contains("back at noon");

        scene.host("b").crash(true);
        scene.host("b").start();
        scene.settle();
        assertThat(scene.host("b").ask().peer("a").getState()).isEqualTo(Peer.State.IDLE);
        assertThat(scene.show("b", "a:kept").getState()).isEqualTo(Lightpath.State.ACTIVE);

        scene.await(scene.<Peer>begin("b", (commands, reply) -> commands.setPeer(peer.build(), true, reply)))
                .get();
        scene.settle();
        assertThat(way(scene)).containsExactly("a", "b", "d");
    }

    @Test
    void aDrainDoesNotSwitchToABackupWhoseFarEndCannotBeTold() throws Exception {
        Scene scene = ring().domain("a", "links.spare.between = [w, e]")
                .domain("d", "links.spare.between = [w, e]")
                .start();
        Lightpath lit = scene.create("a", request("pair", "w", "d:e").setProtection(Protection.DEDICATED))
                .get();
        assertThat(lit.getBackup().getDomainPathList()).contains("x");
        scene.host("x").crash(true);
        scene.settle();
        drain(scene, "b", "inside", true);
        assertThat(scene.host("d").nodes().values()).anyMatch(way -> !way.getStandby());
        assertThat(scene.show("a", "pair").getPath().getDomainPathList()).contains("b");

        scene.host("x").start();
        scene.settle();
        assertThat(scene.show("a", "pair").getPath().getDomainPathList()).contains("x");
        assertThat(scene.link("b", "inside").getLightpaths()).isZero();
    }

    @Test
    void aLightpathIsRestorableAgainOnceItsSourceNodeIsBack() throws Exception {
        Scene scene = ring().start();
        scene.create("a", request("kept", "w", "d:e")).get();
        scene.host("a").stop();
        scene.host("a")
                .reconfigure(ring().domain("a", "nodes.w = null, links.inside = null")
                        .config("a"));
        scene.host("a").start();
        scene.settle();
        reload(scene, ring(), "a", false);
        scene.setLink("b", "inside", false);
        scene.settle();

        assertThat(scene.show("a", "kept").getPath().getDomainPathList()).containsExactly("a", "c", "x", "d");
    }

    @Test
    void aTightenedExportFilterHoldsBeforeThePeerHasHeardOfIt() throws Exception {
        Scene scene = ring().start();
        scene.host("b").sockets().forEach(socket -> socket.stall(true));
        scene.host("b")
                .ask()
                .reload(
                        ring().domain("b", "peers.a.export.filter = [{ origin = b, then = reject }]")
                                .config("b"),
                        Set.of(),
                        false);
        var answer = scene.begin("a", request("late", "w", "b:e"));
        scene.network.runFor(Duration.ofMillis(50));

        assertThat(scene.link("b", "inside").getLightpaths()).isZero();
        assertThat(answer.isIn()).isFalse();
    }

    @Test
    void aLostStoreTakesBackNothingThatPolicyDenies() throws Exception {
        for (String rule : List.of("filter = [{ origin = b, then = reject }]", "channels = [2]")) {
            Scene scene = ring().start();
            scene.create("a", request("old", "w", "b:e").setChannel(1).addAvoid("c"))
                    .get();
            scene.host("b").crash(true);
            scene.host("b").loseStore();
            scene.host("b").nodes().clear();
            scene.host("b")
                    .reconfigure(ring().domain("b", "peers.a.export." + rule).config("b"));
            scene.host("b").start();
            scene.settle();

            assertThat(scene.lightpaths("b")).as(rule).isEmpty();
        }
    }
}
