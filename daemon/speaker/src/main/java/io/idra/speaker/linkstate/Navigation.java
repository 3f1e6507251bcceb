package io.idra.speaker.linkstate;

import static java.util.Objects.requireNonNull;

import io.idra.protocol.api.Candidate;
import io.idra.protocol.api.CostTerm;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.hierarchy.Slope;
import io.idra.rwa.linkstate.Atlas;
import io.idra.rwa.linkstate.Costs;
import io.idra.rwa.linkstate.RouteSearch;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Hop;
import io.idra.rwa.route.Name;
import io.idra.rwa.route.Route;
import io.idra.rwa.route.Services;
import io.idra.rwa.spectrum.Enaw;
import io.idra.speaker.plant.Bundle;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.selection.Computed;
import io.idra.speaker.selection.Demand;
import io.idra.speaker.selection.Option;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/** The routes for one request: over our own links as they are now, and over the rest as their abstracts have them. */
final class Navigation {
    /** Where no costs are flooded, one more domain outweighs anything that our own links could cost. */
    static final long HOP_TOLL = 1L << 40;

    /** How many routes through one neighbour are looked at, if the cheapest few are all ruled out. */
    private static final int MAX_SIFTED = 64;

    private final Plant plant;
    private final Atlas atlas;
    private final Demand demand;
    private final boolean costed;
    private final Map<Atlas.Edge, List<Integer>> ownCosts = new HashMap<>();
    private final Map<Name, List<RouteSearch.Start>> starts = new LinkedHashMap<>();

    /** @param downhill whether the request may only go to customers and siblings */
    Navigation(Plant plant, Atlas atlas, Abstractor own, Demand demand, boolean downhill) {
        this.plant = plant;
        this.atlas = atlas;
        this.demand = demand;
        this.costed = Disclosure.of(plant) != Disclosure.NO_COSTS;
        int[] inside = Costs.from(plant.interior(), demand.from().index(), own.linkCosts(false));
        for (Atlas.Edge edge : atlas.leaving(plant.domain())) {
            Neighbour neighbour = plant.neighbour(edge.to().domain());
            Bundle bundle = neighbour == null ? null : neighbour.bundle(edge.from(), edge.to());
            if (bundle != null && bundle.working() && inside[bundle.local().index()] != Costs.NONE) {
                int passage = inside[bundle.local().index()];
                int crossing = own.cost(bundle.links(), false);
                ownCosts.put(edge, List.of(passage, crossing));
                starts.computeIfAbsent(edge.to().domain(), unused -> new ArrayList<>())
                        .add(new RouteSearch.Start(edge, downhill, (long) passage + crossing));
            }
        }
    }

    /** Best first. Each neighbour has a search of its own, since local preference comes before cost. */
    List<Option> best(int most, Predicate<Atlas.Edge> barredEdge, Predicate<Hop> barredPassage) {
        RouteSearch search = new RouteSearch(
                atlas,
                demand.to(),
                costed ? 1 : HOP_TOLL,
                edge -> edge.to().domain().equals(plant.domain()) || barredEdge.test(edge),
                barredPassage);
        List<Option> options = new ArrayList<>();
        for (List<RouteSearch.Start> viaOne : starts.values()) {
            List<Option> found = options(search.cheapest(viaOne, most));
            if (found.size() == most && found.stream().noneMatch(Option::feasible)) {
                found = options(search.cheapest(viaOne, MAX_SIFTED));
            }
            options.addAll(found);
        }
        return options.stream().sorted(Computed.ORDER).limit(most).toList();
    }

    /** Whether the request rules out a crossing, or the domain that it leads to. */
    boolean unwanted(Atlas.Edge edge) {
        Name domain = edge.to().domain();
        return demand.avoid().contains(domain)
                || demand.restriction().bars(edge.exit().crossing())
                || (!demand.services().isEmpty()
                        && demand.services().stream()
                                .anyMatch(service -> Services.needsEveryDomain(service)
                                        && !atlas.chart(domain).services().contains(service)));
    }

    private List<Option> options(List<RouteSearch.Found> routes) {
        List<Option> options = new ArrayList<>();
        for (RouteSearch.Found found : routes) {
            Option option = computed(found).option(plant, demand);
            if (option != null) {
                options.add(option);
            }
        }
        return options;
    }

    private Computed computed(RouteSearch.Found found) {
        List<Atlas.Edge> edges = found.edges();
        Route route = new Route(
                plant.config().asn().value(),
                edges.stream().map(edge -> edge.exit().crossing()).toList(),
                demand.to());
        List<Integer> costs = new ArrayList<>(requireNonNull(ownCosts.get(edges.get(0))));
        for (int i = 1; costed && i <= edges.size(); i++) {
            costs.add(atlas.chart(route.domain(i)).passage(edges.get(i - 1).to(), route.exit(i)));
            if (i < edges.size()) {
                costs.add(edges.get(i).exit().cost());
            }
        }
        Candidate.Builder account = Candidate.newBuilder();
        for (int hop = 0; hop < costs.size(); hop++) {
            boolean full = costs.get(hop) == Costs.FULL;
            account.addTerms(CostTerm.newBuilder()
                    .setHop(
                            hop % 2 == 0
                                    ? route.domain(hop / 2).toString()
                                    : route.crossings().get(hop / 2).label())
                    .setFull(full)
                    .setCost(full ? 0 : Enaw.cost(1, costs.get(hop))));
        }
        boolean full = costs.contains(Costs.FULL);
        if (!full) {
            account.setCost((double) costs.stream().mapToLong(cost -> cost).sum() / Enaw.LOAD_UNIT);
        }
        return new Computed(
                route, routeClass(edges), services(route), -1, 0, found.cost(), full && costed, account.build());
    }

    /** Among siblings, a route has the class of the first crossing that leaves them. */
    private static Wire.RouteClass routeClass(List<Atlas.Edge> edges) {
        for (Atlas.Edge edge : edges) {
            if (edge.exit().slope() != Slope.LEVEL) {
                return switch (edge.exit().slope()) {
                    case UP -> Wire.RouteClass.PROVIDER;
                    case PEAK -> Wire.RouteClass.PEER;
                    case DOWN, LEVEL -> Wire.RouteClass.CUSTOMER;
                };
            }
        }
        return Wire.RouteClass.CUSTOMER;
    }

    /** As a route that the neighbour offered would have them. */
    private List<Name> services(Route route) {
        List<Name> onward = atlas.chart(demand.to().domain()).services();
        for (int i = route.domainCount() - 2; i > 0; i--) {
            onward = Services.combine(atlas.chart(route.domain(i)).services(), onward);
        }
        Set<Name> all = new TreeSet<>(onward);
        all.addAll(Services.combine(plant.config().services(), onward));
        if (route.crossings().stream().anyMatch(crossing -> converts(crossing.from()) || converts(crossing.to()))) {
            all.add(Services.CONVERSION);
        }
        return List.copyOf(all);
    }

    private boolean converts(Endpoint node) {
        return atlas.chart(node.domain()).hasPool(node)
                && !node.equals(demand.to())
                && !node.equals(demand.from().endpoint());
    }
}
