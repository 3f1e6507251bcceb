package io.idra.server.pcep;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import io.idra.protocol.address.Prefix;
import io.idra.protocol.pcep.Constraints;
import io.idra.protocol.pcep.EndPoints;
import io.idra.protocol.pcep.ErrorCode;
import io.idra.protocol.pcep.LabelSet;
import io.idra.protocol.pcep.Lambda;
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
import io.idra.rwa.route.Name;
import io.idra.rwa.route.Route;
import io.idra.server.config.Numbering;
import io.idra.speaker.planning.Course;
import io.idra.speaker.planning.Wish;
import io.idra.speaker.planning.Wish.Waypoint;
import io.idra.speaker.plant.Link;
import io.idra.speaker.plant.Node;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.selection.Demand;
import io.idra.speaker.selection.Restriction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns what a request's objects say into a wish, in the speaker's terms. */
final class Translation {
    private final Directory directory;
    private final Plant plant;
    private final Constraints constraints;
    private final boolean desires;
    private final Demand bare;
    private final Map<Name, Set<Integer>> barredOn = new HashMap<>();
    private final Set<Name> links = new HashSet<>();
    private final Set<Endpoint> nodes = new HashSet<>();
    private final Set<Long> asns = new HashSet<>();
    private final Set<Name> srlg = new HashSet<>();
    private final Set<Integer> barred = new HashSet<>();
    private final Map<Prefix, Endpoint> abroad = new HashMap<>();
    private final SetMultimap<Integer, Name> risksAbroad = HashMultimap.create();
    private boolean transparent;

    private Translation(Directory directory, Constraints constraints, boolean desires) throws NoWay {
        this.directory = directory;
        this.plant = directory.planning().plant();
        this.constraints = constraints;
        this.desires = desires;
        this.bare = ends(constraints.ends().orElseThrow());
        if (!constraints.included().isEmpty() || !constraints.excluded().isEmpty()) {
            for (Route route : directory.planning().routes(bare)) {
                Course.abroad(route).forEach(node -> abroad.put(directory.address(node), node));
                route.crossings().stream()
                        .flatMap(crossing -> crossing.srlg().stream())
                        .forEach(group -> risksAbroad.put(Numbering.riskId(group), group));
            }
        }
        // A route that is found later, or only because of the exclusions, may name nodes that these do not.
        if (Stream.concat(constraints.included().stream(), constraints.excluded().stream())
                .anyMatch(Translation::namesDefaults)) {
            directory.planning().destinations().stream()
                    .filter(node -> directory.own(node) == null)
                    .forEach(node -> abroad.putIfAbsent(directory.address(node), node));
        }
    }

    private static boolean namesDefaults(Subobject subobject) {
        return subobject instanceof Subobject.At at
                && Numbering.DEFAULT_RANGE.contains(at.place().address());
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
        EndPoints ends = constraints.ends().orElseThrow();
        restrict(ends.source().labels(), false);
        restrict(ends.destination().labels(), true);
        for (Wavelengths.Limit limit :
                constraints.wavelengths().map(Wavelengths::limits).orElse(List.of())) {
            restrict(limit);
        }
        exclude(constraints.excluded());
        List<Waypoint> via = include(constraints.included());
        Restriction restriction = new Restriction(
                links,
                nodes,
                asns,
                srlg,
                barred.stream().map(plant.grid()::frequencyMhz).collect(Collectors.toSet()),
                transparent,
                null);
        Impairment limits =
                Impairment.UNLIMITED.with(Impairment.Part.LATENCY, (int) Math.rint(bound(Wish.Measure.LATENCY) * 1e3));
        return new Wish(
                new Demand(bare.from(), bare.to(), limits, 0, Set.of(), Set.of()).and(restriction),
                via,
                barredOn,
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

    /** @param throughout it concerns more than the first segment, which is all that can be promised past a converter */
    private void restrict(List<LabelSet> sets, boolean throughout) {
        List<LabelSet> current =
                sets.stream().filter(set -> !set.has(LabelSet.OLD)).toList();
        for (boolean suggested : desires ? List.of(false, true) : List.of(false)) {
            Set<Integer> channels = directory.barredBy(current.stream()
                    .filter(set -> set.has(LabelSet.SUGGESTED) == suggested)
                    .toList());
            barred.addAll(channels);
            transparent |= throughout && !channels.isEmpty();
        }
    }

    private void restrict(Wavelengths.Limit limit) throws PcepException {
        if (limit.links().isEmpty()) {
            restrict(List.of(limit.labels()), true);
            return;
        }
        Set<Integer> channels = directory.barredBy(List.of(limit.labels()));
        if (limit.range()) {
            Place first = limit.links().get(0);
            Place last = limit.links().get(1);
            for (Link link : plant.links()) {
                if (directory.ends(link).stream()
                        .map(end -> directory.place(end, link))
                        .anyMatch(place -> (first.unspecified() || first.compareTo(place) <= 0)
                                && (last.unspecified() || place.compareTo(last) <= 0))) {
                    bar(link, channels);
                }
            }
            return;
        }
        for (Place place : limit.links()) {
            Link link = directory.link(place);
            if (link == null) {
                throw new PcepException(ErrorCode.BAD_WAVELENGTH_RESTRICTION, place + " is no link of this domain");
            }
            bar(link, channels);
        }
    }

    private void bar(Link link, Set<Integer> channels) {
        barredOn.computeIfAbsent(link.name(), name -> new HashSet<>()).addAll(channels);
    }

    /** The labels that follow a subobject. */
    private static List<Subobject.Label> labelsAfter(List<Subobject> all, int index) {
        return all.subList(index + 1, all.size()).stream()
                .takeWhile(Subobject.Label.class::isInstance)
                .map(Subobject.Label.class::cast)
                .toList();
    }

    private Link labelled(Subobject subobject, ObjectClass kind) throws NoWay {
        Link link = subobject instanceof Subobject.At at ? directory.link(at.place()) : null;
        if (link == null) {
            throw NoWay.unmet(kind, "a label must follow a link of this domain");
        }
        return link;
    }

    private void exclude(List<Subobject> all) throws NoWay, PcepException {
        for (int i = 0; i < all.size(); i++) {
            Subobject subobject = all.get(i);
            List<Subobject.Label> labels = labelsAfter(all, i);
            i += labels.size();
            if (!labels.isEmpty() || subobject instanceof Subobject.Label) {
                List<Lambda> unwanted = labels.stream()
                        .filter(label -> desires || !label.loose())
                        .map(Subobject.Label::lambda)
                        .toList();
                bar(
                        labelled(subobject, ObjectClass.XRO),
                        directory.barredBy(List.of(new LabelSet(true, false, 0, unwanted))));
            } else if (desires || !subobject.loose()) {
                exclude(subobject);
            }
        }
    }

    private void exclude(Subobject subobject) throws PcepException {
        if (subobject instanceof Subobject.At at) {
            exclude(at.place(), at.attribute());
        } else if (subobject instanceof Subobject.As as) {
            asns.add(as.asn());
        } else if (subobject instanceof Subobject.Risk risk) {
            srlg.addAll(directory.risks(risk.id()));
            srlg.addAll(risksAbroad.get(risk.id()));
            // Whether or not a link or a route has it yet.
            srlg.add(Name.of(Integer.toUnsignedString(risk.id())));
        } else if (!subobject.loose()) {
            throw new PcepException(ErrorCode.UNKNOWN_SUBOBJECT, "the XRO has a subobject that is not supported");
        }
    }

    /** Where it names no link of ours, an interface stands for its node. */
    private void exclude(Place place, int attribute) {
        Link link = directory.link(place);
        if (link != null && attribute != Subobject.NODE) {
            links.add(link.name());
            srlg.addAll(attribute == Subobject.SRLG ? link.srlg() : List.of());
            return;
        }
        Prefix range = place.address();
        Set<Endpoint> named = new HashSet<>(directory.within(range).toList());
        if (range.length() < 32) {
            abroad.forEach((address, node) -> named.addAll(range.contains(address) ? List.of(node) : List.of()));
        } else if (abroad.containsKey(range)) {
            named.add(abroad.get(range));
        }
        Endpoint behind = named.isEmpty() ? directory.planning().behind(range) : null;
        if (behind != null) {
            named.add(behind);
        }
        if (attribute == Subobject.SRLG) {
            plant.links().stream()
                    .filter(each -> !each.srlg().isEmpty() && !Collections.disjoint(directory.ends(each), named))
                    .forEach(each -> srlg.addAll(each.srlg()));
        } else if (place.interfaceId().isEmpty() || attribute == Subobject.NODE) {
            nodes.addAll(named);
        } else {
            named.stream().filter(node -> directory.own(node) == null).forEach(nodes::add);
        }
    }

    private List<Waypoint> include(List<Subobject> all) throws NoWay, PcepException {
        List<Waypoint> via = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            Subobject subobject = all.get(i);
            List<Subobject.Label> labels = labelsAfter(all, i);
            i += labels.size();
            if (!labels.isEmpty() || subobject instanceof Subobject.Label) {
                LabelSet wanted =
                        LabelSet.of(labels.stream().map(Subobject.Label::lambda).toList());
                bar(labelled(subobject, ObjectClass.IRO), directory.barredBy(List.of(wanted)));
            }
            if (subobject instanceof Subobject.At at) {
                via.add(waypoint(at));
            } else if (subobject instanceof Subobject.As as) {
                via.add(new Waypoint.InAs(as.asn()));
            } else if (subobject instanceof Subobject.Allocation allocation) {
                bar(
                        labelled(new Subobject.At(false, allocation.link(), 0), ObjectClass.IRO),
                        directory.barredBy(List.of(allocation.labels())));
            } else {
                throw new PcepException(
                        ErrorCode.UNSUPPORTED_PARAMETER, "a route has a subobject that is not supported");
            }
        }
        via.removeAll(List.of(
                new Waypoint.AtNode(bare.from().endpoint(), true),
                new Waypoint.AtNode(bare.from().endpoint(), false),
                new Waypoint.AtNode(bare.to(), false)));
        return via;
    }

    private Waypoint waypoint(Subobject.At at) throws NoWay {
        Place place = at.place();
        Link link = directory.link(place);
        if (link != null) {
            return new Waypoint.OnLink(link.name(), requireNonNull(directory.end(link, place)));
        }
        Endpoint node =
                abroad.containsKey(place.address()) ? abroad.get(place.address()) : directory.node(place.address());
        if (node == null || place.interfaceId().isPresent()) {
            throw NoWay.unmet(ObjectClass.IRO, place + " is no known node, and no link of this domain");
        }
        return new Waypoint.AtNode(node, !at.loose() && directory.own(node) != null);
    }
}
