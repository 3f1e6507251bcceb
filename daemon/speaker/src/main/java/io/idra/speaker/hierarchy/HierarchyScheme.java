package io.idra.speaker.hierarchy;

import io.idra.protocol.api.Topology;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.decision.Separation;
import io.idra.rwa.route.Area;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Route;
import io.idra.speaker.flooding.Abstract;
import io.idra.speaker.flooding.Flooding;
import io.idra.speaker.linkstate.Scheme;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.scout.Expeditions;
import io.idra.speaker.scout.Needs;
import io.idra.speaker.scout.Scouts;
import io.idra.speaker.selection.Computed;
import io.idra.speaker.selection.Demand;
import io.idra.speaker.selection.Explorer;
import io.idra.speaker.selection.Option;
import io.idra.speaker.signalling.Leg;
import io.idra.speaker.signalling.Signaller;
import io.idra.speaker.world.World;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;

/** The hierarchical strategies at work in one speaker. */
public final class HierarchyScheme implements Scheme {
    private final Plant plant;
    private final Flooding flooding;
    private final Signaller signalling;
    private final OwnDomain own;
    private final Gallery gallery;
    private final Leadership leadership;
    private final Navigator navigator;
    private final Explorer explorer;

    /** Set-ups and releases since our abstract was last brought up to date. */
    private int changes;

    public HierarchyScheme(Plant plant, World world, Flooding flooding, Signaller signalling) {
        this.plant = plant;
        this.flooding = flooding;
        this.signalling = signalling;
        this.own = new OwnDomain(plant);
        this.gallery = new Gallery(plant, flooding.database());
        this.leadership = new Leadership(plant, world, flooding, gallery);
        this.navigator = new Navigator(plant, own, gallery);
        this.explorer = new Expeditions(plant, new Scouts(plant, world, signalling, navigator), navigator);
    }

    @Override
    public void advertise() {
        changes = 0;
        Portrait portrait = own.portrait(neighbour -> signalling.ready(neighbour) ? flooding.areaOf(neighbour) : null);
        flooding.originate(portrait.key().scope(), Area.ROOT, Pieces.write(portrait, plant.grid()));
        // A reload may have changed the aggregation.
        leadership.reconsider();
    }

    @Override
    public void carried(Leg leg, boolean setUp) {
        if (++changes >= plant.config().routing().linkState().threshold()) {
            flooding.reconsider();
        }
    }

    @Override
    public void check(Wire.Fact fact) {
        Pieces.check(fact);
    }

    @Override
    public void describe(Abstract held, io.idra.protocol.api.Abstract.Builder view) {
        Descriptions.portrait(gallery.of(held), gallery.view().uses(held.key()), view);
    }

    @Override
    public void describe(Topology.Builder topology) {
        Descriptions.areas(gallery.view(), plant.config().routing().area(), topology);
    }

    @Override
    public NavigableSet<Endpoint> endpoints() {
        return gallery.endpoints();
    }

    @Override
    public Explorer explorer() {
        return explorer;
    }

    /** For those who cannot wait for a scout. */
    @Override
    public List<Option> options(Demand demand) {
        return options(demand, Needs.of(demand));
    }

    @Override
    public List<Option> apartFrom(Demand demand, Route route, Separation separation) {
        return options(
                demand,
                Needs.of(demand).apartFrom(route, separation, demand.from().endpoint()));
    }

    private List<Option> options(Demand demand, Needs needs) {
        Shortlist shortlist = navigator.shortlist(demand, needs, demand.channels(plant.grid())::contains);
        return shortlist == null
                ? List.of()
                : shortlist.exact(plant).stream()
                        .map(computed -> computed.option(plant, demand))
                        .filter(Objects::nonNull)
                        .sorted(Comparator.comparing(Option::prospect))
                        .toList();
    }

    @Override
    public String whyBehind(Option option, Option best) {
        return Computed.of(option).account().getReason();
    }
}
