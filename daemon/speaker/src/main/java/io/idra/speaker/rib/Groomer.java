package io.idra.speaker.rib;

import io.idra.protocol.wire.Wire;
import io.idra.rwa.route.Bandwidth;
import io.idra.rwa.route.Name;
import io.idra.speaker.wire.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A domain on a route at which a circuit can change lightpaths.
 *
 * @param availableMbps by node, the largest circuit that lit lightpaths have room for from there to the route's end
 */
public record Groomer(Name domain, Map<Name, Integer> availableMbps) {
    public static final int MAX_NODES = 16;

    /** For all the groomers of one route. */
    private static final int MAX_BYTES = 2048;

    public Groomer {
        availableMbps = Collections.unmodifiableMap(new TreeMap<>(availableMbps));
    }

    /** @throws IllegalArgumentException if it is malformed */
    static List<Groomer> read(Wire.Grooming grooming) {
        Values.require(grooming.getSerializedSize() <= 2 * MAX_BYTES, "a route's grooming state is too long");
        List<Groomer> groomers = new ArrayList<>();
        for (Wire.Groomer wire : grooming.getGroomersList()) {
            Values.require(
                    wire.getNodeCount() == wire.getAvailableMbpsCount() && wire.getNodeCount() <= MAX_NODES,
                    "the columns of available bandwidth are too long, or differ in length");
            Map<Name, Integer> available = new TreeMap<>();
            for (int i = 0; i < wire.getNodeCount(); i++) {
                Values.require(wire.getAvailableMbps(i) >= 0, "available bandwidth is out of range");
                available.put(Name.of(wire.getNode(i)), Math.min(Bandwidth.MAX_MBPS, wire.getAvailableMbps(i)));
            }
            groomers.add(new Groomer(Name.of(wire.getDomain()), available));
        }
        return List.copyOf(groomers);
    }

    /** Leaves out the farthest if there is no room for all. */
    static Wire.Grooming write(int pathId, List<Groomer> groomers) {
        Wire.Grooming.Builder grooming = Wire.Grooming.newBuilder().setPathId(pathId);
        int bytes = 0;
        for (Groomer groomer : groomers) {
            Wire.Groomer wire = Wire.Groomer.newBuilder()
                    .setDomain(groomer.domain.toString())
                    .addAllNode(Values.texts(groomer.availableMbps.keySet()))
                    .addAllAvailableMbps(groomer.availableMbps.values())
                    .build();
            bytes += 3 + wire.getSerializedSize();
            if (bytes > MAX_BYTES) {
                break;
            }
            grooming.addGroomers(wire);
        }
        return grooming.build();
    }

    /** How many names a list of them keeps in memory. */
    static int names(List<Groomer> groomers) {
        int names = 0;
        for (Groomer groomer : groomers) {
            names += 2 + groomer.availableMbps.size();
        }
        return names;
    }
}
