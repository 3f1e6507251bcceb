package io.idra.speaker.signalling;

import io.idra.protocol.wire.Wire;
import io.idra.protocol.wire.Wire.Reason;
import io.idra.rwa.assignment.Reach;
import io.idra.rwa.assignment.Section;
import io.idra.rwa.assignment.Site;
import io.idra.rwa.budget.Impairment;
import io.idra.rwa.interior.Interior;
import io.idra.rwa.interior.Search;
import io.idra.rwa.spectrum.Enaw;
import io.idra.rwa.spectrum.Grid;
import io.idra.speaker.plant.Bundle;
import io.idra.speaker.plant.Link;
import io.idra.speaker.plant.Node;
import io.idra.speaker.plant.Plant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Carries one probe through this domain: over the crossing that brought it, the entry node, the interior and the exit
 * node. It drops the channels that are not free and adds our part to the rest.
 *
 * <p>A channel that is over budget is not dropped, since only the destination can say by how much it falls short.
 */
final class Survey {
    private final Plant plant;
    private final Grid grid;
    private final Leg leg;
    private final Passage passage;
    private final Wire.Probe probe;
    private final List<Section> sections;
    private final BitSet dropped = new BitSet();
    private Site start;
    private List<Reach> channels;
    private boolean poolEmpty;

    /** @param arrived the section that the probe is in the middle of */
    Survey(Plant plant, Leg leg, Passage passage, Wire.Probe probe, Section arrived) {
        this.plant = plant;
        this.grid = plant.grid();
        this.leg = leg;
        this.passage = passage;
        this.probe = probe;
        this.sections = new ArrayList<>();
        this.start = arrived.start();
        this.channels = arrived.channels();
    }

    /** Returns why nothing gets through, or null if something does. */
    @Nullable
    Reason run() {
        Ends ends = passage.ends;
        Reason refusal = ends.in() == null ? null : cross(ends.in());
        if (refusal != null) {
            return refusal;
        }
        arriveAt(ends.entry());
        if (ends.entry() != ends.exit()) {
            refusal = pass(ends);
            arriveAt(ends.exit());
        }
        sections.add(new Section(start, channels));
        return refusal;
    }

    /** The section that the probe arrived in, and those that start here. */
    List<Section> sections() {
        return sections;
    }

    /** Whether anything that was dropped may come free in a moment. */
    boolean contended(Collection<Leg> unsettled) {
        if (dropped.isEmpty() && !poolEmpty) {
            return false;
        }
        for (Leg other : unsettled) {
            boolean partner =
                    probe.getPartner().hasSerial() && probe.getPartner().getSerial() == other.id.serial();
            if (!partner
                    && ((poolEmpty && !other.booking.converters().isEmpty())
                            || other.booking.units().stream().anyMatch(unit -> dropped.get(unit.channel())))) {
                return true;
            }
        }
        return false;
    }

    private @Nullable Reason cross(Bundle bundle) {
        List<Link> links = bundle.links();
        List<Reach> through = new ArrayList<>(channels.size());
        Reason.Cause cause = Reason.Cause.POLICY;
        for (Reach reach : channels) {
            int channel = grid.channelAt(reach.frequencyMhz());
            if (channel < 0 || !bundle.neighbour().config().export().channels().contains(channel)) {
                continue;
            }
            int free = 0;
            Impairment floor = Impairment.UNLIMITED;
            for (Link link : links) {
                int own = passage.free(link, channel, reach.frequencyMhz());
                free += own;
                floor = own > 0 ? floor.min(link.impairment().on(channel)) : floor;
            }
            int allowance = bundle.neighbour().allowance(channel);
            if (free > 0 && allowance > 0) {
                passage.entryFloor[channel] = floor;
                through.add(reach.over(free, floor).capped(allowance));
            } else {
                dropped.set(channel);
                cause = free > 0 || cause == Reason.Cause.QUOTA ? Reason.Cause.QUOTA : Reason.Cause.NO_CHANNEL;
            }
        }
        channels = through;
        if (!through.isEmpty()) {
            return null;
        }
        boolean barred = links.stream().allMatch(link -> passage.barred(link) || !link.working());
        return Reasons.of(
                !bundle.working() ? Reason.Cause.LINK_DOWN : barred ? Reason.Cause.NOT_DISJOINT : cause,
                leg.entryHop());
    }

    private @Nullable Reason pass(Ends ends) {
        Interior interior = plant.interior();
        int from = ends.entry().index();
        List<Reach> through = new ArrayList<>(channels.size());
        for (Reach reach : channels) {
            int channel = grid.channelAt(reach.frequencyMhz());
            Search search = interior.towards(ends.exit().index(), channel, passage.exclusion);
            if (search.enaw(from) > 0) {
                passage.interiorFloor[channel] = search.floor(from);
                through.add(reach.over(search.enaw(from), search.floor(from)));
            } else {
                dropped.set(channel);
            }
        }
        channels = through;
        if (!through.isEmpty()) {
            return null;
        }
        if (plant.idlePassage(ends.entry(), ends.exit()) == null) {
            return Reasons.of(Reason.Cause.LINK_DOWN, leg.ownHop());
        }
        boolean apart = interior.towards(ends.exit().index(), interior.idle(), passage.exclusion)
                        .enaw(from)
                > 0;
        return Reasons.of(apart ? Reason.Cause.NO_CHANNEL : Reason.Cause.NOT_DISJOINT, leg.ownHop());
    }

    /** Adds a node's noise, and starts a new section if it has a converter to offer. */
    private void arriveAt(Node node) {
        Impairment noise = plant.interior().atNode(node.index());
        if (noise.noise() > 0) {
            channels = channels.stream()
                    .map(reach -> reach.over(Enaw.UNBOUNDED, noise))
                    .toList();
        }
        if (!probe.getConvert() || !passage.ends.mayConvertAt(node)) {
            return;
        }
        if (node.freeConverters() == 0) {
            poolEmpty = true;
            return;
        }
        sections.add(new Section(start, channels));
        start = new Site(node.endpoint(), node.config().receiver(), node.freeConverters(), noise.noise());
        channels = IntStream.range(0, grid.channels())
                .map(grid::frequencyMhz)
                .filter(frequency -> probe.getOnlyMhz() == 0 || probe.getOnlyMhz() == frequency)
                .mapToObj(Reach::start)
                .toList();
    }
}
