package io.idra.lab.faults;

import com.google.protobuf.InvalidProtocolBufferException;
import io.idra.lab.virtual.Host;
import io.idra.protocol.api.Booking;
import io.idra.protocol.store.CircuitRecord;
import io.idra.protocol.store.LegRecord;
import io.idra.protocol.store.LightpathRecord;
import io.idra.protocol.wire.Wire;
import io.idra.speaker.world.Row;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a host's store holds, by key. */
record Disk(
        Map<String, LegRecord> legs,
        Map<String, LightpathRecord> lightpaths,
        List<String> outages,
        Map<String, CircuitRecord> circuits) {
    static Disk of(Host host) {
        Disk disk = new Disk(new LinkedHashMap<>(), new LinkedHashMap<>(), new ArrayList<>(), new LinkedHashMap<>());
        try {
            for (Row row : host.stored()) {
                switch (row.table()) {
                    case LEGS -> disk.legs.put(row.key(), LegRecord.parseFrom(row.value()));
                    case LIGHTPATHS -> disk.lightpaths.put(row.key(), LightpathRecord.parseFrom(row.value()));
                    case OUTAGES -> disk.outages.add(row.key());
                    case CIRCUITS -> disk.circuits.put(row.key(), CircuitRecord.parseFrom(row.value()));
                }
            }
        } catch (InvalidProtocolBufferException e) {
            throw new AssertionError("a corrupt row at " + host.name(), e);
        }
        return disk;
    }

    /** Whether a circuit that starts here has no way, so that bookings come and go with its tries. */
    boolean seeking() {
        return circuits.values().stream().anyMatch(record -> !record.hasArrival() && record.getBookedCount() == 0);
    }

    static String key(Wire.LegId id) {
        return id.getOrigin() + "/" + HexFormat.of().toHexDigits(id.getSerial());
    }

    /** The id of the leg that has the first of these bookings, or null. */
    String legWith(Host host, List<Booking> bookings) {
        if (bookings.isEmpty()) {
            return null;
        }
        Booking first = bookings.get(0);
        Slot slot =
                new Slot(first.getLink(), first.getFibre(), host.config().grid().frequencyMhz(first.getChannel() - 1));
        return legs.keySet().stream()
                .filter(id -> Slot.of(legs.get(id).getCrossConnect()).contains(slot))
                .findFirst()
                .orElse(null);
    }
}
