package io.idra.lab.topology;

import io.idra.server.text.BadInput;
import io.idra.server.text.Printable;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** A spreadsheet's column of lengths. Whether 1,234 is above a thousand depends on the rest of the column. */
final class Lengths {
    private static final Pattern DRESSING = Pattern.compile("(?i)km$|[\\h'\u2019]");
    private static final Pattern POINT = form("\\.", ",");
    private static final Pattern COMMA = form(",", "\\.");

    private final Draft draft;
    private final double kmPerUnit;
    private final boolean semicolons;
    private final boolean pointSeen;
    private final boolean commaSeen;

    /** @param semicolons whether those separate the cells, as they do where a point may mark thousands */
    Lengths(Draft draft, List<String> column, boolean semicolons, double kmPerUnit) {
        this.draft = draft;
        this.kmPerUnit = kmPerUnit;
        this.semicolons = semicolons;
        this.pointSeen = column.stream().anyMatch(cell -> fits(POINT, cell) && !fits(COMMA, cell));
        this.commaSeen = column.stream().anyMatch(cell -> fits(COMMA, cell) && !fits(POINT, cell));
        if (commaSeen) {
            draft.notes().add("decimal commas read");
        }
    }

    private static Pattern form(String decimal, String thousands) {
        return Pattern.compile("[-+]?(?=" + decimal + "?\\d)([1-9]\\d{0,2}(" + thousands + "\\d{3}){1,3}|\\d*+)("
                + decimal + "\\d*+)?([eE][-+]?\\d++)?");
    }

    static boolean isLength(String cell) {
        return fits(POINT, cell) || fits(COMMA, cell);
    }

    private static boolean fits(Pattern form, String cell) {
        return form.matcher(bare(cell)).matches();
    }

    private static String bare(String cell) {
        return DRESSING.matcher(cell).replaceAll("");
    }

    OptionalDouble km(int line, String cell) throws BadInput {
        if (Fields.isBlank(cell)) {
            return OptionalDouble.empty();
        }
        if (!isLength(cell)) {
            throw draft.error(line, "a length is a number of km, not " + Printable.quoted(cell));
        }
        String text = bare(cell);
        boolean comma = !fits(POINT, cell);
        if (fits(POINT, cell) && fits(COMMA, cell) && (text.contains(",") || text.contains("."))) {
            boolean plainPoint = !commaSeen && !semicolons && !text.contains(",");
            if (pointSeen == commaSeen && !plainPoint) {
                String digits = text.replaceAll("[.,]", "");
                throw draft.error(
                        line,
                        "the mark in " + Printable.quoted(cell) + " could be for thousands or for decimals; write "
                                + digits + " or " + text + "0");
            }
            comma = commaSeen;
        }
        String plain = comma ? text.replace(".", "").replace(',', '.') : text.replace(",", "");
        return OptionalDouble.of(Double.parseDouble(plain) * kmPerUnit);
    }
}
