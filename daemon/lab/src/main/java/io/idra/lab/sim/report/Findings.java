package io.idra.lab.sim.report;

import io.idra.lab.sim.Experiment;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Everything that there is to say about an experiment.
 *
 * @param records for programs: the same keys in each, with text, a number, or a map or list of numbers
 * @param appendices further lists of records, by name
 */
public record Findings(
        Experiment experiment,
        List<Map<String, Object>> records,
        Map<String, List<Map<String, Object>>> appendices,
        List<Sheet> sheets,
        List<Plot> plots,
        List<String> notes) {
    /** Empty sheets and plots are left out. */
    public Findings {
        sheets = sheets.stream().filter(sheet -> !sheet.rows().isEmpty()).toList();
        plots = plots.stream().filter(plot -> !plot.isEmpty()).toList();
    }

    Findings plus(
            String name,
            List<Map<String, Object>> appendix,
            List<Sheet> moreSheets,
            List<Plot> morePlots,
            List<String> moreNotes) {
        Map<String, List<Map<String, Object>>> all = new LinkedHashMap<>(appendices);
        all.put(name, appendix);
        return new Findings(
                experiment, records, all, join(sheets, moreSheets), join(plots, morePlots), join(notes, moreNotes));
    }

    static <T> List<T> join(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
