package io.idra.lab.sim.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.idra.lab.sim.Experiment;
import io.idra.lab.sim.Testbed;
import java.io.IOException;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Results for programs. A figure that does not exist or is infinite is null in JSON, and empty in CSV. */
public final class Exports {
    private static final int DIGITS = 12;

    private Exports() {}

    public static String json(Findings findings) throws IOException {
        Experiment experiment = findings.experiment();
        Testbed testbed = experiment.testbed();
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text).useDefaultPrettyPrinter()) {
            // A file's name may hold anything, and this may be going to a terminal.
            json.setHighestNonEscapedChar('~');
            json.writeStartObject();
            json.writeStringField("topology", testbed.source());
            json.writeNumberField("domains", testbed.network().domains());
            json.writeNumberField("links", testbed.network().links());
            json.writeNumberField("destinations", testbed.destinations());
            json.writeNumberField("fibres", testbed.fibres());
            json.writeNumberField("channels", testbed.channels());
            json.writeBooleanField("impairments", testbed.impairments());
            json.writeFieldName("holdingSeconds");
            write(json, Text.seconds(experiment.holding()));
            json.writeNumberField("runs", experiment.runs());
            json.writeNumberField("seed", experiment.seed());
            json.writeFieldName("results");
            write(json, findings.records());
            for (Map.Entry<String, List<Map<String, Object>>> appendix :
                    findings.appendices().entrySet()) {
                json.writeFieldName(appendix.getKey());
                write(json, appendix.getValue());
            }
            json.writeEndObject();
        }
        return text + "\n";
    }

    private static void write(JsonGenerator json, Object value) throws IOException {
        if (value instanceof Map<?, ?> map) {
            json.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                json.writeFieldName(entry.getKey().toString());
                write(json, entry.getValue());
            }
            json.writeEndObject();
        } else if (value instanceof List<?> list) {
            json.writeStartArray();
            for (Object item : list) {
                write(json, item);
            }
            json.writeEndArray();
        } else if (value instanceof String text) {
            json.writeString(text);
        } else if (cell(value).isEmpty()) {
            json.writeNull();
        } else {
            json.writeNumber(cell(value));
        }
    }

    /** No cell holds a user's text, so a spreadsheet finds no formula in it. Lists and appendices are left out. */
    public static String csv(Findings findings) throws IOException {
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
            List<Map<String, String>> rows =
                    findings.records().stream().map(record -> flat("", record)).toList();
            csv.writeRecord(rows.get(0).keySet());
            rows.forEach(row -> csv.writeRecord(row.values()));
        }
        return text.toString();
    }

    private static Map<String, String> flat(String prefix, Map<?, ?> record) {
        Map<String, String> cells = new LinkedHashMap<>();
        record.forEach((key, value) -> cells.putAll(
                value instanceof Map<?, ?> inner
                        ? flat(prefix + key + ".", inner)
                        : value instanceof List<?> ? Map.of() : Map.of(prefix + key, cell(value))));
        return cells;
    }

    private static String cell(Object value) {
        if (value instanceof Double number) {
            return Double.isFinite(number) ? Text.rounded(number, DIGITS).toPlainString() : "";
        }
        return value.toString();
    }
}
