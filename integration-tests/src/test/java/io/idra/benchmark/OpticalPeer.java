package io.idra.benchmark;

import io.idra.protocol.address.Asn;
import io.idra.protocol.address.RouterId;
import io.idra.protocol.bgp.Capabilities;
import io.idra.protocol.bgp.Family;
import io.idra.protocol.bgp.Keepalive;
import io.idra.protocol.bgp.Message;
import io.idra.protocol.bgp.Open;
import io.idra.protocol.bgp.Signalling;
import io.idra.protocol.bgp.Update;
import io.idra.protocol.bgp.codec.Codec;
import io.idra.protocol.bgp.codec.Dialect;
import io.idra.protocol.bgp.codec.MalformedMessageException;
import io.idra.protocol.wire.Wire;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** The least of a customer domain: it sends files of messages, and notes when keepalives and news come back. */
final class OpticalPeer implements AutoCloseable {
    static final int FIRST_ASN = 64_600;
    static final Dialect DIALECT = new Dialect(Set.of(Family.OPTICAL), true, false, false);

    private static final int KEEPALIVE = Codec.typeOf(Keepalive.PLAIN);
    private static final int UPDATE = Codec.typeOf(Update.endOfRib(Family.OPTICAL));

    /** The seconds from each keepalive to the next. */
    final Queue<Double> gaps = new ConcurrentLinkedQueue<>();

    final AtomicLong updates = new AtomicLong();

    /** Of UPDATEs, and of keepalives with path state. */
    final AtomicLong newsBytes = new AtomicLong();

    volatile long lastNewsNanos = System.nanoTime();

    private final Socket socket;
    private final DataInputStream in;
    private final ByteBuffer message = ByteBuffer.allocate(4096);
    private final BlockingQueue<Path> toSend = new LinkedBlockingQueue<>();

    /** Returns once it has agreed with the daemon on their link. */
    OpticalPeer(int number, int port) throws IOException, MalformedMessageException {
        socket = new Socket(InetAddress.getLoopbackAddress(), port);
        in = new DataInputStream(new BufferedInputStream(socket.getInputStream(), 1 << 16));
        Capabilities.Optical name = Capabilities.Optical.of("as" + (FIRST_ASN + number));
        Capabilities offer =
                new Capabilities(DIALECT.families(), true, false, false, null, Capabilities.Role.CUSTOMER, name);
        send(List.of(new Open(new Asn(FIRST_ASN + number), 30, routerId(number), offer), Keepalive.PLAIN));
        Message heard;
        do {
            read();
            heard = Codec.decode(message, DIALECT);
        } while (!(heard instanceof Signalling));
        Wire.Signal.Builder links = Wire.Signal.parseFrom(((Signalling) heard).part()).toBuilder();
        links.getLinksBuilder().getLinksBuilder(0).setLocal("edge").setRemote("b" + number);
        send(Signalling.split(links.build()));
        send(Signalling.split(Wire.Signal.newBuilder()
                .setSynced(Wire.Synced.getDefaultInstance())
                .build()));
        inBackground(this::listen);
        inBackground(this::talk);
    }

    static RouterId routerId(int number) {
        return RouterId.parse("192.0.2." + (10 + number));
    }

    /** Returns at once. */
    void play(Path messages) {
        toSend.add(messages);
    }

    private void talk() throws IOException, InterruptedException {
        while (true) {
            Path file = toSend.poll(1, TimeUnit.SECONDS);
            if (file != null) {
                Files.copy(file, socket.getOutputStream());
            }
            send(List.of(Keepalive.PLAIN));
        }
    }

    private void listen() throws IOException {
        for (long lastKeepalive = System.nanoTime(); ; ) {
            read();
            long now = System.nanoTime();
            int type = message.get(Message.HEADER_BYTES - 1);
            if (type == KEEPALIVE) {
                gaps.add((now - lastKeepalive) / 1e9);
                lastKeepalive = now;
            }
            if (message.limit() > Message.HEADER_BYTES) {
                updates.addAndGet(type == UPDATE ? 1 : 0);
                newsBytes.addAndGet(message.limit());
                lastNewsNanos = now;
            }
        }
    }

    private void read() throws IOException {
        in.readFully(message.clear().array(), 0, Message.HEADER_BYTES);
        message.limit(message.getChar(16));
        in.readFully(message.array(), Message.HEADER_BYTES, message.limit() - Message.HEADER_BYTES);
    }

    private void send(List<? extends Message> messages) throws IOException {
        for (Message each : messages) {
            socket.getOutputStream().write(Codec.encode(each, DIALECT));
        }
    }

    private void inBackground(Figures.Work work) {
        Thread thread = new Thread(() -> {
            try {
                work.run();
            } catch (Exception e) {
                if (!socket.isClosed()) {
                    System.err.println("a session was lost: " + e);
                }
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
