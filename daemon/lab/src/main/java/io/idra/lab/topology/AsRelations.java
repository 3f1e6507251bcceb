package io.idra.lab.topology;

import io.idra.protocol.address.Asn;
import io.idra.server.text.BadInput;
import io.idra.server.text.Printable;
import io.idra.speaker.config.Relation;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/** CAIDA's AS relationships: lines of {@code AS|AS|code}, to which serial-2 adds a source. */
final class AsRelations {
    private AsRelations() {}

    static void read(String text, Draft draft) throws BadInput {
        draft.directed();
        Set<String> seen = new HashSet<>();
        int repeats = 0;
        Iterator<String> lines = text.lines().iterator();
        for (int number = 1; lines.hasNext(); number++) {
            String line = EdgeRows.trim(lines.next());
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            }
            String[] cells = line.split("\\|", 4);
            if (cells.length < 3) {
                throw draft.error(number, "expected AS|AS|RELATION, not " + Printable.quoted(line));
            }
            String source = node(draft, number, cells[0]);
            String target = node(draft, number, cells[1]);
            Relation relation = relation(draft, number, EdgeRows.trim(cells[2]));
            if (seen.add(source + " " + target + " " + relation)) {
                draft.add(new Draft.Edge(number, source, target, OptionalDouble.empty(), Optional.of(relation)));
            } else {
                repeats++;
            }
        }
        draft.notes().add(repeats, "repeated line", "dropped");
    }

    private static String node(Draft draft, int line, String text) throws BadInput {
        Asn asn;
        try {
            asn = Asn.parse(EdgeRows.trim(text));
        } catch (IllegalArgumentException e) {
            throw draft.error(line, e.getMessage() + ", not " + Printable.quoted(text));
        }
        if (asn.value() == 0) {
            throw draft.error(line, "AS 0 is reserved (RFC 7607)");
        }
        String id = "AS" + asn;
        if (!draft.has(id)) {
            draft.add(new Draft.Node(line, id, id, Optional.empty(), Optional.of(asn)));
        }
        return id;
    }

    /** Codes 1 and 2 are those of CAIDA's older files. */
    private static Relation relation(Draft draft, int line, String code) throws BadInput {
        return switch (code) {
            case "-1" -> Relation.CUSTOMER;
            case "0" -> Relation.PEER;
            case "1" -> Relation.PROVIDER;
            case "2" -> Relation.SIBLING;
            default ->
                throw draft.error(
                        line,
                        "the second AS is the first's customer (-1), peer (0), provider (1) or sibling (2), not "
                                + Printable.quoted(code));
        };
    }
}
