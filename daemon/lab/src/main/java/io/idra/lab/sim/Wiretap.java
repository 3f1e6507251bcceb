package io.idra.lab.sim;

import io.idra.lab.virtual.Conditions;
import io.idra.lab.virtual.Host;
import io.idra.lab.virtual.Network;
import io.idra.lab.virtual.Observer;
import io.idra.protocol.bgp.Family;
import io.idra.protocol.bgp.Keepalive;
import io.idra.protocol.bgp.Update;
import io.idra.protocol.bgp.codec.Codec;

/** Counts messages by their type. */
final class Wiretap implements Observer {
    private static final int TYPE_OFFSET = 18;
    private static final int UPDATE = Codec.typeOf(Update.endOfRib(Family.OPTICAL));
    private static final int KEEPALIVE = Codec.typeOf(Keepalive.PLAIN);

    private final Network network;
    private final Conditions conditions;
    private long updates;
    private long keepalives;
    private long signalling;
    private long bytes;
    private long updateBytes;
    private long keepaliveBytes;
    private long lastUpdateArrival;

    Wiretap(Network network, Conditions conditions) {
        this.network = network;
        this.conditions = conditions;
    }

    @Override
    public void sent(Host from, Host to, byte[] message) {
        bytes += message.length;
        if (message[TYPE_OFFSET] == KEEPALIVE) {
            keepalives++;
            keepaliveBytes += message.length;
        } else if (message[TYPE_OFFSET] == UPDATE) {
            updates++;
            updateBytes += message.length;
            lastUpdateArrival = Math.max(lastUpdateArrival, network.now() + conditions.delay(from, to));
        } else {
            // An OPEN or a NOTIFICATION would count here too, but sessions are up before anything is measured.
            signalling++;
        }
    }

    Messages messages() {
        return new Messages(updates, keepalives, signalling, bytes, updateBytes, keepaliveBytes);
    }

    long lastUpdateArrival() {
        return lastUpdateArrival;
    }
}
