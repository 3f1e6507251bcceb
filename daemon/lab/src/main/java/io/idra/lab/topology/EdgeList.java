package io.idra.lab.topology;

import io.idra.lab.topology.EdgeRows.Row;
import io.idra.server.text.BadInput;
import io.idra.server.text.Printable;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A table with a link in each row: two ends, and perhaps a length and a relation. */
final class EdgeList {
    private static final String PART = "(node|site|city|domain|name|id|end|point|endpoint)*";
    private static final Pattern SOURCE =
            Pattern.compile(PART + "(source|src|from|origin|start|von|quelle|de|origen|origine|a|1|u)" + PART);
    private static final Pattern TARGET =
            Pattern.compile(PART + "(target|dst|dest|destination|to|end|nach|ziel|vers|destino|b|z|2|v)" + PART);
    private static final Pattern LENGTH = Pattern.compile(
            "(link|fibre|fiber|route)?(length|len|distance|dist|lange|laenge|longueur|distancia)(in)?(km|m|mi|miles)?"
                    + "|km|miles|.*(length|distance).*km");
    private static final Pattern WORDY = Pattern.compile(".*\\p{L}.*");
    private static final Pattern CODE = Pattern.compile("(?s).*[{}=<>\\n].*");
    private static final int MAX_TITLE_ROWS = 20;
    private static final double KM_PER_MILE = 1.609344;

    /** Which column holds what; -1 where none does. */
    private record Columns(int firstRow, int source, int target, int length, double kmPerUnit, int relation) {}

    private final Draft draft;
    private final EdgeRows table;
    private final List<Row> rows;

    private EdgeList(Draft draft, EdgeRows table) {
        this.draft = draft;
        this.table = table;
        this.rows = table.rows();
    }

    static void read(String text, Draft draft) throws BadInput {
        draft.directed();
        new EdgeList(draft, EdgeRows.of(text, draft)).links();
    }

    private void links() throws BadInput {
        Columns columns = columns();
        List<Row> body = rows.subList(columns.firstRow(), rows.size());
        Row header = columns.firstRow() > 0 ? rows.get(columns.firstRow() - 1) : new Row(0, List.of());
        Lengths lengths = new Lengths(
                draft,
                body.stream().map(row -> row.cell(columns.length())).toList(),
                table.separator() == ';',
                columns.kmPerUnit());
        for (Row row : body) {
            if (row.cells().equals(header.cells())) {
                continue;
            }
            if (header.filled() >= 2
                    && table.separator() == ','
                    && !row.cell(header.cells().size()).isEmpty()) {
                throw draft.error(
                        row.line(), "the row has more cells than the header; put quotes round a value with a comma");
            }
            draft.add(new Draft.Edge(
                    row.line(),
                    node(row, columns.source()),
                    node(row, columns.target()),
                    lengths.km(row.line(), row.cell(columns.length())),
                    Fields.relation(draft, row.line(), row.cell(columns.relation()))));
        }
    }

    private Columns columns() throws BadInput {
        for (int i = 0; i < Math.min(rows.size(), MAX_TITLE_ROWS); i++) {
            int source = find(rows.get(i), SOURCE);
            int target = find(rows.get(i), TARGET);
            if (source >= 0 && target >= 0 && source != target && !couldBeLink(i, source, target)) {
                return named(i, source, target);
            }
        }
        int first = 0;
        while (first < rows.size() && rows.get(first).filled() < 2) {
            first++;
        }
        if (first == rows.size()) {
            throw draft.error(
                    rows.isEmpty() ? 0 : rows.get(0).line(), "not a topology; expected " + Topologies.FORMATS);
        }
        Row row = rows.get(first);
        int left = IntStream.range(0, row.cells().size())
                .filter(column -> !row.cell(column).isEmpty())
                .findFirst()
                .orElse(0);
        String third = row.cell(left + 2);
        if (first + 1 < rows.size()
                && WORDY.matcher(third).matches()
                && !Fields.isBlank(third)
                && !Lengths.isLength(third)
                && Lengths.isLength(rows.get(first + 1).cell(left + 2))) {
            draft.notes().add("line " + row.line() + " taken as the header");
            return named(first, left, left + 1);
        }
        return unnamed(first, left);
    }

    /** "A,B" and "1,2" are headers in some files and links in others, where those names come up again. */
    private boolean couldBeLink(int index, int source, int target) {
        Row row = rows.get(index);
        if (find(row, LENGTH) >= 0) {
            return false;
        }
        return row.cells().stream().anyMatch(Lengths::isLength)
                || rows.stream().allMatch(other -> other.cell(source).length() <= 2)
                || rows.stream()
                        .filter(other -> !other.cells().equals(row.cells()))
                        .anyMatch(other -> other.cells().contains(row.cell(source))
                                || other.cells().contains(row.cell(target)));
    }

    private Columns named(int index, int source, int target) {
        Row header = rows.get(index);
        int length = find(header, LENGTH);
        int relation = find(header, Pattern.compile(String.join("|", Fields.RELATION)));
        String unit = Fields.key(header.cell(length));
        double kmPerUnit = unit.matches(".*(mi|miles)") ? KM_PER_MILE : unit.matches(".*[^k]m") ? 0.001 : 1;
        draft.notes().add(index, "title row", "skipped");
        List<String> ignored = IntStream.range(0, header.cells().size())
                .filter(column -> !List.of(source, target, length, relation).contains(column))
                .mapToObj(header::cell)
                .filter(cell -> !cell.isEmpty())
                .toList();
        draft.notes().add(ignored.size(), "column", "ignored (" + Printable.quoted(String.join(", ", ignored)) + ")");
        return new Columns(index + 1, source, target, length, kmPerUnit, relation);
    }

    /** With no header to go by, anything but the plain shape is more likely some other kind of file. */
    private Columns unnamed(int first, int left) throws BadInput {
        boolean measured = false;
        for (Row row : rows.subList(first, rows.size())) {
            String third = row.cell(left + 2);
            boolean plain = Fields.isBlank(third) || Lengths.isLength(third) || third.equals("{}");
            if (!plain
                    || row.filled() > 3
                    || CODE.matcher(row.cell(left) + row.cell(left + 1)).matches()) {
                throw draft.error(
                        row.line(),
                        "expected SOURCE,TARGET or SOURCE,TARGET,KM; for other columns, start the file with a header"
                                + " such as source,target,length_km. A topology is " + Topologies.FORMATS);
            }
            measured |= Lengths.isLength(third);
        }
        draft.notes().add(first, "title row", "skipped");
        if (measured) {
            draft.notes().add("no header, so the third column is taken as km");
        }
        return new Columns(first, left, left + 1, measured ? left + 2 : -1, 1, -1);
    }

    private static int find(Row row, Pattern title) {
        return IntStream.range(0, row.cells().size())
                .filter(column -> row.cell(column).length() < 64
                        && title.matcher(Fields.key(row.cell(column))).matches())
                .findFirst()
                .orElse(-1);
    }

    /** Names match in any letter case, and the first spelling stands. */
    private String node(Row row, int column) throws BadInput {
        String label = row.cell(column);
        if (label.isEmpty()) {
            throw draft.error(row.line(), "a link needs both ends, but column " + (column + 1) + " is empty");
        }
        if (label.chars().filter(c -> c == '\n').count() > 1
                || (label.contains("\n") && label.indexOf(table.separator()) >= 0)) {
            throw draft.error(row.line(), "a name runs over several rows; is a quote left open?");
        }
        String id = Normalizer.normalize(label, Normalizer.Form.NFC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[\\s\\h]+", " ");
        if (!draft.has(id)) {
            draft.add(new Draft.Node(row.line(), id, label, Optional.empty(), Optional.empty()));
        }
        return id;
    }
}
