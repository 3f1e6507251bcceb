package io.idra.lab.routers;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.idra.protocol.address.Asn;
import io.idra.protocol.address.Prefix;
import io.idra.protocol.address.RouterId;
import io.idra.protocol.bgp.AsPath;
import io.idra.protocol.bgp.Attributes;
import io.idra.protocol.bgp.Capabilities;
import io.idra.protocol.bgp.Family;
import io.idra.protocol.bgp.Keepalive;
import io.idra.protocol.bgp.Message;
import io.idra.protocol.bgp.Nlri;
import io.idra.protocol.bgp.Notification;
import io.idra.protocol.bgp.Open;
import io.idra.protocol.bgp.Update;
import io.idra.protocol.bgp.codec.Codec;
import io.idra.protocol.bgp.codec.Dialect;
import io.idra.protocol.bgp.codec.MalformedMessageException;
import io.idra.rwa.route.Name;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.stream.IntStream;

/** A plain BGP router that says what a test tells it to, and keeps what it hears. */
final class ScriptedRouter {
    static final Set<Family> UNICAST = EnumSet.of(Family.IPV4_UNICAST, Family.IPV6_UNICAST);

    final Map<Prefix, Attributes> table = new HashMap<>();
    final List<Update> updates = new ArrayList<>();
    final List<Long> keepaliveTimes = new ArrayList<>();
    final Rig.Socket socket;
    final Open ours;
    Open theirs;
    Notification farewell;

    private final Rig rig;
    private final Queue<byte[]> outbox = new ArrayDeque<>();
    private Dialect dialect = Dialect.INITIAL;

    ScriptedRouter(Rig rig, String domain, String name, long asn) {
        this(rig, domain, name, asn, new Capabilities(UNICAST, true, true, false, null, null, null));
    }

    ScriptedRouter(Rig rig, String domain, String name, long asn, Capabilities capabilities) {
        this(rig, domain, name, new Open(new Asn(asn), 90, new RouterId(name.hashCode()), capabilities));
    }

    ScriptedRouter(Rig rig, String domain, String name, Open ours) {
        this.rig = rig;
        this.ours = ours;
        this.socket = rig.connect(Name.of(domain), Name.of(name));
        socket.reader = this::read;
        socket.eachTurn = this::write;
        send(ours);
        rig.runUntil(() -> !keepaliveTimes.isEmpty());
        rig.run(Rig.TURN.multipliedBy(3));
    }

    static ByteString address(String text) {
        return ByteString.copyFrom(Prefix.parse(text).address());
    }

    static Attributes.Builder path(long... asns) {
        return Attributes.builder()
                .asPath(AsPath.of(Arrays.stream(asns).mapToObj(Asn::new).toList()))
                .nextHop(address("198.51.100.9"))
                .multiprotocolNextHop(address("2001:db8::9"));
    }

    static Nlri nlri(String prefix) {
        Prefix parsed = Prefix.parse(prefix);
        return parsed.ipv6() ? Nlri.ofIpv6(List.of(parsed)) : Nlri.ofIpv4(List.of(parsed));
    }

    /** A run of IPv4 /24 networks. */
    static List<Prefix> networks(int first, int count) {
        return IntStream.range(first, first + count)
                .mapToObj(n -> new Prefix(false, (0x01_0000L + n) << 40, 0, 24))
                .toList();
    }

    Attributes heard(String prefix) {
        return table.get(Prefix.parse(prefix));
    }

    List<String> prefixes() {
        return table.keySet().stream().map(Prefix::toString).toList();
    }

    void announce(Attributes.Builder attributes, String... prefixes) {
        for (String prefix : prefixes) {
            send(Update.announce(nlri(prefix), attributes.build()));
        }
        rig.settle();
    }

    void withdraw(String prefix) {
        send(Update.withdraw(nlri(prefix)));
        rig.settle();
    }

    void send(Message message) {
        outbox.add(Codec.encode(message, dialect));
    }

    void sendHex(String bytes) {
        outbox.add(HexFormat.of().parseHex(bytes.replace(" ", "")));
    }

    boolean hasSentAll() {
        return outbox.isEmpty();
    }

    void hangUp() {
        socket.open = false;
        socket.speaker.closed(rig.now(), socket.id, "reset");
    }

    /** One segment a turn, which always holds a keepalive once the OPENs have crossed. */
    private void write() {
        ByteArrayOutputStream segment = new ByteArrayOutputStream();
        while (!outbox.isEmpty() && segment.size() < Rig.BYTES_PER_TURN) {
            segment.writeBytes(outbox.remove());
        }
        if (theirs != null) {
            segment.writeBytes(Codec.encode(Keepalive.PLAIN, dialect));
        }
        socket.speaker.received(rig.now(), socket.id, ByteBuffer.wrap(segment.toByteArray()));
    }

    private void read(byte[] bytes) {
        assertThat(bytes.length).isLessThanOrEqualTo(4096);
        Message message;
        try {
            message = Codec.decode(ByteBuffer.wrap(bytes), dialect);
        } catch (MalformedMessageException e) {
            throw new AssertionError(e);
        }
        if (message instanceof Open open) {
            theirs = open;
            dialect = Dialect.between(ours, open);
        } else if (message instanceof Update update) {
            assertThat(update.fault()).isNull();
            updates.add(update);
            update.withdrawn().ipv4().forEach(table::remove);
            update.withdrawn().ipv6().forEach(table::remove);
            update.announced().ipv4().forEach(prefix -> table.put(prefix, update.attributes()));
            update.announced().ipv6().forEach(prefix -> table.put(prefix, update.attributes()));
        } else if (message instanceof Notification notification) {
            farewell = notification;
        } else {
            assertThat(bytes).as("a plain KEEPALIVE").hasSize(19);
            keepaliveTimes.add(rig.now());
        }
    }
}
