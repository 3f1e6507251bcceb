package io.idra.lab.sim.report;

import io.idra.lab.sim.Contender;
import io.idra.lab.sim.Experiment;
import io.idra.lab.sim.Setting;
import io.idra.lab.sim.Sweep;
import io.idra.lab.sim.Testbed;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** How a setting is named in each kind of output. */
final class Settings {
    private Settings() {}

    static Map<String, Object> record(Setting setting) {
        Map<String, Object> record = new LinkedHashMap<>();
        record.put("strategy", setting.contender().toString());
        record.put("load", setting.load());
        record.put("keepaliveSeconds", Text.seconds(setting.keepalive()));
        record.put("converters", setting.converters());
        return record;
    }

    static List<String> headings(Sweep sweep, String... more) {
        return join(sweep, List.of("STRATEGY", "LOAD", "KEEPALIVE", "CONVERTERS"), more);
    }

    static List<String> cells(Sweep sweep, Setting setting, String... more) {
        return join(
                sweep,
                List.of(
                        setting.contender().toString(),
                        Text.plain(setting.load()),
                        Text.time(setting.keepalive()),
                        Integer.toString(setting.converters())),
                more);
    }

    private static List<String> join(Sweep sweep, List<String> first, String... more) {
        return Stream.concat(first.stream().limit(hasConverters(sweep) ? 4 : 3), Arrays.stream(more))
                .toList();
    }

    private static boolean hasConverters(Sweep sweep) {
        return Collections.max(sweep.converters()) > 0;
    }

    /** The name of its line in a plot. */
    static String series(Sweep sweep, Setting setting) {
        return setting.contender() + (hasConverters(sweep) ? ", " + setting.converters() + " converters" : "");
    }

    /** A strategy keeps its colour from plot to plot, unless it has several lines. */
    static int colour(Sweep sweep, Setting setting) {
        int pools = sweep.converters().size();
        return pools == 1
                ? Contender.all().indexOf(setting.contender())
                : sweep.contenders().indexOf(setting.contender()) * pools
                        + sweep.converters().indexOf(setting.converters());
    }

    static String describe(Experiment experiment) {
        Testbed testbed = experiment.testbed();
        return testbed.topology().sites().size() + " domains, " + testbed.destinations()
                + " of them destinations; links of "
                + testbed.fibres() + " x " + testbed.channels() + " channels; holding time "
                + Text.time(experiment.holding())
                + "; impairments " + (testbed.impairments() ? "on" : "off") + "; seed " + experiment.seed() + ".";
    }
}
