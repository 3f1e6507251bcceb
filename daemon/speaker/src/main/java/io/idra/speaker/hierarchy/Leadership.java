package io.idra.speaker.hierarchy;

import io.idra.protocol.api.Event;
import io.idra.rwa.hierarchy.Aggregation;
import io.idra.rwa.hierarchy.Edge;
import io.idra.rwa.hierarchy.Mesh;
import io.idra.rwa.hierarchy.Way;
import io.idra.rwa.route.Area;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.speaker.flooding.Abstract;
import io.idra.speaker.flooding.Flooding;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.world.Timer;
import io.idra.speaker.world.World;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Advertises the areas that this domain leads, and withdraws those that it no longer does. No votes are cast: every
 * member of an area holds the same abstracts, and works out the same leader from them.
 */
final class Leadership {
    /** Two leaders that disagreed for long would otherwise outbid each other as fast as they can. */
    private static final Duration OUTBID_PAUSE = Duration.ofSeconds(1);

    /** How long a rival that sorts first is left standing. We may be the one that is cut off, or has just started. */
    private static final Duration GRACE = Duration.ofMillis(300);

    private final Plant plant;
    private final World world;
    private final Flooding flooding;
    private final Gallery gallery;
    private final Timer review;
    private final Map<Area, Office> offices = new HashMap<>();
    private List<Abstract> reviewed = List.of();

    /** An area that we lead. */
    private final class Office {
        final Timer pause = world.timer(Leadership.this::reconsider);
        final Timer grace = world.timer(Leadership.this::reconsider);
        boolean challenged;
        long term;

        /** Outbidding a leader that is alive would hide the rest of its area from everybody outside. */
        boolean defers(boolean toSenior) {
            if (!toSenior) {
                grace.cancel();
            } else if (!challenged) {
                grace.setIn(GRACE);
            }
            challenged = toSenior;
            return grace.isSet();
        }
    }

    Leadership(Plant plant, World world, Flooding flooding, Gallery gallery) {
        this.plant = plant;
        this.world = world;
        this.flooding = flooding;
        this.gallery = gallery;
        this.review = world.timer(this::review);
        flooding.listen(review::soon);
    }

    /** Something other than the database has changed. */
    void reconsider() {
        reviewed = List.of();
        review.soon();
    }

    private void review() {
        Area own = plant.config().routing().area();
        List<Abstract> bearing = flooding.database().all().stream()
                .filter(held -> bearsOn(held.key(), own))
                .toList();
        if (own.equals(Area.ROOT) || bearing.equals(reviewed)) {
            return;
        }
        reviewed = bearing;
        View view = gallery.view(1);
        for (Area area = own; view.own() != null && area.depth() > 0; area = area.parent()) {
            List<Portrait> members = view.members(area.depth());
            Name leader = View.leader(members);
            if (leader.equals(plant.domain())) {
                lead(area, view, members, bearing);
            } else {
                stepDown(area, leader);
            }
        }
    }

    /** Those inside our outermost area and its rivals, but not what we say of areas ourselves. */
    private boolean bearsOn(Abstract.Key key, Area own) {
        return !(key.ofArea() && key.origin().equals(plant.domain()))
                && (key.scope().depth() > 0 || (key.ofArea() && key.subject().holds(own)));
    }

    private void lead(Area area, View view, List<Portrait> members, List<Abstract> bearing) {
        Office office = offices.get(area);
        if (office == null) {
            office = new Office();
            offices.put(area, office);
            world.report(Event.Kind.AREA, area.toString(), "LEADING", "this domain is its leader", false);
        }
        Portrait ours = summarise(area, office.term, view, members);
        Set<Name> domains = ours.domains();
        long needed = office.term;
        boolean senior = false;
        for (Abstract held : bearing) {
            Portrait rival = held.key().subject().equals(area) ? gallery.of(held) : null;
            if (rival != null
                    && rival.term() < Long.MAX_VALUE
                    && Portrait.STANDING.compare(rival, ours) > 0
                    && !Collections.disjoint(rival.domains(), domains)) {
                needed = Math.max(needed, rival.term() + 1);
                senior |= held.key().origin().compareTo(plant.domain()) < 0;
            }
        }
        if (!office.defers(senior) && needed > office.term && !office.pause.isSet()) {
            office.term = needed;
            office.challenged = false;
            office.pause.setIn(OUTBID_PAUSE);
            ours = new Portrait(ours.key(), needed, ours.endpoints(), ours.gates(), ours.summary());
        }
        flooding.originate(area.parent(), area, Pieces.write(ours, plant.grid()));
    }

    private void stepDown(Area area, Name leader) {
        Office office = offices.remove(area);
        if (office != null) {
            office.pause.cancel();
            office.grace.cancel();
            flooding.originate(area.parent(), area, Map.of());
            world.report(Event.Kind.AREA, area.toString(), "FOLLOWING", leader + " is its leader", false);
        }
    }

    /** From what the members have advertised, so the threshold alone decides how often this changes. */
    private Portrait summarise(Area area, long term, View view, List<Portrait> members) {
        Set<Endpoint> endpoints = new TreeSet<>();
        List<Gate> outward = new ArrayList<>();
        List<Edge> edges = new ArrayList<>();
        for (Portrait member : members) {
            endpoints.addAll(member.endpoints());
            edges.addAll(member.summary().edges());
            member.gates().stream().filter(gate -> !area.holds(gate.farArea())).forEach(outward::add);
            for (View.Joint joint : view.joints(member)) {
                Gate gate = joint.gate();
                if (area.holds(gate.farArea()) && gate.exit().compareTo(gate.entry()) < 0) {
                    Way out = gate.way(gate.figures(), joint.facing());
                    Way back = joint.facing().way(joint.facing().figures(), gate);
                    Way both = new Way(out.slope(), out.figures().best(back.figures()));
                    edges.add(new Edge(gate.exit(), gate.entry(), both));
                }
            }
        }
        int channels = plant.grid().channels();
        Aggregation aggregation = plant.config().routing().linkState().aggregation();
        return Portrait.of(
                new Abstract.Key(plant.domain(), area.parent(), area),
                term,
                endpoints,
                outward,
                borders -> aggregation.summarise(channels, borders, new Mesh(channels, edges)));
    }
}
