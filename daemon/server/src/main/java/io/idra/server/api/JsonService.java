package io.idra.server.api;

import com.google.api.AnnotationsProto;
import com.google.api.HttpRule;
import com.google.protobuf.Message;
import com.linecorp.armeria.common.AggregatedHttpRequest;
import com.linecorp.armeria.common.HttpMethod;
import com.linecorp.armeria.common.HttpRequest;
import com.linecorp.armeria.common.HttpResponse;
import com.linecorp.armeria.common.HttpStatus;
import com.linecorp.armeria.common.MediaType;
import com.linecorp.armeria.server.HttpService;
import com.linecorp.armeria.server.ServiceRequestContext;
import io.idra.protocol.api.Cause;
import io.idra.speaker.world.Refused;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/**
 * Serves one operation as HTTP/JSON, on the route that api.proto gives it. Armeria's transcoder is not used because it
 * drops unknown query parameters, and cannot say which field of a request is wrong.
 */
final class JsonService implements HttpService {
    /** A longer answer is printed off the loop, where it would hold up the speaker. */
    private static final int MAX_INLINE_BYTES = 4096;

    private final Operation<?, ?> operation;

    private JsonService(Operation<?, ?> operation) {
        this.operation = operation;
    }

    static void addTo(Routes routes, Operation<?, ?> operation) {
        HttpRule rule = operation.schema().getOptions().getExtension(AnnotationsProto.http);
        HttpService open = new JsonService(operation);
        HttpService service = operation.onlyReads() ? open : TokenGuard.forWriters(open);
        switch (rule.getPatternCase()) {
            case GET -> routes.add(HttpMethod.GET, rule.getGet(), service);
            case POST -> routes.add(HttpMethod.POST, rule.getPost(), service);
            case DELETE -> routes.add(HttpMethod.DELETE, rule.getDelete(), service);
            default -> throw new IllegalArgumentException(operation.schema().getName() + " has no route");
        }
    }

    @Override
    public HttpResponse serve(ServiceRequestContext context, HttpRequest request) {
        return HttpResponse.of(request.aggregate().thenCompose(whole -> answer(context, whole)));
    }

    private CompletableFuture<HttpResponse> answer(ServiceRequestContext context, AggregatedHttpRequest request) {
        try {
            return operation
                    .call(context, read(context, request))
                    .thenCompose(answer -> answer.getSerializedSize() > MAX_INLINE_BYTES
                            ? CompletableFuture.supplyAsync(() -> print(answer), context.blockingTaskExecutor())
                            : CompletableFuture.completedFuture(print(answer)));
        } catch (Refused e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    private static HttpResponse print(Message answer) {
        return Json.response(HttpStatus.OK, answer).toHttpResponse();
    }

    private Message read(ServiceRequestContext context, AggregatedHttpRequest request) throws Refused {
        RequestReader reader = new RequestReader(operation.newRequest());
        for (Map.Entry<String, String> parameter : context.pathParams().entrySet()) {
            reader.parameter(parameter.getKey(), parameter.getValue());
        }
        for (Map.Entry<String, String> parameter : context.queryParams()) {
            reader.parameter(parameter.getKey(), parameter.getValue());
        }
        String body = request.contentUtf8();
        if (!body.isBlank()) {
            MediaType type = request.contentType();
            if (type == null || !type.isJson()) {
                throw new Refused(
                        Cause.BAD_REQUEST,
                        "the body must be JSON and say so: add the header Content-Type: application/json");
            }
            reader.body(body);
        }
        return reader.build();
    }
}
