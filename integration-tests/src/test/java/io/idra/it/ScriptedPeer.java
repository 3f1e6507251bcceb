package io.idra.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.idra.protocol.address.Asn;
import io.idra.protocol.address.RouterId;
import io.idra.protocol.bgp.Capabilities;
import io.idra.protocol.bgp.Family;
import io.idra.protocol.bgp.Keepalive;
import io.idra.protocol.bgp.Message;
import io.idra.protocol.bgp.Notification;
import io.idra.protocol.bgp.Open;
import io.idra.protocol.bgp.Signalling;
import io.idra.protocol.bgp.Update;
import io.idra.protocol.bgp.codec.Codec;
import io.idra.protocol.bgp.codec.Dialect;
import io.idra.protocol.bgp.codec.MalformedMessageException;
import io.idra.protocol.wire.Wire;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A neighbour of the domain {@code hub} that says whatever a test tells it to, over a socket on loopback. */
final class ScriptedPeer implements AutoCloseable {
    static final Asn ASN = new Asn(64501);
    static final RouterId ROUTER_ID = RouterId.parse("192.0.2.1");
    static final Dialect DIALECT = new Dialect(Set.of(Family.IPV4_UNICAST, Family.OPTICAL), true, true, false);

    private static final int PATIENCE_MILLIS = 120_000;

    final String name;
    private final Socket socket = new Socket();
    private final DataInputStream in;
    private final Map<String, List<Wire.Crossing>> offered = new HashMap<>();
    private long serial;
    private Capabilities.GracefulRestart restart;

    /** Connects, and says nothing. */
    ScriptedPeer(String name, InetAddress from, int port) throws IOException {
        this.name = name;
        socket.setReceiveBufferSize(64 * 1024);
        socket.setSoTimeout(PATIENCE_MILLIS);
        socket.setTcpNoDelay(true);
        socket.bind(new InetSocketAddress(from, 0));
        socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), PATIENCE_MILLIS);
        this.in = new DataInputStream(new java.io.BufferedInputStream(socket.getInputStream()));
    }

    /** Will offer graceful restart, with or without the forwarding bit. */
    ScriptedPeer restarting(boolean forwarding) {
        Set<Family> optical = Set.of(Family.OPTICAL);
        restart = new Capabilities.GracefulRestart(true, 600, optical, forwarding ? optical : Set.of());
        return this;
    }

    void open(Asn asn, Capabilities.Role role, int holdSeconds) throws IOException {
        send(new Open(
                asn,
                holdSeconds,
                ROUTER_ID,
                new Capabilities(DIALECT.families(), true, true, true, restart, role, Capabilities.Optical.of(name))));
    }

    /** Goes through an honest start as a customer, up to the hub's End-of-RIB. */
    ScriptedPeer establish(int holdSeconds) throws IOException {
        open(ASN, Capabilities.Role.CUSTOMER, holdSeconds);
        assertThat(read()).isInstanceOf(Open.class);
        send(Keepalive.PLAIN);
        Wire.Links.Builder links = nextSignal().getLinks().toBuilder();
        links.getLinksBuilder(0).setLocal("e").setRemote("w");
        send(Wire.Signal.newBuilder().setLinks(links));
        send(Wire.Signal.newBuilder().setSynced(Wire.Synced.getDefaultInstance()));
        Message message;
        do {
            message = readInSession();
        } while (!(message instanceof Update update && update.endOfRib() != null));
        return this;
    }

    /** The crossings of the hub's route to {@code domain:node}. */
    List<Wire.Crossing> routeTo(String endpoint) {
        assertThat(offered).containsKey(endpoint);
        return offered.get(endpoint);
    }

    /** A signal about a new leg of its own. */
    Wire.Signal.Builder newLeg() {
        return Wire.Signal.newBuilder()
                .setLeg(Wire.LegId.newBuilder().setOrigin(name).setSerial(++serial));
    }

    void send(Wire.Signal.Builder signal) throws IOException {
        send(Signalling.split(signal.build()));
    }

    void send(Message message) throws IOException {
        send(List.of(message));
    }

    /** In one write. */
    void send(List<? extends Message> messages) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        messages.forEach(message -> bytes.writeBytes(Codec.encode(message, DIALECT)));
        write(bytes.toByteArray());
    }

    void write(byte[] bytes) throws IOException {
        socket.getOutputStream().write(bytes);
    }

    Wire.Signal ask(Wire.Signal.Builder signal) throws IOException {
        send(signal);
        return nextSignal();
    }

    /** Returns once the hub has dealt with all that was sent, and fails if that has ended the session. */
    void catchUp() throws IOException {
        Wire.Signal.Builder marker =
                newLeg().setRelease(Wire.Release.newBuilder().setAcknowledge(true));
        assertThat(ask(marker).getLeg()).isEqualTo(marker.getLeg());
    }

    Wire.Signal nextSignal() throws IOException {
        while (true) {
            if (readInSession() instanceof Signalling signal) {
                return Wire.Signal.parseFrom(signal.part());
            }
        }
    }

    /** Reads on until the route to {@code domain:node} is announced again. */
    void awaitAnnouncement(String endpoint) throws IOException {
        offered.remove(endpoint);
        while (!offered.containsKey(endpoint)) {
            readInSession();
        }
    }

    /** Reads on to the NOTIFICATION, and returns its {@code code/subcode}. */
    String farewell() throws IOException {
        while (true) {
            if (read() instanceof Notification last) {
                return last.code() + "/" + last.subcode();
            }
        }
    }

    private Message readInSession() throws IOException {
        Message message = read();
        assertThat(message).isNotInstanceOf(Notification.class);
        if (message instanceof Update update) {
            for (Wire.RouteNlri route : update.announced().routes()) {
                offered.put(
                        route.getEndpoint().getDomain() + ":"
                                + route.getEndpoint().getNode(),
                        update.attributes().optical().getRoute().getCrossingsList());
            }
        }
        return message;
    }

    private Message read() throws IOException {
        byte[] header = new byte[Message.HEADER_BYTES];
        in.readFully(header);
        byte[] whole = Arrays.copyOf(
                header, Short.toUnsignedInt(ByteBuffer.wrap(header).getShort(16)));
        in.readFully(whole, header.length, whole.length - header.length);
        try {
            return Codec.decode(ByteBuffer.wrap(whole), DIALECT);
        } catch (MalformedMessageException e) {
            throw new AssertionError(e);
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
