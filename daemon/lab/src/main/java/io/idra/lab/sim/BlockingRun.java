package io.idra.lab.sim;

import io.idra.speaker.config.DomainConfig;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** One run of Poisson traffic: a warm-up, then the requests that count. */
final class BlockingRun {
    private final long[] blocked = new long[Blockage.values().length];
    private Messages messages = Messages.NONE;
    private RunFigures.Database database = RunFigures.Database.NONE;
    private long remoteRequests;
    private long remoteBlocked;
    private long attempts;
    private long setUpNanos;

    private BlockingRun() {}

    /** @param step called after each request */
    static BlockingRun of(Experiment experiment, Setting setting, int number, Runnable step) {
        Draw draw = Draw.of(experiment, setting, number);
        List<DomainConfig> domains = draw.domains(experiment.testbed().impairments());
        Carrier carrier = setting.contender().strategy() == null
                ? new Omniscient(domains)
                : new Speakers(domains, draw.networkSeed());
        return on(carrier, experiment, setting, draw, step);
    }

    static BlockingRun on(Carrier carrier, Experiment experiment, Setting setting, Draw draw, Runnable step) {
        Traffic traffic = new Traffic(draw, setting.load(), experiment.holding());

        Request request = traffic.next();
        for (; request.atNanos() < experiment.warmUpNanos(); request = traffic.next()) {
            carrier.advanceTo(request.atNanos());
            carrier.offer(request, Carrier.Outcome.IGNORED);
            step.run();
        }
        carrier.advanceTo(experiment.warmUpNanos());
        Messages messagesBefore = carrier.messages();
        long attemptsBefore = carrier.attempts();

        BlockingRun run = new BlockingRun();
        for (int i = 0; i < experiment.requests(); i++, request = traffic.next()) {
            carrier.advanceTo(request.atNanos());
            carrier.offer(request, run.outcomeOf(request));
            step.run();
        }
        carrier.finish();
        run.messages = carrier.messages().minus(messagesBefore);
        run.attempts = carrier.attempts() - attemptsBefore;
        if (setting.contender().floods()) {
            run.database = carrier.database();
        }
        return run;
    }

    private Carrier.Outcome outcomeOf(Request request) {
        int remote = request.from().domain().equals(request.to().domain()) ? 0 : 1;
        remoteRequests += remote;
        return new Carrier.Outcome() {
            @Override
            public void lit(long nanos) {
                setUpNanos += nanos;
            }

            @Override
            public void blocked(Blockage cause) {
                blocked[cause.ordinal()]++;
                remoteBlocked += remote;
            }
        };
    }

    private RunFigures figures() {
        return new RunFigures(Arrays.stream(blocked).sum(), remoteRequests, remoteBlocked, messages, database);
    }

    static BlockingResult sum(Setting setting, int requestsPerRun, List<BlockingRun> runs) {
        Map<Blockage, Long> blockedBy = new EnumMap<>(Blockage.class);
        for (Blockage cause : Blockage.values()) {
            blockedBy.put(
                    cause,
                    runs.stream().mapToLong(run -> run.blocked[cause.ordinal()]).sum());
        }
        List<RunFigures> byRun = runs.stream().map(BlockingRun::figures).toList();
        return new BlockingResult(
                setting,
                (long) requestsPerRun * runs.size(),
                Collections.unmodifiableMap(blockedBy),
                byRun,
                Estimate.of(byRun.stream().mapToDouble(run -> (double) run.blocked() / requestsPerRun)),
                runs.stream().map(run -> run.messages).reduce(Messages.NONE, Messages::plus),
                runs.stream().mapToLong(run -> run.attempts).sum(),
                runs.stream().mapToLong(run -> run.setUpNanos).sum());
    }
}
