package io.idra.speaker.linkstate;

import io.idra.protocol.wire.Wire;
import io.idra.rwa.decision.Separation;
import io.idra.rwa.decision.Step;
import io.idra.rwa.linkstate.Atlas;
import io.idra.rwa.route.Area;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Hop;
import io.idra.rwa.route.Route;
import io.idra.speaker.config.RoutingConfig;
import io.idra.speaker.flooding.Abstract;
import io.idra.speaker.flooding.Flooding;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.rib.Rib;
import io.idra.speaker.scout.Expeditions;
import io.idra.speaker.scout.Scouts;
import io.idra.speaker.selection.Computed;
import io.idra.speaker.selection.Demand;
import io.idra.speaker.selection.Explorer;
import io.idra.speaker.selection.Option;
import io.idra.speaker.signalling.Leg;
import io.idra.speaker.signalling.Signaller;
import io.idra.speaker.world.World;
import java.util.List;
import java.util.NavigableSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The strategies with no areas: per-domain, static-balancing, idtp and idtp-ccb. */
public final class FlatScheme implements Scheme {
    private final Plant plant;
    private final Rib rib;
    private final Flooding flooding;
    private final Abstractor own;
    private final Charts charts;
    private @Nullable Explorer explorer;
    private int transits;

    public FlatScheme(Plant plant, Rib rib, Flooding flooding, Signaller signalling) {
        this.plant = plant;
        this.rib = rib;
        this.flooding = flooding;
        this.own = new Abstractor(plant, signalling::ready);
        this.charts = new Charts(flooding.database());
    }

    /** Has each domain choose its own exit, in place of the origin. */
    public FlatScheme exitByExit(World world, Signaller signalling) {
        NextExit next = new NextExit(this);
        explorer = new Expeditions(plant, new Scouts(plant, world, signalling, next), next);
        return this;
    }

    @Override
    public void advertise() {
        transits = 0;
        flooding.originate(Area.ROOT, Area.ROOT, own.facts(Disclosure.of(plant)));
    }

    @Override
    public void carried(Leg leg, boolean setUp) {
        int position = leg.route().positionOf(plant.domain());
        boolean transit = position > 0 && position < leg.route().crossings().size();
        if (setUp
                && transit
                && Disclosure.of(plant).followsTraffic()
                && ++transits >= plant.config().routing().linkState().threshold()) {
            flooding.reconsider();
        }
    }

    @Override
    public void check(Wire.Fact fact) {
        Charts.check(fact);
    }

    @Override
    public void describe(Abstract held, io.idra.protocol.api.Abstract.Builder view) {
        Charts.describe(held, view);
    }

    @Override
    public NavigableSet<Endpoint> endpoints() {
        return charts.endpoints();
    }

    @Override
    public @Nullable Explorer explorer() {
        return explorer;
    }

    @Override
    public List<Option> options(Demand demand) {
        return options(demand, false, edge -> false, hop -> false);
    }

    /** News of a cut may come ahead of the abstracts, so a suspect hop is used only if nothing else will do. */
    List<Option> options(
            Demand demand, boolean downhill, Predicate<Atlas.Edge> barredEdge, Predicate<Hop> barredPassage) {
        Navigation navigation = new Navigation(plant, charts.atlas(), own, demand, downhill);
        RoutingConfig routing = plant.config().routing();
        int most = Math.max(routing.paths(), routing.attempts());
        Predicate<Atlas.Edge> unwanted = barredEdge.or(navigation::unwanted);
        List<Option> options = navigation.best(
                most, unwanted.or(edge -> rib.suspects(edge.exit().crossing().hop())), barredPassage.or(rib::suspects));
        if (options.stream().noneMatch(Option::feasible)) {
            options = navigation.best(most, unwanted, barredPassage);
        }
        // With no route that the request allows, those that it rules out say why.
        return options.isEmpty() ? navigation.best(most, barredEdge, barredPassage) : options;
    }

    boolean crosses(Endpoint from, Endpoint to) {
        return charts.atlas().leaving(from.domain()).stream()
                .anyMatch(edge -> edge.from().equals(from) && edge.to().equals(to));
    }

    @Override
    public List<Option> apartFrom(Demand demand, Route route, Separation separation) {
        Navigation navigation = new Navigation(plant, charts.atlas(), own, demand, false);
        return navigation.best(
                plant.config().routing().attempts(),
                edge -> navigation.unwanted(edge)
                        || !separation.allows(
                                route, edge.exit().crossing(), demand.from().endpoint()),
                hop -> false);
    }

    @Override
    public String whyBehind(Option option, Option best) {
        Computed loser = Computed.of(option);
        Computed winner = Computed.of(best);
        if (loser.full() && !winner.full()) {
            return "a hop on it looks full";
        }
        if (option.route().standing().localPreference()
                < best.route().standing().localPreference()) {
            return Step.LOCAL_PREFERENCE.loss();
        }
        boolean longer = loser.route().hops() > winner.route().hops();
        if (longer
                && (Disclosure.of(plant) == Disclosure.NO_COSTS || loser.cost() - winner.cost() < Route.MAX_DOMAINS)) {
            return Step.HOPS.loss();
        }
        return (loser.cost() > winner.cost() ? Step.COST : Step.ROUTE).loss();
    }
}
