package io.idra.lab.sim.report;

import io.idra.lab.sim.Contender;
import io.idra.lab.sim.Experiment;
import io.idra.lab.sim.Setting;
import io.idra.lab.sim.Sweep;
import io.idra.lab.sim.Testbed;
import io.idra.speaker.config.NodeConfig;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How a setting is named in each kind of output. */
final class SettingLabels {
    static final String LOAD_AXIS = "Load (Erlangs)";

    private SettingLabels() {}

    /** A threshold and an aggregation are given if any strategy of the sweep floods, as no figure where one has none. */
    static Map<String, Object> record(Sweep sweep, Setting setting) {
        Map<String, Object> record = new LinkedHashMap<>();
        record.put("strategy", setting.contender().toString());
        record.put("load", setting.load());
        record.put("keepaliveSeconds", Text.seconds(setting.keepalive()));
        record.put(
                "converters",
                setting.converters() == NodeConfig.UNLIMITED
                        ? NodeConfig.pool(setting.converters())
                        : setting.converters());
        if (sweep.floods()) {
            record.put("threshold", Objects.<Object>requireNonNullElse(setting.threshold(), Double.NaN));
            record.put(
                    "aggregation",
                    setting.aggregation() == null
                            ? Double.NaN
                            : setting.aggregation().toString());
        }
        return record;
    }

    private record Column(String heading, Function<Setting, @Nullable Object> value) {}

    private static List<Column> columns(Sweep sweep) {
        List<Column> columns = new ArrayList<>(List.of(
                new Column("STRATEGY", Setting::contender), new Column("LOAD", setting -> Text.plain(setting.load()))));
        if (!sweep.floods() || sweep.keepalives().size() > 1) {
            columns.add(new Column("KEEPALIVE", setting -> Text.time(setting.keepalive())));
        }
        if (namesConverters(sweep)) {
            columns.add(new Column("CONVERTERS", setting -> NodeConfig.pool(setting.converters())));
        }
        if (sweep.aggregates()) {
            columns.add(new Column("AGGREGATION", Setting::aggregation));
        }
        if (sweep.hasThreshold()) {
            columns.add(new Column("THRESHOLD", Setting::threshold));
        }
        return columns;
    }

    static List<String> headings(Sweep sweep, String... more) {
        return Findings.join(columns(sweep).stream().map(Column::heading).toList(), List.of(more));
    }

    static List<String> cells(Sweep sweep, Setting setting, String... more) {
        return Findings.join(
                columns(sweep).stream()
                        .map(column -> Objects.toString(column.value.apply(setting), ""))
                        .toList(),
                List.of(more));
    }

    /** Otherwise every setting has as many, and the description says so. */
    private static boolean namesConverters(Sweep sweep) {
        return sweep.converters().size() > 1;
    }

    /** Its strategy, with what tunes that. */
    static String name(Setting setting) {
        return name(setting, true);
    }

    private static String name(Setting setting, boolean withThreshold) {
        return setting.contender()
                + (setting.aggregation() == null ? "" : ", " + setting.aggregation())
                + (setting.threshold() == null || !withThreshold ? "" : ", N=" + setting.threshold());
    }

    /** Its line in a plot. A path-vector strategy keeps its colour from one experiment to the next, unless it has several lines. */
    static Plot.Line line(Sweep sweep, Setting setting, boolean withThreshold) {
        Function<Setting, String> series = each -> name(each, withThreshold)
                + (namesConverters(sweep) ? ", " + NodeConfig.pool(each.converters()) + " converters" : "");
        int colour = sweep.floods() || namesConverters(sweep)
                ? sweep.settings().stream().map(series).distinct().toList().indexOf(series.apply(setting))
                : Contender.all().indexOf(setting.contender());
        return new Plot.Line(series.apply(setting), colour, false);
    }

    static String describe(Experiment experiment) {
        Testbed testbed = experiment.testbed();
        Sweep sweep = experiment.sweep();
        int pool = sweep.converters().get(0);
        return testbed.network().domains() + " domains, " + testbed.traffic().describe()
                + (namesConverters(sweep) || pool == 0
                        ? ""
                        : "; " + NodeConfig.pool(pool) + " converters at each border node")
                + (sweep.keepalives().size() > 1
                        ? ""
                        : "; keepalive " + Text.time(sweep.keepalives().get(0)))
                + "; links of "
                + testbed.fibres() + " x " + testbed.channels() + " channels; holding time "
                + Text.time(experiment.holding())
                + "; impairments " + (testbed.impairments() ? "on" : "off") + "; seed " + experiment.seed() + ".";
    }
}
