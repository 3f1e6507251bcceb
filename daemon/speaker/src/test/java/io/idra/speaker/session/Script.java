package io.idra.speaker.session;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.idra.protocol.address.RouterId;
import io.idra.protocol.api.Peer;
import io.idra.protocol.bgp.Capabilities;
import io.idra.protocol.bgp.Family;
import io.idra.protocol.bgp.Keepalive;
import io.idra.protocol.bgp.Message;
import io.idra.protocol.bgp.Notification;
import io.idra.protocol.bgp.Open;
import io.idra.protocol.bgp.codec.Codec;
import io.idra.protocol.bgp.codec.Dialect;
import io.idra.protocol.bgp.codec.MalformedMessageException;
import io.idra.speaker.config.PeerConfig;
import io.idra.speaker.config.Relation;
import io.idra.speaker.config.TimerConfig;
import io.idra.speaker.world.Action;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Domain d5, with router id 5, facing peers whose every message the test writes. */
final class Script {
    static final Dialect DIALECT = new Dialect(EnumSet.allOf(Family.class), true, false, false);

    final Host host;
    final Sessions sessions;
    final List<Link> dials = new ArrayList<>();
    private final Map<Long, Link> links = new HashMap<>();

    /** The far end of one connection. */
    final class Link {
        final long id;
        final List<Message> got = new ArrayList<>();
        final List<Integer> lengths = new ArrayList<>();
        boolean reading = true;
        boolean asked;
        boolean closed;
        Notification farewell;

        Link(long id) {
            this.id = id;
            links.put(id, this);
        }

        Link connect() {
            sessions.connected(id);
            settle();
            return this;
        }

        Link send(Message... messages) {
            return send(Arrays.stream(messages)
                    .map(m -> ByteString.copyFrom(Codec.encode(m, DIALECT)))
                    .reduce(ByteString.EMPTY, ByteString::concat)
                    .toByteArray());
        }

        Link send(byte[] bytes) {
            sessions.received(id, ByteBuffer.wrap(bytes));
            settle();
            return this;
        }

        void drop() {
            closed = true;
            sessions.closed(id, "connection refused");
            settle();
        }

        void assertEndedWith(int code, int subcode) {
            assertThat(farewell).isNotNull();
            assertThat(List.of(farewell.code(), farewell.subcode())).containsExactly(code, subcode);
        }

        private void pull() {
            while (asked && reading) {
                byte[] bytes = sessions.nextMessage(id);
                asked = bytes != null;
                if (asked) {
                    lengths.add(bytes.length);
                    got.add(decode(bytes));
                }
            }
        }
    }

    Script(TimerConfig timers, PeerConfig... peers) {
        host = new Host(1, 5, 5, timers, List.of(peers));
        sessions = host.sessions;
        sessions.start();
        settle();
    }

    /** With the given domains as peers that only dial in. */
    static Script passive(int... numbers) {
        return new Script(
                TimerConfig.DEFAULT,
                Arrays.stream(numbers)
                        .mapToObj(n -> Host.peer(n, Host.asn(n), Relation.PEER, true))
                        .toArray(PeerConfig[]::new));
    }

    static Script dialling(int number) {
        return new Script(TimerConfig.DEFAULT, Host.peer(number, Host.asn(number), Relation.PEER, false));
    }

    /** Domain dN's OPEN, with router id N, a restart time of 45 s and no extended messages. */
    static Open open(int number, int holdSeconds) {
        Set<Family> optical = Set.of(Family.OPTICAL);
        return new Open(
                Host.asn(number),
                holdSeconds,
                new RouterId(number),
                new Capabilities(
                        Set.of(Family.IPV4_UNICAST, Family.OPTICAL),
                        true,
                        true,
                        false,
                        new Capabilities.GracefulRestart(false, 45, optical, optical),
                        Capabilities.Role.PEER,
                        Capabilities.Optical.of("D" + number)));
    }

    Link dialIn(int... candidates) {
        Link link = new Link(
                sessions.accepted(Arrays.stream(candidates).mapToObj(Host::name).toList()));
        settle();
        return link;
    }

    Link establish(int number, int holdSeconds) {
        Link link = dialIn(number).send(open(number, holdSeconds), Keepalive.PLAIN);
        link.got.clear();
        link.lengths.clear();
        return link;
    }

    Link lastDial() {
        return dials.get(dials.size() - 1);
    }

    Session session() {
        return sessions.all().get(0);
    }

    Peer peer() {
        return host.peers().get(0);
    }

    void runMillis(long millis) {
        long until = host.world.now() + millis * 1_000_000;
        while (host.world.nextDeadline() <= until) {
            host.world.advanceTo(host.world.nextDeadline());
            host.world.fireDueTimers();
            settle();
        }
        host.world.advanceTo(until);
    }

    void settle() {
        links.values().forEach(Link::pull);
        for (Action action = host.world.nextAction(); action != null; action = host.world.nextAction()) {
            if (action instanceof Action.Dial dial) {
                dials.add(new Link(dial.connection()));
            } else if (action instanceof Action.Send send) {
                Link link = links.get(send.connection());
                assertThat(link.asked).as("asked twice to send").isFalse();
                link.asked = true;
                link.pull();
            } else if (action instanceof Action.Close close) {
                Link link = links.get(close.connection());
                assertThat(link.closed).as("closed twice").isFalse();
                link.closed = true;
                link.farewell = close.farewell().isEmpty()
                        ? null
                        : (Notification) decode(close.farewell().toByteArray());
            } else if (action instanceof Action.Report report) {
                host.events.add(report.event());
            }
        }
    }

    private static Message decode(byte[] bytes) {
        try {
            return Codec.decode(ByteBuffer.wrap(bytes), DIALECT);
        } catch (MalformedMessageException e) {
            throw new AssertionError(e);
        }
    }
}
