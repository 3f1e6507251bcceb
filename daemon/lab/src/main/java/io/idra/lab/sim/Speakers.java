package io.idra.lab.sim;

import static java.util.Objects.requireNonNull;

import io.idra.lab.virtual.Conditions;
import io.idra.lab.virtual.Host;
import io.idra.lab.virtual.Network;
import io.idra.protocol.api.CreateLightpathRequest;
import io.idra.protocol.api.GetTopologyRequest;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.Protection;
import io.idra.protocol.api.Topology;
import io.idra.rwa.route.Name;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.world.Refused;
import io.idra.speaker.world.Reply;
import java.time.Duration;
import java.util.List;

/** A speaker for each domain. Requests reach them as they would through the API. */
final class Speakers implements Carrier {
    /** For the sessions to come up and the first routes to spread. */
    private static final Duration START_UP = Duration.ofSeconds(30);

    /** Far beyond a speaker's own time-outs. */
    private static final Duration LONGEST_ANSWER = Duration.ofMinutes(10);

    private final Network network;
    private final Wiretap wiretap;
    private final long startNanos;
    private int unanswered;

    Speakers(List<DomainConfig> domains, long seed) {
        Conditions delays = new FibreDelays(domains);
        this.network = new Network(domains, delays, seed);
        this.wiretap = new Wiretap(network, delays);
        network.observe(wiretap);
        network.runFor(START_UP);
        this.startNanos = network.now();
    }

    Host host(Name domain) {
        return requireNonNull(network.host(domain));
    }

    @Override
    public void advanceTo(long nanos) {
        network.runFor(Duration.ofNanos(startNanos + nanos - network.now()));
    }

    long now() {
        return network.now() - startNanos;
    }

    /** When the latest UPDATE reaches its peer. */
    long lastUpdateArrival() {
        return wiretap.lastUpdateArrival() - startNanos;
    }

    @Override
    public void offer(Request request, Outcome outcome) {
        long askedAt = network.now();
        create(request, new Reply<>() {
            @Override
            public void done(Lightpath lightpath) {
                outcome.lit(network.now() - askedAt);
            }

            @Override
            public void refused(Refused refusal) {
                outcome.blocked(Blockage.of(refusal.error().getCause()));
            }
        });
    }

    void create(Request request, Reply<Lightpath> reply) {
        Duration holding = Duration.ofNanos(request.holdingNanos());
        CreateLightpathRequest create = CreateLightpathRequest.newBuilder()
                .setName("r" + request.number())
                .setFrom(request.from().node().toString())
                .setTo(request.to().toString())
                .setProtection(Protection.NONE)
                .setDuration(com.google.protobuf.Duration.newBuilder()
                        .setSeconds(holding.toSeconds())
                        .setNanos(holding.toNanosPart()))
                .build();
        unanswered++;
        host(request.from().domain())
                .command(commands -> commands.create(create, new Reply<>() {
                    @Override
                    public void done(Lightpath lightpath) {
                        unanswered--;
                        reply.done(lightpath);
                    }

                    @Override
                    public void refused(Refused refusal) {
                        unanswered--;
                        reply.refused(refusal);
                    }
                }));
    }

    @Override
    public void finish() {
        if (!network.runUntil(() -> unanswered == 0, LONGEST_ANSWER)) {
            throw new IllegalStateException(unanswered + " requests were never answered");
        }
    }

    @Override
    public Messages messages() {
        return wiretap.messages();
    }

    @Override
    public RunFigures.Database database() {
        double facts = 0;
        double bytes = 0;
        for (Host host : network.hosts()) {
            try {
                Topology known = host.ask()
                        .topology(GetTopologyRequest.newBuilder().setPageSize(1).build());
                facts += known.getDatabaseFacts();
                bytes += known.getDatabaseBytes();
            } catch (Refused e) {
                throw new IllegalStateException("a first page was refused", e);
            }
        }
        return new RunFigures.Database(
                facts / network.hosts().size(), bytes / network.hosts().size());
    }

    @Override
    public long attempts() {
        return network.hosts().stream()
                .mapToLong(host -> host.ask().statistics().attempts())
                .sum();
    }
}
