package io.idra.speaker.circuit;

import io.idra.protocol.store.CircuitRecord;
import io.idra.protocol.wire.Wire;
import io.idra.speaker.signalling.Leg;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Every stage in this domain, by the circuit that it is of. */
final class Stages {
    private static final char SEPARATOR = ' ';

    private final Layer layer;
    private final Map<Long, Ride> rides = new HashMap<>();

    /** A circuit that has found a new way here may have its old stage for a while too. */
    private final NavigableMap<String, Stage> byCircuit = new TreeMap<>();

    Stages(Layer layer) {
        this.layer = layer;
    }

    private static String place(Terms terms) {
        return terms.id() + SEPARATOR + terms.key();
    }

    /** @throws IllegalArgumentException if the record is malformed */
    Stage add(CircuitRecord record, Stage.Patron patron) {
        Stage stage = new Stage(layer, rides, record, patron);
        byCircuit.put(place(stage.terms), stage);
        return stage;
    }

    void remove(Stage stage) {
        byCircuit.remove(place(stage.terms));
    }

    Collection<Stage> all() {
        return byCircuit.values();
    }

    /** The newest first. */
    List<Stage> of(String id) {
        return byCircuit.subMap(id + SEPARATOR, id + (char) (SEPARATOR + 1)).values().stream()
                .sorted(Comparator.comparingLong(stage -> -stage.request().getCreatedNs()))
                .toList();
    }

    /** The circuit that follows one in a listing, or null. The empty id comes before all. */
    @Nullable
    String after(String id) {
        Map.Entry<String, Stage> next = byCircuit.ceilingEntry(id + (char) (SEPARATOR + 1));
        return next == null ? null : next.getValue().terms.id();
    }

    /** Takes what the far end of one of our lightpaths says. A ride that we do not have is one that it must drop. */
    void heard(Leg leg, long serial, Wire.Carriage carriage) {
        Ride ride = rides.get(serial);
        if (ride != null && ride.leavesOn(leg)) {
            ride.heard(carriage);
        } else if (carriage.getState() != Wire.Carriage.State.REFUSED
                && carriage.getState() != Wire.Carriage.State.UNREACHABLE) {
            Wire.CircuitSignal.Builder drop = Wire.CircuitSignal.newBuilder().setSerial(serial);
            layer.courier().send(leg, drop.setDrop(Wire.Drop.getDefaultInstance()));
        }
    }
}
