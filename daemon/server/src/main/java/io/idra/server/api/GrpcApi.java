package io.idra.server.api;

import com.google.common.base.Ascii;
import com.google.protobuf.Message;
import com.linecorp.armeria.common.grpc.GrpcSerializationFormats;
import com.linecorp.armeria.server.ServiceRequestContext;
import com.linecorp.armeria.server.grpc.GrpcService;
import io.grpc.Metadata;
import io.grpc.ServerServiceDefinition;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.ServerCalls;
import io.grpc.stub.StreamObserver;
import io.idra.protocol.api.Cause;
import io.idra.protocol.api.Error;
import io.idra.protocol.api.Event;
import io.idra.protocol.api.IdraGrpc;
import io.idra.speaker.world.Refused;
import java.util.List;

/** The service as gRPC, with reflection. */
final class GrpcApi {
    private static final Metadata.Key<byte[]> TRAILER =
            Metadata.Key.of("idra-error-bin", Metadata.BINARY_BYTE_MARSHALLER);

    // Clients take 8 KiB of trailers by default, and encoding makes both of these longer.
    private static final int MAX_TRAILER_BYTES = 4000;
    private static final int MAX_DESCRIPTION_CHARS = 600;

    private GrpcApi() {}

    static GrpcService of(List<Operation<?, ?>> operations, EventFeed feed, Errors errors) {
        ServerServiceDefinition.Builder service = ServerServiceDefinition.builder(IdraGrpc.getServiceDescriptor());
        operations.forEach(operation -> add(service, operation, errors));
        service.addMethod(
                IdraGrpc.getWatchMethod(),
                ServerCalls.asyncServerStreamingCall(
                        (request, events) -> watch(feed, (ServerCallStreamObserver<Event>) events)));
        return GrpcService.builder()
                .addService(service.build())
                .addService(ProtoReflectionServiceV1.newInstance())
                .supportedSerializationFormats(GrpcSerializationFormats.PROTO)
                .maxRequestMessageLength(ApiServer.MAX_REQUEST_BYTES)
                .build();
    }

    private static <Q extends Message, A extends Message> void add(
            ServerServiceDefinition.Builder service, Operation<Q, A> operation, Errors errors) {
        service.addMethod(operation.method(), ServerCalls.asyncUnaryCall((Q request, StreamObserver<A> reply) -> {
            var unused = operation
                    .call(ServiceRequestContext.current(), request)
                    .whenComplete((answer, failure) -> {
                        if (failure == null) {
                            reply.onNext(answer);
                            reply.onCompleted();
                        } else {
                            reply.onError(status(errors.of(failure)));
                        }
                    });
        }));
    }

    private static void watch(EventFeed feed, ServerCallStreamObserver<Event> stream) {
        // With a handler set, writing to a stream that the client has left does not throw.
        stream.setOnCancelHandler(() -> {});
        try {
            Watcher watcher = feed.watch(ServiceRequestContext.current(), new Watcher.Sink() {
                @Override
                public boolean isReady() {
                    return stream.isReady();
                }

                @Override
                public void send(List<Event> events) {
                    events.forEach(stream::onNext);
                }

                @Override
                public void end(Error error) {
                    stream.onError(status(error));
                }
            });
            stream.setOnReadyHandler(watcher::wake);
        } catch (Refused e) {
            stream.onError(status(e.error()));
        }
    }

    private static StatusRuntimeException status(Error error) {
        Status status = switch (error.getCode()) {
            case 400 -> Status.INVALID_ARGUMENT;
            case 404 -> Status.NOT_FOUND;
            case 409 -> error.getCause() == Cause.NAME_TAKEN ? Status.ALREADY_EXISTS : Status.ABORTED;
            case 429 -> Status.RESOURCE_EXHAUSTED;
            case 503 -> Status.UNAVAILABLE;
            default -> Status.INTERNAL;
        };
        String description = Ascii.truncate(error.getMessage(), MAX_DESCRIPTION_CHARS, "...");
        Error.Builder brief = error.toBuilder().setMessage(description).clearCandidates();
        int room = MAX_TRAILER_BYTES - brief.build().getSerializedSize();
        for (int i = 0;
                i < error.getCandidatesCount() && room > error.getCandidates(i).getSerializedSize();
                i++) {
            room -= error.getCandidates(i).getSerializedSize();
            brief.addCandidates(error.getCandidates(i));
        }
        Metadata trailers = new Metadata();
        trailers.put(TRAILER, brief.build().toByteArray());
        return status.withDescription(description).asRuntimeException(trailers);
    }
}
