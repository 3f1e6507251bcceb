package io.idra.speaker.linkstate;

import io.idra.protocol.api.Candidate;
import io.idra.protocol.api.Path;
import io.idra.rwa.budget.Impairment;
import io.idra.rwa.hierarchy.DeadEnd;
import io.idra.rwa.hierarchy.Slope;
import io.idra.rwa.linkstate.Atlas;
import io.idra.rwa.route.Crossing;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Hop;
import io.idra.rwa.route.Name;
import io.idra.rwa.route.Route;
import io.idra.rwa.route.Services;
import io.idra.speaker.plant.Node;
import io.idra.speaker.scout.Directions;
import io.idra.speaker.scout.Guide;
import io.idra.speaker.scout.Lead;
import io.idra.speaker.scout.Needs;
import io.idra.speaker.scout.Pilot;
import io.idra.speaker.scout.Step;
import io.idra.speaker.selection.Computed;
import io.idra.speaker.selection.Demand;
import io.idra.speaker.selection.Option;
import io.idra.speaker.selection.Restriction;
import io.idra.speaker.wire.Values;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code per-domain}: the origin, and then each domain that the scout reaches, chooses only its own exit. */
final class NextExit implements Pilot, Guide {
    private final FlatScheme scheme;

    NextExit(FlatScheme scheme) {
        this.scheme = scheme;
    }

    /** One for each exit. The route that is shown beyond it is only a forecast. */
    @Override
    public List<Lead> leads(Demand demand, Needs needs, IntPredicate channels) {
        List<Option> options = options(demand, false, needs, Set.of());
        // Other domains are told of neither of these, so their choice might not meet them.
        boolean exact = !demand.restriction().equals(Restriction.NONE)
                || !demand.services().stream().allMatch(Services::needsEveryDomain);
        Set<Hop> exits = new HashSet<>();
        return options.stream()
                .filter(option -> exits.add(option.route().route().hop(1)))
                .map(option -> new Lead(
                        () -> directions(option.route().route(), exact),
                        -1,
                        false,
                        () -> account(option, options.get(0))))
                .toList();
    }

    @Override
    public @Nullable Directions expand(Node entry, Step step, Slope within, Needs needs, Set<Name> visited) {
        if (step.entry() != null) {
            return null;
        }
        Set<Name> services =
                needs.services().stream().filter(Services::needsEveryDomain).collect(Collectors.toSet());
        Demand demand = new Demand(entry, step.exit(), Impairment.UNLIMITED, 0, Set.of(), services);
        List<Option> options = options(demand, within == Slope.DOWN, needs, visited);
        return options.isEmpty() ? null : directions(options.get(0).route().route(), false);
    }

    private List<Option> options(Demand demand, boolean downhill, Needs needs, Set<Name> visited) {
        Set<Hop> deadPassages = new HashSet<>();
        Set<Endpoint> deadEntries = new HashSet<>();
        for (DeadEnd deadEnd : needs.deadEnds()) {
            if (deadEnd.from().domain().equals(deadEnd.to().domain())) {
                deadPassages.add(new Hop(deadEnd.from(), deadEnd.to()));
            } else if (deadEnd.to().equals(demand.to()) && !scheme.crosses(deadEnd.from(), deadEnd.to())) {
                deadEntries.add(deadEnd.from());
            }
        }
        Predicate<Atlas.Edge> barred = edge -> visited.contains(edge.to().domain())
                || needs.bars(edge.from(), edge.to())
                || deadEntries.contains(edge.to())
                || !Collections.disjoint(needs.srlg(), edge.exit().crossing().srlg());
        return scheme.options(demand, downhill, barred, deadPassages::contains).stream()
                .filter(Option::feasible)
                .toList();
    }

    private static Directions directions(Route route, boolean exact) {
        Stream<Step> crossings = route.crossings().stream()
                .limit(exact ? Route.MAX_DOMAINS : 1)
                .map(crossing -> Step.across(crossing.from(), crossing.to()));
        return new Directions(
                Stream.concat(crossings, Stream.of(Step.to(route.destination())))
                        .toList(),
                List.of());
    }

    private Candidate account(Option option, Option best) {
        Route route = option.route().route();
        return Computed.of(option).account().toBuilder()
                .setPath(Path.newBuilder()
                        .addAllDomainPath(Values.texts(route.domains()))
                        .setHops(route.hops())
                        .addAllLinks(
                                route.crossings().stream().map(Crossing::label).toList()))
                .setReason(scheme.whyBehind(option, best))
                .build();
    }
}
