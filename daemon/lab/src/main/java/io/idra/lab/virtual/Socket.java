package io.idra.lab.virtual;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** One end of a virtual TCP connection. */
public final class Socket {
    final Host host;
    final long id;
    private final Network network;
    private @Nullable Socket peer;
    private long lastArrival;
    private boolean open = true;
    private boolean stalled;
    private boolean wantsToSend;

    Socket(Network network, Host host, long id) {
        this.network = network;
        this.host = host;
        this.id = id;
    }

    void join(Socket other) {
        peer = other;
        other.peer = this;
    }

    boolean isOpen() {
        return open;
    }

    /** Null while it is being dialled. */
    public @Nullable Host remote() {
        return peer == null ? null : peer.host;
    }

    /** A stalled socket is not writable, as when the other end has stopped reading. */
    public void stall(boolean stall) {
        stalled = stall;
        if (!stall && wantsToSend && open) {
            pull();
            host.drain();
        }
    }

    /** Breaks the connection at both ends at once. What is in flight is lost. */
    public void reset() {
        lost("connection reset");
        if (peer != null) {
            peer.lost("connection reset");
        }
    }

    void pull() {
        wantsToSend = true;
        while (open && !stalled && wantsToSend) {
            byte[] message = host.speaker().nextMessage(network.now(), id);
            wantsToSend = message != null;
            if (message != null) {
                write(message);
            }
        }
    }

    /** Sends bytes as if the speaker had. */
    public void write(byte[] original) {
        Socket to = peer;
        if (to == null) {
            return;
        }
        byte[] message = network.conditions.carry(host, to.host, original);
        for (int i = 0; i < network.observers.size(); i++) {
            network.observers.get(i).sent(host, to.host, message);
        }
        for (int offset = 0; offset < message.length; ) {
            int length = network.conditions.piece(message.length - offset);
            ByteBuffer piece = ByteBuffer.wrap(message, offset, length);
            afterCrossing(() -> to.receive(piece));
            offset += length;
        }
    }

    /** Runs a task when what is sent now would arrive. */
    void afterCrossing(Runnable task) {
        lastArrival = Math.max(lastArrival, network.now() + network.conditions.delay(host, requireNonNull(peer).host));
        network.at(lastArrival, task);
    }

    private void receive(ByteBuffer bytes) {
        if (open) {
            host.speaker().received(network.now(), id, bytes);
            host.drain();
        }
    }

    /** @param notify false if the other end is left to find out by its timers, as after a loss of power */
    void close(byte[] farewell, boolean notify) {
        if (farewell.length > 0 && !stalled) {
            write(farewell);
        }
        open = false;
        Socket other = peer;
        if (other != null && notify) {
            afterCrossing(() -> other.lost("connection closed"));
        }
    }

    void lost(String reason) {
        if (open) {
            open = false;
            host.lost(this, reason);
        }
    }
}
