package io.idra.lab.sim.report;

import io.idra.lab.sim.Blockage;
import io.idra.lab.sim.BlockingResult;
import io.idra.lab.sim.Contender;
import io.idra.lab.sim.Experiment;
import io.idra.lab.sim.RunFigures;
import io.idra.lab.sim.Setting;
import io.idra.lab.sim.Sweep;
import io.idra.rwa.decision.Strategy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** Blocking, messages and improvement factors. */
public final class BlockingFindings {
    private static final Contender BASELINE = new Contender(Strategy.OBGP);

    private final Experiment experiment;
    private final Sweep sweep;
    private final List<BlockingResult> results;
    private final Map<Setting, BlockingResult> bySetting = new HashMap<>();

    private BlockingFindings(Experiment experiment, List<BlockingResult> results) {
        this.experiment = experiment;
        this.sweep = experiment.sweep();
        this.results = results;
        results.forEach(result -> bySetting.put(result.setting(), result));
    }

    public static Findings of(Experiment experiment, List<BlockingResult> results) {
        BlockingFindings findings = new BlockingFindings(experiment, results);
        Sweep sweep = experiment.sweep();
        Findings common = new Findings(
                experiment,
                results.stream().map(findings::record).toList(),
                Map.of(),
                List.of(findings.blocking(), findings.messages(), findings.factors()),
                sweep.floods()
                        ? List.of()
                        : sweep.keepalives().stream().flatMap(findings::plots).toList(),
                findings.notes());
        if (!sweep.floods()) {
            return common;
        }
        FloodingFindings flooding = new FloodingFindings(sweep, results);
        Comparisons comparisons = new Comparisons(sweep, results);
        return common.plus(
                "comparisons",
                comparisons.records(),
                Findings.join(flooding.sheets(), comparisons.sheets()),
                flooding.plots(),
                Papers.claims(experiment));
    }

    /** OBGP's figure over this one's; NaN if there is nothing to compare. */
    private double factor(BlockingResult result, ToLongFunction<BlockingResult> figure) {
        BlockingResult baseline = bySetting.get(result.setting().with(BASELINE));
        return baseline == null
                ? Double.NaN
                : (double) figure.applyAsLong(baseline) / (double) figure.applyAsLong(result);
    }

    private double blockingFactor(BlockingResult result) {
        return factor(result, BlockingResult::blocked);
    }

    private double messageFactor(BlockingResult result) {
        return sends(result) ? factor(result, each -> each.messages().routing()) : Double.NaN;
    }

    private static boolean sends(BlockingResult result) {
        return result.setting().contender().strategy() != null;
    }

    private static boolean isBaseline(BlockingResult result) {
        return result.setting().contender().equals(BASELINE);
    }

    private static double each(BlockingResult result, long total) {
        return (double) total / (double) result.requests();
    }

    private static long blocked(BlockingResult result, Blockage cause) {
        return result.blockedBy().getOrDefault(cause, 0L);
    }

    private Map<String, Object> record(BlockingResult result) {
        Map<String, Object> causes = new LinkedHashMap<>();
        causes.put("noRoute", blocked(result, Blockage.NO_ROUTE));
        causes.put("noChannel", blocked(result, Blockage.NO_CHANNEL));
        causes.put("impairment", blocked(result, Blockage.IMPAIRMENT));
        causes.put("other", blocked(result, Blockage.OTHER));
        Map<String, Object> record = SettingLabels.record(sweep, result.setting());
        record.put("requests", result.requests());
        record.put("blocked", result.blocked());
        record.put("blockingRatio", result.blockingRatio().mean());
        record.put("ci95", result.blockingRatio().ci95());
        record.put("blockedBy", causes);
        record.put(
                "blockedByRun", result.byRun().stream().map(RunFigures::blocked).toList());
        record.put("updates", result.messages().updates());
        record.put("keepalives", result.messages().keepalives());
        record.put("signalling", result.messages().signalling());
        record.put("bytes", result.messages().bytes());
        record.put("updateBytes", result.messages().updateBytes());
        record.put("controlBytes", result.messages().controlBytes());
        record.put("attempts", result.attempts());
        record.put("meanSetUpMs", result.meanSetUpMillis());
        record.put("blockingFactor", blockingFactor(result));
        record.put("messageFactor", messageFactor(result));
        record.put("paperBlockingFactor", Papers.blockingFactor(experiment, result.setting()));
        record.put("paperMessageFactor", Papers.messageFactor(experiment, result.setting()));
        if (sweep.floods()) {
            FloodingFindings.addTo(record, result);
        }
        return record;
    }

    private Sheet blocking() {
        return new Sheet(
                "Blocking",
                SettingLabels.headings(
                        sweep, "BLOCKING %", "CI95", "BLOCKED", "NO ROUTE", "NO CHANNEL", "IMPAIRMENT", "OTHER"),
                results.stream()
                        .map(result -> SettingLabels.cells(
                                sweep,
                                result.setting(),
                                Text.fixed(100 * result.blockingRatio().mean(), 3),
                                Text.fixed(100 * result.blockingRatio().ci95(), 3),
                                Long.toString(result.blocked()),
                                Long.toString(blocked(result, Blockage.NO_ROUTE)),
                                Long.toString(blocked(result, Blockage.NO_CHANNEL)),
                                Long.toString(blocked(result, Blockage.IMPAIRMENT)),
                                Long.toString(blocked(result, Blockage.OTHER))))
                        .toList());
    }

    private Sheet messages() {
        return new Sheet(
                "For each request",
                SettingLabels.headings(sweep, "UPDATES", "KEEPALIVES", "SIGNALLING", "BYTES", "ATTEMPTS", "SET-UP MS"),
                results.stream()
                        .filter(BlockingFindings::sends)
                        .map(result -> SettingLabels.cells(
                                sweep,
                                result.setting(),
                                Text.fixed(each(result, result.messages().updates()), 2),
                                Text.fixed(each(result, result.messages().keepalives()), 1),
                                Text.fixed(each(result, result.messages().signalling()), 1),
                                Text.fixed(each(result, result.messages().bytes()), 0),
                                Text.fixed(each(result, result.attempts()), 3),
                                Text.fixed(result.meanSetUpMillis(), 1)))
                        .toList());
    }

    private Sheet factors() {
        return new Sheet(
                "Improvement factors: how many times more obgp blocks, and sends UPDATEs and keepalives",
                SettingLabels.headings(sweep, "BLOCKING", "PAPER", "MESSAGES", "PAPER"),
                results.stream()
                        .filter(result -> sweep.contenders().contains(BASELINE) && !isBaseline(result))
                        .map(result -> SettingLabels.cells(
                                sweep,
                                result.setting(),
                                Text.fixed(blockingFactor(result), 2),
                                Text.fixed(Papers.blockingFactor(experiment, result.setting()), 2),
                                Text.fixed(messageFactor(result), 2),
                                Text.fixed(Papers.messageFactor(experiment, result.setting()), 2)))
                        .toList());
    }

    private Stream<Plot> plots(Duration keepalive) {
        String suffix = "-" + Text.time(keepalive);
        String at = ", keepalive " + Text.time(keepalive);
        Plot blocking = new Plot("blocking" + suffix, "Blocking" + at, SettingLabels.LOAD_AXIS, "Requests blocked (%)");
        Plot factors = new Plot(
                "improvement" + suffix,
                "Improvement over obgp" + at,
                SettingLabels.LOAD_AXIS,
                "Times more that obgp blocks");
        Plot updates =
                new Plot("updates" + suffix, "UPDATEs" + at, SettingLabels.LOAD_AXIS, "UPDATEs for each request");
        blocking.mark(Papers.THRESHOLD, "the papers' target");
        for (BlockingResult result : results) {
            Setting setting = result.setting();
            if (!setting.keepalive().equals(keepalive)) {
                continue;
            }
            Plot.Line line = SettingLabels.line(sweep, setting, false);
            blocking.add(
                    line,
                    setting.load(),
                    100 * result.blockingRatio().mean(),
                    100 * result.blockingRatio().ci95());
            if (sends(result)) {
                updates.add(line, setting.load(), each(result, result.messages().updates()), 0);
            }
            if (sends(result) && !isBaseline(result)) {
                factors.add(line, setting.load(), blockingFactor(result), 0);
                Plot.Line paper = new Plot.Line(line.name() + " (paper)", line.colour(), true);
                factors.add(paper, setting.load(), Papers.blockingFactor(experiment, setting), 0);
            }
        }
        return Stream.of(blocking, factors, updates);
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>();
        notes.add(SettingLabels.describe(experiment));
        notes.add("Runs for each row: " + experiment.runs() + ", of " + experiment.requests()
                + " requests after a warm-up of " + Experiment.WARM_UP_HOLDINGS
                + " holding times. CI95 is half the 95% confidence interval over runs.");
        if (sweep.contenders().contains(BASELINE)
                && results.stream()
                        .anyMatch(result -> !Double.isNaN(Papers.messageFactor(experiment, result.setting())))) {
            notes.add(Papers.FITTED);
        }
        return notes;
    }
}
