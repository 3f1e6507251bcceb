package io.idra.lab.faults;

import io.idra.lab.virtual.Host;
import io.idra.lab.virtual.Network;
import io.idra.protocol.driver.CrossConnect;
import io.idra.protocol.driver.DevicePort;
import io.idra.protocol.driver.NodeSetting;
import io.idra.speaker.config.LinkConfig;
import io.idra.speaker.config.PeerConfig;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** One channel of one fibre. In these networks no two links share a name. */
record Slot(String link, int fibre, int frequencyMhz) {
    static Slot of(DevicePort port) {
        return new Slot(port.getLink(), port.getFibre(), port.getFrequencyMhz());
    }

    static Set<Slot> of(CrossConnect crossConnect) {
        Set<Slot> slots = new LinkedHashSet<>();
        for (NodeSetting setting : crossConnect.getNodesList()) {
            if (setting.hasIn()) {
                slots.add(of(setting.getIn()));
            }
            if (setting.hasOut()) {
                slots.add(of(setting.getOut()));
            }
        }
        return slots;
    }

    static List<LinkConfig> links(Host host) {
        return Stream.concat(
                        host.config().links().stream(),
                        host.config().peers().stream().flatMap(peer -> peer.links().stream()))
                .toList();
    }

    /** The link as a host's file has it. */
    LinkConfig linkAt(Host host) {
        return links(host).stream()
                .filter(config -> config.name().toString().equals(link))
                .findFirst()
                .orElseThrow();
    }

    int channelAt(Host host) {
        return host.config().grid().channelAt(frequencyMhz);
    }

    /** The host at the link's other end, or null if it is an interior one. */
    Host beyond(Host host, Network network) {
        for (PeerConfig peer : host.config().peers()) {
            if (peer.links().stream()
                    .anyMatch(config -> config.name().toString().equals(link))) {
                return network.host(peer.name());
            }
        }
        return null;
    }

    @Override
    public String toString() {
        return link + "/" + fibre + "@" + frequencyMhz / 1000;
    }
}
