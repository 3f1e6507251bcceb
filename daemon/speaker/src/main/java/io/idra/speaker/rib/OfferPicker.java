package io.idra.speaker.rib;

import io.idra.rwa.budget.Impairment;
import io.idra.rwa.decision.Choice;
import io.idra.rwa.decision.Diversity;
import io.idra.rwa.decision.Ranking;
import io.idra.rwa.decision.Strategy;
import io.idra.rwa.route.Route;
import io.idra.rwa.spectrum.ChannelSet;
import io.idra.rwa.state.Extender;
import io.idra.rwa.state.PathState;
import io.idra.speaker.config.ExportConfig;
import io.idra.speaker.plant.Bundle;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.plant.Node;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.policy.Policy;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides which routes to an endpoint one neighbour is offered. */
final class OfferPicker {
    private record Ranked(Proposal proposal, Choice choice, boolean regenerated) {}

    private final Plant plant;
    private final Neighbour neighbour;
    private final Extender extender;
    private final Strategy strategy;
    private final int paths;

    OfferPicker(Plant plant, Neighbour neighbour, Extender extender) {
        this.plant = plant;
        this.neighbour = neighbour;
        this.extender = extender;
        this.strategy = plant.config().routing().strategy();
        this.paths = strategy.paths(plant.config().routing().paths());
    }

    List<Proposal> pick(List<RibRoute> routes) {
        return switch (strategy.offering()) {
            case STABLE -> stable(routes);
            case BEST_NOW -> bestNow(routes, strategy.ranking());
            case SHORTEST_FREE -> bestNow(routes, Ranking.SHORTEST);
        };
    }

    private List<Proposal> stable(List<RibRoute> routes) {
        List<Ranked> ranked = new ArrayList<>();
        for (Bundle entry : neighbour.bundles()) {
            for (RibRoute route : routes) {
                Proposal proposal = mayCarry(entry, route) ? propose(entry, route) : null;
                if (proposal != null) {
                    ranked.add(new Ranked(proposal, new Choice(route.standing(), 0, 0, 0, 0), false));
                }
            }
        }
        ranked.sort(Comparator.comparing(Ranked::choice, Ranking.FEWEST_HOPS));
        return Diversity.pick(
                ranked.stream().map(Ranked::proposal).toList(), p -> p.route().route(), paths);
    }

    /** The best for each way in, since only the neighbour knows which of those its traffic can reach. */
    private List<Proposal> bestNow(List<RibRoute> routes, Ranking ranking) {
        List<Proposal> picked = new ArrayList<>();
        for (Bundle entry : neighbour.bundles()) {
            List<Ranked> ranked = new ArrayList<>();
            for (RibRoute route : routes) {
                Proposal proposal = mayCarry(entry, route) ? propose(entry, route) : null;
                Ranked option = proposal == null ? null : rank(proposal, ranking);
                if (option != null) {
                    ranked.add(option);
                }
            }
            ranked.sort(Comparator.comparing(Ranked::regenerated).thenComparing(Ranked::choice, ranking));
            ranked.subList(0, Math.min(paths, ranked.size())).forEach(option -> picked.add(option.proposal));
        }
        return picked;
    }

    private @Nullable Ranked rank(Proposal proposal, Ranking ranking) {
        RibRoute route = proposal.route();
        Node from = proposal.entry().local();
        PathState state = extender.extend(route.onward(), from.index(), false);
        for (int kind = 0; kind < (proposal.terms().converts() ? 2 : 1); kind++) {
            Choice choice = ranking.bestChannel(
                    route.standing(),
                    state,
                    kind == 1,
                    Impairment.NONE,
                    proposal.terms().channels(),
                    channel -> route.nextHopEnaw(plant, from, channel));
            if (choice != null) {
                return new Ranked(proposal, choice, kind == 1);
            }
        }
        return null;
    }

    /** What export policy says of a route. */
    int prepends(RibRoute route) {
        return Policy.prepends(neighbour.config(), route.lineage(), () -> Policy.subject(route.route()));
    }

    private boolean mayCarry(Bundle entry, RibRoute route) {
        return entry.working()
                && prepends(route) != Policy.WITHHELD
                && route.route().positionOf(neighbour.name()) < 0
                && route.route().domainCount() < Route.MAX_DOMAINS;
    }

    /** Null if the route could not carry a lightpath from this entry even on an empty network. */
    private @Nullable Proposal propose(Bundle entry, RibRoute route) {
        Node from = entry.local();
        Terms onward = route.terms();
        Impairment stretch = route.idleStretch(plant, from);
        Impairment budget = stretch == null ? null : idleBudget(route, from, stretch);
        ExportConfig export = neighbour.config().export();
        boolean convertsHere = extender.convertsHere(route.onward(), from.index(), false);
        ChannelSet channels =
                convertsHere ? export.channels() : export.channels().intersect(onward.channels());
        if (stretch == null || budget == null || channels.isEmpty()) {
            return null;
        }
        boolean converts = convertsHere || onward.converts();
        int ours = export.multiplicity();
        int theirs = onward.multiplicity();
        Terms terms = new Terms(
                channels,
                ours == 0 || theirs == 0 ? Math.max(ours, theirs) : Math.min(ours, theirs),
                route.servicesThrough(plant.config(), converts),
                onward.receiver(),
                Impairment.sum(onward.latencyNanos(), stretch.latencyNanos()),
                budget,
                converts);
        return new Proposal(entry, route, terms, prepends(route));
    }

    private @Nullable Impairment idleBudget(RibRoute route, Node from, Impairment stretch) {
        Node exit = route.exit();
        Bundle bundle = route.bundle();
        Impairment toExit = plant.interior().atNode(exit.index());
        toExit = bundle == null ? toExit : toExit.plus(bundle.idleFloor());
        Impairment budget = spend(route.terms().idleBudget(), toExit);
        budget = bundle == null ? budget : restart(budget, exit);
        return from == exit ? budget : restart(spend(budget, stretch.minus(toExit)), from);
    }

    private static @Nullable Impairment spend(@Nullable Impairment budget, Impairment used) {
        Impairment optical = used.with(Impairment.Part.LATENCY, 0);
        return budget != null && optical.fits(budget) ? budget.minus(optical) : null;
    }

    private @Nullable Impairment restart(@Nullable Impairment budget, Node node) {
        if (budget == null || !node.hasPool()) {
            return budget;
        }
        Impairment receiver = node.config().receiver().with(Impairment.Part.LATENCY, 0);
        return budget.max(receiver.minus(plant.interior().atNode(node.index())));
    }
}
