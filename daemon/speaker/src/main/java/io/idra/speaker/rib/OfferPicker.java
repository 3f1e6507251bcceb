package io.idra.speaker.rib;

import io.idra.rwa.budget.Impairment;
import io.idra.rwa.decision.Diversity;
import io.idra.rwa.decision.Ranking;
import io.idra.rwa.decision.Strategy;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Route;
import io.idra.rwa.spectrum.ChannelSet;
import io.idra.rwa.state.Extender;
import io.idra.speaker.config.ExportConfig;
import io.idra.speaker.plant.Bundle;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.plant.Node;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.policy.Policy;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides which routes to an endpoint one neighbour is offered. */
final class OfferPicker {

    final Contests contests;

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
        Ranking ranking =
                strategy.offering() == Strategy.Offering.SHORTEST_FREE ? Ranking.SHORTEST : strategy.ranking();
        this.contests = new Contests(plant, neighbour, extender, ranking, paths, this::propose);
    }

    List<Proposal> pick(Endpoint destination, List<RibRoute> routes) {
        return switch (strategy.offering()) {
            case STABLE -> stable(routes);
            case SHORTEST_FREE, BEST_NOW -> contests.pick(destination, routes);
            case NOTHING -> List.of();
        };
    }

    /** The routes are in the order of {@link Rib#to}, which is the one needed here. */
    private List<Proposal> stable(List<RibRoute> routes) {
        List<Proposal> picked = new ArrayList<>(paths);
        Diversity diversity = new Diversity();
        for (int i = 0; i < routes.size() && picked.size() < paths; i++) {
            RibRoute route = routes.get(i);
            if (!mayHave(route)) {
                continue;
            }
            for (Bundle entry : neighbour.bundles()) {
                diversity.keep(route.route(), () -> {
                    Proposal proposal = picked.size() < paths ? through(entry, route) : null;
                    return proposal != null && picked.add(proposal);
                });
            }
        }
        return picked;
    }

    /** False only if a new route is sure to leave a stable pick as it is. */
    boolean couldJoin(RibRoute route, List<Offer> picked) {
        int ahead = 0;
        boolean overlaps = false;
        boolean twin = false;
        for (int i = 0; i < picked.size(); i++) {
            RibRoute other = picked.get(i).proposal.route();
            if (Rib.ORDER.compare(other, route) < 0) {
                ahead++;
                overlaps = overlaps || Diversity.overlaps(route.route(), other.route());
                twin = twin || Diversity.sameDomains(route.route(), other.route());
            }
        }
        return ahead < paths && (twin || !overlaps);
    }

    /** What export policy says of a route. */
    int prepends(RibRoute route) {
        return Policy.prepends(neighbour.config(), route.lineage(), () -> Policy.subject(route.route()));
    }

    boolean mayHave(RibRoute route) {
        return prepends(route) != Policy.WITHHELD
                && route.route().positionOf(neighbour.name()) < 0
                && route.route().domainCount() < Route.MAX_DOMAINS;
    }

    /** Null if the route may not or could not carry a lightpath from this entry even on an empty network. */
    private @Nullable Proposal propose(Bundle entry, RibRoute route) {
        return mayHave(route) ? through(entry, route) : null;
    }

    private @Nullable Proposal through(Bundle entry, RibRoute route) {
        if (!entry.working()) {
            return null;
        }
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
