package io.idra.speaker.signalling;

import io.idra.protocol.wire.Wire;
import io.idra.rwa.interior.InteriorPath;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.rwa.spectrum.Grid;
import io.idra.speaker.plant.Booking;
import io.idra.speaker.plant.Bundle;
import io.idra.speaker.plant.Link;
import io.idra.speaker.plant.Node;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.plant.Unit;
import io.idra.speaker.wire.Values;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which of a plan's segments lie where in this domain, as indices. They differ where a converter is used.
 *
 * @param arriving on the crossing into the domain
 * @param inside through the interior
 * @param leaving on the crossing out of it
 */
record Layout(int arriving, int inside, int leaving, List<Node> converters) {
    /** Null if the plan's segments are out of order, or start where we cannot convert. */
    static @Nullable Layout of(Wire.Plan plan, Leg leg, Ends ends) {
        int arriving = 0;
        int last = 0;
        List<Node> converters = new ArrayList<>();
        for (int i = 1; i < plan.getSegmentsCount(); i++) {
            Endpoint start = Values.read(plan.getSegments(i).getStart());
            int position = leg.route.positionOf(start.domain());
            if (position < last) {
                return null;
            }
            last = position;
            if (position < leg.position) {
                arriving = i;
            } else if (position == leg.position) {
                Node node = start.equals(ends.entry().endpoint()) && converters.isEmpty() ? ends.entry() : ends.exit();
                if (!start.equals(node.endpoint()) || !ends.mayConvertAt(node) || converters.contains(node)) {
                    return null;
                }
                converters.add(node);
            }
        }
        int inside = converters.contains(ends.entry()) ? arriving + 1 : arriving;
        return new Layout(arriving, inside, arriving + converters.size(), converters);
    }

    static int channel(Wire.PlanOrBuilder plan, int segment, Grid grid) {
        return grid.channelAt(plan.getSegments(segment).getFrequencyMhz());
    }

    /** The unit that a port names on one of a bundle's links, or null. */
    static @Nullable Unit unit(Wire.Port port, Bundle bundle, int channel, Grid grid) {
        Name name = Name.of(port.getLink());
        for (Link link : bundle.links()) {
            if (link.name().equals(name)
                    && channel >= 0
                    && port.getFrequencyMhz() == grid.frequencyMhz(channel)
                    && port.getFibre() >= 1
                    && port.getFibre() <= link.config().fibres()) {
                return new Unit(link, port.getFibre(), channel);
            }
        }
        return null;
    }

    Booking booking(Plant plant, @Nullable Unit entry, InteriorPath path, int channel, @Nullable Unit exit) {
        List<Unit> interior = new ArrayList<>();
        for (int index : path.links()) {
            Link link = plant.interiorLinks().get(index);
            interior.add(new Unit(link, link.pickFibre(channel, fibre -> true), channel));
        }
        return new Booking(
                entry,
                interior,
                exit,
                path.nodes().stream().map(plant.nodes()::get).toList(),
                converters);
    }
}
