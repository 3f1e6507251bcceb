package io.idra.lab.sim.report;

import io.idra.lab.sim.Estimate;
import io.idra.lab.sim.StabilisationResult;
import io.idra.lab.sim.StabilisationResult.Cost;
import io.idra.lab.sim.StabilisationResult.Event;
import io.idra.rwa.hierarchy.Aggregation;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The time and bytes that flooding takes to end, in a flat network and in areas. */
public final class StabilisationFindings {
    private static final String METHOD = "Stabilisation is measured without traffic, until the last UPDATE arrives:"
            + " after every domain starts at once, and after one joins the rest. FLAT/THIS is how many times more a"
            + " network with no areas and no aggregation takes.";

    private final List<StabilisationResult> results;

    private StabilisationFindings(List<StabilisationResult> results) {
        this.results = results;
    }

    /** @param results none, or with a flat network without aggregation among them */
    public static Findings added(Findings findings, List<StabilisationResult> results) {
        if (results.isEmpty()) {
            return findings;
        }
        StabilisationFindings more = new StabilisationFindings(results);
        return findings.plus(
                "stabilisation",
                results.stream().map(more::record).toList(),
                Arrays.stream(Event.values()).map(more::sheet).toList(),
                List.of(
                        more.plot(
                                "stabilisation-time", "Time to stabilise", "Until the last UPDATE (ms)", Cost::millis),
                        more.plot("stabilisation-bytes", "Bytes to stabilise", "Bytes of UPDATEs", Cost::bytes)),
                List.of(METHOD));
    }

    private static double[] values(StabilisationResult result, ToDoubleFunction<Cost> figure) {
        return result.runs().stream().mapToDouble(figure).toArray();
    }

    private static Estimate mean(StabilisationResult result, ToDoubleFunction<Cost> figure) {
        return Estimate.of(Arrays.stream(values(result, figure)));
    }

    private Estimate factor(StabilisationResult result, ToDoubleFunction<Cost> figure) {
        StabilisationResult flat = results.stream()
                .filter(other ->
                        other.event() == result.event() && other.flat() && other.aggregation() == Aggregation.NONE)
                .findFirst()
                .orElseThrow();
        return Estimate.ratio(values(flat, figure), values(result, figure));
    }

    private static String network(StabilisationResult result) {
        return result.flat() ? "flat" : "areas";
    }

    private Map<String, Object> record(StabilisationResult result) {
        Map<String, Object> record = new LinkedHashMap<>();
        record.put("event", result.event().toString());
        record.put("network", network(result));
        record.put("aggregation", result.aggregation().toString());
        put(record, "ms", mean(result, Cost::millis));
        put(record, "updates", mean(result, cost -> (double) cost.updates()));
        put(record, "bytes", mean(result, Cost::bytes));
        put(record, "timeFactor", factor(result, Cost::millis));
        put(record, "bytesFactor", factor(result, Cost::bytes));
        return record;
    }

    private static void put(Map<String, Object> record, String key, Estimate figure) {
        record.put(key, figure.mean());
        record.put(key + "Ci95", figure.ci95());
    }

    private Sheet sheet(Event event) {
        return new Sheet(
                "Stabilisation after a " + event,
                List.of(
                        "NETWORK",
                        "AGGREGATION",
                        "TIME MS",
                        "CI95",
                        "FLAT/THIS",
                        "CI95",
                        "BYTES",
                        "CI95",
                        "FLAT/THIS",
                        "CI95"),
                results.stream()
                        .filter(result -> result.event() == event)
                        .map(result -> List.of(
                                network(result),
                                result.aggregation().toString(),
                                Text.fixed(mean(result, Cost::millis).mean(), 1),
                                Text.fixed(mean(result, Cost::millis).ci95(), 1),
                                Text.fixed(factor(result, Cost::millis).mean(), 2),
                                Text.fixed(factor(result, Cost::millis).ci95(), 2),
                                Text.fixed(mean(result, Cost::bytes).mean(), 0),
                                Text.fixed(mean(result, Cost::bytes).ci95(), 0),
                                Text.fixed(factor(result, Cost::bytes).mean(), 2),
                                Text.fixed(factor(result, Cost::bytes).ci95(), 2)))
                        .toList());
    }

    private Plot plot(String name, String title, String yLabel, ToDoubleFunction<Cost> figure) {
        Plot plot = new Plot(
                name, title, Arrays.stream(Event.values()).map(Event::toString).toList(), yLabel);
        for (StabilisationResult result : results) {
            int colour = 2 * result.aggregation().ordinal() + (result.flat() ? 0 : 1);
            Estimate estimate = mean(result, figure);
            plot.add(
                    new Plot.Line(network(result) + ", " + result.aggregation(), colour, false),
                    result.event().ordinal(),
                    estimate.mean(),
                    estimate.ci95());
        }
        return plot;
    }
}
