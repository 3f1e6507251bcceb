package io.idra.server.pcep;

import io.idra.protocol.pcep.Subobject;
import java.util.ArrayList;
import java.util.List;

/** A subobject of an IRO or XRO, and the labels that follow it. */
record Labelled(Subobject subobject, List<Subobject.Label> labels) {
    static List<Labelled> split(List<Subobject> all) {
        List<Labelled> parts = new ArrayList<>();
        for (int i = 0; i < all.size(); ) {
            List<Subobject.Label> labels = all.subList(i + 1, all.size()).stream()
                    .takeWhile(Subobject.Label.class::isInstance)
                    .map(Subobject.Label.class::cast)
                    .toList();
            parts.add(new Labelled(all.get(i), labels));
            i += 1 + labels.size();
        }
        return parts;
    }

    /** A label with nothing before it counts too. */
    boolean hasLabels() {
        return !labels.isEmpty() || subobject instanceof Subobject.Label;
    }
}
