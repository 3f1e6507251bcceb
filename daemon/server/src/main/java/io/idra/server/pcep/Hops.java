package io.idra.server.pcep;

import io.idra.protocol.address.Prefix;
import io.idra.protocol.pcep.LabelSet;
import io.idra.protocol.pcep.Lambda;
import io.idra.protocol.pcep.Metric;
import io.idra.protocol.pcep.Place;
import io.idra.protocol.pcep.Subobject;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Route;
import io.idra.speaker.planning.PlannedPath;
import java.util.ArrayList;
import java.util.List;

/** Writes a planned path as a route: strict with labels in this domain, and loose beyond. */
final class Hops {
    /** As many links, with their labels, fit one message. */
    static final int MAX_STEPS = 1000;

    /** How much is said of each link in this domain. */
    enum Detail {
        NODES,
        LINKS,
        LABELS,
        LABELS_BOTH_WAYS,
        LABEL_SETS
    }

    private Hops() {}

    /** @param destination how to write the last hop, if it is in another domain */
    static List<Subobject> of(PlannedPath planned, Directory directory, Detail detail, Prefix destination) {
        List<Subobject> hops = new ArrayList<>();
        for (PlannedPath.Step step : planned.steps()) {
            Place link = directory.place(step.from().endpoint(), step.link());
            Lambda label = directory.label(step.channel());
            hops.add(new Subobject.At(false, detail == Detail.NODES ? Place.of(link.address()) : link, 0));
            switch (detail) {
                case NODES, LINKS -> {}
                case LABELS -> hops.add(new Subobject.Label(false, false, label));
                case LABELS_BOTH_WAYS ->
                    hops.addAll(
                            List.of(new Subobject.Label(false, false, label), new Subobject.Label(false, true, label)));
                case LABEL_SETS -> hops.add(new Subobject.Allocation(link, LabelSet.of(List.of(label))));
            }
        }
        Route route = planned.route();
        if (route.crossings().isEmpty()) {
            hops.add(new Subobject.At(false, Place.of(directory.address(route.destination())), 0));
        }
        // The nodes say all that AS subobjects would, and netphony cannot read those.
        for (Endpoint node : PlannedPath.abroad(route)) {
            hops.add(new Subobject.At(
                    true, Place.of(node.equals(route.destination()) ? destination : directory.address(node)), 0));
        }
        return hops;
    }

    static Metric metric(PlannedPath planned, Metric asked) {
        double value = planned.measure(Translation.measure(asked));
        return new Metric(asked.type(), false, true, (float) (asked.type() == Metric.DELAY ? value / 1e3 : value));
    }
}
