package io.idra.lab.mesh;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import io.idra.lab.plan.Plan;
import io.idra.lab.plan.PlanOptions;
import io.idra.lab.topology.Topologies;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.Link;
import io.idra.protocol.api.ListLinksResponse;
import io.idra.protocol.api.Topology;
import io.idra.rwa.decision.Strategy;
import io.idra.speaker.config.NodeConfig;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Real daemons, over TCP and HTTP. */
class LinkStateLabTest {
    private static final Duration LIMIT = Duration.ofSeconds(60);

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    @ParameterizedTest
    @EnumSource(names = {"PER_DOMAIN", "STATIC_BALANCING", "IDTP", "IDTP_CCB", "FIRST_FIT", "ALG3H"})
    void aLightpathIsSetUpRestoredAndReleased(Strategy strategy, @TempDir Path folder) throws Exception {
        Path ring = Files.writeString(folder.resolve("ring.csv"), "a,b\nb,c\nc,d\nd,a\n");
        Plan plan = Plan.ofLab(
                Topologies.read(ring), new PlanOptions(1, 4, strategy, NodeConfig.UNLIMITED, Duration.ofSeconds(1)));
        try (Mesh mesh = Mesh.of(plan).start()) {
            mesh.awaitConvergence(LIMIT);
            Topology known = call(mesh, "a", "GET", "topology", "", Topology.newBuilder())
                    .build();
            assertThat(known.getAbstractsList())
                    .extracting(one -> one.getName())
                    .containsExactly("a", "b", "c", "d");

            String body = "{\"name\": \"x\", \"from\": \"%s\", \"to\": \"%s\"}"
                    .formatted(
                            known.getAbstracts(0).getNodes(0).getName(),
                            known.getAbstracts(2).getNodes(0).getName());
            Lightpath lit = call(mesh, "a", "POST", "lightpaths", body, Lightpath.newBuilder())
                    .build();
            String transit = lit.getPath().getDomainPath(1);
            assertThat(call(mesh, transit, "GET", "lightpaths/a:x", "", Lightpath.newBuilder())
                            .getRole())
                    .isEqualTo(Lightpath.Role.TRANSIT);

            call(mesh, "c", "POST", "links/" + lit.getPath().getLinks(1) + "/down", "", Link.newBuilder());
            Awaitility.await().atMost(LIMIT).untilAsserted(() -> {
                Lightpath now = call(mesh, "a", "GET", "lightpaths/x", "", Lightpath.newBuilder())
                        .build();
                assertThat(now.getState()).isEqualTo(Lightpath.State.ACTIVE);
                assertThat(now.getPath().getDomainPathList()).doesNotContain(transit);
            });

            assertThat(call(mesh, "a", "DELETE", "lightpaths/x", "", Lightpath.newBuilder())
                            .getState())
                    .isEqualTo(Lightpath.State.RELEASED);
            for (String domain : List.of("a", "b", "c", "d")) {
                assertThat(call(mesh, domain, "GET", "links", "", ListLinksResponse.newBuilder())
                                .getLinksList())
                        .allMatch(link -> link.getLightpaths() == 0);
            }
        }
    }

    private <B extends Message.Builder> B call(
            Mesh mesh, String domain, String method, String path, String body, B reply)
            throws IOException, InterruptedException {
        HttpResponse<String> response = http.send(
                HttpRequest.newBuilder(URI.create("http://" + mesh.apiOf(domain) + "/v1/" + path))
                        .header("Content-Type", "application/json")
                        .method(method, HttpRequest.BodyPublishers.ofString(body))
                        .timeout(LIMIT)
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        JsonFormat.parser().merge(response.body(), reply);
        return reply;
    }
}
