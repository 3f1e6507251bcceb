package io.idra.lab.sim;

import static java.util.Objects.requireNonNull;

import io.idra.lab.sim.StabilisationResult.Cost;
import io.idra.lab.sim.StabilisationResult.Event;
import io.idra.lab.virtual.Conditions;
import io.idra.lab.virtual.Host;
import io.idra.lab.virtual.Network;
import io.idra.rwa.hierarchy.Aggregation;
import io.idra.speaker.config.DomainConfig;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Starts one network, with its areas and without them, and waits for flooding to end. There is no traffic. */
final class StabilisationRun {
    /** Far longer than any wait of a speaker's before it floods, and far shorter than the slow timer. */
    private static final Duration QUIET = Duration.ofMinutes(1);

    private static final int MOST_WAITS = 10;

    record Case(Event event, boolean flat) {}

    private StabilisationRun() {}

    static Map<Case, Cost> of(Experiment experiment, Setting setting, int number, Runnable step) {
        Draw draw = Draw.of(experiment, setting, number);
        Map<Case, Cost> costs = new LinkedHashMap<>();
        for (boolean flat : List.of(true, false)) {
            List<DomainConfig> domains = (flat ? draw.with(draw.plan().withoutAreas()) : draw)
                    .domains(experiment.testbed().impairments());
            for (Event event : Event.values()) {
                costs.put(new Case(event, flat), measure(domains, event, draw));
                step.run();
            }
        }
        return costs;
    }

    static Stream<StabilisationResult> sum(Aggregation aggregation, List<Map<Case, Cost>> runs) {
        return runs.get(0).keySet().stream()
                .map(each -> new StabilisationResult(
                        each.event,
                        each.flat,
                        aggregation,
                        runs.stream().map(run -> requireNonNull(run.get(each))).toList()));
    }

    private static Cost measure(List<DomainConfig> domains, Event event, Draw draw) {
        Conditions delays = new FibreDelays(domains);
        Network network = new Network(domains, delays, draw.networkSeed());
        Wiretap wiretap = new Wiretap(network, delays);
        network.observe(wiretap);
        if (event == Event.JOIN) {
            Host late = requireNonNull(network.host(Draw.pick(domains, new SplittableRandom(draw.incidentSeed()))
                    .name()));
            late.crash(true);
            settle(network, wiretap);
            late.start();
        }
        long start = network.now();
        Messages before = wiretap.messages();
        settle(network, wiretap);
        Messages sent = wiretap.messages().minus(before);
        return new Cost(
                (double) Math.max(0, wiretap.lastUpdateArrival() - start) / 1e6, sent.updates(), sent.updateBytes());
    }

    private static void settle(Network network, Wiretap wiretap) {
        for (int i = 0; i < MOST_WAITS; i++) {
            network.runFor(QUIET);
            if (wiretap.lastUpdateArrival() + QUIET.toNanos() <= network.now()) {
                return;
            }
        }
        throw new IllegalStateException("flooding had not ended after " + MOST_WAITS + " minutes without traffic");
    }
}
