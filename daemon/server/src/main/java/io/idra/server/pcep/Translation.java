package io.idra.server.pcep;

import io.idra.protocol.pcep.Constraints;
import io.idra.protocol.pcep.EndPoints;
import io.idra.protocol.pcep.LabelSet;
import io.idra.protocol.pcep.Metric;
import io.idra.protocol.pcep.NoPath;
import io.idra.protocol.pcep.ObjectClass;
import io.idra.protocol.pcep.PcepException;
import io.idra.protocol.pcep.Place;
import io.idra.protocol.pcep.Subobject;
import io.idra.protocol.pcep.Wavelengths;
import io.idra.rwa.budget.Impairment;
import io.idra.rwa.route.Bandwidth;
import io.idra.rwa.route.Endpoint;
import io.idra.speaker.planning.Wish;
import io.idra.speaker.planning.Wish.Waypoint;
import io.idra.speaker.plant.Node;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.selection.Demand;
import io.idra.speaker.selection.Restriction;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Turns what a request's objects say into a wish, in the speaker's terms. */
final class Translation {
    private final Directory directory;
    private final Plant plant;
    private final Constraints constraints;
    private final boolean desires;
    private final Demand bare;

    private Translation(Directory directory, Constraints constraints, boolean desires) throws NoWay {
        this.directory = directory;
        this.plant = directory.planning().plant();
        this.constraints = constraints;
        this.desires = desires;
        this.bare = ends(constraints.ends().orElseThrow());
    }

    /** @param desires whether exclusions that are only desired, and labels that are only suggested, count */
    static Wish of(Directory directory, Constraints constraints, boolean desires) throws NoWay, PcepException {
        return new Translation(directory, constraints, desires).wish();
    }

    static boolean hasDesires(Constraints constraints) {
        return constraints.excluded().stream().anyMatch(Subobject::loose)
                || constraints.ends().stream().flatMap(EndPoints::labels).anyMatch(set -> set.has(LabelSet.SUGGESTED));
    }

    static Wish.Measure measure(Metric metric) {
        return switch (metric.type()) {
            case Metric.TE -> Wish.Measure.COST;
            case Metric.DELAY -> Wish.Measure.LATENCY;
            default -> Wish.Measure.HOPS;
        };
    }

    private Demand ends(EndPoints ends) throws NoWay {
        Place source = ends.source().place();
        Place destination = ends.destination().place();
        Node from = directory.own(directory.node(source.address()));
        Endpoint to = directory.node(destination.address());
        Map<NoPath.Why, String> unknown = new TreeMap<>();
        if (from == null) {
            unknown.put(NoPath.Why.UNKNOWN_SOURCE, source + " is not at a node of " + plant.domain());
        }
        if (to == null) {
            unknown.put(NoPath.Why.UNKNOWN_DESTINATION, "no known prefix contains " + destination);
        }
        if (from == null || to == null) {
            throw new NoWay(unknown.keySet(), String.join("; ", unknown.values()));
        }
        if (from.endpoint().equals(to)) {
            throw NoWay.unmet(ObjectClass.END_POINTS, "both ends are at " + to);
        }
        return Demand.between(from, to);
    }

    private Wish wish() throws NoWay, PcepException {
        if (constraints.colours()) {
            throw NoWay.unmet(ObjectClass.LSPA, "no link is in an administrative group");
        }
        int capacityMbps = plant.config().circuits().capacityMbps();
        if (constraints.bytesPerSecond() > (float) (capacityMbps * 1e6 / 8)) {
            throw NoWay.unmet(ObjectClass.BANDWIDTH, "a lightpath carries at most " + Bandwidth.format(capacityMbps));
        }
        BarredChannels barred = new BarredChannels(directory, constraints, desires);
        Abroad abroad = new Abroad(directory, constraints, bare);
        Exclusions exclusions = new Exclusions(directory, abroad, barred);
        exclusions.add(constraints.excluded(), desires);
        List<Waypoint> via = new Inclusions(directory, abroad, barred).waypoints(constraints.included(), bare);
        Restriction restriction = exclusions.restriction();
        Impairment limits =
                Impairment.UNLIMITED.with(Impairment.Part.LATENCY, (int) Math.rint(bound(Wish.Measure.LATENCY) * 1e3));
        return new Wish(
                new Demand(bare.from(), bare.to(), limits, 0, Set.of(), Set.of()).and(restriction),
                via,
                barred.byLink(),
                bound(Wish.Measure.COST),
                bound(Wish.Measure.HOPS),
                constraints.metrics().stream()
                        .filter(metric -> !metric.bound())
                        .map(Translation::measure)
                        .findFirst()
                        .orElse(null),
                constraints.wavelengths().filter(Wavelengths::firstFit).isPresent());
    }

    /** Up to the next float, so that a value that we gave, and that was rounded down, is met as a bound. */
    private double bound(Wish.Measure measure) {
        return constraints.metrics().stream()
                .filter(metric -> metric.bound() && measure(metric) == measure)
                .mapToDouble(metric -> metric.value() + Math.ulp(metric.value()) / 2.0)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }
}
