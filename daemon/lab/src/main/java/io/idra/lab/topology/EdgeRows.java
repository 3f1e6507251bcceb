package io.idra.lab.topology;

import com.google.common.base.CharMatcher;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.idra.server.text.BadInput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** A table's rows, split at whichever separator it uses, without comments and empty rows. */
record EdgeRows(char separator, List<Row> rows) {
    /** In order of preference: commas and spaces also occur inside the cells of tables that use another. */
    private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',', ' ');

    private static final int SAMPLE_ROWS = 200;
    private static final int MAX_ROWS = 2 * Topology.MAX_LINKS + SAMPLE_ROWS;
    private static final int MAX_COLUMNS = 64;
    private static final CharMatcher SPACE = CharMatcher.whitespace().or(CharMatcher.anyOf("\u200b\ufeff"));
    private static final Pattern NOT_A_ROW = Pattern.compile("(?im)^(\\h*+#.*|\"?sep=.*)");

    record Row(int line, List<String> cells) {
        /** Empty where the row has no such column. */
        String cell(int column) {
            return column >= 0 && column < cells.size() ? cells.get(column) : "";
        }

        long filled() {
            return cells.stream().filter(cell -> !cell.isEmpty()).count();
        }
    }

    /** Also takes off the no-break and zero-width spaces that come with pasted text. */
    static String trim(String text) {
        return SPACE.trimFrom(text);
    }

    static EdgeRows of(String text, Draft draft) throws BadInput {
        String body = NOT_A_ROW.matcher(text).replaceAll("");
        char best = ',';
        long bestScore = 0;
        for (char separator : SEPARATORS) {
            List<Row> sample = split(body, separator, SAMPLE_ROWS, draft);
            long score = sample.stream().filter(row -> row.filled() >= 2).count();
            // A title may hold anything, so it takes a clear lead to displace a likelier separator.
            if (score > 2 * bestScore) {
                best = separator;
                bestScore = score;
            }
        }
        List<Row> rows = split(body, best, MAX_ROWS, draft);
        if (rows.size() == MAX_ROWS) {
            throw draft.tooManyLinks(rows.get(MAX_ROWS - 1).line());
        }
        return new EdgeRows(best, rows);
    }

    private static List<Row> split(String text, char separator, int limit, Draft draft) throws BadInput {
        List<Row> rows = new ArrayList<>();
        int line = 0;
        // Tables lined up with spaces and tabs have no empty cells.
        String table = separator == ' ' ? text.replace('\t', ' ') : text;
        try (CsvReader<CsvRecord> reader = CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(true)
                .ofCsvRecord(table)) {
            for (CsvRecord record : reader) {
                line = (int) record.getStartingLineNumber();
                Row row = new Row(
                        line,
                        record.getFields().stream()
                                .map(EdgeRows::unquote)
                                .filter(cell -> separator != ' ' || !cell.isEmpty())
                                .limit(MAX_COLUMNS)
                                .toList());
                if (row.filled() > 0) {
                    rows.add(row);
                }
                if (rows.size() == limit) {
                    break;
                }
            }
        } catch (CsvParseException e) {
            throw draft.error(line + 1, "this row is too long for an edge list; expected " + Topologies.FORMATS);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return rows;
    }

    /** Quotes survive parsing where a space follows the separator. */
    private static String unquote(String cell) {
        String text = trim(cell);
        boolean quoted = text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
        return quoted ? trim(text.substring(1, text.length() - 1)) : text;
    }
}
