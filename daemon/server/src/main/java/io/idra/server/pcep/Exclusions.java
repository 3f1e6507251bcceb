package io.idra.server.pcep;

import io.idra.protocol.address.Prefix;
import io.idra.protocol.pcep.ErrorCode;
import io.idra.protocol.pcep.LabelSet;
import io.idra.protocol.pcep.Lambda;
import io.idra.protocol.pcep.ObjectClass;
import io.idra.protocol.pcep.PcepException;
import io.idra.protocol.pcep.Place;
import io.idra.protocol.pcep.Subobject;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.speaker.plant.Link;
import io.idra.speaker.selection.Restriction;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads an XRO into what a path must keep off. */
final class Exclusions {
    private final Directory directory;
    private final Abroad abroad;
    private final BarredChannels barred;
    private final Set<Name> links = new HashSet<>();
    private final Set<Endpoint> nodes = new HashSet<>();
    private final Set<Long> asns = new HashSet<>();
    private final Set<Name> srlg = new HashSet<>();

    Exclusions(Directory directory, Abroad abroad, BarredChannels barred) {
        this.directory = directory;
        this.abroad = abroad;
        this.barred = barred;
    }

    Restriction restriction() {
        return new Restriction(links, nodes, asns, srlg, barred.frequenciesMhz(), barred.transparent(), null);
    }

    /** @param desires whether those that are only desired count */
    void add(List<Subobject> xro, boolean desires) throws NoWay, PcepException {
        for (Labelled part : Labelled.split(xro)) {
            if (part.hasLabels()) {
                List<Lambda> unwanted = part.labels().stream()
                        .filter(label -> desires || !label.loose())
                        .map(Subobject.Label::lambda)
                        .toList();
                barred.restrict(part.subobject(), new LabelSet(true, false, 0, unwanted), ObjectClass.XRO);
            } else if (desires || !part.subobject().loose()) {
                exclude(part.subobject());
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
            srlg.addAll(abroad.risks(risk.id()));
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
        abroad.within(range).forEach(named::add);
        Endpoint behind = named.isEmpty() ? directory.planning().behind(range) : null;
        if (behind != null) {
            named.add(behind);
        }
        if (attribute == Subobject.SRLG) {
            directory.planning().plant().links().stream()
                    .filter(each -> !each.srlg().isEmpty() && !Collections.disjoint(directory.ends(each), named))
                    .forEach(each -> srlg.addAll(each.srlg()));
        } else if (place.interfaceId().isEmpty() || attribute == Subobject.NODE) {
            nodes.addAll(named);
        } else {
            named.stream().filter(node -> directory.own(node) == null).forEach(nodes::add);
        }
    }
}
