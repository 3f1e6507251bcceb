package io.idra.speaker.report;

import io.idra.protocol.api.Path;
import io.idra.protocol.api.Segment;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.budget.Impairment;
import io.idra.rwa.decision.Choice;
import io.idra.rwa.route.Crossing;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Route;
import io.idra.rwa.spectrum.Enaw;
import io.idra.rwa.spectrum.Grid;
import io.idra.speaker.plant.Node;
import io.idra.speaker.selection.Option;
import io.idra.speaker.signalling.Leg;
import io.idra.speaker.wire.Values;
import java.util.List;
import java.util.function.DoubleConsumer;

/** Paths, from path state or from a leg's plan. */
public final class Paths {
    private Paths() {}

    /** Gives the OSNR and the margin, unless nothing adds noise. */
    static void signal(Impairment gathered, Impairment limits, DoubleConsumer osnr, DoubleConsumer margin) {
        if (gathered.noise() > 0) {
            osnr.accept(gathered.osnrDb());
            margin.accept(gathered.osnrDb() - Impairment.osnrDbOf(Math.max(1, limits.noise())));
        }
    }

    static List<Integer> asPath(Route route) {
        return route.asPath().stream().map(Long::intValue).toList();
    }

    static List<String> links(Route route) {
        return route.crossings().stream().map(Crossing::label).toList();
    }

    private static Path.Builder along(Route route) {
        return Path.newBuilder()
                .addAllDomainPath(Values.texts(route.domains()))
                .addAllAsPath(asPath(route))
                .setHops(route.hops());
    }

    /** As path state has it. A way through converters has no segments until it is probed. */
    public static Path of(Option option, Node from, Grid grid) {
        Route route = option.route().route();
        Path.Builder path = along(route).addAllLinks(links(route)).addAllServices(Values.texts(option.services()));
        if (!option.feasible() || option.choice().channel() < 0) {
            return path.build();
        }
        Choice choice = option.choice();
        path.setEnaw(choice.enaw())
                .setCost(choice.cost())
                .setChannel(choice.channel() + 1)
                .setFrequencyThz(grid.frequencyThz(choice.channel()));
        if (option.convert()) {
            return path.setLatencyMs(option.gathered().latencyMs()).build();
        }
        Segment.Builder whole = Segment.newBuilder()
                .setFrom(from.endpoint().toString())
                .setTo(route.destination().toString());
        add(path, whole, grid.frequencyMhz(choice.channel()), option.gathered(), option.limits(), grid);
        return path.build();
    }

    /** @param source the node, or only the domain, that the leg starts at */
    public static Path.Builder of(Leg leg, String source, Grid grid) {
        Wire.Plan plan = leg.plan();
        Route route = leg.route();
        Path.Builder path = along(route).setEnaw(plan.getEnaw()).setCost(Enaw.cost(route.hops(), plan.getLoad()));
        if (plan.getPortsCount() == route.crossings().size()) {
            plan.getPortsList().forEach(port -> path.addLinks(port.getLink()));
        } else {
            path.addAllLinks(links(route));
        }
        String from = source;
        for (int i = 0; i < plan.getSegmentsCount(); i++) {
            Wire.Segment wire = plan.getSegments(i);
            Endpoint to = i + 1 < plan.getSegmentsCount()
                    ? Values.read(plan.getSegments(i + 1).getStart())
                    : route.destination();
            Segment.Builder segment = Segment.newBuilder().setFrom(from).setTo(to.toString());
            add(
                    path,
                    segment,
                    wire.getFrequencyMhz(),
                    Values.read(wire.getGathered()),
                    Values.read(wire.getLimits()),
                    grid);
            from = to.toString();
        }
        return path;
    }

    /** Adds a segment, and keeps the path's own figures the worst of its segments'. */
    private static void add(
            Path.Builder path,
            Segment.Builder segment,
            int frequencyMhz,
            Impairment gathered,
            Impairment limits,
            Grid grid) {
        segment.setChannel(grid.channelAt(frequencyMhz) + 1)
                .setFrequencyThz(frequencyMhz / 1e6)
                .setCdPsNm(gathered.cdPsNm())
                .setPmdPs(gathered.pmdPs());
        signal(gathered, limits, segment::setOsnrDb, segment::setMarginDb);
        if (path.getSegmentsCount() == 0) {
            path.setChannel(segment.getChannel()).setFrequencyThz(segment.getFrequencyThz());
        }
        if (segment.hasOsnrDb()) {
            path.setOsnrDb(path.hasOsnrDb() ? Math.min(path.getOsnrDb(), segment.getOsnrDb()) : segment.getOsnrDb());
            path.setMarginDb(
                    path.hasMarginDb() ? Math.min(path.getMarginDb(), segment.getMarginDb()) : segment.getMarginDb());
        }
        path.setCdPsNm(Math.max(path.getCdPsNm(), segment.getCdPsNm()))
                .setPmdPs(Math.max(path.getPmdPs(), segment.getPmdPs()))
                .setLatencyMs(path.getLatencyMs() + gathered.latencyMs())
                .addSegments(segment);
    }
}
