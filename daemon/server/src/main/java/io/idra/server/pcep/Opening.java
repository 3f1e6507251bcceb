package io.idra.server.pcep;

import static java.util.Objects.requireNonNull;

import io.idra.protocol.pcep.CloseReason;
import io.idra.protocol.pcep.ErrorCode;
import io.idra.protocol.pcep.Message;
import io.idra.protocol.pcep.ObjectClass;
import io.idra.protocol.pcep.Open;
import io.idra.protocol.pcep.PcepException;
import io.idra.protocol.pcep.PcepObject;
import io.idra.server.config.HostPort;
import io.idra.server.config.PcepConfig;
import io.idra.server.security.MutualTls;
import io.idra.server.transport.SocketErrors;
import io.netty.channel.Channel;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.concurrent.Future;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import javax.net.ssl.SSLEngine;
import org.jspecify.annotations.Nullable;

/** Brings a session up: RFC 8253's StartTLS and handshake, and then RFC 5440's exchange of OPENs. */
final class Opening {
    /** StartTLSWait, OpenWait and KeepWait. */
    private static final int WAIT_SECONDS = 60;

    private enum State {
        START_TLS_WAIT,
        HANDSHAKE,
        OPEN_WAIT,
        KEEP_WAIT
    }

    private final Pce pce;
    private final Session session;
    private final ChannelPipeline pipeline;
    private final boolean dialled;
    private State state = State.OPEN_WAIT;
    private Open ours;
    private @Nullable Open theirs;
    private boolean renegotiated;

    /** @param stateful whether to offer the stateful capability */
    Opening(Pce pce, Session session, ChannelPipeline pipeline, boolean dialled, boolean stateful) {
        this.pce = pce;
        this.session = session;
        this.pipeline = pipeline;
        this.dialled = dialled;
        PcepConfig config = pce.config();
        this.ours = new Open(
                config.keepaliveSeconds(),
                config.keepaliveSeconds() == 0 ? 0 : config.deadSeconds(),
                pce.nextSessionId(),
                stateful ? OptionalInt.of(Open.UPDATES | Open.INITIATES) : OptionalInt.empty(),
                true,
                List.of(Open.SIGNALLED),
                false);
    }

    /** Whether the peer's OPEN has been accepted. */
    boolean accepted() {
        return theirs != null;
    }

    Open theirs() {
        return requireNonNull(theirs);
    }

    void begin() {
        if (pce.config().tls().isPresent()) {
            state = State.START_TLS_WAIT;
            session.send(Message.of(Message.START_TLS));
            failIn(ErrorCode.NO_START_TLS_IN_TIME);
        } else {
            sendOpen();
        }
    }

    private void failIn(ErrorCode code) {
        session.expireIn(WAIT_SECONDS, () -> session.fail(new PcepException(code)));
    }

    private void sendOpen() {
        state = State.OPEN_WAIT;
        session.send(Message.of(Message.OPEN, ours.toObject()));
        failIn(ErrorCode.NO_OPEN_IN_TIME);
    }

    void received(Message message) throws PcepException {
        if (state == State.START_TLS_WAIT) {
            startTls(message);
        } else {
            exchange(message);
        }
    }

    private void startTls(Message message) throws PcepException {
        if (message.type() == Message.ERROR) {
            abandon("it sent " + ErrorCode.describe(message));
            return;
        }
        if (message.type() != Message.START_TLS) {
            throw new PcepException(
                    message.type() == Message.OPEN ? ErrorCode.INVALID_OPEN : ErrorCode.START_TLS_EXPECTED,
                    "it does not use TLS");
        }
        state = State.HANDSHAKE;
        session.expireIn(0, () -> {});
        HostPort remote = session.remote();
        SSLEngine engine = pce.config().tls().orElseThrow().context().createSSLEngine(remote.host(), remote.port());
        engine.setUseClientMode(dialled);
        engine.setSSLParameters(MutualTls.parameters(dialled));
        SslHandler tls = new SslHandler(engine);
        Future<Channel> unused = tls.handshakeFuture().addListener(shaken -> {
            if (shaken.isSuccess()) {
                sendOpen();
            } else {
                abandon("TLS failed: " + SocketErrors.describe(shaken.cause()));
            }
        });
        // What the old framer has not read belongs to TLS, and is passed on as it is removed.
        Framer plain = pipeline.get(Framer.class);
        String own = pipeline.context(session).name();
        pipeline.addBefore(own, null, tls).addBefore(own, null, new Framer()).remove(plain);
    }

    private void exchange(Message message) throws PcepException {
        if (message.type() == Message.OPEN && state == State.OPEN_WAIT) {
            Open open = Open.read(message.require(ObjectClass.OPEN, ErrorCode.INVALID_OPEN));
            if (pce.present(session.address())) {
                throw new PcepException(ErrorCode.SECOND_SESSION, "this address has a session already");
            }
            theirs = open;
            state = State.KEEP_WAIT;
            session.send(Message.of(Message.KEEPALIVE));
            failIn(ErrorCode.NO_KEEPALIVE_IN_TIME);
        } else if (message.type() == Message.KEEPALIVE && state == State.KEEP_WAIT) {
            session.up(ours);
        } else if (message.type() == Message.ERROR) {
            objected(message);
        } else if (message.type() == Message.START_TLS) {
            boolean first = state == State.OPEN_WAIT && pce.config().tls().isEmpty();
            throw new PcepException(first ? ErrorCode.TLS_NOT_OFFERED : ErrorCode.START_TLS_TOO_LATE);
        } else {
            throw new PcepException(ErrorCode.INVALID_OPEN, "message " + message.type() + " came out of turn");
        }
    }

    /** The peer may propose other timers for us, once. */
    private void objected(Message error) throws PcepException {
        Optional<PcepObject> proposal = error.first(ObjectClass.OPEN);
        if (proposal.isEmpty()) {
            abandon("it sent " + ErrorCode.describe(error));
            return;
        }
        Open wanted = Open.read(proposal.get());
        if (renegotiated || (wanted.keepaliveSeconds() > 0 && wanted.deadSeconds() <= wanted.keepaliveSeconds())) {
            throw new PcepException(ErrorCode.UNACCEPTABLE_PROPOSAL);
        }
        renegotiated = true;
        ours = ours.withTimers(wanted.keepaliveSeconds(), wanted.deadSeconds());
        session.send(Message.of(Message.OPEN, ours.toObject()));
    }

    private void abandon(String why) {
        session.close(CloseReason.NO_EXPLANATION, why);
    }
}
