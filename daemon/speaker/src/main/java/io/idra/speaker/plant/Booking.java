package io.idra.speaker.plant;

import io.idra.protocol.driver.CrossConnect;
import io.idra.protocol.driver.DevicePort;
import io.idra.protocol.driver.NodeSetting;
import io.idra.rwa.route.Name;
import io.idra.rwa.spectrum.Grid;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one lightpath takes in this domain.
 *
 * @param entry on the link from the previous domain, if there is one
 * @param exit on the link to the next
 * @param converters the nodes at which it takes one
 */
public record Booking(
        @Nullable Unit entry, List<Unit> interior, @Nullable Unit exit, List<Node> nodes, List<Node> converters) {
    public static final Booking NOTHING = new Booking(null, List.of(), null, List.of(), List.of());

    /** In the lightpath's order. */
    public List<Unit> units() {
        List<Unit> all = new ArrayList<>(interior.size() + 2);
        if (entry != null) {
            all.add(entry);
        }
        all.addAll(interior);
        if (exit != null) {
            all.add(exit);
        }
        return all;
    }

    /** What each node must be told. The interior has one unit fewer than there are nodes. */
    public List<NodeSetting> settings(Grid grid) {
        List<NodeSetting> settings = new ArrayList<>();
        for (int i = 0; i < nodes.size(); i++) {
            Unit in = i == 0 ? entry : interior.get(i - 1);
            Unit out = i == nodes.size() - 1 ? exit : interior.get(i);
            NodeSetting.Builder setting = NodeSetting.newBuilder()
                    .setNode(nodes.get(i).name().toString())
                    .setConverter(converters.contains(nodes.get(i)));
            if (in != null) {
                setting.setIn(in.port(grid));
            }
            if (out != null) {
                setting.setOut(out.port(grid));
            }
            settings.add(setting.build());
        }
        return settings;
    }

    /**
     * Finds what a stored or reported cross-connect takes. Whatever the configuration no longer has, or another
     * lightpath has booked, is left out and named in {@code problems}.
     */
    public static Booking resolve(CrossConnect crossConnect, Plant plant, List<String> problems) {
        Unit entry = null;
        Unit exit = null;
        List<Unit> interior = new ArrayList<>();
        List<Node> nodes = new ArrayList<>();
        List<Node> converters = new ArrayList<>();
        Set<Unit> seen = new HashSet<>();
        for (NodeSetting setting : crossConnect.getNodesList()) {
            Node node = plant.node(Name.of(setting.getNode()));
            if (node == null) {
                problems.add("node " + setting.getNode() + " is not in the configuration");
            } else {
                nodes.add(node);
                if (setting.getConverter()) {
                    converters.add(node);
                }
            }
            Unit in = setting.hasIn() ? unit(setting.getIn(), plant, problems) : null;
            if (in != null && seen.add(in)) {
                if (in.link().neighbour() != null && entry == null) {
                    entry = in;
                } else {
                    interior.add(in);
                }
            }
            Unit out = setting.hasOut() ? unit(setting.getOut(), plant, problems) : null;
            if (out != null && seen.add(out)) {
                if (out.link().neighbour() != null && exit == null) {
                    exit = out;
                } else {
                    interior.add(out);
                }
            }
        }
        return new Booking(entry, interior, exit, nodes, converters);
    }

    private static @Nullable Unit unit(DevicePort port, Plant plant, List<String> problems) {
        Link link = plant.link(Name.of(port.getLink()));
        int channel = plant.grid().channelAt(port.getFrequencyMhz());
        String problem;
        if (link == null) {
            problem = "link " + port.getLink() + " is not in the configuration";
        } else if (channel < 0) {
            problem = "the grid has no channel at " + port.getFrequencyMhz() / 1e6 + " THz";
        } else if (port.getFibre() < 1 || port.getFibre() > link.config().fibres()) {
            problem = "link " + link.name() + " has no fibre " + port.getFibre();
        } else if (link.owner(port.getFibre(), channel) != null) {
            problem = "its channel on " + link.name() + " is booked by " + link.owner(port.getFibre(), channel);
        } else {
            return new Unit(link, port.getFibre(), channel);
        }
        if (!problems.contains(problem)) {
            problems.add(problem);
        }
        return null;
    }
}
