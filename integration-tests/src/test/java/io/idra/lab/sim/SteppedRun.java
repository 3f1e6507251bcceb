package io.idra.lab.sim;

import io.idra.lab.plan.PlannedDomain;
import io.idra.rwa.route.Endpoint;
import io.idra.speaker.config.DomainConfig;
import java.time.Duration;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The first run of an experiment, for a benchmark that looks at one network from its start to its failures. */
public final class SteppedRun {
    private static final long QUIET_NANOS = Duration.ofSeconds(2).toNanos();

    /** @param millis in virtual time, until the last UPDATE arrived */
    public record Wave(long updates, double millis) {}

    private final Experiment experiment;
    private final Setting setting;
    private final Draw draw;
    private final List<DomainConfig> domains;
    private final Speakers speakers;

    /** Returns once the sessions are up and the routes have spread. */
    public SteppedRun(Experiment experiment) {
        this.experiment = experiment;
        this.setting = experiment.sweep().settings().get(0);
        this.draw = Draw.of(experiment, setting, 0);
        this.domains = draw.domains(experiment.testbed().impairments());
        this.speakers = new Speakers(domains, draw.networkSeed());
        if (speakers.lastUpdateArrival() + QUIET_NANOS > speakers.now()) {
            throw new IllegalStateException("the routes have not settled");
        }
    }

    public Messages messages() {
        return speakers.messages();
    }

    /** Those that all the domains together have heard. */
    public long routes() {
        return domains.stream()
                .flatMap(domain -> speakers.host(domain.name()).ask().peers().getPeersList().stream())
                .mapToLong(peer -> peer.getRoutesReceived())
                .sum();
    }

    /** Why requests were blocked after the warm-up. Call it before any failure. */
    public Map<Blockage, Long> traffic() {
        BlockingRun run = BlockingRun.on(speakers, experiment, setting, draw, () -> {});
        return new EnumMap<>(
                BlockingRun.sum(setting, experiment.requests(), List.of(run)).blockedBy());
    }

    /** Cuts the link between the two domains that have the most neighbours. */
    public Wave cutBetweenHubs() {
        List<PlannedDomain> all = draw.plan().domains();
        PlannedDomain.Peer peer = hub().peers().stream()
                .max(Comparator.comparing(each -> all.get(each.index()).peers().size()))
                .orElseThrow();
        String link = peer.links().get(0).name().toString();
        return downAndUp(up -> List.of(hub(), all.get(peer.index()))
                .forEach(end -> speakers.host(end.name())
                        .command(commands -> commands.setLink(link, up, ConvergenceRun.unheard()))));
    }

    /** Fails one of the nodes of the domain that has the most neighbours. */
    public Wave failHubNode() {
        return fail(new Endpoint(hub().name(), hub().nodes().get(0)));
    }

    public Wave failDestination() {
        return fail(draw.destinations().get(0));
    }

    private PlannedDomain hub() {
        return draw.plan().domains().stream()
                .max(Comparator.comparing(domain -> domain.peers().size()))
                .orElseThrow();
    }

    private Wave fail(Endpoint node) {
        return downAndUp(up -> speakers.host(node.domain())
                .command(commands -> commands.setNode(node.node().toString(), up, ConvergenceRun.unheard())));
    }

    private Wave downAndUp(Consumer<Boolean> set) {
        Wave down = wave(() -> set.accept(false));
        wave(() -> set.accept(true));
        return down;
    }

    private Wave wave(Runnable cause) {
        long start = speakers.now();
        long before = messages().updates();
        cause.run();
        do {
            speakers.advanceTo(speakers.now() + QUIET_NANOS);
        } while (speakers.lastUpdateArrival() + QUIET_NANOS / 2 > speakers.now());
        return new Wave(messages().updates() - before, Math.max(0, speakers.lastUpdateArrival() - start) / 1e6);
    }
}
