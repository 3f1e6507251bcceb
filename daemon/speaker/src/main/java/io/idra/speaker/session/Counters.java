package io.idra.speaker.session;

import io.idra.protocol.bgp.Keepalive;
import io.idra.protocol.bgp.Message;
import io.idra.protocol.bgp.Signalling;
import io.idra.protocol.bgp.Update;

/** A live view of one peer's traffic since the start, over all of its connections. */
public final class Counters {
    final Tally sent = new Tally();
    final Tally received = new Tally();

    Counters() {}

    /** One direction. */
    static final class Tally {
        private long updates;
        private long keepalives;
        private long signalling;
        private long bytes;

        void count(Message message, int length) {
            bytes += length;
            if (message instanceof Keepalive) {
                keepalives++;
            } else if (message instanceof Update) {
                updates++;
            } else if (message instanceof Signalling) {
                signalling++;
            }
        }
    }

    public long updatesSent() {
        return sent.updates;
    }

    public long updatesReceived() {
        return received.updates;
    }

    public long keepalivesSent() {
        return sent.keepalives;
    }

    public long keepalivesReceived() {
        return received.keepalives;
    }

    public long signallingSent() {
        return sent.signalling;
    }

    public long signallingReceived() {
        return received.signalling;
    }

    public long bytesSent() {
        return sent.bytes;
    }

    public long bytesReceived() {
        return received.bytes;
    }
}
