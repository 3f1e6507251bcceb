package io.idra.speaker.wire;

import io.idra.protocol.wire.Wire;
import io.idra.rwa.assignment.Assignment;
import io.idra.rwa.assignment.Reach;
import io.idra.rwa.assignment.Section;
import io.idra.rwa.assignment.Site;
import io.idra.rwa.budget.Impairment;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.rwa.route.Route;
import io.idra.rwa.spectrum.Grid;
import java.util.ArrayList;
import java.util.List;

/** What a probe has gathered, to and from the wire. */
public final class Sections {
    private Sections() {}

    public static Section read(Wire.Section wire) {
        int count = wire.getFrequencyMhzCount();
        Values.require(
                count <= Grid.MAX_CHANNELS
                        && wire.getEnawCount() == count
                        && wire.getLoadCount() == count
                        && wire.getNoiseCount() == count
                        && wire.getDispersionCount() == count
                        && wire.getPmdCount() == count
                        && wire.getLatencyNsCount() == count,
                "a probe's columns differ in length, or are too long");
        List<Reach> channels = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            Values.require(wire.getEnaw(i) > 0 && wire.getLoad(i) >= 0, "a probe's figures are out of range");
            Impairment impairment =
                    new Impairment(wire.getNoise(i), wire.getDispersion(i), wire.getPmd(i), wire.getLatencyNs(i));
            channels.add(new Reach(wire.getFrequencyMhz(i), wire.getEnaw(i), wire.getLoad(i), impairment));
        }
        Wire.Site site = wire.getStart();
        Values.require(site.getAddNoise() >= 0 && site.getConverters() >= 0, "a probe's site is out of range");
        Endpoint at = site.hasAt() ? Values.read(site.getAt()) : null;
        return new Section(
                new Site(at, Values.read(site.getReceiver()), site.getConverters(), site.getAddNoise()), channels);
    }

    public static Wire.Section write(Section section) {
        Site start = section.start();
        Wire.Site.Builder site = Wire.Site.newBuilder()
                .setReceiver(Values.write(start.receiver()))
                .setConverters(start.converters())
                .setAddNoise(start.addNoise());
        if (start.at() != null) {
            site.setAt(Values.write(start.at()));
        }
        Wire.Section.Builder wire = Wire.Section.newBuilder().setStart(site);
        for (Reach reach : section.channels()) {
            wire.addFrequencyMhz(reach.frequencyMhz())
                    .addEnaw(reach.enaw())
                    .addLoad(reach.load())
                    .addNoise(reach.impairment().noise())
                    .addDispersion(reach.impairment().dispersion())
                    .addPmd(reach.impairment().pmd())
                    .addLatencyNs(reach.impairment().latencyNanos());
        }
        return wire.build();
    }

    /** A plan with no ports yet. */
    public static Wire.Plan plan(Assignment assignment) {
        Wire.Plan.Builder plan =
                Wire.Plan.newBuilder().setEnaw(assignment.enaw()).setLoad(assignment.load());
        for (Assignment.Segment segment : assignment.segments()) {
            Wire.Segment.Builder wire = Wire.Segment.newBuilder()
                    .setFrequencyMhz(segment.reach().frequencyMhz())
                    .setLimits(Values.write(segment.limits()))
                    .setGathered(Values.write(segment.reach().impairment()));
            Endpoint start = segment.start().at();
            if (start != null) {
                wire.setStart(Values.write(start));
            }
            plan.addSegments(wire);
        }
        return plan.build();
    }

    /** Checks every name and number of a plan, so that whoever stores or shows it later need not. */
    public static Wire.Plan checked(Wire.Plan plan) {
        int segments = plan.getSegmentsCount();
        Values.require(segments >= 1 && segments <= 2 * Route.MAX_DOMAINS, "a plan has no segments, or too many");
        Values.require(
                plan.getPortsCount() < Route.MAX_DOMAINS && plan.getStoreIdsCount() <= Route.MAX_DOMAINS,
                "a plan is longer than any route");
        for (int i = 0; i < segments; i++) {
            Wire.Segment segment = plan.getSegments(i);
            Values.require(segment.hasStart() == (i > 0), "only a plan's first segment starts at the source");
            Values.read(segment.getLimits());
            Values.read(segment.getGathered());
            if (i > 0) {
                Values.read(segment.getStart());
            }
        }
        plan.getPortsList().forEach(port -> Name.of(port.getLink()));
        Values.names(plan.getSrlgList());
        return plan;
    }
}
