package io.idra.speaker.session;

import com.google.protobuf.ByteString;
import io.idra.protocol.address.RouterId;
import io.idra.protocol.api.Peer;
import io.idra.protocol.bgp.Capabilities;
import io.idra.protocol.bgp.Capabilities.GracefulRestart;
import io.idra.protocol.bgp.ErrorCode;
import io.idra.protocol.bgp.Family;
import io.idra.protocol.bgp.Notification;
import io.idra.protocol.bgp.Open;
import io.idra.protocol.bgp.codec.Dialect;
import io.idra.rwa.route.Area;
import io.idra.rwa.route.Name;
import io.idra.speaker.config.SessionConfig;
import io.idra.speaker.session.Connection.State;
import io.idra.speaker.world.Action;
import io.idra.speaker.world.Backoff;
import io.idra.speaker.world.Timer;
import io.idra.speaker.world.World;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One configured peer. It lasts as long as the configuration does, dials while it has no connection worth waiting for,
 * and lets at most one of its connections be established.
 */
public final class Session {
    /** A session that ends sooner does not reset the back-off, so one that fails at once is not retried in a spin. */
    private static final long STABLE_NANOS = Duration.ofSeconds(1).toNanos();

    private static final Duration FIRST_RETRY = Duration.ofMillis(100);

    private final World world;
    private final Sessions sessions;
    private final SessionListener listener;
    private final List<Connection> connections = new ArrayList<>(2);
    private final Counters counters = new Counters();
    private final History history;

    private final Timer connectRetryTimer;
    private final Timer closeTimer;
    private SessionSettings settings;
    private SessionConfig peer;
    private @Nullable Exchange exchange;
    private int failures;
    private boolean started;
    private boolean everEstablished;
    private RouterId routerId = new RouterId(0);
    private @Nullable Connection established;

    /** Outlives {@code established} after a reset, until it has been told. */
    private @Nullable SessionHandler handler;

    private boolean resetting;

    Session(SessionSettings settings, SessionConfig peer, World world, Sessions sessions, SessionListener listener) {
        this.settings = settings;
        this.peer = peer;
        this.world = world;
        this.sessions = sessions;
        this.listener = listener;
        this.history = new History(world, settings.name());

        this.connectRetryTimer = world.timer(this::dial);
        this.closeTimer = world.timer(() -> closeHandler(Duration.ZERO));
    }

    public Name name() {
        return settings.name();
    }

    /** The peer's, as of the last established connection; 0.0.0.0 before the first. */
    public RouterId routerId() {
        return routerId;
    }

    /** The area that the peer's OPEN named, on the established connection. */
    public Area area() {
        Capabilities.Optical optical = established == null
                ? null
                : established.agreement().theirs().capabilities().optical();
        return optical == null ? Area.ROOT : Area.parse(optical.body().getArea());
    }

    /** What the established connection's OPENs settled. */
    public Dialect dialect() {
        return established == null ? Dialect.INITIAL : established.agreement().dialect();
    }

    /** Our end of the established connection: 4 or 16 bytes, or empty if it is not known. */
    public ByteString localAddress() {
        return established == null ? ByteString.EMPTY : established.localAddress;
    }

    /** Whether the peer says that what it announced before this session still works (RFC 4724, section 4.2). */
    public boolean keptForwarding() {
        GracefulRestart restart = established == null
                ? null
                : established.agreement().theirs().capabilities().gracefulRestart();
        return restart != null && restart.forwarding().contains(Family.OPTICAL);
    }

    Counters counters() {
        return counters;
    }

    /** Says that the handler has something to send. */
    public void wake() {
        if (established != null) {
            established.wake();
        }
    }

    /**
     * Ends the established connection, if any, with an administrative reset that tells the peer why. The handler gets
     * no further message or pull, and is closed from a timer once the present call is over.
     */
    public void reset(String why) {
        cease(Ending.sending(Notification.withText(ErrorCode.ADMINISTRATIVE_RESET, why), ""));
    }

    /** The same, for a peer that has sent more than it may (RFC 4486). */
    public void limitExceeded(String what) {
        cease(Ending.sending(ErrorCode.MAXIMUM_PREFIXES, what));
    }

    private void cease(Ending ending) {
        if (established != null) {
            resetting = true;
            established.end(ending);
            resetting = false;
        }
    }

    /** Ends every connection with an administrative shutdown, and neither dials nor accepts until enabled. */
    public void disable(String message) {
        stop(Ending.sending(Notification.withText(ErrorCode.ADMINISTRATIVE_SHUTDOWN, message), ""));
    }

    /** Whether the session can go on under new settings: only what the OPENs agreed, and the address, cannot change. */
    boolean survives(SessionSettings next, SessionConfig nextPeer) {
        return next.continues(settings) && nextPeer.address().equals(peer.address());
    }

    void configure(SessionSettings next, SessionConfig nextPeer) {
        settings = next;
        peer = nextPeer;
        if (exchange != null) {
            exchange.setKeepalive(next.keepalive());
        }
    }

    /** Fills in the state, since when, the last error, the flaps and the counters. */
    public void describe(Peer.Builder out) {
        history.describe(out);
        counters.describe(out);
        if (exchange != null) {
            exchange.describe(out.setRouterId(routerId.toString()));
        }
        out.setName(peer.name().toString())
                .setAsn(peer.asn().bits())
                .setAddress(peer.address())
                .setDescription(peer.description())
                .setState(state());
    }

    private Peer.State state() {
        State furthest = connections.stream()
                .map(Connection::state)
                .max(Comparator.naturalOrder())
                .orElse(State.CLOSED);
        return switch (furthest) {
            case CLOSED, DELAY_OPEN -> started ? Peer.State.ACTIVE : Peer.State.IDLE;
            case CONNECT -> Peer.State.CONNECT;
            case OPEN_SENT -> Peer.State.OPEN_SENT;
            case DELAY_CONFIRM, OPEN_CONFIRM -> Peer.State.OPEN_CONFIRM;
            case ESTABLISHED -> Peer.State.ESTABLISHED;
        };
    }

    SessionSettings settings() {
        return settings;
    }

    Open open() {
        return settings.open(!everEstablished);
    }

    boolean started() {
        return started;
    }

    /** Events 3 and 5. */
    public void enable() {
        started = true;
        if (!connectRetryTimer.isSet()) {
            dial();
        }
    }

    /** Event 2. */
    void stop(Ending ending) {
        started = false;
        connectRetryTimer.cancel();
        List.copyOf(connections).forEach(connection -> connection.end(ending));
        closeHandler(Duration.ZERO);
    }

    /** An incoming connection that has not said who it is does not count: anyone at that address could hold it open. */
    private boolean shouldDial() {
        return started && !settings.passive() && connections.stream().noneMatch(c -> c.outgoing() || c.identified());
    }

    /** Event 9, in Active. */
    private void dial() {
        if (shouldDial()) {
            Connection connection = sessions.newConnection(List.of());
            add(connection);
            connection.dialling(this);
            world.ask(new Action.Dial(connection.id, peer));
        }
    }

    void add(Connection connection) {
        connections.add(connection);
    }

    /** Event 23 (RFC 4271, section 6.8), for a connection whose OPEN has just been accepted. */
    void resolveCollisions(Connection fresh) {
        for (Connection other : List.copyOf(connections)) {
            Connection loser = other.id == fresh.id || !other.isOpen() ? null : loser(fresh, other);
            if (loser != null) {
                loser.end(Ending.collision());
            }
            if (!fresh.isOpen()) {
                return;
            }
        }
        confirmUnlessOutranked();
    }

    private static @Nullable Connection loser(Connection fresh, Connection other) {
        return switch (other.state()) {
            case CONNECT -> other;
            // If the peer has restarted, the old connection goes once the new one is confirmed.
            case ESTABLISHED -> other.agreement().mayRestart() ? null : fresh;
            // Of two that the peer dialled, it has given up the older.
            case DELAY_CONFIRM, OPEN_CONFIRM ->
                fresh.outgoing() == other.outgoing()
                                || fresh.outgoing() == fresh.agreement().oursWins()
                        ? other
                        : fresh;
            case CLOSED, DELAY_OPEN, OPEN_SENT -> null;
        };
    }

    /**
     * By the RFC alone, one end can establish a connection just as the other drops it for the collision's winner, and
     * then both are lost. So while our own would win and only awaits its OPEN, the peer's is left unanswered a moment.
     */
    private void confirmUnlessOutranked() {
        boolean oursPending = connections.stream().anyMatch(c -> c.outgoing() && c.state() == State.OPEN_SENT);
        for (Connection connection : List.copyOf(connections)) {
            if (connection.identified()
                    && !(oursPending && connection.agreement().oursWins())) {
                connection.confirm();
            }
        }
    }

    Exchange establish(Connection connection) {
        if (established != null) {
            established.end(Ending.lost("the peer has restarted"));
        }
        closeHandler(Duration.ZERO);
        established = connection;
        for (Connection other : List.copyOf(connections)) {
            if (other.id != connection.id) {
                other.end(Ending.collision());
            }
        }
        connectRetryTimer.cancel();
        everEstablished = true;
        Agreement agreement = connection.agreement();
        routerId = agreement.theirs().routerId();
        history.established(agreement.theirs());
        handler = listener.established(this);
        exchange = new Exchange(world, connection, agreement, history, handler);
        return exchange;
    }

    void ended(Connection connection, Ending ending) {
        connections.remove(connection);
        if (established != null && established.id == connection.id) {
            lose(connection, ending);
        } else if (started && established == null && isFailure(connection, ending)) {
            history.failed(ending);
        }
        if (started && connection.outgoing() && !ending.is(ErrorCode.CONNECTION_COLLISION)) {
            confirmUnlessOutranked();
        }
        if (shouldDial() && !connectRetryTimer.isSet()) {
            connectRetryTimer.setIn(Backoff.after(failures++, FIRST_RETRY, settings.connectRetry(), world.random()));
        }
    }

    /** A peer that gives up dialling, because our connection got there first, just hangs up. */
    private static boolean isFailure(Connection connection, Ending ending) {
        return !ending.is(ErrorCode.CONNECTION_COLLISION)
                && (connection.outgoing() || connection.identified() || ending.notification() != null);
    }

    private void lose(Connection connection, Ending ending) {
        established = null;
        exchange = null;
        if (history.nanosInState() >= STABLE_NANOS) {
            failures = 0;
        }
        history.lost(ending);
        if (resetting) {
            closeTimer.soon();
        } else {
            closeHandler(ending.notification() == null ? connection.agreement().keepRoutesFor() : Duration.ZERO);
        }
    }

    private void closeHandler(Duration keepRoutesFor) {
        closeTimer.cancel();
        SessionHandler closing = handler;
        handler = null;
        if (closing != null) {
            closing.closed(keepRoutesFor);
        }
    }
}
