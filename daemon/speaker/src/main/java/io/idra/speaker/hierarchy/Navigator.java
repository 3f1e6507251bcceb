package io.idra.speaker.hierarchy;

import io.idra.rwa.hierarchy.Course;
import io.idra.rwa.hierarchy.Courses;
import io.idra.rwa.hierarchy.Errand;
import io.idra.rwa.hierarchy.Region;
import io.idra.rwa.hierarchy.Slope;
import io.idra.rwa.route.Crossing;
import io.idra.rwa.route.Name;
import io.idra.rwa.route.Route;
import io.idra.speaker.config.RoutingConfig;
import io.idra.speaker.plant.Node;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.scout.Directions;
import io.idra.speaker.scout.Guide;
import io.idra.speaker.scout.Lead;
import io.idra.speaker.scout.Needs;
import io.idra.speaker.scout.Pilot;
import io.idra.speaker.scout.Step;
import io.idra.speaker.selection.Demand;
import io.idra.speaker.selection.Restriction;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Chooses courses: at the origin with their channel, and where a scout enters an area, through that area. */
final class Navigator implements Pilot, Guide {
    private final Plant plant;
    private final OwnDomain own;
    private final Gallery gallery;
    private @Nullable Terrain kept;

    Navigator(Plant plant, OwnDomain own, Gallery gallery) {
        this.plant = plant;
        this.own = own;
        this.gallery = gallery;
    }

    private Terrain terrain() {
        View view = gallery.view();
        if (kept == null || !kept.view().equals(view)) {
            kept = new Terrain(view, own, plant.config().routing().area());
        }
        return kept;
    }

    /** The k shortest courses for a request, ranked. Null if its destination is out of reach. */
    @Nullable
    Shortlist shortlist(Demand demand, Needs needs, IntPredicate channels) {
        Terrain terrain = terrain();
        Region last = terrain.holding(demand.to());
        if (last == null) {
            return null;
        }
        Predicate<Region.Door> open =
                door -> allows(needs, terrain.crossing(door)) && allows(demand.restriction(), terrain.crossing(door));
        Errand errand = new Errand(
                terrain.here(), demand.from().endpoint(), last, demand.to(), Slope.PEAK, open, needs.deadEnds(), -1);
        RoutingConfig routing = plant.config().routing();
        return new Shortlist(routing, terrain, errand, Courses.shortest(errand, routing.paths()), channels);
    }

    private static boolean allows(Needs needs, Crossing crossing) {
        return !needs.bars(crossing.from(), crossing.to()) && Collections.disjoint(needs.srlg(), crossing.srlg());
    }

    private boolean allows(Restriction restriction, Crossing crossing) {
        Route only = restriction.only();
        return !restriction.asns().contains(crossing.toAsn())
                && !restriction.nodes().contains(crossing.from())
                && !(crossing.from().domain().equals(plant.domain())
                        && restriction.links().containsAll(crossing.links()))
                && (only == null || only.uses(crossing.hop()));
    }

    @Override
    public List<Lead> leads(Demand demand, Needs needs, IntPredicate channels) {
        Shortlist shortlist = shortlist(demand, needs, channels);
        return shortlist == null ? List.of() : shortlist.leads(plant.grid());
    }

    /**
     * The area's summary promised the channel on some path, not on the shortest, so only courses that have it count.
     * If none does, what we hold may be out of date, and the scout is sent along the shortest to see.
     */
    @Override
    public @Nullable Directions expand(Node entry, Step step, Slope within, Needs needs, Set<Name> visited) {
        Terrain terrain = terrain();
        Region last = terrain.holding(step.exit());
        if (last == null) {
            return null;
        }
        Predicate<Region.Door> open = door -> door.beyond().depth() > step.depth()
                && !visited.contains(door.entry().domain())
                && allows(needs, terrain.crossing(door));
        Errand errand =
                new Errand(terrain.here(), entry.endpoint(), last, step.exit(), within, open, needs.deadEnds(), -1);
        RoutingConfig routing = plant.config().routing();
        int channel = plant.grid().channelAt(needs.frequencyMhz());
        List<Course> courses = channel < 0 ? List.of() : Courses.shortest(errand.on(channel), routing.paths());
        if (courses.isEmpty()) {
            courses = Courses.shortest(errand, 1);
        }
        return courses.isEmpty()
                ? null
                : new Shortlist(routing, terrain, errand, courses, only -> only == channel).directions(step);
    }
}
