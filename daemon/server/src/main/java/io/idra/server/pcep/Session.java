package io.idra.server.pcep;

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
import io.idra.server.text.Printable;
import io.idra.server.transport.SocketErrors;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.util.concurrent.Future;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One connection. Once its {@link Opening} is over, it keeps the timers and passes messages to those they concern. */
final class Session extends ChannelInboundHandlerAdapter {
    private static final Logger LOG = LoggerFactory.getLogger(Session.class);

    private static final int FAREWELL_SECONDS = 2;

    /** MAX-UNKNOWN-MESSAGES and MAX-UNKNOWN-REQUESTS, each in a minute. */
    private static final int MAX_UNKNOWN = 5;

    private static final int MAX_ERRORS_LOGGED = 20;

    private enum State {
        OPENING,
        UP,
        CLOSED
    }

    private final Pce pce;
    private final Channel channel;
    private final Prefix address;
    private final HostPort remote;
    private final boolean authorised;
    private final Opening opening;
    private final Computations computations;
    private final Reports reports;
    private final Initiations initiations;
    private final Map<CloseReason, Integer> unknown = new HashMap<>();
    private State state = State.OPENING;
    private int errorsLogged;
    private @Nullable Future<?> deadline;
    private @Nullable Future<?> keepalives;

    Session(Pce pce, Channel channel, InetSocketAddress remote, boolean dialled) {
        this.pce = pce;
        this.channel = channel;
        this.address = PcepServer.prefix(remote.getAddress());
        this.remote = new HostPort(Place.of(address).toString(), remote.getPort());
        this.authorised = pce.config().mayInitiate(address);
        this.opening = new Opening(pce, this, channel.pipeline(), dialled, authorised);
        this.computations = new Computations(pce, this);
        this.reports = new Reports(pce, this);
        this.initiations = new Initiations(pce, this, reports);
    }

    /** Takes over a channel that is connected. */
    void begin() {
        pce.sessions.add(this);
        channel.pipeline().addLast(new Framer(), this);
        opening.begin();
    }

    Prefix address() {
        return address;
    }

    HostPort remote() {
        return remote;
    }

    /** As audit lines name the peer. */
    String caller() {
        return "pcep " + remote;
    }

    boolean authorised() {
        return authorised;
    }

    boolean opened() {
        return state != State.CLOSED && opening.accepted();
    }

    Open theirs() {
        return opening.theirs();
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
        if (more && theirs().reasons()) {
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

    /** Ends the session with a PCErr. */
    void fail(PcepException why) {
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

    /** Replaces the deadline. Zero seconds leaves none. */
    void expireIn(int seconds, Runnable then) {
        if (deadline != null) {
            deadline.cancel(false);
        }
        deadline = seconds == 0 || state == State.CLOSED ? null : after(seconds, then);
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
            } else {
                opening.received(message);
            }
        } catch (PcepException e) {
            if (state == State.UP && e.code() != ErrorCode.START_TLS_TOO_LATE) {
                refuse(List.of(), e);
            } else {
                fail(e);
            }
        }
    }

    /** @param ours the OPEN that the peer has accepted */
    void up(Open ours) {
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
