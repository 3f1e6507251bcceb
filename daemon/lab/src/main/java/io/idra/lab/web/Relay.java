package io.idra.lab.web;

import com.google.gson.JsonObject;
import com.linecorp.armeria.common.HttpData;
import com.linecorp.armeria.common.HttpResponse;
import com.linecorp.armeria.common.HttpStatus;
import com.linecorp.armeria.common.MediaType;
import com.linecorp.armeria.common.RequestHeaders;
import com.linecorp.armeria.server.HttpService;
import com.linecorp.armeria.server.ServiceRequestContext;
import io.idra.lab.mesh.Member;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.net.http.HttpResponse.BodySubscribers;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.regex.Pattern;

/** Passes the map's requests to a domain's API, which takes none from a page of another origin. */
final class Relay implements HttpService {
    static final String ROUTE = "prefix:/v1/domains/";

    /** Longer than a daemon takes to answer anything. */
    static final Duration TIMEOUT = Duration.ofSeconds(160);

    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);
    private static final List<String> HEADERS = List.of("authorization", "content-type");

    /** What the map uses, and no more. */
    private static final Pattern ALLOWED = Pattern.compile("GET v1/(domain|peers|links|path|lightpaths(/[^/]+)?)"
            + "|POST v1/(lightpaths|links/[^/]+/(down|up))|DELETE v1/lightpaths/[^/]+");

    private final List<Member> members;
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .connectTimeout(CONNECT_TIMEOUT)
            .build();

    Relay(List<Member> members) {
        this.members = members;
    }

    List<Member> members() {
        return members;
    }

    static String root(Member member) {
        return "http://" + member.config().api() + "/";
    }

    @Override
    public HttpResponse serve(ServiceRequestContext context, com.linecorp.armeria.common.HttpRequest request) {
        String name = context.decodedMappedPath().split("/", -1)[1];
        String path = context.mappedPath().replaceFirst("^/[^/]*/?", "");
        Optional<Member> member = members.stream()
                .filter(each -> each.name().toString().equalsIgnoreCase(name))
                .findFirst();
        if (member.isEmpty()) {
            return refusal(HttpStatus.NOT_FOUND, "the lab has no such domain");
        }
        if (!ALLOWED.matcher(request.method() + " " + path).matches()) {
            return refusal(HttpStatus.NOT_FOUND, "the map does not pass this on; ask " + root(member.get()));
        }
        HttpRequest.Builder onward;
        try {
            onward = to(member.get(), context.query() == null ? path : path + "?" + context.query(), request.headers());
        } catch (IllegalArgumentException e) {
            return refusal(HttpStatus.BAD_REQUEST, "the address or a header is malformed");
        }
        return HttpResponse.of(request.aggregate().thenCompose(whole -> {
            onward.method(
                    request.method().name(),
                    BodyPublishers.ofByteArray(whole.content().array()));
            return send(member.get(), onward);
        }));
    }

    private CompletableFuture<HttpResponse> send(Member member, HttpRequest.Builder request) {
        return client.sendAsync(request.build(), BodyHandlers.ofByteArray())
                .thenApply(reply -> HttpResponse.of(
                        HttpStatus.valueOf(reply.statusCode()), MediaType.JSON_UTF_8, HttpData.wrap(reply.body())))
                .exceptionally(failure -> refusal(
                        HttpStatus.BAD_GATEWAY,
                        "its daemon does not answer on " + member.config().api()));
    }

    /** Completes when the domain's stream of events ends, or is refused. */
    CompletableFuture<?> watch(Member member, RequestHeaders headers, Flow.Subscriber<String> lines) {
        return client.sendAsync(
                to(member, "v1/events", headers).build(),
                reply -> reply.statusCode() == HttpStatus.OK.code()
                        ? BodySubscribers.fromLineSubscriber(lines)
                        : BodySubscribers.discarding());
    }

    private static HttpRequest.Builder to(Member member, String path, RequestHeaders headers) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(root(member) + path)).timeout(TIMEOUT);
        HEADERS.forEach(name -> headers.getAll(name).forEach(value -> request.header(name, value)));
        return request;
    }

    /** In the form of the API's errors. */
    static HttpResponse refusal(HttpStatus status, String message) {
        JsonObject error = new JsonObject();
        error.addProperty("code", status.code());
        error.addProperty("message", message);
        return HttpResponse.of(status, MediaType.JSON_UTF_8, error.toString());
    }
}
