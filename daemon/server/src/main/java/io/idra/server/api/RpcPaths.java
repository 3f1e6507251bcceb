package io.idra.server.api;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.linecorp.armeria.common.AggregatedHttpRequest;
import com.linecorp.armeria.common.HttpMethod;
import com.linecorp.armeria.common.HttpRequest;
import com.linecorp.armeria.common.HttpResponse;
import com.linecorp.armeria.common.HttpStatus;
import com.linecorp.armeria.common.MediaType;
import com.linecorp.armeria.server.HttpServiceWithRoutes;
import com.linecorp.armeria.server.Route;
import com.linecorp.armeria.server.ServiceRequestContext;
import com.linecorp.armeria.server.grpc.GrpcService;
import io.idra.protocol.api.Cause;
import io.idra.protocol.api.IdraGrpc;
import io.idra.speaker.world.Refused;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The gRPC paths. They take gRPC proper, and plain POSTs of protobuf, which need no gRPC library at either end.
 *
 * <p>Armeria generates bytecode when it builds its first gRPC service, which costs nearly as much as all the rest of a
 * daemon's start. So that is left until a gRPC client calls, and done off the loop.
 */
final class RpcPaths implements HttpServiceWithRoutes {
    static final String WATCH = "/" + IdraGrpc.getWatchMethod().getFullMethodName();
    static final String REFLECTION = "/grpc.reflection.v1.ServerReflection/ServerReflectionInfo";

    private final Map<String, Operation<?, ?>> byPath = new HashMap<>();
    private final Supplier<GrpcService> builder;
    private volatile @Nullable GrpcService grpc;
    private volatile boolean ready;

    RpcPaths(List<Operation<?, ?>> operations, Supplier<GrpcService> builder) {
        operations.forEach(operation -> byPath.put("/" + operation.method().getFullMethodName(), operation));
        this.builder = builder;
    }

    @Override
    public Set<Route> routes() {
        return Stream.concat(byPath.keySet().stream(), Stream.of(WATCH, REFLECTION))
                .map(path -> Route.builder().exact(path).build())
                .collect(Collectors.toSet());
    }

    @Override
    public HttpResponse serve(ServiceRequestContext context, HttpRequest request) throws Exception {
        MediaType type = request.method() == HttpMethod.POST ? request.contentType() : null;
        Operation<?, ?> operation = byPath.get(context.path());
        if (type != null && type.isProtobuf() && operation != null) {
            return HttpResponse.of(request.aggregate().thenCompose(whole -> answer(context, operation, whole)));
        }
        if (type == null || !type.subtype().startsWith("grpc")) {
            throw new Refused(
                    Cause.BAD_REQUEST,
                    "this path takes gRPC" + (operation == null ? "" : " or a POST of application/protobuf")
                            + "; JSON is served under /v1/");
        }
        if (ready) {
            return requireNonNull(grpc).serve(context, request);
        }
        return HttpResponse.of(CompletableFuture.runAsync(() -> build(context), context.blockingTaskExecutor())
                .thenApplyAsync(built -> serveBuilt(context, request), context.eventLoop()));
    }

    private HttpResponse serveBuilt(ServiceRequestContext context, HttpRequest request) {
        try {
            return serve(context, request);
        } catch (Exception e) {
            return HttpResponse.ofFailure(e);
        }
    }

    private synchronized void build(ServiceRequestContext context) {
        if (!ready) {
            GrpcService service = builder.get();
            grpc = service;
            try {
                service.serviceAdded(context.config());
            } catch (Exception e) {
                throw new IllegalStateException(e);
            }
            ready = true;
        }
    }

    /** This is how reflection finds the services that it describes. */
    @Override
    public <T> @Nullable T as(Class<T> type) {
        GrpcService service = grpc;
        return type.isInstance(this) ? type.cast(this) : service == null ? null : service.as(type);
    }

    private static CompletableFuture<HttpResponse> answer(
            ServiceRequestContext context, Operation<?, ?> operation, AggregatedHttpRequest request) {
        Message.Builder message = operation.newRequest();
        try {
            message.mergeFrom(request.content().array());
        } catch (InvalidProtocolBufferException e) {
            String expected = message.getDescriptorForType().getName();
            return CompletableFuture.failedFuture(
                    new Refused(Cause.BAD_REQUEST, "the body is not a valid " + expected));
        }
        return operation
                .call(context, message.build())
                .thenApply(answer -> HttpResponse.of(HttpStatus.OK, MediaType.PROTOBUF, answer.toByteArray()));
    }
}
