package io.idra.cli.pcep;

import io.idra.cli.terminal.Figures;
import io.idra.cli.terminal.Table;
import io.idra.protocol.pcep.Lambda;
import io.idra.protocol.pcep.Place;
import io.idra.protocol.pcep.Subobject;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/** Prints a route, a hop to a line. */
final class RouteView {
    private RouteView() {}

    static void print(List<Subobject> route, PrintWriter out) {
        List<String[]> rows = new ArrayList<>();
        for (Subobject hop : route) {
            String kind = hop.loose() ? "loose" : "strict";
            if (hop instanceof Subobject.At at) {
                OptionalInt link = at.place().interfaceId();
                String id = link.isPresent() ? Integer.toUnsignedString(link.getAsInt()) : "";
                rows.add(new String[] {kind, Place.of(at.place().address()).toString(), id, ""});
            } else if (hop instanceof Subobject.As as) {
                rows.add(new String[] {kind, "AS" + as.asn(), "", ""});
            } else if (hop instanceof Subobject.Label label && !rows.isEmpty()) {
                rows.get(rows.size() - 1)[3] = label(label.lambda());
            }
        }
        Table table = new Table("HOP", "AT", "LINK", "LABEL");
        rows.forEach(row -> table.add((Object[]) row));
        table.print(out);
    }

    static String label(Lambda label) {
        return label.spacingMhz() == 0
                ? Integer.toUnsignedString(label.bits())
                : Figures.plain((double) label.frequencyMhz() / 1e6) + " THz (n = " + label.n() + ")";
    }
}
