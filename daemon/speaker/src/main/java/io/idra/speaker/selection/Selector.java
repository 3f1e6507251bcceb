package io.idra.speaker.selection;

import static java.util.Objects.requireNonNull;

import io.idra.protocol.api.Cause;
import io.idra.rwa.budget.Excess;
import io.idra.rwa.budget.Impairment;
import io.idra.rwa.decision.Choice;
import io.idra.rwa.decision.Ranking;
import io.idra.rwa.decision.Separation;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.rwa.route.Route;
import io.idra.rwa.spectrum.ChannelSet;
import io.idra.rwa.state.Extender;
import io.idra.rwa.state.Onward;
import io.idra.rwa.state.PathState;
import io.idra.speaker.plant.Bundle;
import io.idra.speaker.plant.Node;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.rib.Rib;
import io.idra.speaker.rib.RibRoute;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Ranks every route that we hold for a request. It reads the RIB and the plant, and changes nothing. */
public final class Selector {
    private final Plant plant;
    private final Rib rib;
    private final Extender extender;
    private final Approaches approaches;
    /** Scratch space. */
    private final PathState joined;

    private final @Nullable Computer computer;
    private final Comparator<Option> order;

    /** @param computer null under a path-vector strategy */
    public Selector(Plant plant, Rib rib, Extender extender, @Nullable Computer computer) {
        this.computer = computer;
        this.plant = plant;
        this.rib = rib;
        this.extender = extender;
        this.approaches = new Approaches(plant, extender);
        this.joined = new PathState(plant.grid().channels(), false);

        this.order = Comparator.comparing(Option::prospect)
                .thenComparing(Option::doubtful)
                .thenComparing(Option::convert)
                .thenComparing(
                        (a, b) -> (a.feasible() ? ranking() : Ranking.FEWEST_HOPS).compare(a.choice(), b.choice()));
    }

    private Ranking ranking() {
        return plant.config().routing().strategy().ranking();
    }

    /** Our advertised nodes and every remote endpoint, in order. */
    public NavigableSet<Endpoint> endpoints() {
        return computer != null ? computer.endpoints() : rib.all().navigableKeySet();
    }

    public int remoteDestinations() {
        return computer == null
                ? rib.remoteDestinations()
                : (int) endpoints().stream().filter(this::computes).count();
    }

    /** Whether routes to it are computed here, and not held. */
    public boolean computes(Endpoint destination) {
        return computer != null && !destination.domain().equals(plant.domain());
    }

    /** Null unless other domains must be asked before there are options to this destination. */
    public @Nullable Explorer explorer(Endpoint destination) {
        return computes(destination) ? requireNonNull(computer).explorer() : null;
    }

    /** Options beyond the usual ones, which could back up a leg on this route. */
    public List<Option> apartFrom(Demand demand, Route route, Separation separation) {
        return computes(demand.to()) ? requireNonNull(computer).apartFrom(demand, route, separation) : List.of();
    }

    /** Best first. A route that passes a pool is there twice: without converters and with them. */
    public List<Option> options(Demand demand) {
        if (demand.sourceless(plant) != null) {
            return List.of();
        }
        if (computes(demand.to())) {
            return requireNonNull(computer).options(demand);
        }
        ChannelSet channels = demand.channels(plant.grid());
        List<Option> options = new ArrayList<>();
        for (RibRoute route : rib.to(demand.to())) {
            new Appraisal(demand, route, channels).addTo(options);
        }
        options.sort(order);
        return options;
    }

    /** The same for one route. */
    public List<Option> options(Demand demand, RibRoute route) {
        List<Option> options = new ArrayList<>();
        new Appraisal(demand, route, demand.channels(plant.grid())).addTo(options);
        options.sort(order);
        return options;
    }

    public Comparator<Option> order() {
        return order;
    }

    /** Why an option comes after the best one. */
    public String whyBehind(Option option, Option best) {
        Objection objection = option.objection();
        if (objection != null) {
            return objection.text();
        }
        if (option.computed() != null) {
            return requireNonNull(computer).whyBehind(option, best);
        }
        if (option.doubtful() && !best.doubtful()) {
            return option.route().stale() ? "the next domain is restarting" : "a hop on it has probably failed";
        }
        return option.convert() && !best.convert()
                ? "needs a converter"
                : ranking().decidingStep(best.choice(), option.choice()).loss();
    }

    /** Why none of these options will do, going by path state alone. */
    public Objection objection(Demand demand, List<Option> options) {
        Objection telling = null;
        for (Option option : options) {
            Objection objection = option.objection();
            if (objection != null && !option.convert()) {
                String text = objection.text() + " on route " + option.route().route();
                telling = Objection.telling(telling, new Objection(objection.cause(), text, objection.excess()));
            }
        }
        return telling != null ? telling : new Objection(Cause.NO_ROUTE, noRouteTo(demand.to()) + " now");
    }

    public String noRouteTo(Object destination) {
        return (computer == null ? "no peer offers a route to " : "the abstracts show no route to ") + destination;
    }

    /** One route weighed for one request. */
    private final class Appraisal {
        private final Demand demand;
        private final RibRoute route;
        private final ChannelSet channels;
        private final Node from;
        private final Impairment receiver;
        private final Impairment limits;
        private final boolean converts;
        private final List<Name> services;

        Appraisal(Demand demand, RibRoute route, ChannelSet channels) {
            this.demand = demand;
            this.route = route;
            this.channels = channels.intersect(route.terms().channels());
            this.from = demand.from();
            this.receiver = route.terms().receiver();
            this.limits = receiver.min(from.config().receiver()).min(demand.limits());
            this.converts = extender.converts(route.onward(), from.index(), true);
            this.services = services();
        }

        private List<Name> services() {
            if (!converts
                    && route.terms().services().isEmpty()
                    && plant.config().services().isEmpty()) {
                return List.of();
            }
            Set<Name> all = new TreeSet<>(route.terms().services());
            all.addAll(route.servicesThrough(plant.config(), converts));
            return List.copyOf(all);
        }

        void addTo(List<Option> options) {
            Objection excluded = exclusion();
            Impairment stretch = route.idleStretch(plant, from);
            if (excluded != null) {
                options.add(rejected(false, Option.Prospect.EXCLUDED, excluded));
                return;
            }
            if (stretch == null) {
                Bundle bundle = route.bundle();
                String where = route.route().describeHop(bundle == null || bundle.working() ? 0 : 1);
                options.add(rejected(
                        false, Option.Prospect.EXCLUDED, new Objection(Cause.LINK_DOWN, "a link is down " + where)));
                return;
            }
            int latency = Impairment.sum(stretch.latencyNanos(), route.terms().latencyNanos());
            if (latency > limits.latencyNanos()) {
                Excess excess = new Excess(Impairment.Part.LATENCY, limits.latencyNanos(), latency);
                options.add(rejected(false, Option.Prospect.HOPELESS, Objection.of(excess, "")));
                return;
            }
            if (!converts && route.onward() instanceof Onward.Remote remote) {
                PathState added = approaches.of(from, remote);
                Choice found = ranking()
                        .bestChannel(route.standing(), added, remote.received(), receiver.minus(limits), channels);
                if (found != null) {
                    options.add(
                            accepted(found, joined.join(found.channel(), added, remote.received()), false, latency));
                    return;
                }
            }
            PathState state = extender.extend(route.onward(), from.index(), true);
            Choice direct = best(state, false, receiver.minus(limits), channels);
            options.add(direct != null ? accepted(direct, state, false, latency) : blocked(state, stretch));
            if (converts && !demand.restriction().transparent()) {
                // Only the probe can tell whether every segment meets the request's own limits.
                Choice regenerated = best(state, true, Impairment.NONE, demand.channels(plant.grid()));
                Objection none = new Objection(Cause.NO_CHANNEL, "no converter helps");
                options.add(
                        regenerated != null
                                ? accepted(regenerated, state, true, latency)
                                : rejected(true, Option.Prospect.LOOKS_FULL, none));
            }
        }

        private @Nullable Objection exclusion() {
            Objection ruledOut = demand.rulesOut(route.route(), services);
            if (ruledOut != null) {
                return ruledOut;
            }
            return channels.isEmpty() && !converts
                    ? new Objection(Cause.POLICY, "the channel is not offered")
                    : demand.restriction().objection(plant, from, route.route());
        }

        private @Nullable Choice best(PathState state, boolean regenerated, Impairment reserve, ChannelSet allowed) {
            return ranking()
                    .bestChannel(
                            route.standing(),
                            state,
                            regenerated,
                            reserve,
                            allowed,
                            c -> route.nextHopEnaw(plant, from, c));
        }

        private Option blocked(PathState state, Impairment stretch) {
            Excess nearest = null;
            for (int channel = 0; channel < state.channels(); channel++) {
                if (state.enaw(channel) > 0 && channels.contains(channel)) {
                    nearest = Excess.nearer(
                            nearest, state.gathered(channel, receiver).excessOver(limits));
                }
            }
            // Past a pool the idle budget is only an upper bound on the transparent one, which is all that is needed.
            Impairment least = receiver.with(Impairment.Part.LATENCY, 0)
                    .minus(route.terms().idleBudget());
            Excess always = least.plus(stretch).excessOver(limits);
            Excess excess = nearest != null ? nearest : always;
            Objection objection =
                    excess != null ? Objection.of(excess, "") : new Objection(Cause.NO_CHANNEL, "no free channel");
            return rejected(false, always != null ? Option.Prospect.HOPELESS : Option.Prospect.LOOKS_FULL, objection);
        }

        private Option accepted(Choice choice, PathState state, boolean convert, int latency) {
            Impairment gathered = convert ? Impairment.NONE : state.gathered(choice.channel(), receiver);
            gathered = gathered.with(Impairment.Part.LATENCY, latency);
            return new Option(
                    route,
                    convert,
                    Option.Prospect.FEASIBLE,
                    doubtful(),
                    choice,
                    gathered,
                    limits,
                    services,
                    null,
                    null);
        }

        private Option rejected(boolean convert, Option.Prospect prospect, Objection objection) {
            Choice none = new Choice(route.standing(), -1, 0, 0, 0);
            return new Option(
                    route, convert, prospect, doubtful(), none, Impairment.NONE, limits, services, objection, null);
        }

        private boolean doubtful() {
            return route.stale() || rib.suspectOn(route.route()) != null;
        }
    }
}
