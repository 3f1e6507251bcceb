package io.idra.speaker.plant;

import io.idra.protocol.api.Event;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.budget.Impairment;
import io.idra.rwa.budget.LinkImpairment;
import io.idra.rwa.route.Name;
import io.idra.rwa.spectrum.Grid;
import io.idra.speaker.config.LinkConfig;
import io.idra.speaker.config.PeerConfig;
import io.idra.speaker.wire.Values;
import io.idra.speaker.world.World;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Compares the two ends' descriptions of their shared links. Where nodes, fibres or grids differ, the link stays
 * unused. Otherwise both ends take the fewer usable fibres, the worse impairment and all risk groups, and so agree.
 */
public final class LinkAgreement {
    private final Plant plant;
    private final World world;

    public LinkAgreement(Plant plant, World world) {
        this.plant = plant;
        this.world = world;
    }

    public Wire.Links describe(Neighbour neighbour) {
        Wire.Links.Builder links = Wire.Links.newBuilder()
                .setFirstMhz(plant.grid().firstMhz())
                .setSpacingMhz(plant.grid().spacingMhz());
        for (Link link : neighbour.links()) {
            LinkConfig config = link.config();
            Wire.SharedLink.Builder shared = Wire.SharedLink.newBuilder()
                    .setName(config.name().toString())
                    .setLocal(config.a().toString())
                    .setRemote(config.b().toString())
                    .setFibres(config.fibres())
                    .setDown(link.downHere())
                    .setDrained(link.drained)
                    .addAllUsable(config.usable())
                    .setImpairment(Values.write(config.impairment().worst().with(Impairment.Part.NOISE, 0)))
                    .addAllSrlg(Values.texts(config.srlg()));
            config.impairment().channels().forEach(channel -> shared.addNoise(channel.noise()));
            links.addLinks(shared);
        }
        return links.build();
    }

    /** {@link Plant#linksChanged} must follow. */
    public void compare(Neighbour neighbour, Wire.Links theirs) {
        Values.require(theirs.getLinksCount() <= PeerConfig.MAX_LINKS, "it describes too many links");
        // Checked whole, since a link that we do not have yet is compared at a reload.
        theirs.getLinksList().forEach(shared -> check(shared, theirs));
        neighbour.described = theirs;
        compareAgain(neighbour);
    }

    private static void check(Wire.SharedLink shared, Wire.Links theirs) {
        Values.names(List.of(shared.getName(), shared.getLocal(), shared.getRemote()));
        Values.require(shared.getSrlgCount() <= LinkConfig.MAX_SRLG, "a link is in too many risk groups");
        Values.names(shared.getSrlgList());
        Values.read(shared.getImpairment());
        Values.require(
                gridOf(shared, theirs).channels() == shared.getNoiseCount()
                        && shared.getNoiseList().stream().allMatch(noise -> noise >= 0),
                "a link's noise is not given for each channel");
    }

    /** After our own configuration has changed. */
    public void compareAgain(Neighbour neighbour) {
        Wire.Links theirs = neighbour.described;
        if (theirs != null) {
            Map<Name, Wire.SharedLink> byName = new HashMap<>();
            theirs.getLinksList().forEach(shared -> byName.put(Name.of(shared.getName()), shared));
            neighbour.links().forEach(link -> compare(neighbour, link, byName.get(link.name()), theirs));
        }
    }

    private void compare(Neighbour neighbour, Link link, Wire.@Nullable SharedLink shared, Wire.Links theirs) {
        String mismatch = shared == null
                ? neighbour.name() + " has no link of this name to us"
                : difference(neighbour.name(), link.config(), shared, theirs);
        if (shared != null && mismatch == null) {
            agree(link, shared, theirs);
        }
        String name = link.name().toString();
        if (mismatch != null && !mismatch.equals(link.mismatch)) {
            world.report(Event.Kind.LINK, name, "UNUSED", mismatch, true);
        }
        link.mismatch = mismatch;
        link.remoteDrained = shared != null && shared.getDrained();
        boolean down = shared != null && shared.getDown();
        if (down != link.remoteDown) {
            link.remoteDown = down;
            world.report(Event.Kind.LINK, name, down ? "DOWN" : "UP", "reported by " + neighbour.name(), down);
        }
    }

    private @Nullable String difference(Name peer, LinkConfig ours, Wire.SharedLink shared, Wire.Links theirs) {
        Grid grid = plant.grid();
        Name theirNode = Name.of(shared.getLocal());
        Name ourNode = Name.of(shared.getRemote());
        if (!theirNode.equals(ours.b()) || !ourNode.equals(ours.a())) {
            return peer + " has it from its " + theirNode + " to our " + ourNode + ", but we have it from its "
                    + ours.b() + " to our " + ours.a();
        }
        if (shared.getFibres() != ours.fibres()) {
            return peer + " gives it " + shared.getFibres() + " fibres, but we give it " + ours.fibres();
        }
        if (theirs.getSpacingMhz() != grid.spacingMhz()) {
            return peer + " has a grid spacing of " + theirs.getSpacingMhz() / 1e3 + " GHz, but ours is "
                    + grid.spacingMhz() / 1e3;
        }
        Grid other = gridOf(shared, theirs);
        boolean common = IntStream.range(0, grid.channels()).anyMatch(c -> other.channelAt(grid.frequencyMhz(c)) >= 0);
        return common ? null : peer + "'s grid, from " + other.frequencyThz(0) + " THz, has no channel of ours";
    }

    private static Grid gridOf(Wire.SharedLink shared, Wire.Links theirs) {

        return new Grid(shared.getUsableCount(), theirs.getSpacingMhz(), theirs.getFirstMhz());
    }

    private void agree(Link link, Wire.SharedLink shared, Wire.Links theirs) {
        Grid grid = plant.grid();
        Grid other = gridOf(shared, theirs);
        LinkConfig ours = link.config();
        Impairment common = Values.read(shared.getImpairment());
        int[] usable = new int[grid.channels()];
        List<Impairment> impairments = new ArrayList<>();
        for (int channel = 0; channel < usable.length; channel++) {
            int same = other.channelAt(grid.frequencyMhz(channel));
            Impairment worse = ours.impairment().on(channel);
            if (same >= 0) {
                usable[channel] = Math.max(0, Math.min(ours.usable().get(channel), shared.getUsable(same)));
                worse = worse.max(common.with(Impairment.Part.NOISE, shared.getNoise(same)));
            }
            impairments.add(worse);
        }
        Set<Name> srlg = new TreeSet<>(ours.srlg());
        srlg.addAll(Values.names(shared.getSrlgList()));
        link.agree(usable, new LinkImpairment(impairments), List.copyOf(srlg));
    }
}
