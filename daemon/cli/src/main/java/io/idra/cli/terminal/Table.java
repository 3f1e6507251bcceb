package io.idra.cli.terminal;

import io.idra.server.text.Printable;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** Aligned columns. Cells may hold anyone's text; an empty one prints as a dash, so columns can still be counted. */
public final class Table {
    private static final String GAP = "  ";

    private final List<String[]> rows = new ArrayList<>();
    private final boolean[] rightAligned;
    private final boolean[] optional;
    private final boolean[] filled;

    /** A heading that starts with {@code >} is aligned right; one that ends in {@code ?} is left out if it is empty. */
    public Table(String... headings) {
        rightAligned = new boolean[headings.length];
        optional = new boolean[headings.length];
        filled = new boolean[headings.length];
        String[] titles = new String[headings.length];
        for (int i = 0; i < headings.length; i++) {
            rightAligned[i] = headings[i].startsWith(">");
            optional[i] = headings[i].endsWith("?");
            titles[i] = headings[i].substring(rightAligned[i] ? 1 : 0, headings[i].length() - (optional[i] ? 1 : 0));
        }
        rows.add(titles);
    }

    public void add(Object... cells) {
        if (cells.length != filled.length) {
            throw new IllegalArgumentException(cells.length + " cells for " + filled.length + " columns");
        }
        String[] row = new String[cells.length];
        for (int i = 0; i < cells.length; i++) {
            String text = Printable.of(cells[i].toString());
            filled[i] |= !text.isEmpty();
            row[i] = text.isEmpty() && !optional[i] ? "-" : text;
        }
        rows.add(row);
    }

    public boolean isEmpty() {
        return rows.size() == 1;
    }

    public void print(PrintWriter out) {
        int[] widths = new int[filled.length];
        for (String[] row : rows) {
            for (int i = 0; i < row.length; i++) {
                widths[i] = Math.max(widths[i], width(row[i]));
            }
        }
        for (String[] row : rows) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < row.length; i++) {
                if (filled[i] || !optional[i]) {
                    String padding = " ".repeat(widths[i] - width(row[i]));
                    line.append(rightAligned[i] ? padding + row[i] : row[i] + padding)
                            .append(GAP);
                }
            }
            out.print(line.toString().stripTrailing() + "\n");
        }
        out.flush();
    }

    /** The terminal cells that the text covers: none for an accent, two for an East Asian letter. */
    private static int width(String text) {
        int cells = 0;
        for (int i = 0; i < text.length(); ) {
            int c = text.codePointAt(i);
            i += Character.charCount(c);
            if (Character.getType(c) != Character.NON_SPACING_MARK) {
                cells += isWide(c) ? 2 : 1;
            }
        }
        return cells;
    }

    private static boolean isWide(int c) {
        return (c >= 0x2e80 && c <= 0xa4cf)
                || (c >= 0xac00 && c <= 0xd7a3)
                || (c >= 0xf900 && c <= 0xfaff)
                || (c >= 0xff01 && c <= 0xff60)
                || (c >= 0x20000 && c <= 0x3fffd);
    }
}
