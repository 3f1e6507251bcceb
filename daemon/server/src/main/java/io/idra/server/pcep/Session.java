package io.idra.server.pcep;

import static java.util.Objects.requireNonNull;

import io.idra.protocol.address.Prefix;
import io.idra.protocol.pcep.CloseReason;
import io.idra.protocol.pcep.ErrorCode;
import io.idra.protocol.pcep.Message;
import io.idra.protocol.pcep.Notification;
import io.idra.protocol.pcep.ObjectClass;
import io.idra.protocol.pcep.Open;
import io.idra.protocol.pcep.PcepException;
import io.idra.protocol.pcep.PcepObject;
import io.idra.protocol.pcep.Place;
import io.idra.protocol.pcep.Rp;
import io.idra.protocol.pcep.Tlv;
import io.idra.server.config.HostPort;
import io.idra.server.config.PcepConfig;
import io.idra.server.security.MutualTls;
import io.idra.server.text.Printable;
import io.idra.server.transport.SocketErrors;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.concurrent.Future;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.net.ssl.SSLEngine;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One connection: RFC 8253's start, RFC 5440's state machine and timers, and then its messages to those they concern. */
final class Session extends ChannelInboundHandlerAdapter {
    private static final Logger LOG = LoggerFactory.getLogger(Session.class);

    /** StartTLSWait, OpenWait and KeepWait. */
    private static final int WAIT_SECONDS = 60;

    private static final int FAREWELL_SECONDS = 2;

    /** MAX-UNKNOWN-MESSAGES and MAX-UNKNOWN-REQUESTS, each in a minute. */
    private static final int MAX_UNKNOWN = 5;

    private static final int MAX_ERRORS_LOGGED = 20;

    private enum State {
        START_TLS_WAIT,
        HANDSHAKE,
        OPEN_WAIT,
        KEEP_WAIT,
        UP,
        CLOSED
    }

    private final Pce pce;
    private final Channel channel;
    private final Prefix address;
    private final HostPort remote;
    private final boolean dialled;
    private final boolean authorised;
    private final Computations computations;
    private final Reports reports;
    private final Initiations initiations;
    private final Map<CloseReason, Integer> unknown = new HashMap<>();
    private State state = State.OPEN_WAIT;
    private Open ours;
    private @Nullable Open theirs;
    private boolean renegotiated;
    private int errorsLogged;
    private @Nullable Future<?> deadline;
    private @Nullable Future<?> keepalives;

    Session(Pce pce, Channel channel, InetSocketAddress remote, boolean dialled) {
        this.pce = pce;
        this.channel = channel;
        this.address = PcepServer.prefix(remote.getAddress());
        this.remote = new HostPort(Place.of(address).toString(), remote.getPort());
        this.dialled = dialled;
        PcepConfig config = pce.config();
        this.authorised = config.mayInitiate(address);
        this.ours = new Open(
                config.keepaliveSeconds(),
                config.keepaliveSeconds() == 0 ? 0 : config.deadSeconds(),
                pce.nextSessionId(),
                authorised ? OptionalInt.of(Open.UPDATES | Open.INITIATES) : OptionalInt.empty(),
                true,
                List.of(Open.SIGNALLED),
                false);
        this.computations = new Computations(pce, this);
        this.reports = new Reports(pce, this);
        this.initiations = new Initiations(pce, this, reports);
    }

    /** Takes over a channel that is connected. */
    void begin() {
        pce.sessions.add(this);
        channel.pipeline().addLast(new Framer(), this);
        if (pce.config().tls().isPresent()) {
            state = State.START_TLS_WAIT;
            send(Message.of(Message.START_TLS));
            failIn(ErrorCode.NO_START_TLS_IN_TIME);
        } else {
            sendOpen();
        }
    }

    Prefix address() {
        return address;
    }

    HostPort remote() {
        return remote;
    }

    boolean authorised() {
        return authorised;
    }

    boolean opened() {
        return state == State.KEEP_WAIT || state == State.UP;
    }

    Open theirs() {
        return requireNonNull(theirs);
    }

    boolean stateful() {
        return state == State.UP && authorised && theirs().stateful().isPresent();
    }

    Reports reports() {
        return reports;
    }

    /** Whether more should be produced for the peer now. */
    boolean ready() {
        return state == State.UP && channel.isWritable();
    }

    Future<?> after(int seconds, Runnable task) {
        return channel.eventLoop().schedule(task, seconds, TimeUnit.SECONDS);
    }

    /** Runs a task once sockets and timers have had a turn. The loop runs dozens of ordinary tasks without giving one. */
    void afterOthers(Runnable task) {
        Future<?> unused = after(0, task);
    }

    void send(Message message) {
        if (state != State.CLOSED) {
            ChannelFuture unused = write(message).addListener(ChannelFutureListener.CLOSE_ON_FAILURE);
        }
    }

    private ChannelFuture write(Message message) {
        return channel.writeAndFlush(Unpooled.wrappedBuffer(message.encode()));
    }

    /** Sends a PCErr, after the objects that say which request it is about. */
    void refuse(List<PcepObject> about, PcepException why) {
        refuse(about, why, List.of(), List.of());
    }

    void refuse(List<PcepObject> about, PcepException why, List<Tlv> details, List<PcepObject> after) {
        String reason = String.valueOf(why.getMessage());
        List<Tlv> tlvs = new ArrayList<>(details);
        boolean more = !reason.equals(why.code().toString());
        if (more && theirs != null && theirs.reasons()) {
            tlvs.add(Tlv.reason(reason));
        }
        List<PcepObject> objects = new ArrayList<>(about);
        objects.add(why.code().toObject(tlvs));
        objects.addAll(after);
        send(new Message(Message.ERROR, objects));
        logError("was sent " + why.code() + (more ? ": " + reason : ""));
        if (why.code() == ErrorCode.UNKNOWN_REQUEST) {
            countUnknown(CloseReason.TOO_MANY_UNKNOWN_REQUESTS);
        }
        // RFC 8408 ends the session. A client that has no other type would only dial again at once, so it is kept.
        if (why.code() == ErrorCode.GMPLS_CAPABILITY_MISSING
                || (why.code() == ErrorCode.UNSUPPORTED_SET_UP_TYPE && theirs().signals())) {
            close(CloseReason.NO_EXPLANATION, why.code().toString());
        }
    }

    private void logError(String what) {
        if (errorsLogged < MAX_ERRORS_LOGGED) {
            errorsLogged++;
            String last = errorsLogged == MAX_ERRORS_LOGGED ? "; further errors of this session are not logged" : "";
            LOG.info("{}: pcep {} {}{}", pce.domain, remote, Printable.of(what), last);
        }
    }

    /** A Close is sent only on a session that is up. */
    void close(CloseReason reason, String why) {
        end(state == State.UP ? reason.toMessage() : null, why);
    }

    private void fail(PcepException why) {
        end(Message.of(Message.ERROR, why.code().toObject(List.of())), String.valueOf(why.getMessage()));
    }

    private void end(@Nullable Message farewell, String why) {
        if (state == State.CLOSED) {
            return;
        }
        boolean wasStateful = stateful();
        LOG.info("{}: pcep {} {}: {}", pce.domain, remote, state == State.UP ? "DOWN" : "FAILED", Printable.of(why));
        state = State.CLOSED;
        Stream.of(deadline, keepalives).filter(Objects::nonNull).forEach(timer -> timer.cancel(false));
        computations.stop();
        if (wasStateful) {
            pce.custody.left(address);
        }
        if (farewell == null) {
            ChannelFuture unused = channel.close();
        } else {
            Future<?> forced = after(FAREWELL_SECONDS, () -> {
                ChannelFuture unused = channel.close();
            });
            ChannelFuture unused = channel.closeFuture().addListener(closed -> forced.cancel(false));
            unused = write(farewell).addListener(ChannelFutureListener.CLOSE);
        }
    }

    private void expireIn(int seconds, Runnable then) {
        if (deadline != null) {
            deadline.cancel(false);
        }
        deadline = seconds == 0 || state == State.CLOSED ? null : after(seconds, then);
    }

    private void failIn(ErrorCode code) {
        expireIn(WAIT_SECONDS, () -> fail(new PcepException(code)));
    }

    private void sendOpen() {
        state = State.OPEN_WAIT;
        send(Message.of(Message.OPEN, ours.toObject()));
        failIn(ErrorCode.NO_OPEN_IN_TIME);
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object read) {
        if (read instanceof PcepException malformed) {
            if (state == State.UP) {
                close(CloseReason.MALFORMED_MESSAGE, String.valueOf(malformed.getMessage()));
            } else {
                fail(new PcepException(ErrorCode.INVALID_OPEN, String.valueOf(malformed.getMessage())));
            }
            return;
        }
        Message message = (Message) read;
        try {
            if (state == State.CLOSED) {
                return;
            } else if (message.type() == Message.CLOSE) {
                end(null, "closed by the peer");
            } else if (state == State.UP) {
                watchForSilence();
                received(message);
            } else if (state == State.START_TLS_WAIT) {
                startTls(message);
            } else {
                opening(message);
            }
        } catch (PcepException e) {
            if (state == State.UP && e.code() != ErrorCode.START_TLS_TOO_LATE) {
                refuse(List.of(), e);
            } else {
                fail(e);
            }
        }
    }

    private void startTls(Message message) throws PcepException {
        if (message.type() == Message.ERROR) {
            end(null, "it sent " + ErrorCode.describe(message));
            return;
        }
        if (message.type() != Message.START_TLS) {
            throw new PcepException(
                    message.type() == Message.OPEN ? ErrorCode.INVALID_OPEN : ErrorCode.START_TLS_EXPECTED,
                    "it does not use TLS");
        }
        state = State.HANDSHAKE;
        expireIn(0, () -> {});
        SSLEngine engine = pce.config().tls().orElseThrow().context().createSSLEngine(remote.host(), remote.port());
        engine.setUseClientMode(dialled);
        engine.setSSLParameters(MutualTls.parameters(dialled));
        SslHandler tls = new SslHandler(engine);
        Future<Channel> unused = tls.handshakeFuture().addListener(shaken -> {
            if (!shaken.isSuccess()) {
                end(null, "TLS failed: " + SocketErrors.describe(shaken.cause()));
            } else if (state == State.HANDSHAKE) {
                sendOpen();
            }
        });
        // What the old framer has not read belongs to TLS, and is passed on as it is removed.
        ChannelPipeline pipeline = channel.pipeline();
        Framer plain = pipeline.get(Framer.class);
        String own = pipeline.context(this).name();
        pipeline.addBefore(own, null, tls).addBefore(own, null, new Framer()).remove(plain);
    }

    private void opening(Message message) throws PcepException {
        if (message.type() == Message.OPEN && state == State.OPEN_WAIT) {
            Open open = Open.read(message.require(ObjectClass.OPEN, ErrorCode.INVALID_OPEN));
            if (pce.present(address)) {
                throw new PcepException(ErrorCode.SECOND_SESSION, "this address has a session already");
            }
            theirs = open;
            state = State.KEEP_WAIT;
            send(Message.of(Message.KEEPALIVE));
            failIn(ErrorCode.NO_KEEPALIVE_IN_TIME);
        } else if (message.type() == Message.KEEPALIVE && state == State.KEEP_WAIT) {
            up();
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
            end(null, "it sent " + ErrorCode.describe(error));
            return;
        }
        Open wanted = Open.read(proposal.get());
        if (renegotiated || (wanted.keepaliveSeconds() > 0 && wanted.deadSeconds() <= wanted.keepaliveSeconds())) {
            throw new PcepException(ErrorCode.UNACCEPTABLE_PROPOSAL);
        }
        renegotiated = true;
        ours = ours.withTimers(wanted.keepaliveSeconds(), wanted.deadSeconds());
        send(Message.of(Message.OPEN, ours.toObject()));
    }

    private void up() {
        state = State.UP;
        watchForSilence();
        int every = ours.keepaliveSeconds();
        if (every > 0) {
            keepalives = channel.eventLoop().scheduleAtFixedRate(this::keepAlive, every, every, TimeUnit.SECONDS);
        }
        LOG.info("{}: pcep {} UP{}", pce.domain, remote, stateful() ? ", stateful" : "");
        if (stateful()) {
            reports.synchronise();
        }
    }

    private void keepAlive() {
        if (ready()) {
            send(Message.of(Message.KEEPALIVE));
        }
    }

    private void watchForSilence() {
        int seconds = theirs().keepaliveSeconds() == 0 ? 0 : theirs().deadSeconds();
        expireIn(seconds, () -> close(CloseReason.DEAD_TIMER_EXPIRED, "nothing was heard for " + seconds + " s"));
    }

    private void received(Message message) throws PcepException {
        switch (message.type()) {
            case Message.KEEPALIVE -> {}
            case Message.REQUEST -> computations.received(message);
            case Message.NOTIFICATION -> computations.cancel(Notification.cancelled(message));
            case Message.INITIATE, Message.UPDATE -> initiations.received(message);
            case Message.ERROR -> {
                try {
                    logError("sent " + ErrorCode.describe(message));
                } catch (PcepException e) {
                    // An error is never answered with another.
                    logError("sent a malformed error");
                }
            }
            case Message.REPLY ->
                refuse(
                        List.of(Rp.read(message.require(ObjectClass.RP, ErrorCode.RP_MISSING))
                                .toObject()),
                        new PcepException(ErrorCode.UNKNOWN_REQUEST));
            case Message.REPORT ->
                throw new PcepException(
                        stateful() ? ErrorCode.CAPABILITY_NOT_SUPPORTED : ErrorCode.REPORT_WITHOUT_CAPABILITY,
                        "this daemon keeps no state of a client's paths");
            case Message.START_TLS -> throw new PcepException(ErrorCode.START_TLS_TOO_LATE);
            default -> {
                refuse(List.of(), new PcepException(ErrorCode.CAPABILITY_NOT_SUPPORTED, "message " + message.type()));
                countUnknown(CloseReason.TOO_MANY_UNKNOWN_MESSAGES);
            }
        }
    }

    private void countUnknown(CloseReason kind) {
        if (unknown.merge(kind, 1, Integer::sum) >= MAX_UNKNOWN) {
            close(kind, "too much of what it sent is unknown");
        } else {
            Future<?> unused = after(60, () -> unknown.merge(kind, -1, Integer::sum));
        }
    }

    /** A peer that does not read is not read either, so its dead timer ends it. */
    @Override
    public void channelWritabilityChanged(ChannelHandlerContext context) {
        channel.config().setAutoRead(channel.isWritable());
        computations.resume();
        reports.resume();
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        end(null, "the connection was closed");
        pce.sessions.remove(this);
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (!(cause instanceof IOException) && !(cause.getCause() instanceof IOException)) {
            LOG.error("{}: pcep: internal error", pce.domain, cause);
        }
        end(null, SocketErrors.describe(cause));
    }

    ChannelFuture closed() {
        return channel.closeFuture();
    }
}
