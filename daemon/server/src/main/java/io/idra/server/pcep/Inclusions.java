package io.idra.server.pcep;

import static java.util.Objects.requireNonNull;

import io.idra.protocol.pcep.ErrorCode;
import io.idra.protocol.pcep.LabelSet;
import io.idra.protocol.pcep.ObjectClass;
import io.idra.protocol.pcep.PcepException;
import io.idra.protocol.pcep.Place;
import io.idra.protocol.pcep.Subobject;
import io.idra.rwa.route.Endpoint;
import io.idra.speaker.planning.Wish.Waypoint;
import io.idra.speaker.plant.Link;
import io.idra.speaker.selection.Demand;
import java.util.ArrayList;
import java.util.List;

/** Reads an IRO, or the ERO of an initiation, into what a path must pass. */
final class Inclusions {
    private final Directory directory;
    private final Abroad abroad;
    private final BarredChannels barred;

    Inclusions(Directory directory, Abroad abroad, BarredChannels barred) {
        this.directory = directory;
        this.abroad = abroad;
        this.barred = barred;
    }

    /** Those between the demand's two ends, in order. */
    List<Waypoint> waypoints(List<Subobject> route, Demand demand) throws NoWay, PcepException {
        List<Waypoint> via = new ArrayList<>();
        for (Labelled part : Labelled.split(route)) {
            Subobject subobject = part.subobject();
            if (part.hasLabels()) {
                LabelSet wanted = LabelSet.of(
                        part.labels().stream().map(Subobject.Label::lambda).toList());
                barred.restrict(subobject, wanted, ObjectClass.IRO);
            }
            if (subobject instanceof Subobject.At at) {
                via.add(waypoint(at));
            } else if (subobject instanceof Subobject.As as) {
                via.add(new Waypoint.InAs(as.asn()));
            } else if (subobject instanceof Subobject.Allocation allocation) {
                barred.restrict(new Subobject.At(false, allocation.link(), 0), allocation.labels(), ObjectClass.IRO);
            } else {
                throw new PcepException(
                        ErrorCode.UNSUPPORTED_PARAMETER, "a route has a subobject that is not supported");
            }
        }
        via.removeAll(List.of(
                new Waypoint.AtNode(demand.from().endpoint(), true),
                new Waypoint.AtNode(demand.from().endpoint(), false),
                new Waypoint.AtNode(demand.to(), false)));
        return via;
    }

    private Waypoint waypoint(Subobject.At at) throws NoWay {
        Place place = at.place();
        Link link = directory.link(place);
        if (link != null) {
            return new Waypoint.OnLink(link.name(), requireNonNull(directory.end(link, place)));
        }
        Endpoint foreign = abroad.node(place.address());
        Endpoint node = foreign != null ? foreign : directory.node(place.address());
        if (node == null || place.interfaceId().isPresent()) {
            throw NoWay.unmet(ObjectClass.IRO, place + " is no known node, and no link of this domain");
        }
        return new Waypoint.AtNode(node, !at.loose() && directory.own(node) != null);
    }
}
