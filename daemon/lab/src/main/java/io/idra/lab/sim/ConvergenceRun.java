package io.idra.lab.sim;

import io.idra.lab.plan.PlannedDomain;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.speaker.world.Refused;
import io.idra.speaker.world.Reply;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * One run of failures and repairs. The network is first given the lightpaths that the warm-up would leave lit, and the
 * traffic then stands still, so that every UPDATE is due to the incident.
 */
final class ConvergenceRun {
    /** Of each kind, in one run. */
    static final int INCIDENTS = 5;

    /** Path state moves one domain at each keepalive, and may cause an UPDATE anywhere on its way. */
    private static final int QUIET_KEEPALIVES = 12;

    private static final int MOST_KEEPALIVES = 120;
    private static final long LEAST_QUIET_NANOS = Duration.ofSeconds(2).toNanos();
    private static final long FOR_GOOD_NANOS = Duration.ofDays(36_000).toNanos();

    private record Recovery(Incident incident, long nanos, long updates, boolean settled) {}

    private record Span(Name near, Name far, PlannedDomain.Link link) {}

    private final Speakers speakers;
    private final long quietNanos;
    private final List<Recovery> recoveries;

    private ConvergenceRun(Speakers speakers, Duration keepalive) {
        this.speakers = speakers;
        this.quietNanos = Math.max(LEAST_QUIET_NANOS, QUIET_KEEPALIVES * keepalive.toNanos());
        this.recoveries = new ArrayList<>();
    }

    /** What is kept of a run. */
    static final class Log {
        private final List<Recovery> recoveries;

        private Log(List<Recovery> recoveries) {
            this.recoveries = recoveries;
        }

        private Stream<Recovery> after(Incident incident) {
            return recoveries.stream().filter(recovery -> recovery.incident == incident);
        }

        private double mean(Incident incident, ToDoubleFunction<Recovery> figure) {
            return after(incident).mapToDouble(figure).average().orElseThrow();
        }
    }

    /** @param step called after each request of the warm-up */
    static Log of(Experiment experiment, Setting setting, int number, Runnable step) {
        Draw draw = Draw.of(experiment, setting, number);
        Speakers speakers =
                new Speakers(draw.withoutRefresh().domains(experiment.testbed().impairments()), draw.networkSeed());
        Traffic traffic = new Traffic(draw, setting.load(), experiment.holding());
        for (Request next = traffic.next(); next.atNanos() < experiment.warmUpNanos(); next = traffic.next()) {
            if (next.atNanos() + next.holdingNanos() > experiment.warmUpNanos()) {
                speakers.advanceTo(next.atNanos());
                speakers.offer(
                        new Request(next.number(), next.atNanos(), FOR_GOOD_NANOS, next.from(), next.to()),
                        Carrier.Outcome.IGNORED);
            }
            step.run();
        }
        speakers.finish();
        ConvergenceRun run = new ConvergenceRun(speakers, setting.keepalive());
        run.settle();
        run.disturb(draw);
        return new Log(run.recoveries);
    }

    private void disturb(Draw draw) {
        List<Span> spans = new ArrayList<>();
        for (PlannedDomain domain : draw.plan().domains()) {
            for (PlannedDomain.Peer peer : domain.peers()) {
                Name far = draw.plan().domains().get(peer.index()).name();
                peer.links().forEach(link -> spans.add(new Span(domain.name(), far, link)));
            }
        }
        List<Endpoint> borders = spans.stream()
                .map(span -> new Endpoint(span.near, span.link.a()))
                .distinct()
                .filter(node -> !draw.destinations().contains(node))
                .toList();
        SplittableRandom random = new SplittableRandom(draw.incidentSeed());
        for (int i = 0; i < INCIDENTS; i++) {
            Span span = Draw.pick(spans, random);
            measure(Incident.LINK_DOWN, () -> set(span, false));
            measure(Incident.LINK_UP, () -> set(span, true));
            failAndRepair(Incident.NODE_DOWN, Draw.pick(borders.isEmpty() ? draw.sources() : borders, random));
            failAndRepair(Incident.DESTINATION_DOWN, Draw.pick(draw.destinations(), random));
        }
    }

    private void failAndRepair(Incident incident, Endpoint node) {
        measure(incident, () -> set(node, false));
        set(node, true);
        settle();
    }

    private void set(Span span, boolean up) {
        for (Name domain : List.of(span.near, span.far)) {
            speakers.host(domain)
                    .command(commands -> commands.setLink(span.link.name().toString(), up, unheard()));
        }
    }

    private void set(Endpoint node, boolean up) {
        speakers.host(node.domain())
                .command(commands -> commands.setNode(node.node().toString(), up, unheard()));
    }

    /** The names come from the plan and the virtual disk never fails, so the answer holds no news. */
    static <T> Reply<T> unheard() {
        return new Reply<>() {
            @Override
            public void done(T result) {}

            @Override
            public void refused(Refused refusal) {}
        };
    }

    private void measure(Incident incident, Runnable cause) {
        long start = speakers.now();
        long before = speakers.messages().updates();
        cause.run();
        boolean settled = settle();
        recoveries.add(new Recovery(
                incident,
                Math.max(0, speakers.lastUpdateArrival() - start),
                speakers.messages().updates() - before,
                settled));
    }

    /** Returns whether UPDATEs stopped in time. */
    private boolean settle() {
        long limit = speakers.now() + quietNanos * (MOST_KEEPALIVES / QUIET_KEEPALIVES);
        for (long until = speakers.now() + quietNanos;
                until <= limit;
                until = speakers.lastUpdateArrival() + quietNanos) {
            speakers.advanceTo(until);
            if (speakers.lastUpdateArrival() + quietNanos <= until) {
                return true;
            }
        }
        return false;
    }

    static Stream<ConvergenceResult> sum(Setting setting, List<Log> runs) {
        return Arrays.stream(Incident.values())
                .map(incident -> new ConvergenceResult(
                        setting,
                        incident,
                        INCIDENTS * runs.size(),
                        Estimate.of(runs.stream()
                                .mapToDouble(run -> run.mean(incident, each -> (double) each.nanos / 1e6))),
                        Estimate.of(
                                runs.stream().mapToDouble(run -> run.mean(incident, each -> (double) each.updates))),
                        (int) runs.stream()
                                .flatMap(run -> run.after(incident))
                                .filter(each -> !each.settled)
                                .count()));
    }
}
