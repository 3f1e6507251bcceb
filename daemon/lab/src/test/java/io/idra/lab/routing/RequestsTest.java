package io.idra.lab.routing;

import static io.idra.lab.routing.Scene.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.idra.protocol.api.CreateLightpathRequest;
import io.idra.protocol.api.Error;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.ListLightpathsRequest;
import io.idra.protocol.api.ListLightpathsResponse;
import io.idra.protocol.api.ListRoutesRequest;
import io.idra.protocol.api.ListRoutesResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RequestsTest {
    private final Scene scene = new Scene.Plan("grid.channels = 4")
            .pairs("fibres = 2", "a", "b", "c")
            .chain("fibres = 2", "a", "b", "c")
            .start();

    @ParameterizedTest
    @CsvSource({
        "p, w, a:w, 400, to itself", "p, '', c:e, 400, from is missing", "p, w, '', 400, to is missing",
        "p, b:w, c:e, 400, node of this domain", "p, w, c, 400, domain:node", "p, w, 10.0.0.0/33, 400, prefix",
        "p q, w, c:e, 400, a space", "p, x, c:e, 404, no node x", "p, w, c:x, 404, 'are e, w'",
        "p, w, z:e, 404, no peer offers", "p, w, 192.0.2.1, 404, no known prefix"
    })
    void aBadRequestIsRefusedWithItsCause(String name, String from, String to, int code, String why) {
        Error error = scene.create("a", request(name, from, to)).refusal();

        assertThat(error.getCode()).isEqualTo(code);
        assertThat(error.getMessage()).contains(why);
        scene.assertEmpty();
    }

    @Test
    void constraintsOutOfRangeAreBadRequests() {
        List<UnaryOperator<CreateLightpathRequest.Builder>> constraints = List.of(
                r -> r.setChannel(0),
                r -> r.setChannel(5),
                r -> r.setMinOsnrDb(Double.NaN),
                r -> r.setMaxLatencyMs(0),
                r -> r.addAvoid("C"),
                r -> r.addServices("a b"));

        assertThat(constraints.stream()
                        .map(with -> scene.create("a", with.apply(request("p", "w", "c:e")))
                                .refusal()
                                .getCode()))
                .containsOnly(400);
    }

    @Test
    void repeatingARequestChangesNothingButAnotherCannotTakeItsName() throws Exception {
        Lightpath first = scene.create("a", request("p", "w", "c:e")).get();

        assertThat(scene.create("a", request("P", "W", "C:E")).get().getPath()).isEqualTo(first.getPath());
        assertThat(scene.create("a", request("p", "w", "c:w")).refusal().getCode())
                .isEqualTo(409);
        assertThat(scene.create("a", request("p", "w", "c:e").setChannel(3))
                        .refusal()
                        .getCode())
                .isEqualTo(409);
        assertThat(scene.create("c", request("p", "e", "a:w")).get().getOrigin())
                .isEqualTo("c");
        assertThat(scene.lightpaths("b")).hasSize(2);
        assertThatThrownBy(() -> scene.show("b", "p")).hasMessageContaining("there is a:p");
    }

    @Test
    void aKnownDestinationThatIsCutOffIsBlockedAndNotUnknown() {
        scene.setLink("b", "b-c", false);
        scene.settle();

        assertThat(scene.create("a", request("p", "w", "c:e")).refusal().getCode())
                .isEqualTo(429);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 100})
    void pagesHoldEveryRouteAndLightpathOnce(int size) throws Exception {
        for (int i = 0; i < 2; i++) {
            scene.create("a", request("p" + i, "w", "c:e")).get();
            scene.create("b", request("p" + i, "w", "b:e")).get();
            scene.create("c", request("p" + i, "e", "a:w")).get();
        }
        List<String> lightpaths = new ArrayList<>();
        String token = "";
        do {
            ListLightpathsResponse page = scene.host("b")
                    .ask()
                    .lightpaths(ListLightpathsRequest.newBuilder()
                            .setPageSize(size)
                            .setPageToken(token)
                            .build());
            assertThat(page.getLightpathsCount()).isBetween(1, size);
            page.getLightpathsList().forEach(each -> lightpaths.add(each.getOrigin() + ":" + each.getName()));
            token = page.getNextPageToken();
        } while (!token.isEmpty());
        List<String> destinations = new ArrayList<>();
        do {
            ListRoutesResponse page = scene.host("b")
                    .ask()
                    .routes(ListRoutesRequest.newBuilder()
                            .setFrom("w")
                            .setPageSize(size)
                            .setPageToken(token)
                            .build());
            assertThat(page.getRoutesCount()).isBetween(1, size);
            page.getRoutesList().forEach(route -> destinations.add(route.getDestination()));
            token = page.getNextPageToken();
        } while (!token.isEmpty());

        assertThat(lightpaths).containsExactly("a:p0", "a:p1", "b:p0", "b:p1", "c:p0", "c:p1");
        assertThat(destinations).containsExactly("a:e", "a:w", "b:e", "c:e", "c:w");
    }
}
