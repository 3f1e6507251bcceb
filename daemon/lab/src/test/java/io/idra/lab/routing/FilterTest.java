package io.idra.lab.routing;

import static io.idra.lab.routing.Scene.query;
import static io.idra.lab.routing.Scene.request;
import static org.assertj.core.api.Assertions.assertThat;

import io.idra.protocol.api.Cause;
import io.idra.protocol.api.ListPeerRoutesRequest;
import io.idra.protocol.api.PeerRoute;
import io.idra.speaker.world.Refused;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The operator's filters, prepending and limits. */
class FilterTest {
    /** From a to d by b (AS 64502) or by c (AS 64503), which are alike but for their router ids. */
    private static Scene.Plan square() {
        return new Scene.Plan("grid.channels = 4")
                .pairs("fibres = 4", "a", "b", "c", "d")
                .chain("fibres = 4", "a", "b", "d")
                .chain("fibres = 4", "a", "c", "d");
    }

    private static List<PeerRoute> routes(Scene scene, String domain, String peer, ListPeerRoutesRequest.View view)
            throws Refused {
        return scene.host(domain)
                .ask()
                .peerRoutes(ListPeerRoutesRequest.newBuilder()
                        .setName(peer)
                        .setView(view)
                        .build())
                .getRoutesList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a | peers.b.description = none                                                  | b
            a | peers.b.import.filter = [{ origin = d, then = reject }]                     | c
            a | peers.b.import.filter = [{ origin = "D:e", then = reject }]                 | c
            a | peers.b.import.filter = [{ origin = "d:w", then = reject }]                 | b
            a | peers.b.import.filter = [{ origin = AS64504, then = reject }]               | c
            a | peers.b.import.filter = [{ origin = 64502, then = reject }]                 | b
            a | peers.b.import.filter = [{ via = 64502, then = reject }]                    | c
            a | peers.b.import.filter = [{ via = b, origin = c, then = reject }]            | b
            a | peers.b.import.filter = [{ path = [b, "*", d], then = reject }]             | c
            a | peers.b.import.filter = [{ path = [b], then = reject }]                     | b
            a | peers.b.import.filter = [{ prefix = "0.0.0.0/0+", then = reject }]          | b
            a | peers.b.import.filter = [{ origin = d, then = accept }, { then = reject }]  | b
            a | peers.c.import.filter = [{ then = accept, local-preference = 301 }]         | c
            a | peers.b.limits.path-length = 1                                              | c
            b | peers.a.export.filter = [{ origin = d, then = reject }]                     | c
            b | peers.a.export.filter = [{ origin = d, then = accept, prepend = 1 }]        | c
            b | peers.a.export.prepend = 2                                                  | c
            d | peers.b.export.prepend = 1                                                  | c
            """)
    void aRuleSteersTheChoice(String domain, String setting, String transit) {
        Scene scene = square().domain(domain, setting).start();

        assertThat(scene.create("a", request("one", "w", "d:e")).get().getPath().getDomainPathList())
                .containsExactly("a", transit, "d");
    }

    @Test
    void whatWasReceivedFilteredAndAdvertisedCanBeListed() throws Exception {
        Scene scene = square().domain(
                        "a",
                        "peers.b.import.filter = [{ origin = b, then = accept }, { origin = \"d:e\", then = reject }]")
                .domain("b", "peers.a.export.prepend = 2")
                .start();

        assertThat(routes(scene, "a", "b", ListPeerRoutesRequest.View.FILTERED))
                .singleElement()
                .satisfies(route -> {
                    assertThat(route.getDestination()).isEqualTo("d:e");
                    assertThat(route.getAsPathList()).containsExactly(64502, 64502, 64502, 64504);
                    assertThat(route.getReason()).contains("rule 2");
                });
        assertThat(routes(scene, "a", "b", ListPeerRoutesRequest.View.RECEIVED))
                .map(route ->
                        route.toBuilder().clearReason().clearLocalPreference().build())
                .containsExactlyInAnyOrderElementsOf(routes(scene, "b", "a", ListPeerRoutesRequest.View.ADVERTISED));
    }

    @Test
    void aPeerWithTooManyRoutesLosesItsSessionAndNoOther() throws Exception {
        Scene scene = square().domain("a", "peers.b.limits.routes = 3").start();

        assertThat(scene.host("a").ask().peer("b").getLastError()).contains("limits.routes");
        assertThat(scene.host("a").ask().peer("c").getFlaps()).isZero();
        assertThat(scene.path("a", query("w", "d:e").addAvoid("b"))
                        .get()
                        .getPath()
                        .getHops())
                .isEqualTo(5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lightpaths = 2", "holds = 2", "requests-per-second = 2"})
    void requestsBeyondAPeersLimitAreRefused(String limit) {
        Scene scene = square().domain("b", "peers.a.limits." + limit).start();
        var answers = IntStream.range(0, 3)
                .mapToObj(i -> scene.begin("a", request("p" + i, "w", "d:e").addAvoid("c")))
                .toList();

        scene.await(answers.get(0)).get();
        scene.await(answers.get(1)).get();
        assertThat(scene.await(answers.get(2)).refusal().getCause()).isEqualTo(Cause.QUOTA);
    }
}
