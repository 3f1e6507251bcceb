package io.idra.speaker.session;

import com.google.protobuf.ByteString;
import io.idra.protocol.api.Event;
import io.idra.protocol.bgp.ErrorCode;
import io.idra.protocol.bgp.Notification;
import io.idra.protocol.bgp.Open;
import io.idra.protocol.bgp.codec.Codec;
import io.idra.protocol.bgp.codec.Dialect;
import io.idra.protocol.bgp.codec.MalformedMessageException;
import io.idra.rwa.route.Name;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.config.SessionConfig;
import io.idra.speaker.world.Action;
import io.idra.speaker.world.World;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * All of a speaker's sessions, and the connections that the host reports. It answers through the world's actions:
 * {@code Dial}, {@code Send} and {@code Close}. News of a connection that it does not know, or no longer, is ignored.
 */
public final class Sessions {
    /** Connections that one address may have waiting for their OPEN, beyond two for each peer at that address. */
    private static final int SPARE_UNIDENTIFIED = 4;

    private final World world;
    private final Map<Name, Session> sessions = new LinkedHashMap<>();
    private final SessionListener listener;
    private final Predicate<Name> disabled;
    private List<Session> all = List.of();

    /** Oldest first. */
    private final Map<Long, Connection> connections = new LinkedHashMap<>();

    private long lastId;
    private long quietUntilNanos = Long.MIN_VALUE;

    /** @param disabled whether a peer is to be left alone when it is started or added */
    public Sessions(DomainConfig domain, World world, SessionListener listener, Predicate<Name> disabled) {
        this.world = world;
        this.listener = listener;
        this.disabled = disabled;
        configure(domain);
    }

    private void configure(DomainConfig domain) {
        Map<Name, Session> before = new LinkedHashMap<>(sessions);
        sessions.clear();
        for (SessionConfig peer : domain.sessions()) {
            SessionSettings settings = SessionSettings.of(domain, peer);
            Session session = Objects.requireNonNullElseGet(
                    before.get(peer.name()), () -> new Session(settings, peer, world, this, listener));
            session.configure(settings, peer);
            sessions.put(peer.name(), session);
        }
        all = List.copyOf(sessions.values());
    }

    /** Dials the peers, and lets them in. */
    public void start() {
        all.stream().filter(session -> !disabled.test(session.name())).forEach(Session::enable);
    }

    /** The sessions that stay in a new configuration, but cannot go on as they were negotiated or are asked not to. */
    public Set<Name> resetsFor(DomainConfig next, Set<Name> asked) {
        Set<Name> resets = new LinkedHashSet<>();
        for (SessionConfig peer : next.sessions()) {
            Session session = sessions.get(peer.name());
            if (session != null
                    && session.started()
                    && (asked.contains(peer.name()) || !session.survives(SessionSettings.of(next, peer), peer))) {
                resets.add(peer.name());
            }
        }
        return resets;
    }

    /** The first half of a reload: stops the sessions that go or are reset. */
    public void endFor(DomainConfig next, Set<Name> resets) {
        Set<Name> staying = next.sessions().stream().map(SessionConfig::name).collect(Collectors.toSet());
        for (Session session : all) {
            if (!staying.contains(session.name())) {
                session.stop(Ending.sending(ErrorCode.PEER_DECONFIGURED, ""));
            } else if (resets.contains(session.name())) {
                session.stop(Ending.sending(ErrorCode.CONFIGURATION_CHANGE, ""));
            }
        }
        // A caller that has not yet said who it is was let in under the old keys.
        connections.values().stream()
                .filter(connection -> !connection.identified()
                        && connection.candidates.stream().anyMatch(session -> resets.contains(session.name())))
                .toList()
                .forEach(connection -> connection.end(Ending.sending(ErrorCode.CONFIGURATION_CHANGE, "")));
    }

    /** The second half. */
    public void reconfigure(DomainConfig next) {
        configure(next);
        start();
    }

    public @Nullable Session named(Name name) {
        return sessions.get(name);
    }

    /** In the configuration's order. */
    public List<Session> all() {
        return all;
    }

    /**
     * Takes an incoming connection, and returns its id.
     *
     * @param candidates the peers whose address is the connection's source
     */
    public long accepted(List<Name> candidates) {
        Set<Name> names = new HashSet<>(candidates);
        List<Session> possible = all.stream()
                .filter(session -> session.started() && names.contains(session.name()))
                .toList();
        if (possible.isEmpty()) {
            Notification refusal = Notification.of(ErrorCode.CONNECTION_REJECTED);
            world.ask(new Action.Close(++lastId, ByteString.copyFrom(Codec.encode(refusal, Dialect.INITIAL))));
            if (candidates.isEmpty()) {
                refused(Ending.sending(refusal, "no peer is configured at its address"));
            }
            return lastId;
        }
        makeRoom(possible);
        Connection connection = newConnection(possible);
        connection.accepted();
        return connection.id;
    }

    /** The oldest goes, not the newest: otherwise a few silent connections would lock the real peer out. */
    private void makeRoom(List<Session> candidates) {
        List<Connection> waiting = connections.values().stream()
                .filter(connection -> !connection.identified() && connection.candidates.equals(candidates))
                .toList();
        if (waiting.size() >= SPARE_UNIDENTIFIED + 2 * candidates.size()) {
            waiting.get(0).end(Ending.sending(ErrorCode.OUT_OF_RESOURCES, "too many connections without an OPEN"));
        }
    }

    /** A connection that was dialled is up. */
    public void connected(long id) {
        Connection connection = connections.get(id);
        if (connection != null) {
            connection.connected();
        }
    }

    /** Our own address on a connection: 4 or 16 bytes. */
    public void bound(long id, ByteString address) {
        Connection connection = connections.get(id);
        if (connection != null) {
            connection.localAddress = address;
        }
    }

    /** A connection was lost, or could not be made. */
    public void closed(long id, String reason) {
        Connection connection = connections.get(id);
        if (connection != null) {
            connection.closed(Ending.lost(reason));
        }
    }

    /** Takes any piece of the stream. The buffer is not used after the call. */
    public void received(long id, ByteBuffer bytes) {
        Connection connection = connections.get(id);
        if (connection != null) {
            connection.received(bytes);
        }
    }

    /** One whole message, or null when there is none until the next {@code Send}. */
    public byte @Nullable [] nextMessage(long id) {
        Connection connection = connections.get(id);
        return connection == null ? null : connection.nextMessage();
    }

    /** Ends every connection with an administrative shutdown, and neither dials nor accepts any more. */
    public void shutdown(String message) {
        Ending ending = Ending.sending(Notification.withText(ErrorCode.ADMINISTRATIVE_SHUTDOWN, message), "");
        all.forEach(session -> session.stop(ending));
        List.copyOf(connections.values()).forEach(connection -> connection.end(ending));
    }

    Connection newConnection(List<Session> candidates) {
        Connection connection = new Connection(++lastId, candidates, world, this);
        connections.put(connection.id, connection);
        return connection;
    }

    void forget(Connection connection) {
        connections.remove(connection.id);
    }

    /** Finds whose OPEN it is: by its domain, or failing that by its AS, so that the refusal is filed under that peer. */
    static Session match(List<Session> candidates, Open open) throws MalformedMessageException {
        Name domain = Agreement.domainOf(open);
        List<Session> inAs = new ArrayList<>();
        for (Session candidate : candidates) {
            if (candidate.name().equals(domain)) {
                return candidate;
            }
            if (candidate.settings().asn().equals(open.asn())) {
                inAs.add(candidate);
            }
        }
        // An OPEN that names no domain is more likely a router's.
        inAs.sort(Comparator.comparing(candidate -> !candidate.settings().router()));
        if (inAs.size() == 1 || (domain == null && !inAs.isEmpty())) {
            return inAs.get(0);
        }
        throw new MalformedMessageException(
                inAs.isEmpty() ? ErrorCode.BAD_PEER_AS : ErrorCode.CONNECTION_REJECTED,
                (domain == null ? "" : domain + " in ") + "AS " + open.asn() + " is not a peer at that address");
    }

    /** Reports, sparingly, a connection that belonged to no peer. */
    void refused(Ending ending) {
        if (world.now() >= quietUntilNanos && !ending.is(ErrorCode.ADMINISTRATIVE_SHUTDOWN)) {
            quietUntilNanos = world.now() + History.QUIET_NANOS;
            world.report(Event.Kind.PEER, "(unknown)", "REFUSED", ending.reason(), true);
        }
    }
}
