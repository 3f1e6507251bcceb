package io.idra.speaker.session;

import io.idra.protocol.api.Peer;
import io.idra.protocol.bgp.Keepalive;
import io.idra.protocol.bgp.Message;
import io.idra.protocol.bgp.Signalling;
import io.idra.protocol.bgp.Update;

/** One peer's traffic since the start, over all of its connections. */
final class Counters {
    final Tally sent = new Tally();
    final Tally received = new Tally();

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

    void describe(Peer.Builder peer) {
        peer.setUpdatesSent((double) sent.updates)
                .setUpdatesReceived((double) received.updates)
                .setKeepalivesSent((double) sent.keepalives)
                .setKeepalivesReceived((double) received.keepalives)
                .setSignallingSent((double) sent.signalling)
                .setSignallingReceived((double) received.signalling)
                .setBytesSent((double) sent.bytes)
                .setBytesReceived((double) received.bytes);
    }
}
