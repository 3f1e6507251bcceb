package io.idra.lab.sim.report;

import io.idra.lab.sim.ConvergenceResult;
import io.idra.lab.sim.Experiment;
import io.idra.lab.sim.Incident;
import io.idra.lab.sim.Setting;
import io.idra.lab.sim.Sweep;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Time and UPDATEs after failures and repairs. */
public final class ConvergenceFindings {
    private static final String PAPERS =
            "The papers give convergence only as plots. They report that OBGP is the slowest and sends the"
                    + " most after a failure, and that a repair costs every strategy about the same.";

    private ConvergenceFindings() {}

    public static Findings of(Experiment experiment, List<ConvergenceResult> results) {
        String method = "Runs for each row: " + experiment.runs()
                + ". The traffic stands still during each incident, and the time runs until"
                + " the last UPDATE arrives. CI95 is half the 95% confidence interval over runs.";
        return new Findings(
                experiment,
                results.stream()
                        .map(result -> record(experiment.sweep(), result))
                        .toList(),
                Map.of(),
                Arrays.stream(Incident.values())
                        .map(incident -> sheet(experiment.sweep(), incident, results))
                        .toList(),
                plots(experiment.sweep(), results),
                List.of(SettingLabels.describe(experiment), method, PAPERS));
    }

    private static Map<String, Object> record(Sweep sweep, ConvergenceResult result) {
        Map<String, Object> record = SettingLabels.record(sweep, result.setting());
        record.put("incident", result.incident().toString());
        record.put("incidents", result.incidents());
        record.put("convergenceMs", result.millis().mean());
        record.put("convergenceMsCi95", result.millis().ci95());
        record.put("updates", result.updates().mean());
        record.put("updatesCi95", result.updates().ci95());
        record.put("unsettled", result.unsettled());
        return record;
    }

    private static Sheet sheet(Sweep sweep, Incident incident, List<ConvergenceResult> results) {
        return new Sheet(
                "Convergence after " + incident,
                SettingLabels.headings(sweep, "TIME MS", "CI95", "UPDATES", "CI95", "INCIDENTS", "UNSETTLED"),
                results.stream()
                        .filter(result -> result.incident() == incident)
                        .map(result -> SettingLabels.cells(
                                sweep,
                                result.setting(),
                                Text.fixed(result.millis().mean(), 1),
                                Text.fixed(result.millis().ci95(), 1),
                                Text.fixed(result.updates().mean(), 1),
                                Text.fixed(result.updates().ci95(), 1),
                                Integer.toString(result.incidents()),
                                Integer.toString(result.unsettled())))
                        .toList());
    }

    private static List<Plot> plots(Sweep sweep, List<ConvergenceResult> results) {
        List<String> incidents =
                Arrays.stream(Incident.values()).map(Incident::toString).toList();
        Map<String, Plot> plots = new LinkedHashMap<>();
        for (ConvergenceResult result : results) {
            Setting setting = result.setting();
            String suffix = "-" + Text.plain(setting.load()) + "e-" + Text.time(setting.keepalive());
            String at = ", " + Text.plain(setting.load()) + " Erlangs, keepalive " + Text.time(setting.keepalive());
            Plot.Line line = SettingLabels.line(sweep, setting, true);
            plots.computeIfAbsent(
                            "convergence-time" + suffix,
                            name -> new Plot(name, "Convergence time" + at, incidents, "Until the last UPDATE (ms)"))
                    .add(
                            line,
                            result.incident().ordinal(),
                            result.millis().mean(),
                            result.millis().ci95());
            plots.computeIfAbsent(
                            "convergence-updates" + suffix,
                            name -> new Plot(name, "UPDATEs" + at, incidents, "UPDATEs for each incident"))
                    .add(
                            line,
                            result.incident().ordinal(),
                            result.updates().mean(),
                            result.updates().ci95());
        }
        return List.copyOf(plots.values());
    }
}
