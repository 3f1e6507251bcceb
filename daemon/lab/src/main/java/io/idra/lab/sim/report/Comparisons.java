package io.idra.lab.sim.report;

import io.idra.lab.sim.BlockingResult;
import io.idra.lab.sim.Contender;
import io.idra.lab.sim.Estimate;
import io.idra.lab.sim.RunFigures;
import io.idra.lab.sim.Setting;
import io.idra.lab.sim.Sweep;
import io.idra.rwa.decision.Strategy;
import io.idra.rwa.hierarchy.Aggregation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * The comparisons that the link-state papers make. Most of the spread between runs comes from the network that each
 * draws, and both sides of a comparison share that, so their ratio is far surer than either figure.
 */
final class Comparisons {
    @SuppressWarnings("ImmutableEnumChecker") // the functions hold nothing
    private enum Figure {
        BLOCKED("blocked", run -> (double) run.blocked()),
        UPDATES("updates", run -> (double) run.messages().updates()),
        UPDATE_BYTES("updateBytes", run -> (double) run.messages().updateBytes()),
        DATABASE_BYTES("databaseBytes", run -> run.database().bytes());

        final String label;
        final ToDoubleFunction<RunFigures> of;

        Figure(String label, ToDoubleFunction<RunFigures> of) {
            this.label = label;
            this.of = of;
        }

        double[] in(BlockingResult result) {
            return result.byRun().stream().mapToDouble(of).toArray();
        }
    }

    private record Comparison(Figure figure, Setting subject, Setting against, Estimate ratio) {}

    private final Sweep sweep;
    private final Map<Setting, BlockingResult> bySetting = new HashMap<>();
    private final List<Comparison> made = new ArrayList<>();

    Comparisons(Sweep sweep, List<BlockingResult> results) {
        this.sweep = sweep;
        results.forEach(result -> bySetting.put(result.setting(), result));
        int least = Collections.min(sweep.thresholds());
        for (BlockingResult result : results) {
            Setting setting = result.setting();
            Setting idtp = setting.with(new Contender(Strategy.IDTP)).withThreshold(least);
            compare(Figure.BLOCKED, setting, idtp);
            if (setting.threshold() != null) {
                compare(Figure.UPDATE_BYTES, setting, idtp);
                compare(Figure.UPDATES, setting, setting.withThreshold(least));
            }
            if (setting.aggregation() != null) {
                compare(Figure.BLOCKED, setting, setting.with(new Contender(Strategy.FIRST_FIT)));
                compare(Figure.BLOCKED, setting, setting.withAggregation(Aggregation.NONE));
                compare(Figure.DATABASE_BYTES, setting, setting.withAggregation(Aggregation.LAS));
            }
        }
    }

    private void compare(Figure figure, Setting subject, Setting against) {
        BlockingResult ours = bySetting.get(subject);
        BlockingResult theirs = bySetting.get(against);
        if (ours != null && theirs != null && !subject.equals(against)) {
            made.add(new Comparison(figure, subject, against, Estimate.ratio(figure.in(ours), figure.in(theirs))));
        }
    }

    List<Map<String, Object>> records() {
        return made.stream()
                .map(comparison -> {
                    Map<String, Object> record = SettingLabels.record(sweep, comparison.subject);
                    record.put("figure", comparison.figure.label);
                    record.put("against", SettingLabels.record(sweep, comparison.against));
                    record.put("ratio", comparison.ratio.mean());
                    record.put("ci95", comparison.ratio.ci95());
                    return record;
                })
                .toList();
    }

    List<Sheet> sheets() {
        return List.of(
                sheet(Figure.BLOCKED, "Blocking"),
                sheet(Figure.UPDATES, "UPDATEs"),
                sheet(Figure.UPDATE_BYTES, "UPDATE bytes"),
                sheet(Figure.DATABASE_BYTES, "Database bytes"));
    }

    private Sheet sheet(Figure figure, String title) {
        return new Sheet(
                title + ", as a multiple of another setting's in the same runs",
                SettingLabels.headings(sweep, "AGAINST", "TIMES", "CI95"),
                made.stream()
                        .filter(comparison -> comparison.figure == figure)
                        .map(comparison -> SettingLabels.cells(
                                sweep,
                                comparison.subject,
                                SettingLabels.name(comparison.against),
                                Text.fixed(comparison.ratio.mean(), 3),
                                Text.fixed(comparison.ratio.ci95(), 3)))
                        .toList());
    }
}
