package io.idra.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;

import com.google.protobuf.ByteString;
import com.google.protobuf.util.JsonFormat;
import com.linecorp.armeria.client.grpc.GrpcClients;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import io.grpc.reflection.v1.ServerReflectionRequest;
import io.grpc.reflection.v1.ServerReflectionResponse;
import io.grpc.stub.StreamObserver;
import io.idra.protocol.api.Cause;
import io.idra.protocol.api.Domain;
import io.idra.protocol.api.Error;
import io.idra.protocol.api.Event;
import io.idra.protocol.api.GetDomainRequest;
import io.idra.protocol.api.IdraGrpc;
import io.idra.protocol.api.LightpathRequest;
import io.idra.protocol.api.NameRequest;
import io.idra.protocol.api.WatchRequest;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The API of a daemon that has a real peer. Each test leaves the two as it found them. */
@Timeout(120)
class ApiTest {
    private static final String PROTOBUF = "Content-Type: application/protobuf";

    private static TwoDomains domains;
    private static Daemon paris;

    @BeforeAll
    static void start(@TempDir Path dir) throws Exception {
        domains = new TwoDomains(dir);
        paris = domains.paris;
    }

    @AfterAll
    static void stop() {
        domains.close();
    }

    private static <T> T grpc(Class<T> stub) {
        return GrpcClients.builder("http://" + paris.apiAddress())
                .responseTimeoutMillis(0)
                .build(stub);
    }

    private static <T> StreamObserver<T> into(BlockingQueue<T> queue) {
        return new StreamObserver<>() {
            @Override
            public void onNext(T value) {
                queue.add(value);
            }

            @Override
            public void onError(Throwable failure) {}

            @Override
            public void onCompleted() {}
        };
    }

    private static Http delete(String name) {
        return Http.send(paris, "DELETE /v1/lightpaths/" + name, ByteString.EMPTY);
    }

    @Test
    void aLightpathIsMadeSeenFromBothEndsAndReleased() {
        String request = "{'name': 'gold+1', 'from': 'p1', 'to': 'lyon:l1', 'protection': 'none'}";
        Http made = Http.post(paris, "/v1/lightpaths", request);
        assertThat(made.field("state")).isEqualTo("ACTIVE");
        assertThat(made.field("protection")).isEqualTo("NONE");
        assertThat(made.field("role")).as("a zero value").isEqualTo("ORIGIN");
        assertThat(Http.post(paris, "/v1/lightpaths", request).status()).isEqualTo(200);
        Http.post(paris, "/v1/lightpaths", request.replace("p1", "p2")).assertError(409, "gold+1");

        assertThat(Http.get(domains.lyon, "/v1/lightpaths/paris:gold+1").field("role"))
                .isEqualTo("DESTINATION");
        assertThat(Http.get(domains.lyon, "/v1/lightpaths/paris%3Agold%2B1").status())
                .isEqualTo(200);
        assertThat(Http.get(paris, "/metrics").text())
                .contains("idra_peer_up{domain=\"paris\",peer=\"lyon\"} 1.0")
                .contains("idra_link_channels_free{domain=\"paris\",link=\"border\"} 1.0")
                .contains("idra_lightpath_setup_seconds_count{domain=\"paris\"} 1")
                .contains("idra_lightpath_refusals_total{cause=\"no_channel\",domain=\"paris\"} 0.0")
                .containsPattern("idra_store_commit_seconds_count\\{domain=\"paris\"} [1-9]");

        assertThat(delete("gold+1").field("state")).isEqualTo("RELEASED");
        Http.get(paris, "/v1/lightpaths/gold+1").assertError(404, "gold+1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"maxLatencyMs=5&explain", "max_latency_ms=5&explain=TRUE", "avoid=a,b&avoid=c&explain=true"})
    void queryParametersComeInEitherSpelling(String parameters) {
        Http answer = Http.get(paris, "/v1/path?from=p1&to=lyon:l1&" + parameters);
        assertThat(answer.status()).as(answer.text()).isEqualTo(200);
        assertThat(answer.json().getAsJsonArray("candidates")).isNotEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'form': 'p1'}                | unknown field "form"; this request takes name, from, to
            {'from': 'a', 'from': 'b'}    | from is given twice
            {'from': ['a']}               | from must be a string
            {'avoid': 'a'}                | avoid must be a list
            {'channel': -1}               | channel must be a whole number
            {'channel': 1e999999999}      | channel must be a whole number
            {'minOsnrDb': 'NaN'}          | minOsnrDb must be a number
            {'protection': 'gold'}        | one of RESTORE, DEDICATED, NONE
            {'protection': 7}             | one of RESTORE, DEDICATED, NONE
            {'duration': '2h'}            | "7200s"
            {'from': 'p1'                 | not one valid JSON object: it fails at line 1
            {'from': 'p1'} {}             | not one valid JSON object
            []                            | not one valid JSON object
            """)
    void aWrongBodyIsRefusedWithItsCause(String body, String message) {
        Http.post(paris, "/v1/lightpaths", body).assertError(400, message);
    }

    @Test
    void everyOtherMistakeIsAnErrorInJson() {
        Http.get(paris, "/v1/path?from=p1&to=lyon:l1&minOsnr=20").assertError(400, "unknown parameter \"minOsnr\"");
        Http.get(paris, "/v1/path?from=p1&to=rome:r1").assertError(404, "rome");
        Http.post(paris, "/idra.api.v1.Idra/GetDomain", "{}").assertError(400, "JSON is served under /v1/");
        assertThat(Http.get(paris, "/it's").text()).contains("/it's");
        Http.post(paris, "/v1/lightpaths", "{'\\\\u0027': 1}").assertError(400, "\\u0027");
        Http.get(paris, "/v1/pears").assertError(404, "/v1/peers");
        Http.get(paris, "/v1/links/ring/down").assertError(405, "takes POST");
        Http.post(paris, "/v1/links/ring/down", "{'name': 'spare'}").assertError(400, "name is given twice");
        Http.post(paris, "/v1/lightpaths", " ".repeat(70_000)).assertError(413, "65536 bytes");
        Http.send(
                        paris,
                        "POST /v1/lightpaths",
                        ByteString.copyFromUtf8("{}"),
                        "Content-Type: application/x-www-form-urlencoded")
                .assertError(400, "Content-Type: application/json");
    }

    @Test
    void aForeignPageCannotDriveIt() {
        int port = paris.apiAddress().port();
        for (String origin : List.of("https://shop.example", "null", "http://127.0.0.1:1")) {
            Http.send(paris, "POST /v1/links/ring/down", ByteString.EMPTY, "Origin: " + origin)
                    .assertError(403, origin);
        }
        String rebound = "shop.example:" + port;
        Http.get(paris, "/v1/peers", "Host: " + rebound, "Origin: http://" + rebound)
                .assertError(403, rebound);
        assertThat(Http.send(paris, "POST /idra.api.v1.Idra/GetDomain", ByteString.EMPTY, PROTOBUF, "Host: " + rebound)
                        .status())
                .isEqualTo(403);
        assertThat(Http.get(paris, "/healthz", "Host: localhost:" + port, "Origin: http://localhost:" + port)
                        .field("status"))
                .isEqualTo("ok");
    }

    @Test
    void protobufInGivesProtobufOut() throws Exception {
        Http domain = Http.send(paris, "POST /idra.api.v1.Idra/GetDomain", ByteString.EMPTY, PROTOBUF);
        assertThat(Domain.parseFrom(domain.body()).getAsn()).isEqualTo(64512);

        ByteString request =
                LightpathRequest.newBuilder().setName("absent").build().toByteString();
        Http unknown = Http.send(paris, "POST /idra.api.v1.Idra/GetLightpath", request, PROTOBUF);
        assertThat(unknown.status()).isEqualTo(404);
        assertThat(Error.parseFrom(unknown.body()).getCause()).isEqualTo(Cause.UNKNOWN_NAME);

        Http cut = Http.send(paris, "POST /idra.api.v1.Idra/GetLightpath", request.substring(0, 4), PROTOBUF);
        assertThat(Error.parseFrom(cut.body()).getCode())
                .isEqualTo(cut.status())
                .isEqualTo(400);
    }

    @Test
    void grpcHasStatusesTrailersAndReflection() throws Exception {
        IdraGrpc.IdraBlockingStub api = grpc(IdraGrpc.IdraBlockingStub.class);
        assertThat(api.getDomain(GetDomainRequest.getDefaultInstance()).getName())
                .isEqualTo("paris");
        StatusRuntimeException failure = catchThrowableOfType(
                StatusRuntimeException.class,
                () -> assertThat(api.linkDown(
                                NameRequest.newBuilder().setName("absent").build()))
                        .isNull());
        assertThat(failure.getStatus().getCode()).isEqualTo(Status.Code.NOT_FOUND);
        byte[] trailer = failure.getTrailers().get(Metadata.Key.of("idra-error-bin", Metadata.BINARY_BYTE_MARSHALLER));
        assertThat(Error.parseFrom(trailer).getCode()).isEqualTo(404);

        BlockingQueue<ServerReflectionResponse> answers = new LinkedBlockingQueue<>();
        var questions = grpc(ServerReflectionGrpc.ServerReflectionStub.class).serverReflectionInfo(into(answers));
        questions.onNext(ServerReflectionRequest.newBuilder()
                .setFileContainingSymbol("idra.api.v1.Idra")
                .build());
        questions.onCompleted();
        assertThat(answers.take().getFileDescriptorResponse().getFileDescriptorProtoList())
                .isNotEmpty();
    }

    private static void flapSpare() {
        assertThat(Http.send(paris, "POST /v1/links/spare/down", ByteString.EMPTY)
                        .field("up"))
                .isEqualTo("false");
        assertThat(Http.send(paris, "POST /v1/links/SPARE/up", ByteString.EMPTY).field("up"))
                .isEqualTo("true");
    }

    @Test
    void eventsReachAGrpcWatcher() {
        BlockingQueue<Event> events = new LinkedBlockingQueue<>();
        grpc(IdraGrpc.IdraStub.class).watch(WatchRequest.getDefaultInstance(), into(events));
        await().atMost(Duration.ofMinutes(1)).untilAsserted(() -> {
            flapSpare();
            assertThat(events).extracting(Event::getState).contains("DOWN", "UP");
        });
    }

    @Test
    void eventsReachABrowser() throws Exception {
        try (BufferedReader stream = new BufferedReader(new InputStreamReader(
                URI.create("http://" + paris.apiAddress() + "/v1/events")
                        .toURL()
                        .openStream(),
                UTF_8))) {
            assertThat(stream.readLine()).startsWith(":");
            flapSpare();
            List<String> states = new ArrayList<>();
            while (states.size() < 2) {
                String line = stream.readLine();
                if (line.startsWith("data: ") && line.contains("\"subject\":\"spare\"")) {
                    Event.Builder event = Event.newBuilder();
                    JsonFormat.parser().merge(line.substring("data: ".length()), event);
                    states.add(event.getState());
                }
            }
            assertThat(states).containsExactly("DOWN", "UP");
        }
    }
}
