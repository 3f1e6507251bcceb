package io.idra.server.pcep;

import io.idra.protocol.pcep.Constraints;
import io.idra.protocol.pcep.EndPoints;
import io.idra.protocol.pcep.ErrorCode;
import io.idra.protocol.pcep.LabelSet;
import io.idra.protocol.pcep.ObjectClass;
import io.idra.protocol.pcep.PcepException;
import io.idra.protocol.pcep.Place;
import io.idra.protocol.pcep.Subobject;
import io.idra.protocol.pcep.Wavelengths;
import io.idra.rwa.route.Name;
import io.idra.speaker.plant.Link;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The channels that one request's labels rule out, on all links or on single ones. */
final class BarredChannels {
    private final Directory directory;
    private final boolean desires;
    private final Set<Integer> everywhere = new HashSet<>();
    private final Map<Name, Set<Integer>> byLink = new HashMap<>();
    private boolean transparent;

    /** Starts with the label sets of the end points and of the wavelength assignment object. */
    BarredChannels(Directory directory, Constraints constraints, boolean desires) throws PcepException {
        this.directory = directory;
        this.desires = desires;
        EndPoints ends = constraints.ends().orElseThrow();
        restrict(ends.source().labels(), false);
        restrict(ends.destination().labels(), true);
        for (Wavelengths.Limit limit :
                constraints.wavelengths().map(Wavelengths::limits).orElse(List.of())) {
            restrict(limit);
        }
    }

    /** Of those that no link may use. */
    Set<Integer> frequenciesMhz() {
        return everywhere.stream()
                .map(directory.planning().plant().grid()::frequencyMhz)
                .collect(Collectors.toSet());
    }

    Map<Name, Set<Integer>> byLink() {
        return byLink;
    }

    /** Whether the labels rule out converters. */
    boolean transparent() {
        return transparent;
    }

    /** Holds the link that a subobject of an IRO or XRO names to a label set. */
    void restrict(Subobject subobject, LabelSet labels, ObjectClass kind) throws NoWay {
        Link link = subobject instanceof Subobject.At at ? directory.link(at.place()) : null;
        if (link == null) {
            throw NoWay.unmet(kind, "a label must follow a link of this domain");
        }
        bar(link, directory.barredBy(List.of(labels)));
    }

    /** @param throughout it concerns more than the first segment, which is all that can be promised past a converter */
    private void restrict(List<LabelSet> sets, boolean throughout) {
        List<LabelSet> current =
                sets.stream().filter(set -> !set.has(LabelSet.OLD)).toList();
        for (boolean suggested : desires ? List.of(false, true) : List.of(false)) {
            Set<Integer> channels = directory.barredBy(current.stream()
                    .filter(set -> set.has(LabelSet.SUGGESTED) == suggested)
                    .toList());
            everywhere.addAll(channels);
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
            for (Link link : directory.planning().plant().links()) {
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
        byLink.computeIfAbsent(link.name(), name -> new HashSet<>()).addAll(channels);
    }
}
