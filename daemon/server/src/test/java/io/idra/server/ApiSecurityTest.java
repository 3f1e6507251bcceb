package io.idra.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.google.protobuf.ByteString;
import com.linecorp.armeria.client.ClientFactory;
import com.linecorp.armeria.client.WebClient;
import com.linecorp.armeria.client.grpc.GrpcClients;
import com.linecorp.armeria.common.AggregatedHttpResponse;
import com.linecorp.armeria.common.HttpMethod;
import com.linecorp.armeria.common.RequestHeaders;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.idra.protocol.api.ApiProto;
import io.idra.protocol.api.GetDomainRequest;
import io.idra.protocol.api.IdraGrpc;
import io.idra.protocol.api.NameRequest;
import io.idra.protocol.api.WatchRequest;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class ApiSecurityTest {
    static final String WRITER = "writer-0123456789abcdef";
    static final String READER = "reader-0123456789abcdef";
    static final String TOKENS = """
            api.tokens.admin { file = admin.token, access = read-write }
            api.tokens.viewer { file = viewer.token }
            """;

    private static final String STRANGER = "stranger-0123456789abcdef";
    private static final String EVERYWHERE = "api.listen = \"0.0.0.0:0\"\n";

    @TempDir
    static Path dir;

    private static Heard log;
    private static Daemon daemon;
    private static ClientFactory clients;

    @BeforeAll
    static void start() throws Exception {
        log = new Heard();
        Pki pki = new Pki(dir);
        pki.issue("api");
        pki.secret("admin.token", WRITER + "\n");
        pki.secret("viewer.token", READER);
        daemon = Daemon.start(TwoDomains.lyon(dir, EVERYWHERE + TOKENS + Pki.identity("api.tls", "api")));
        clients = ClientFactory.builder()
                .connectTimeoutMillis(60_000)
                .tlsCustomizer(tls -> tls.trustManager(pki.authority.getCertificate()))
                .build();
    }

    @AfterAll
    static void stop() {
        clients.close();
        daemon.close();
        log.close();
        assertThat(log.text()).contains("lyon: started").doesNotContain(WRITER, READER, STRANGER, "PRIVATE KEY");
    }

    private static String url() {
        return "https://127.0.0.1:" + daemon.apiAddress().port();
    }

    private static AggregatedHttpResponse call(HttpMethod method, String path, String token, String... headers) {
        var request = RequestHeaders.builder(method, path);
        if (!token.isEmpty()) {
            request.add("authorization", "Bearer " + token);
        }
        for (int i = 0; i < headers.length; i += 2) {
            request.add(headers[i], headers[i + 1]);
        }
        AggregatedHttpResponse response = WebClient.builder(url())
                .factory(clients)
                .responseTimeoutMillis(0)
                .build()
                .blocking()
                .execute(request.build());
        assertThat(response.headers() + response.contentUtf8()).doesNotContain(WRITER, READER, STRANGER);
        return response;
    }

    private static void assertAnswer(AggregatedHttpResponse response, int status, String words) {
        assertThat(response.status().code()).as(response.contentUtf8()).isEqualTo(status);
        assertThat(response.contentUtf8()).contains(words);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/v1/peers", "/v1/events", "/metrics", "/absent"})
    void everythingNeedsAToken(String path) {
        assertAnswer(call(HttpMethod.GET, path, ""), 401, "Authorization: Bearer");
        assertAnswer(call(HttpMethod.GET, path, STRANGER), 401, "not one of this daemon");
        assertAnswer(call(HttpMethod.GET, path, READER.substring(0, 20)), 401, "not one of this daemon");
    }

    @Test
    void onlyTheHealthCheckIsOpenOrServedInClear() {
        assertAnswer(call(HttpMethod.GET, "/healthz", ""), 200, "ok");
        assertThat(Http.get(daemon, "/healthz").status()).isEqualTo(200);
        Http.get(daemon, "/v1/peers", "Authorization: Bearer " + WRITER).assertError(403, "use https://");
    }

    @Test
    void aReadOnlyTokenLooksButChangesNothing() {
        assertAnswer(call(HttpMethod.GET, "/metrics", READER), 200, "idra_peer_up");
        assertAnswer(call(HttpMethod.POST, "/v1/links/border/down", READER), 403, "viewer is read-only");
        assertAnswer(call(HttpMethod.DELETE, "/v1/lightpaths/a", READER), 403, "viewer is read-only");
        assertAnswer(call(HttpMethod.POST, "/v1/links/border/down", WRITER), 200, "border");
    }

    @Test
    void everyProtobufMethodIsGuarded() {
        for (var method : ApiProto.getDescriptor().findServiceByName("Idra").getMethods()) {
            String path = "/idra.api.v1.Idra/" + method.getName();
            String[] type = {"content-type", "application/protobuf"};
            assertAnswer(call(HttpMethod.POST, path, "", type), 401, "needs a token");
            assertThat(call(HttpMethod.POST, path, READER, type).status().code() == 403)
                    .as(path)
                    .isEqualTo(!method.getName().matches("(Get|List|Watch).*"));
        }
    }

    private static IdraGrpc.IdraBlockingStub grpc(String token) {
        return GrpcClients.builder(url())
                .factory(clients)
                .responseTimeoutMillis(0)
                .addHeader("authorization", "Bearer " + token)
                .build(IdraGrpc.IdraBlockingStub.class);
    }

    private static Status status(Supplier<?> call) {
        return catchThrowableOfType(
                        StatusRuntimeException.class,
                        () -> assertThat(call.get()).isNull())
                .getStatus();
    }

    @Test
    void grpcClientsGetGrpcStatuses() {
        var link = NameRequest.newBuilder().setName("border").build();
        assertThat(grpc(READER).getDomain(GetDomainRequest.getDefaultInstance()).getName())
                .isEqualTo("lyon");
        assertThat(grpc(WRITER).linkUp(link).getName()).isEqualTo("border");
        Status denied = status(() -> grpc(READER).linkUp(link));
        assertThat(denied.getCode()).isEqualTo(Status.Code.PERMISSION_DENIED);
        assertThat(denied.getDescription()).contains("viewer is read-only");
        assertThat(status(() -> grpc(STRANGER)
                                .watch(WatchRequest.getDefaultInstance())
                                .next())
                        .getCode())
                .isEqualTo(Status.Code.UNAUTHENTICATED);
    }

    @Test
    void aBrowserGivesTheTokenAsAPasswordAndOtherPagesCannotBorrowIt() {
        assertThat(call(HttpMethod.GET, "/v1/peers", "").headers().getAll("www-authenticate"))
                .anyMatch(challenge -> challenge.startsWith("Basic "));
        String basic = "Basic " + Base64.getEncoder().encodeToString(("anyone:" + WRITER).getBytes(UTF_8));
        String path = "/v1/links/border/up";
        assertAnswer(call(HttpMethod.POST, path, "", "authorization", basic, "origin", url()), 200, "border");
        for (String origin : List.of("https://other.test", url().replace("https", "http"))) {
            assertAnswer(call(HttpMethod.POST, path, "", "authorization", basic, "origin", origin), 403, "a page from");
        }
    }

    @Test
    void anInsecureApiAnswersToAnyNameButNotToAPageUnderIt(@TempDir Path own) throws Exception {
        try (Daemon open = Daemon.start(TwoDomains.lyon(own, EVERYWHERE + "api.insecure = true"))) {
            assertThat(Http.get(open, "/metrics", "Host: lyon.test:7179").status())
                    .isEqualTo(200);
            Http.send(open, "POST /v1/links/border/down", ByteString.EMPTY, "Host: a.test", "Origin: http://a.test")
                    .assertError(403, "without tokens");
            assertThat(log.text()).contains("has no authentication");
        }
    }
}
