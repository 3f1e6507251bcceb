package io.idra.benchmark;

import io.idra.protocol.address.Asn;
import io.idra.protocol.address.RouterId;
import io.idra.protocol.bgp.Capabilities;
import io.idra.protocol.bgp.Family;
import io.idra.protocol.bgp.Keepalive;
import io.idra.protocol.bgp.Open;
import io.idra.protocol.bgp.codec.Codec;
import io.idra.protocol.bgp.codec.Dialect;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.Set;
import java.util.concurrent.Semaphore;

/** The least of a BGP router: it writes what it is given, and counts the IPv4 /24 networks that it is sent. */
final class CountingRouter implements AutoCloseable {
    static final Dialect DIALECT = new Dialect(Set.of(Family.IPV4_UNICAST), true, false, false);

    final Semaphore announced = new Semaphore(0);
    final Semaphore withdrawn = new Semaphore(0);
    volatile long longestSilenceNanos;

    private final Socket socket;

    /** Dials a daemon on 127.0.0.1 from 127.0.0.N, as AS 65000 + N, and returns once the daemon has answered. */
    CountingRouter(int number, int port) throws IOException {
        InetAddress local = InetAddress.getByAddress(new byte[] {127, 0, 0, (byte) number});
        socket = new Socket(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port, local, 0);
        socket.setTcpNoDelay(true);
        Capabilities offer = new Capabilities(DIALECT.families(), true, false, false, null, null, null);
        write(Codec.encode(new Open(new Asn(65000L + number), 3, new RouterId(number), offer), Dialect.INITIAL));
        DataInputStream in = new DataInputStream(new BufferedInputStream(socket.getInputStream(), 1 << 16));
        // Its OPEN and first KEEPALIVE.
        read(in);
        read(in);
        keepAlive();
        repeat(() -> {
            long before = System.nanoTime();
            read(in);
            longestSilenceNanos = Math.max(longestSilenceNanos, System.nanoTime() - before);
        });
        repeat(() -> {
            Thread.sleep(500);
            keepAlive();
        });
    }

    private interface Step {
        void run() throws IOException, InterruptedException;
    }

    private void repeat(Step step) {
        Thread thread = new Thread(() -> {
            try {
                while (!socket.isClosed()) {
                    step.run();
                }
            } catch (IOException | InterruptedException e) {
                if (!socket.isClosed()) {
                    System.err.println("a session was lost: " + e);
                }
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    private void keepAlive() throws IOException {
        write(Codec.encode(Keepalive.PLAIN, DIALECT));
    }

    synchronized void write(byte[] messages) throws IOException {
        socket.getOutputStream().write(messages);
    }

    private void read(DataInputStream in) throws IOException {
        in.skipNBytes(16);
        byte[] rest = new byte[in.readUnsignedShort() - 18];
        in.readFully(rest);
        if (rest[0] == 2) {
            ByteBuffer update = ByteBuffer.wrap(rest);
            int withdrawnBytes = update.getChar(1);
            withdrawn.release(withdrawnBytes / 4);
            announced.release((rest.length - 5 - withdrawnBytes - update.getChar(3 + withdrawnBytes)) / 4);
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
