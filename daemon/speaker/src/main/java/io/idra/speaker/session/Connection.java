package io.idra.speaker.session;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import io.idra.protocol.bgp.ErrorCode;
import io.idra.protocol.bgp.Keepalive;
import io.idra.protocol.bgp.Message;
import io.idra.protocol.bgp.Notification;
import io.idra.protocol.bgp.Open;
import io.idra.protocol.bgp.codec.Codec;
import io.idra.protocol.bgp.codec.Dialect;
import io.idra.protocol.bgp.codec.Framer;
import io.idra.protocol.bgp.codec.MalformedMessageException;
import io.idra.speaker.world.Action;
import io.idra.speaker.world.Timer;
import io.idra.speaker.world.World;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * The state machine of one TCP connection (RFC 4271, section 8.2.2), with the RFC's event numbers.
 *
 * <p>The RFC gives each connection a machine of its own, and so does this. Idle and Active, in which there is no
 * connection, belong to the {@link Session}. Every way out leads through {@link #end}.
 */
final class Connection {
    /** How long the peer may take over its OPEN, and over its first KEEPALIVE if there is to be no hold timer. */
    private static final Duration OPEN_WAIT = Duration.ofSeconds(30);

    private static final Duration LEAST_DIAL_WAIT = Duration.ofSeconds(5);
    private static final Duration COLLISION_WAIT = Duration.ofSeconds(1);

    /** In the order of progress. */
    enum State {
        CLOSED,
        CONNECT,
        /** Accepted from an address that several peers share: Active, with the DelayOpenTimer running. */
        DELAY_OPEN,
        OPEN_SENT,
        /** OpenConfirm with our KEEPALIVE held back, because the connection is about to lose a collision. */
        DELAY_CONFIRM,
        OPEN_CONFIRM,
        ESTABLISHED
    }

    final long id;

    /** The peers that it may be from; empty if we dialled. */
    final List<Session> candidates;

    /** Empty if the host has not said. */
    ByteString localAddress = ByteString.EMPTY;

    private final World world;
    private final Sessions sessions;
    private final Framer framer = new Framer();
    private final Queue<Message> handshake = new ArrayDeque<>(2);
    private final Timer timer;
    private State state = State.CONNECT;
    private Dialect dialect = Dialect.INITIAL;
    private Dialect inbound = Dialect.INITIAL;
    private @Nullable Session session;
    private @Nullable Agreement agreement;
    private @Nullable Exchange exchange;
    private boolean confirmedByPeer;
    private long heardNanos;

    /** The host has been asked to send, and has not yet pulled a null. */
    private boolean sendAsked;

    private long waitingSinceNanos;
    private boolean wokenDuringPull;

    Connection(long id, List<Session> candidates, World world, Sessions sessions) {
        this.id = id;
        this.candidates = candidates;
        this.world = world;
        this.sessions = sessions;
        this.timer = world.timer(this::timerExpired);
    }

    State state() {
        return state;
    }

    boolean isOpen() {
        return state != State.CLOSED;
    }

    boolean outgoing() {
        return candidates.isEmpty();
    }

    /** Whether the peer's OPEN has been accepted, now or before the connection closed. */
    boolean identified() {
        return agreement != null;
    }

    Agreement agreement() {
        return requireNonNull(agreement);
    }

    void dialling(Session owner) {
        session = owner;
        timer.setIn(Collections.max(List.of(owner.settings().connectRetry(), LEAST_DIAL_WAIT)));
    }

    /** Event 16. */
    void connected() {
        if (state == State.CONNECT && session != null) {
            sendOpen(session);
        }
    }

    /** Event 17. */
    void accepted() {
        if (candidates.size() == 1) {
            join(candidates.get(0));
        } else {
            state = State.DELAY_OPEN;
            timer.setIn(OPEN_WAIT);
        }
    }

    private void join(Session owner) {
        session = owner;
        owner.add(this);
        sendOpen(owner);
    }

    private void sendOpen(Session owner) {
        state = State.OPEN_SENT;
        timer.setIn(OPEN_WAIT);
        send(owner.open());
    }

    void received(ByteBuffer chunk) {
        try {
            while (isOpen() && chunk.hasRemaining()) {
                ByteBuffer frame = framer.next(chunk, inbound.maxMessageBytes());
                if (frame == null) {
                    return;
                }
                int length = frame.remaining();
                Message message = Codec.decode(frame, inbound);
                heardNanos = world.now();
                handle(message);
                if (session != null) {
                    session.counters().received.count(message, length);
                }
            }
        } catch (MalformedMessageException e) {
            // Events 21, 22 and 28.
            end(Ending.sending(e.notification(), e.why()));
        }
    }

    private void handle(Message message) throws MalformedMessageException {
        if (message instanceof Notification notification) {
            // Events 24 and 25.
            end(Ending.received(notification));
            return;
        }
        switch (state) {
            case DELAY_OPEN -> inDelayOpen(message);
            case OPEN_SENT -> inOpenSent(message);
            case DELAY_CONFIRM, OPEN_CONFIRM -> inOpenConfirm(message);
            case ESTABLISHED -> inEstablished(message);
            case CONNECT, CLOSED -> throw unexpected(ErrorCode.STATE_MACHINE, message);
        }
    }

    private void inDelayOpen(Message message) throws MalformedMessageException {
        if (!(message instanceof Open open)) {
            throw unexpected(ErrorCode.STATE_MACHINE, message);
        }
        // Event 20.
        // One may have been disabled or removed since it was accepted.
        join(Sessions.match(candidates.stream().filter(Session::started).toList(), open));
        inOpenSent(open);
    }

    private void inOpenSent(Message message) throws MalformedMessageException {
        if (!(message instanceof Open open)) {
            throw unexpected(ErrorCode.UNEXPECTED_IN_OPEN_SENT, message);
        }
        // Event 19.
        Session owner = requireNonNull(session);
        agreement = Agreement.reach(owner.settings(), open);
        dialect = agreement.dialect();
        inbound = dialect.inbound(owner.open());
        state = State.DELAY_CONFIRM;
        timer.setIn(COLLISION_WAIT);
        owner.resolveCollisions(this);
    }

    /** Answers the peer's OPEN, unless that has been done. */
    void confirm() {
        if (state != State.DELAY_CONFIRM) {
            return;
        }
        state = State.OPEN_CONFIRM;
        long hold = agreement().holdNanos();
        timer.setAt(heardNanos + (hold == 0 ? OPEN_WAIT.toNanos() : hold));
        send(Keepalive.PLAIN);
        establishIfConfirmed();
    }

    private void inOpenConfirm(Message message) throws MalformedMessageException {
        if (!message.equals(Keepalive.PLAIN)) {
            throw unexpected(ErrorCode.UNEXPECTED_IN_OPEN_CONFIRM, message);
        }
        // Event 26.
        confirmedByPeer = true;
        establishIfConfirmed();
    }

    private void establishIfConfirmed() {
        if (state != State.OPEN_CONFIRM || !confirmedByPeer) {
            return;
        }
        state = State.ESTABLISHED;
        if (agreement().holdNanos() == 0) {
            timer.cancel();
        }
        Exchange started = requireNonNull(session).establish(this);
        if (isOpen()) {
            exchange = started;
            started.start();
            wake();
        }
    }

    private void inEstablished(Message message) throws MalformedMessageException {
        if (message instanceof Open) {
            throw unexpected(ErrorCode.UNEXPECTED_IN_ESTABLISHED, message);
        }
        requireNonNull(exchange).receive(message);
    }

    /** RFC 6608. */
    private static MalformedMessageException unexpected(ErrorCode error, Message message) {
        int type = Codec.typeOf(message);
        return new MalformedMessageException(error, ByteString.copyFrom(new byte[] {(byte) type}), "type " + type);
    }

    private void timerExpired() {
        switch (state) {
            // Event 9.
            case CONNECT -> end(Ending.lost("the connection attempt timed out"));
            // Events 12 and 10.
            case DELAY_OPEN, OPEN_SENT -> end(Ending.sending(ErrorCode.HOLD_TIMER_EXPIRED, "no OPEN arrived"));
            case DELAY_CONFIRM -> confirm();
            case OPEN_CONFIRM, ESTABLISHED -> holdTimerExpired();
            case CLOSED -> {}
        }
    }

    /** Event 10. A message only notes its time; the timer is moved here, once in a hold time. */
    private void holdTimerExpired() {
        long deadline = heardNanos + agreement().holdNanos();
        if (deadline > world.now()) {
            timer.setAt(deadline);
        } else {
            end(Ending.sending(ErrorCode.HOLD_TIMER_EXPIRED, ""));
        }
    }

    private void send(Message message) {
        handshake.add(message);
        wake();
    }

    void wake() {
        wokenDuringPull = true;
        if (!sendAsked && isOpen()) {
            sendAsked = true;
            waitingSinceNanos = world.now();
            world.ask(new Action.Send(id));
        }
    }

    /** For how long there has been something to send, and the host has taken nothing. */
    long nanosBlocked() {
        return sendAsked ? world.now() - waitingSinceNanos : 0;
    }

    byte @Nullable [] nextMessage() {
        wokenDuringPull = false;
        Message message = handshake.isEmpty() && exchange != null ? exchange.next() : handshake.poll();
        if (message == null || !isOpen()) {
            sendAsked = false;
            if (wokenDuringPull) {
                wake();
            }
            return null;
        }
        waitingSinceNanos = world.now();
        try {
            return encode(message);
        } catch (IllegalArgumentException e) {
            cannotSend(e);
            return null;
        }
    }

    /** Dropping the message would leave the two ends disagreeing for good, so the session goes instead. */
    void cannotSend(IllegalArgumentException cause) {
        end(Ending.sending(ErrorCode.OUT_OF_RESOURCES, String.valueOf(cause.getMessage())));
    }

    private byte[] encode(Message message) {
        byte[] bytes = Codec.encode(message, dialect);
        if (session != null) {
            session.counters().sent.count(message, bytes.length);
        }
        return bytes;
    }

    /** Closes the connection, with a NOTIFICATION if the ending has one of ours and there is someone to read it. */
    void end(Ending ending) {
        if (isOpen()) {
            Notification farewell = ending.sent() && state != State.CONNECT ? ending.notification() : null;
            world.ask(
                    new Action.Close(id, farewell == null ? ByteString.EMPTY : ByteString.copyFrom(encode(farewell))));
            closed(ending);
        }
    }

    /** Event 18, or the rest of {@link #end}. */
    void closed(Ending ending) {
        state = State.CLOSED;
        timer.cancel();
        if (exchange != null) {
            exchange.stop();
        }
        sessions.forget(this);
        if (session != null) {
            session.ended(this, ending);
        } else if (ending.sent()) {
            sessions.refused(ending);
        }
    }
}
