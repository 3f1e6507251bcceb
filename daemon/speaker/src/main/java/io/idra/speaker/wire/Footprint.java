package io.idra.speaker.wire;

import io.idra.protocol.wire.Wire;
import io.idra.rwa.route.Crossing;
import io.idra.rwa.route.Route;
import io.idra.rwa.state.PackedState;

/**
 * Roughly how many bytes of heap it takes to keep what a peer sent. A count of routes or signals is no bound on its own,
 * because the peer chooses their size: a name of three bytes on the wire costs fifty or more once it is read.
 */
public final class Footprint {
    private static final int FIXED_BYTES = 256;
    private static final int NAME_BYTES = 160;
    private static final int BYTES_PER_WIRE_BYTE = 16;

    private static final int PROBED_CHANNEL_BYTES = 72;

    private Footprint() {}

    public static long of(Route route) {
        long bytes = FIXED_BYTES;
        for (Crossing crossing : route.crossings()) {
            bytes += (long) NAME_BYTES
                    * (3 + crossing.links().size() + crossing.srlg().size());
        }
        return bytes;
    }

    /** @param items the services and AS numbers that came with it */
    public static long of(Route route, int items, PackedState state) {
        return FIXED_BYTES + of(route) + (long) NAME_BYTES * items + state.bytes();
    }

    /** While it waits to be sent. A probe's sections are columns of numbers, which take little more than on the wire. */
    public static long of(Wire.Signal signal) {
        long columns = columnBytes(signal.getProbe());
        return FIXED_BYTES + 2 * columns + BYTES_PER_WIRE_BYTE * (signal.getSerializedSize() - columns);
    }

    /** What a domain keeps of a probe until the leg is set up. */
    public static long ofReservation(Wire.Probe probe, int channels) {
        return BYTES_PER_WIRE_BYTE * (probe.getSerializedSize() - columnBytes(probe))
                + (long) PROBED_CHANNEL_BYTES * channels;
    }

    private static long columnBytes(Wire.Probe probe) {
        long bytes = 0;
        for (Wire.Section section : probe.getSectionsList()) {
            bytes += section.getSerializedSize();
        }
        return bytes;
    }
}
