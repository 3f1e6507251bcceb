package io.idra.lab.sim;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import io.idra.lab.mesh.Mesh;
import io.idra.lab.plan.DomainConfigs;
import io.idra.lab.plan.Plan;
import io.idra.lab.plan.PlanOptions;
import io.idra.lab.topology.Topology;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.ListRoutesRequest;
import io.idra.protocol.api.ListRoutesResponse;
import io.idra.rwa.decision.Strategy;
import io.idra.rwa.route.Endpoint;
import io.idra.speaker.world.Refused;
import io.idra.speaker.world.Reply;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.awaitility.Awaitility;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The simulator against daemons that talk over TCP, with real clocks and stores. */
class RealLabTest {
    private static final Duration LIMIT = Duration.ofSeconds(60);
    private static final Duration KEEPALIVE = Duration.ofMillis(40);
    private static final int REQUESTS = 30;
    private static final String BLOCKED = "blocked";

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    @ParameterizedTest
    @EnumSource(names = {"IDRA", "IDRA_PLUS"})
    void theSameRequestsGetTheSameRoutesAndChannels(Strategy strategy) throws Exception {
        Topology topology = SimulatorTest.graph(5, 300, 0, 1, 1, 2, 2, 3, 3, 4, 4, 0, 1, 3);
        Plan plan = Plan.ofLab(topology, new PlanOptions(2, 3, strategy, 0, KEEPALIVE));
        Speakers simulated = new Speakers(DomainConfigs.of(plan, true, endpoint -> true), 1);
        SplittableRandom random = new SplittableRandom(5);
        List<String> outcomes = new ArrayList<>();

        try (Mesh mesh = Mesh.of(plan).start()) {
            mesh.awaitConvergence(LIMIT);
            for (int i = 0; i < REQUESTS; i++) {
                int source = random.nextInt(5);
                Endpoint from = endpoint(plan, source, random);
                Endpoint to = endpoint(plan, (source + 1 + random.nextInt(4)) % 5, random);
                Request request = new Request(i, 0, Duration.ofDays(1).toNanos(), from, to);
                String api = "http://" + mesh.apiOf(from.domain().toString()) + "/v1/";

                // One at a time: the news of the last lightpath has spread, in both worlds, before the next is asked
                // for.
                simulated.advanceTo(simulated.now() + 50 * KEEPALIVE.toNanos());
                Set<Object> known = known(simulated
                        .host(from.domain())
                        .ask()
                        .routes(ListRoutesRequest.newBuilder()
                                .setFrom(from.node().toString())
                                .setTo(to.toString())
                                .build()));
                Awaitility.await()
                        .atMost(LIMIT)
                        .pollInterval(KEEPALIVE)
                        .untilAsserted(
                                () -> assertThat(realRoutes(api, request)).isEqualTo(known));

                outcomes.add(simulate(simulated, request));
                assertThat(create(api, request)).as("request %d", i).isEqualTo(outcomes.get(i));
            }
        }
        assertThat(outcomes).contains(BLOCKED);
        assertThat(Set.copyOf(outcomes)).hasSizeGreaterThan(REQUESTS / 3);
    }

    private static Endpoint endpoint(Plan plan, int domain, SplittableRandom random) {
        return new Endpoint(
                plan.domains().get(domain).name(),
                Draw.pick(plan.domains().get(domain).nodes(), random));
    }

    private static Set<Object> known(ListRoutesResponse routes) {
        return routes.getRoutesList().stream()
                .<Object>map(route -> List.of(route.getDomainPathList(), route.getChannelsList()))
                .collect(Collectors.toSet());
    }

    private Set<Object> realRoutes(String api, Request request) throws IOException, InterruptedException {
        URI uri = URI.create(api + "routes?from=" + request.from().node() + "&to=" + request.to());
        return known(parse(send(HttpRequest.newBuilder(uri)), ListRoutesResponse.newBuilder())
                .build());
    }

    private static String simulate(Speakers simulated, Request request) {
        List<String> outcome = new ArrayList<>();
        simulated.create(request, new Reply<>() {
            @Override
            public void done(Lightpath lightpath) {
                outcome.add(describe(lightpath));
            }

            @Override
            public void refused(Refused refusal) {
                outcome.add(
                        refusal.error().getCode() == 429
                                ? BLOCKED
                                : refusal.error().getMessage());
            }
        });
        simulated.finish();
        return outcome.get(0);
    }

    private String create(String api, Request request) throws IOException, InterruptedException {
        String body = "{\"from\": \"" + request.from().node() + "\", \"to\": \"" + request.to()
                + "\", \"protection\": \"NONE\"}";
        HttpResponse<String> reply = send(HttpRequest.newBuilder(URI.create(api + "lightpaths"))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(body)));
        return reply.statusCode() == 429
                ? BLOCKED
                : describe(parse(reply, Lightpath.newBuilder()).build());
    }

    private static String describe(Lightpath lightpath) {
        return lightpath.getPath().getDomainPathList() + " over "
                + lightpath.getPath().getLinksList() + " on "
                + lightpath.getPath().getChannel();
    }

    private HttpResponse<String> send(HttpRequest.Builder request) throws IOException, InterruptedException {
        return http.send(request.timeout(LIMIT).build(), HttpResponse.BodyHandlers.ofString());
    }

    private static <B extends Message.Builder> B parse(HttpResponse<String> reply, B builder) throws IOException {
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(200);
        JsonFormat.parser().merge(reply.body(), builder);
        return builder;
    }
}
