package io.idra.lab.faults;

import static io.idra.lab.faults.Invariant.DURABLE_BEFORE_PROGRAMMED;
import static io.idra.lab.faults.Invariant.LINK_ENDS_AGREE;
import static io.idra.lab.faults.Invariant.NO_DOUBLE_BOOKING;
import static io.idra.lab.faults.Invariant.STAYS_LIT;
import static io.idra.lab.faults.Invariant.WITHIN_CAPACITY;

import io.idra.lab.virtual.Host;
import io.idra.lab.virtual.Network;
import io.idra.lab.virtual.Observer;
import io.idra.protocol.driver.CrossConnect;
import io.idra.protocol.driver.NodeSetting;
import io.idra.protocol.store.LegRecord;
import io.idra.rwa.route.Name;
import io.idra.speaker.config.NodeConfig;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The invariants on nodes and disks alone, checked whenever either changes. */
final class Spectrum implements Observer {
    private final Network network;
    private final Map<Name, Map<String, CrossConnect>> before = new HashMap<>();

    Spectrum(Network network) {
        this.network = network;
    }

    @Override
    public void changed(Host host) {
        Map<String, LegRecord> stored = Disk.of(host).legs();
        owners(
                host,
                "disk",
                stored.values().stream().map(LegRecord::getCrossConnect).toList());
        owners(host, "nodes", host.nodes().values());
        Map<String, CrossConnect> earlier = before.getOrDefault(host.name(), Map.of());
        before.put(host.name(), new HashMap<>(host.nodes()));
        host.nodes().forEach((id, now) -> {
            CrossConnect was = earlier.get(id);
            if (was == null) {
                DURABLE_BEFORE_PROGRAMMED.require(stored.containsKey(id), "%s at %s", id, host.name());
                Slot.of(now).forEach(slot -> checkNew(host, id, slot));
            } else {
                STAYS_LIT.require(was.getStandby() || !now.getStandby(), "%s was deselected at %s", id, host.name());
                STAYS_LIT.require(was.getNodesList().equals(now.getNodesList()), "%s was moved at %s", id, host.name());
            }
        });
    }

    private void checkNew(Host host, String id, Slot slot) {
        Host beyond = slot.beyond(host, network);
        for (Host end : beyond == null ? List.of(host) : List.of(host, beyond)) {
            int channel = slot.channelAt(end);
            WITHIN_CAPACITY.require(
                    channel >= 0 && slot.fibre() <= slot.linkAt(end).usable().get(channel),
                    "%s uses %s, which %s has set aside",
                    id,
                    slot,
                    end.name());
            for (CrossConnect other : end.nodes().values()) {
                LINK_ENDS_AGREE.require(
                        other.getId().equals(id) || !Slot.of(other).contains(slot),
                        "%s is %s at %s, and %s at %s",
                        slot,
                        id,
                        host.name(),
                        other.getId(),
                        end.name());
            }
        }
    }

    private static void owners(Host host, String where, Collection<CrossConnect> crossConnects) {
        Map<Slot, String> owners = new HashMap<>();
        Map<String, Integer> converters = new HashMap<>();
        for (CrossConnect crossConnect : crossConnects) {
            String id = crossConnect.getId();
            for (Slot slot : Slot.of(crossConnect)) {
                String other = owners.put(slot, id);
                NO_DOUBLE_BOOKING.require(
                        other == null, "%s serves %s and %s on the %s of %s", slot, other, id, where, host.name());
            }
            crossConnect.getNodesList().stream()
                    .filter(NodeSetting::getConverter)
                    .forEach(setting -> converters.merge(setting.getNode(), 1, Integer::sum));
        }
        for (NodeConfig node : host.config().nodes()) {
            int used = converters.getOrDefault(node.name().toString(), 0);
            WITHIN_CAPACITY.require(
                    used <= node.converters(), "%s:%s uses %d converters", host.name(), node.name(), used);
        }
    }
}
