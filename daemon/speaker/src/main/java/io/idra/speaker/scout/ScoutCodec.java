package io.idra.speaker.scout;

import io.idra.protocol.wire.Wire;
import io.idra.rwa.hierarchy.DeadEnd;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.speaker.wire.Slopes;
import io.idra.speaker.wire.Values;
import java.util.ArrayList;
import java.util.List;

/** Scouts, to and from the wire. Every domain reads the whole of one, so a flaw costs its sender's session alone. */
final class ScoutCodec {
    private static final int MAX_BYTES = 256 << 10;

    private ScoutCodec() {}

    /** @throws IllegalArgumentException if it is malformed */
    static Scout read(Wire.Signal signal) {
        Wire.Scout wire = signal.getScout();
        Values.require(fits(wire) && wire.getBypassesCount() <= Scout.MAX_BYPASSES, "a scout is too long");
        Name origin = Name.of(signal.getLeg().getOrigin());
        Scout scout = new Scout(
                origin,
                signal.getLeg().getSerial(),
                Integer.toUnsignedLong(wire.getOriginAsn()),
                read(wire.getNeeds()),
                Values.crossings(origin, wire.getTrailList()),
                wire.getDescent(),
                steps(wire.getAheadList()),
                wire.getBypassesList().stream().map(ScoutCodec::read).toList(),
                Math.min(wire.getStamina(), Scout.MAX_STAMINA));
        Values.require(scout.stamina() >= 0 && scout.descent() >= 0, "a scout's figures are out of range");
        Values.require(!scout.route().loops(), "a scout's trail loops");
        Values.require(
                scout.ahead().get(scout.ahead().size() - 1).entry() == null, "a scout's steps lead to no destination");
        Values.names(wire.getFound().getServicesList());
        if (wire.getLost().hasDeadEnd()) {
            read(wire.getLost().getDeadEnd());
        }
        return scout;
    }

    static boolean fits(Wire.Scout wire) {
        return wire.getSerializedSize() <= MAX_BYTES;
    }

    private static Needs read(Wire.Needs wire) {
        Values.require(
                wire.getNodesCount() <= Values.MAX_NAMES && wire.getDeadEndsCount() <= Values.MAX_NAMES,
                "a scout has too much to keep off");
        return new Needs(
                wire.getFrequencyMhz(),
                Values.names(wire.getServicesList()),
                Values.names(wire.getDomainsList()),
                wire.getNodesList().stream().map(Values::read).toList(),
                Values.names(wire.getSrlgList()),
                wire.getDeadEndsList().stream().map(ScoutCodec::read).toList());
    }

    private static Detour read(Wire.Bypass wire) {
        return new Detour(
                Values.read(wire.getAroundFrom()),
                Values.read(wire.getAroundTo()),
                Name.of(wire.getFirst()),
                steps(wire.getStepsList()));
    }

    private static List<Step> steps(List<Wire.Step> wire) {
        Values.require(!wire.isEmpty() && wire.size() <= Scout.MAX_STEPS, "a scout has no steps, or too many");
        List<Step> steps = new ArrayList<>();
        for (Wire.Step step : wire) {
            Values.require(
                    step.getDepth() >= 0 && (step.hasEntry() || steps.size() == wire.size() - 1),
                    "a scout's step is malformed");
            Endpoint entry = step.hasEntry() ? Values.read(step.getEntry()) : null;
            steps.add(new Step(Values.read(step.getExit()), entry, step.getDepth(), step.getMustClimb()));
        }
        return steps;
    }

    static DeadEnd read(Wire.DeadEnd wire) {
        return new DeadEnd(Values.read(wire.getFrom()), Values.read(wire.getTo()), Slopes.read(wire.getWithin()));
    }

    static Wire.Scout.Builder write(Scout scout) {
        Wire.Scout.Builder wire = Wire.Scout.newBuilder()
                .setOriginAsn((int) scout.originAsn())
                .addAllTrail(Values.crossings(scout.route()))
                .setDescent(scout.descent())
                .setNeeds(write(scout.needs()))
                .setStamina(scout.stamina());
        scout.ahead().forEach(step -> wire.addAhead(write(step)));
        for (Detour detour : scout.bypasses()) {
            wire.addBypasses(Wire.Bypass.newBuilder()
                    .setAroundFrom(Values.write(detour.aroundFrom()))
                    .setAroundTo(Values.write(detour.aroundTo()))
                    .setFirst(detour.first().toString())
                    .addAllSteps(detour.steps().stream().map(ScoutCodec::write).toList()));
        }
        return wire;
    }

    private static Wire.Needs write(Needs needs) {
        return Wire.Needs.newBuilder()
                .setFrequencyMhz(needs.frequencyMhz())
                .addAllServices(Values.texts(needs.services()))
                .addAllDomains(Values.texts(needs.domains()))
                .addAllNodes(needs.nodes().stream().map(Values::write).toList())
                // What is left out is still checked, once the route is known.
                .addAllSrlg(Values.texts(
                        needs.srlg().stream().limit(Values.MAX_NAMES).toList()))
                .addAllDeadEnds(needs.deadEnds().stream().map(ScoutCodec::write).toList())
                .build();
    }

    private static Wire.Step write(Step step) {
        Wire.Step.Builder wire = Wire.Step.newBuilder()
                .setExit(Values.write(step.exit()))
                .setDepth(step.depth())
                .setMustClimb(step.mustClimb());
        Endpoint entry = step.entry();
        return (entry == null ? wire : wire.setEntry(Values.write(entry))).build();
    }

    static Wire.DeadEnd write(DeadEnd deadEnd) {
        return Wire.DeadEnd.newBuilder()
                .setFrom(Values.write(deadEnd.from()))
                .setTo(Values.write(deadEnd.to()))
                .setWithin(Slopes.write(deadEnd.within()))
                .build();
    }
}
