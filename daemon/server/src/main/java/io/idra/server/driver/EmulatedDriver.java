package io.idra.server.driver;

import io.idra.protocol.driver.CrossConnect;
import io.idra.protocol.driver.DevicePort;
import io.idra.protocol.driver.NodeSetting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A switch fabric in memory. Like a real one, it will not put two signals on one frequency of one fibre. */
final class EmulatedDriver implements Driver {
    private final Map<String, CrossConnect> connected = new HashMap<>();
    private final Map<Slot, String> owners = new HashMap<>();

    private record Slot(String link, int fibre, int frequencyMhz) {
        Slot(DevicePort port) {
            this(port.getLink().toLowerCase(Locale.ROOT), port.getFibre(), port.getFrequencyMhz());
        }
    }

    @Override
    public synchronized void connect(CrossConnect crossConnect) throws DriverFailure {
        List<Slot> slots = slots(crossConnect);
        for (Slot slot : slots) {
            String owner = owners.get(slot);
            if (owner != null && !owner.equals(crossConnect.getId())) {
                throw new DriverFailure("fibre " + slot.fibre() + " of link " + slot.link() + " already carries "
                        + owner + " at " + slot.frequencyMhz() / 1e6 + " THz");
            }
        }
        disconnect(crossConnect);
        connected.put(crossConnect.getId(), crossConnect);
        slots.forEach(slot -> owners.put(slot, crossConnect.getId()));
    }

    @Override
    public synchronized void disconnect(CrossConnect crossConnect) {
        CrossConnect old = connected.remove(crossConnect.getId());
        if (old != null) {
            slots(old).forEach(owners::remove);
        }
    }

    @Override
    public synchronized List<CrossConnect> list() {
        return List.copyOf(connected.values());
    }

    private static List<Slot> slots(CrossConnect crossConnect) {
        List<Slot> slots = new ArrayList<>();
        for (NodeSetting node : crossConnect.getNodesList()) {
            if (node.hasIn()) {
                slots.add(new Slot(node.getIn()));
            }
            if (node.hasOut()) {
                slots.add(new Slot(node.getOut()));
            }
        }
        return slots;
    }
}
