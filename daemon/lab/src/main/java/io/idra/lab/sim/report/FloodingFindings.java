package io.idra.lab.sim.report;

import io.idra.lab.sim.BlockingResult;
import io.idra.lab.sim.Estimate;
import io.idra.lab.sim.Setting;
import io.idra.lab.sim.Sweep;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What an experiment with link-state strategies adds: control bytes and databases, against load and threshold. */
final class FloodingFindings {
    private final Sweep sweep;
    private final List<BlockingResult> results;

    FloodingFindings(Sweep sweep, List<BlockingResult> results) {
        this.sweep = sweep;
        this.results = results;
    }

    private static Estimate controlBytes(BlockingResult result) {
        double requests = (double) result.requests() / result.byRun().size();
        return result.estimate(run -> (double) run.messages().controlBytes() / requests);
    }

    private static Estimate databaseBytes(BlockingResult result) {
        return result.estimate(run -> run.database().bytes());
    }

    private static double databaseFacts(BlockingResult result) {
        return result.estimate(run -> run.database().facts()).mean();
    }

    private static Estimate remoteBlocking(BlockingResult result) {
        return Estimate.ratio(
                result.byRun().stream()
                        .mapToDouble(run -> (double) run.remoteBlocked())
                        .toArray(),
                result.byRun().stream()
                        .mapToDouble(run -> (double) run.remoteRequests())
                        .toArray());
    }

    static void addTo(Map<String, Object> record, BlockingResult result) {
        record.put("interDomainBlockingRatio", remoteBlocking(result).mean());
        record.put("interDomainCi95", remoteBlocking(result).ci95());
        record.put("databaseFacts", databaseFacts(result));
        record.put("databaseBytes", databaseBytes(result).mean());
        record.put("databaseBytesCi95", databaseBytes(result).ci95());
    }

    List<Sheet> sheets() {
        return List.of(
                new Sheet(
                        "Blocking of the requests between two domains",
                        SettingLabels.headings(sweep, "BLOCKING %", "CI95"),
                        results.stream()
                                .map(result -> SettingLabels.cells(
                                        sweep,
                                        result.setting(),
                                        Text.fixed(100 * remoteBlocking(result).mean(), 3),
                                        Text.fixed(100 * remoteBlocking(result).ci95(), 3)))
                                .toList()),
                new Sheet(
                        "Control bytes (UPDATEs and keepalives) for each request, and each speaker's database",
                        SettingLabels.headings(
                                sweep, "CONTROL", "CI95", "IN UPDATES", "FACTS", "DATABASE BYTES", "CI95"),
                        results.stream()
                                .filter(result -> result.setting().contender().strategy() != null)
                                .map(result -> SettingLabels.cells(
                                        sweep,
                                        result.setting(),
                                        Text.fixed(controlBytes(result).mean(), 0),
                                        Text.fixed(controlBytes(result).ci95(), 0),
                                        Text.fixed(
                                                (double) result.messages().updateBytes() / (double) result.requests(),
                                                0),
                                        Text.fixed(databaseFacts(result), 0),
                                        Text.fixed(databaseBytes(result).mean(), 0),
                                        Text.fixed(databaseBytes(result).ci95(), 0)))
                                .toList()));
    }

    /** A strategy without a threshold is drawn at every one. */
    List<Plot> plots() {
        Map<String, Plot> plots = new LinkedHashMap<>();
        for (BlockingResult result : results) {
            Setting setting = result.setting();
            boolean one = sweep.keepalives().size() == 1;
            String suffix = one ? "" : "-" + Text.time(setting.keepalive());
            String at = one ? "" : ", keepalive " + Text.time(setting.keepalive());
            for (int threshold : setting.threshold() == null ? sweep.thresholds() : List.of(setting.threshold())) {
                draw(
                        plots,
                        result,
                        new Axis("-n" + threshold + suffix, ", threshold " + threshold + at, SettingLabels.LOAD_AXIS),
                        setting.load());
                if (sweep.thresholds().size() > 1) {
                    String load = Text.plain(setting.load());
                    draw(
                            plots,
                            result,
                            new Axis("-" + load + "e" + suffix, ", " + load + " Erlangs" + at, "Threshold"),
                            threshold);
                }
            }
        }
        return List.copyOf(plots.values());
    }

    /** What a plot holds fixed, as the ends of its name and title, and what it varies. */
    private record Axis(String suffix, String at, String label) {}

    private void draw(Map<String, Plot> plots, BlockingResult result, Axis axis, double x) {
        Setting setting = result.setting();
        Plot.Line line = SettingLabels.line(sweep, setting, false);
        Estimate blocking = result.blockingRatio();
        plot(plots, "blocking", "Blocking", axis, "Requests blocked (%)")
                .add(line, x, 100 * blocking.mean(), 100 * blocking.ci95());
        if (setting.contender().strategy() != null) {
            plot(plots, "control", "Control bytes", axis, "Bytes for each request")
                    .add(
                            line,
                            x,
                            controlBytes(result).mean(),
                            controlBytes(result).ci95());
            plot(plots, "database", "Database", axis, "Bytes in each speaker")
                    .add(
                            line,
                            x,
                            databaseBytes(result).mean(),
                            databaseBytes(result).ci95());
        }
    }

    private static Plot plot(Map<String, Plot> plots, String name, String title, Axis axis, String yLabel) {
        return plots.computeIfAbsent(name + axis.suffix, key -> new Plot(key, title + axis.at, axis.label, yLabel));
    }
}
