package io.idra.lab.sim.report;

import io.idra.lab.plan.PaperNetwork;
import io.idra.lab.plan.PlanOptions;
import io.idra.lab.sim.Experiment;
import io.idra.lab.sim.Setting;
import io.idra.lab.sim.Testbed;
import io.idra.lab.sim.TrafficMatrix;
import io.idra.lab.topology.Topologies;
import io.idra.rwa.decision.Strategy;
import java.util.List;

/**
 * What the OBGP+ paper (2009, tables 1 and 2) and the IDRA paper (2008, table 1) report for the pan-European network.
 * Both give their blocking ratios only as plots, so the improvement factors are all that can be compared.
 */
final class Papers {
    static final String FITTED =
            "The papers give the keepalive interval K_T in units that they never relate to the holding time."
                    + " K_T = 1 is taken as 1/500 of it, a value fitted so that a simplified model comes near their figures.";

    /** The blocking that they hold acceptable for real-time traffic, in per cent. */
    static final double THRESHOLD = 0.1;

    private static final int UNITS_PER_HOLDING = 500;
    private static final List<Double> LOADS = List.of(100.0, 150.0, 200.0, 250.0, 300.0);
    private static final List<Double> INTERVALS = List.of(1.0, 3.0, 5.0);
    private static final double NONE = Double.NaN;
    private static final double INFINITE = Double.POSITIVE_INFINITY;

    // A row for each K_T, and a column for each load.
    private static final double[][] OBGP_PLUS_BLOCKING = {
        {INFINITE, 643.94, 40.42, 8.27, 3.13},
        {INFINITE, 1239.50, 57.74, 11.18, 4.37},
        {INFINITE, 567.94, 46.50, 10.28, 4.46}
    };
    private static final double[][] IDRA_BLOCKING = {
        {NONE, NONE, 363.97, 39.48, 8.40}, {NONE, NONE, 315.69, 29.63, 8.41}, {NONE, NONE, 158.00, 24.20, 7.93}
    };
    private static final double[][] OBGP_PLUS_MESSAGES = {
        {1.48, 1.79, 1.92, 1.78, 1.32}, {1.27, 1.50, 1.57, 1.45, 1.15}, {1.12, 1.31, 1.36, 1.25, 1.06}
    };
    /** The quotients of the message counts that the paper lists. */
    private static final double[][] IDRA_MESSAGES = {
        {2.33, 2.62, 2.74, 2.73, 2.51}, {2.00, 2.21, 2.27, 2.23, 2.08}, {1.75, 1.94, 1.98, 1.94, 1.86}
    };

    private Papers() {}

    /** What a link-state paper reports of its network, if the experiment is on that one's stand-in. */
    static List<String> claims(Experiment experiment) {
        String source = experiment.testbed().source();
        if (source.equalsIgnoreCase(PaperNetwork.IDTP.toString())) {
            return List.of("The paper, on a graph that it does not publish, reports against idtp with threshold 1:"
                    + " per-domain blocks over 10 times as much at 150 Erlangs, idtp-ccb about 1.09 times at 250, and"
                    + " static-balancing over 1.32 times at 300. Its blocking is about 1% at 200.");
        }
        return source.equalsIgnoreCase(PaperNetwork.HIERARCHY.toString())
                ? List.of("The paper, on a graph that it does not publish, reports at threshold 6: against no"
                        + " aggregation, nas adds 3.5% of blocking and las 2.1%; against first-fit, alg3h takes off"
                        + " 1.25% with nas and 0.84% with las. On another graph, a flat network takes about twice the"
                        + " time and 1.9 times the data to stabilise after a join.")
                : List.of();
    }

    /** How many times more OBGP blocks; NaN where no paper says. */
    static double blockingFactor(Experiment experiment, Setting setting) {
        return lookUp(experiment, setting, OBGP_PLUS_BLOCKING, IDRA_BLOCKING);
    }

    /** How many times more routing messages OBGP sends; NaN where no paper says. */
    static double messageFactor(Experiment experiment, Setting setting) {
        return lookUp(experiment, setting, OBGP_PLUS_MESSAGES, IDRA_MESSAGES);
    }

    private static double lookUp(Experiment experiment, Setting setting, double[][] obgpPlus, double[][] idra) {
        Strategy strategy = setting.contender().strategy();
        int row = INTERVALS.indexOf((double) (setting.keepalive().toMillis() * UNITS_PER_HOLDING)
                / (double) experiment.holding().toMillis());
        int column = LOADS.indexOf(setting.load());
        if (row < 0 || column < 0 || setting.converters() != 0 || !isTheirs(experiment.testbed())) {
            return NONE;
        }
        return strategy == Strategy.OBGP_PLUS
                ? obgpPlus[row][column]
                : strategy == Strategy.IDRA ? idra[row][column] : NONE;
    }

    private static boolean isTheirs(Testbed testbed) {
        return testbed.source().equalsIgnoreCase(Topologies.PAN_EUROPEAN)
                && testbed.fibres() == PlanOptions.DEFAULT.fibres()
                && testbed.channels() == PlanOptions.DEFAULT.channels()
                && testbed.traffic().equals(TrafficMatrix.usual(testbed.network()))
                && !testbed.impairments();
    }
}
