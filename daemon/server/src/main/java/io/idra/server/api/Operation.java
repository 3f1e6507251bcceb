package io.idra.server.api;

import static java.util.Objects.requireNonNull;

import com.google.api.AnnotationsProto;
import com.google.protobuf.Descriptors;
import com.google.protobuf.Message;
import com.linecorp.armeria.server.ServiceRequestContext;
import io.grpc.MethodDescriptor;
import io.idra.protocol.api.ApiProto;
import io.idra.protocol.api.IdraGrpc;
import io.idra.protocol.api.PeerRequest;
import io.idra.server.host.Requests;
import io.idra.server.reload.Reloads;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Function;

/** One unary method of the service, and what answers it, whichever way the request came. */
record Operation<Q extends Message, A extends Message>(
        MethodDescriptor<Q, A> method, BiFunction<ServiceRequestContext, Q, CompletableFuture<A>> handler) {

    /** What a read-only token may call. A method that is not listed needs a read-write one. */
    private static final Set<String> READING = Set.of(
            "GetDomain",
            "ListPeers",
            "ListLinks",
            "ListRoutes",
            "GetTopology",
            "ListLightpaths",
            "GetLightpath",
            "ListCircuits",
            "GetCircuit",
            "GetPath",
            "GetPeer",
            "ListPeerRoutes");

    private Operation(MethodDescriptor<Q, A> method, Function<Q, CompletableFuture<A>> handler) {
        this(method, (context, request) -> handler.apply(request));
    }

    static List<Operation<?, ?>> all(Requests speaker, Reloads reloads) {
        return List.of(
                new Operation<>(IdraGrpc.getGetDomainMethod(), q -> speaker.query(c -> c.domain())),
                new Operation<>(IdraGrpc.getListPeersMethod(), q -> speaker.query(c -> c.peers())),
                new Operation<>(IdraGrpc.getGetPeerMethod(), q -> speaker.query(c -> c.peer(q.getName()))),
                new Operation<>(IdraGrpc.getListPeerRoutesMethod(), q -> speaker.query(c -> c.peerRoutes(q))),
                new Operation<>(
                        IdraGrpc.getDisablePeerMethod(), q -> speaker.submit((c, reply) -> c.setPeer(q, false, reply))),
                new Operation<>(
                        IdraGrpc.getEnablePeerMethod(),
                        q -> speaker.submit((c, reply) -> c.setPeer(
                                PeerRequest.newBuilder().setName(q.getName()).build(), true, reply))),
                new Operation<>(IdraGrpc.getResetPeerMethod(), q -> speaker.query(c -> c.resetPeer(q))),
                new Operation<>(
                        IdraGrpc.getDrainLinkMethod(),
                        q -> speaker.submit((c, reply) -> c.drainLink(q.getName(), true, reply))),
                new Operation<>(
                        IdraGrpc.getUndrainLinkMethod(),
                        q -> speaker.submit((c, reply) -> c.drainLink(q.getName(), false, reply))),
                new Operation<>(IdraGrpc.getReloadMethod(), q -> reloads.request(q.getDryRun())),
                new Operation<>(IdraGrpc.getListLinksMethod(), q -> speaker.query(c -> c.links())),
                new Operation<>(IdraGrpc.getListRoutesMethod(), q -> speaker.query(c -> c.routes(q))),
                new Operation<>(IdraGrpc.getGetTopologyMethod(), q -> speaker.query(c -> c.topology(q))),
                new Operation<>(IdraGrpc.getListLightpathsMethod(), q -> speaker.query(c -> c.lightpaths(q))),
                new Operation<>(IdraGrpc.getGetLightpathMethod(), q -> speaker.query(c -> c.lightpath(q.getName()))),
                new Operation<>(IdraGrpc.getGetPathMethod(), q -> speaker.submit((c, reply) -> c.path(q, reply))),
                new Operation<>(
                        IdraGrpc.getCreateLightpathMethod(), q -> speaker.submit((c, reply) -> c.create(q, reply))),
                new Operation<>(
                        IdraGrpc.getDeleteLightpathMethod(),
                        q -> speaker.submit((c, reply) -> c.delete(q.getName(), q.getForce(), reply))),
                new Operation<>(IdraGrpc.getListCircuitsMethod(), q -> speaker.query(c -> c.circuits(q))),
                new Operation<>(IdraGrpc.getGetCircuitMethod(), q -> speaker.query(c -> c.circuit(q.getName()))),
                new Operation<>(
                        IdraGrpc.getCreateCircuitMethod(),
                        q -> speaker.submit((c, reply) -> c.createCircuit(q, reply))),
                new Operation<>(
                        IdraGrpc.getDeleteCircuitMethod(),
                        q -> speaker.submit((c, reply) -> c.deleteCircuit(q.getName(), reply))),
                new Operation<>(
                        IdraGrpc.getLinkDownMethod(),
                        q -> speaker.submit((c, reply) -> c.setLink(q.getName(), false, reply))),
                new Operation<>(
                        IdraGrpc.getLinkUpMethod(),
                        q -> speaker.submit((c, reply) -> c.setLink(q.getName(), true, reply))),
                new Operation<>(
                        IdraGrpc.getNodeDownMethod(),
                        q -> speaker.submit((c, reply) -> c.setNode(q.getName(), false, reply))),
                new Operation<>(
                        IdraGrpc.getNodeUpMethod(),
                        q -> speaker.submit((c, reply) -> c.setNode(q.getName(), true, reply))));
    }

    /** The same, with a line in the audit log if it changes anything. */
    Operation<Q, A> auditedBy(Audit audit) {
        if (schema().getOptions().getExtension(AnnotationsProto.http).hasGet()) {
            return this;
        }
        String action = schema().getName();
        return new Operation<Q, A>(
                method,
                (context, request) ->
                        audit.record(Audit.Caller.of(context), action, request, handler.apply(context, request)));
    }

    boolean onlyReads() {
        return READING.contains(method.getBareMethodName());
    }

    Descriptors.MethodDescriptor schema() {
        return ApiProto.getDescriptor().findServiceByName("Idra").findMethodByName(method.getBareMethodName());
    }

    Message.Builder newRequest() {
        return requireNonNull(marshaller().getMessagePrototype()).newBuilderForType();
    }

    /** Answers a request that was built from {@link #newRequest}. */
    CompletableFuture<A> call(ServiceRequestContext context, Message request) {
        return handler.apply(context, marshaller().getMessageClass().cast(request));
    }

    private MethodDescriptor.PrototypeMarshaller<Q> marshaller() {
        return (MethodDescriptor.PrototypeMarshaller<Q>) method.getRequestMarshaller();
    }
}
