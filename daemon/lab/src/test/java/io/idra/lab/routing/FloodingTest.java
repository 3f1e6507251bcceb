package io.idra.lab.routing;

import static io.idra.lab.routing.LinkStateTest.diamond;
import static io.idra.lab.routing.LinkStateTest.known;
import static io.idra.lab.routing.LinkStateTest.topology;
import static io.idra.lab.routing.LinkStateTest.virtualLink;
import static io.idra.lab.routing.Scene.query;
import static io.idra.lab.routing.Scene.request;
import static org.assertj.core.api.Assertions.assertThat;

import io.idra.protocol.api.Abstract;
import io.idra.protocol.api.Cause;
import io.idra.protocol.api.GetTopologyRequest;
import io.idra.protocol.api.Peer;
import io.idra.protocol.api.PeerRequest;
import io.idra.protocol.api.Topology;
import io.idra.speaker.world.Refused;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Flooding among whole speakers. */
class FloodingTest {
    private static final Duration MOMENT = Duration.ofMillis(20);

    private static void setPeer(Scene scene, String domain, String peer, boolean enabled) {
        PeerRequest request = PeerRequest.newBuilder().setName(peer).build();
        scene.await(scene.<Peer>begin(domain, (commands, reply) -> commands.setPeer(request, enabled, reply)))
                .get();
    }

    private static void assertSynchronised(Scene scene) throws Refused {
        Set<List<Abstract>> views = new HashSet<>();
        for (String domain : List.of("a", "b", "c", "d")) {
            views.add(topology(scene, domain).getAbstractsList().stream()
                    .map(one -> one.toBuilder()
                            .clearAgeSeconds()
                            .clearLifetimeSeconds()
                            .build())
                    .toList());
        }
        assertThat(views).singleElement().satisfies(view -> assertThat(view).hasSize(4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"per-domain", "static-balancing", "idtp", "idtp-ccb"})
    void aFailureIsSentAtOnceWhateverTheThreshold(String strategy) throws Refused {
        Scene scene = diamond("threshold = 1000, strategy = " + strategy).start();
        List<Runnable> failures = List.of(
                () -> scene.setLink("b", "inside", false),
                () -> scene.setLink("d", "b-d", false),
                () -> scene.setNode("b", "e", false),
                () -> setPeer(scene, "d", "b", false),
                () -> scene.host("b").crash(true));
        for (Runnable failure : failures) {
            scene.setLink("b", "inside", true);
            scene.setLink("d", "b-d", true);
            scene.setNode("b", "e", true);
            setPeer(scene, "d", "b", true);
            scene.settle();
            assertThat(scene.routes("a", "d:e")).hasSize(2);
            failure.run();
            scene.network.runFor(MOMENT);
            assertThat(scene.routes("a", "d:e"))
                    .singleElement()
                    .satisfies(route -> assertThat(route.getDomainPath(1)).isEqualTo("c"));
        }
    }

    @Test
    void theSlowTimerBringsAQuietDomainUpToDate() throws Refused {
        Scene scene = diamond("strategy = idtp, refresh = 5m").start();
        scene.create("b", request("local", "w", "e")).get();
        scene.network.runFor(Duration.ofMinutes(3));
        assertThat(virtualLink(scene, "a", "b")).isEqualTo(1 / 8.0);
        scene.network.runFor(Duration.ofMinutes(2));
        assertThat(virtualLink(scene, "a", "b")).isEqualTo(1 / 7.0);
    }

    @Test
    void onlyTheAbstractOfADeadDomainAgesOut() throws Refused {
        Scene scene = diamond("strategy = static-balancing, refresh = 10s").start();
        scene.host("d").crash(false);
        scene.network.runFor(Duration.ofSeconds(40));
        assertThat(scene.path("a", query("w", "d:e")).refusal().getCause()).isEqualTo(Cause.NO_ROUTE);

        scene.network.runFor(Duration.ofSeconds(60));
        assertThat(topology(scene, "a").getAbstractsList())
                .extracting(Abstract::getName)
                .containsExactly("a", "b", "c");
        assertThat(scene.path("a", query("w", "d:e")).refusal().getCause()).isEqualTo(Cause.UNKNOWN_DESTINATION);

        scene.host("d").start();
        scene.settle();
        assertSynchronised(scene);
    }

    @Test
    void theTwoSidesOfAPartitionAgreeOnceItHeals() throws Refused {
        Scene scene = diamond("strategy = idtp").start();
        setPeer(scene, "a", "c", false);
        setPeer(scene, "b", "d", false);
        scene.setLink("d", "inside", false);
        scene.setNode("a", "w", false);
        scene.settle();
        assertThat(known(scene, "c", "a").getNodesList()).allMatch(node -> node.getUp());

        setPeer(scene, "b", "d", true);
        scene.settle();
        assertSynchronised(scene);
        assertThat(known(scene, "c", "a").getNodesList()).anyMatch(node -> !node.getUp());
    }

    @Test
    void sequenceNumbersRiseAcrossARestartThatLosesTheStore() throws Refused {
        Scene.Plan plan = diamond("strategy = idtp");
        Scene scene = plan.start();
        IntStream.range(0, 3)
                .forEach(i -> scene.create("a", request("l" + i, "w", "d:e")).get());
        long before = known(scene, "c", "b").getSequence();

        scene.host("b").crash(true);
        scene.host("b").loseStore();
        scene.host("b").reconfigure(plan.domain("b", "nodes.added {}").config("b"));
        scene.host("b").start();
        scene.settle();
        assertThat(known(scene, "c", "b").getSequence()).isGreaterThan(before);
        assertThat(known(scene, "c", "b").getNodesList())
                .anyMatch(node -> node.getName().equals("b:added"));
        assertSynchronised(scene);
    }

    @Test
    void aLargeAbstractSpansMessagesAndItsChangesDoNot() throws Refused {
        Scene scene = diamond("strategy = idtp")
                .domain(
                        "b",
                        IntStream.range(0, 2000)
                                .mapToObj(i -> "nodes.n" + i + " {}")
                                .collect(Collectors.joining("\n")))
                .start();
        assertThat(known(scene, "c", "b").getNodesCount()).isEqualTo(2002);
        assertThat(scene.sent).allMatch(sent -> sent.length() <= 4096);

        scene.sent.clear();
        scene.create("a", request("x", "w", "d:e")).get();
        assertThat(scene.sent.stream().filter(sent -> sent.type() == Scene.UPDATE))
                .isNotEmpty()
                .allMatch(sent -> sent.length() < 120);

        GetTopologyRequest.Builder request = GetTopologyRequest.newBuilder().setPageSize(3);
        Topology first = scene.host("a").ask().topology(request.build());
        Topology second = scene.host("a")
                .ask()
                .topology(request.setPageToken(first.getNextPageToken()).build());
        assertThat(List.of(first.getAbstractsCount(), second.getAbstractsCount(), second.getDatabaseAbstracts()))
                .containsExactly(3, 1, 4);
    }

    @Test
    void aPeerThatSendsTooMuchLosesItsSessionAndNothingElseIsLost() throws Refused {
        Scene scene = diamond("strategy = idtp")
                .domain("a", "peers.b.limits.routes = 1")
                .start();
        assertThat(scene.host("a").ask().peer("b").getLastError())
                .contains("its abstracts are more than limits.routes");
        assertThat(scene.path("a", query("w", "d:e")).get().getPath().getDomainPathList())
                .containsExactly("a", "c", "d");
    }
}
