package io.idra.speaker.report;

import io.idra.protocol.api.Candidate;
import io.idra.protocol.api.GetPathResponse;
import io.idra.protocol.api.Path;
import io.idra.rwa.route.Route;
import io.idra.rwa.spectrum.Grid;
import io.idra.speaker.lightpath.Lightpaths;
import io.idra.speaker.selection.Computed;
import io.idra.speaker.selection.Demand;
import io.idra.speaker.selection.Option;
import io.idra.speaker.selection.Selector;
import io.idra.speaker.signalling.Leg;
import io.idra.speaker.wire.Values;
import io.idra.speaker.world.Refused;
import io.idra.speaker.world.Reply;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Answers "which path would this request take", and why the other routes lose. */
public final class PathQuery {
    private final Grid grid;
    private final Selector selector;
    private final Lightpaths lightpaths;

    public PathQuery(Grid grid, Selector selector, Lightpaths lightpaths) {
        this.grid = grid;
        this.selector = selector;
        this.lightpaths = lightpaths;
    }

    public void answer(Demand demand, boolean explain, Reply<GetPathResponse> reply) throws Refused {
        if (selector.explorer(demand.to()) != null) {
            explore(demand, explain, reply);
            return;
        }
        List<Option> options = selector.options(demand);
        List<Option> shown = explain ? options : List.of();
        if (options.isEmpty() || !options.get(0).feasible()) {
            throw selector.objection(demand, options).refusal(0, candidates(demand, shown, null, null));
        }
        Option best = options.get(0);
        if (!best.convert()) {
            reply.done(response(demand, shown, best, Paths.of(best, demand.from(), grid)));
            return;
        }
        lightpaths.quote(
                demand,
                (leg, option) -> reply.done(response(demand, shown, option, probed(demand, leg, option))),
                objection -> reply.refused(objection.refusal(0, candidates(demand, shown, null, null))));
    }

    /** A loose route is scouted and then probed, as it would be for a lightpath. */
    private void explore(Demand demand, boolean explain, Reply<GetPathResponse> reply) throws Refused {
        List<Option> scouted = new ArrayList<>();
        List<Candidate> candidates = new ArrayList<>();
        lightpaths.quote(
                demand,
                findings -> {
                    scouted.clear();
                    candidates.clear();
                    if (explain) {
                        scouted.addAll(findings.options());
                        candidates.addAll(findings.losers().get());
                    }
                },
                (leg, option) -> {
                    Path path = probed(demand, leg, option);
                    if (explain) {
                        candidates.add(
                                0, account(option).setPath(path).setChosen(true).build());
                    }
                    reply.done(GetPathResponse.newBuilder()
                            .setPath(path)
                            .addAllCandidates(candidates)
                            .build());
                },
                objection -> {
                    scouted.forEach(option -> candidates.add(
                            0, account(option).setReason(objection.text()).build()));
                    reply.refused(objection.refusal(0, candidates));
                });
    }

    private Path probed(Demand demand, Leg leg, Option option) {
        return Paths.of(leg, demand.from().endpoint().toString(), grid)
                .addAllServices(Values.texts(option.services()))
                .build();
    }

    private GetPathResponse response(Demand demand, List<Option> shown, Option chosen, Path path) {
        return GetPathResponse.newBuilder()
                .setPath(path)
                .addAllCandidates(candidates(demand, shown, chosen, path))
                .build();
    }

    private static Candidate.Builder account(Option option) {
        Computed computed = option.computed();
        return computed == null ? Candidate.newBuilder() : computed.account().toBuilder();
    }

    /** The first was probed, and so was any other that comes before the chosen one. */
    private void addComputed(List<Candidate> candidates, Demand demand, List<Option> options, @Nullable Option chosen) {
        List<Route> routes =
                options.stream().map(option -> option.route().route()).toList();
        int winner = chosen == null ? -1 : routes.indexOf(chosen.route().route());
        for (int i = 0; i < options.size(); i++) {
            Option option = options.get(i);
            boolean probed = option.feasible() && (i < winner || (i == 0 && chosen == null));
            if (i != winner) {
                candidates.add(account(option)
                        .setPath(Paths.of(option, demand.from(), grid))
                        .setReason(
                                probed
                                        ? "refused when probed"
                                        : selector.whyBehind(option, options.get(Math.max(0, winner))))
                        .build());
            }
        }
    }

    /** One for each route, with the better of its two options. */
    private List<Candidate> candidates(
            Demand demand, List<Option> options, @Nullable Option chosen, @Nullable Path path) {
        List<Candidate> candidates = new ArrayList<>();
        Set<Route> listed = new HashSet<>();
        if (chosen != null && path != null && !options.isEmpty()) {
            listed.add(chosen.route().route());
            candidates.add(account(chosen).setPath(path).setChosen(true).build());
        }
        if (!options.isEmpty() && options.get(0).computed() != null) {
            addComputed(candidates, demand, options, chosen);
            return candidates;
        }
        for (Option option : options) {
            // That no converter helps is less telling than why the route fails without one.
            if ((option.feasible() || !option.convert())
                    && listed.add(option.route().route())) {
                boolean probed =
                        option.feasible() && (chosen == null || selector.order().compare(option, chosen) < 0);
                candidates.add(Candidate.newBuilder()
                        .setPath(Paths.of(option, demand.from(), grid))
                        .setReason(
                                probed
                                        ? "no use of its converters fits"
                                        : selector.whyBehind(option, chosen == null ? option : chosen))
                        .build());
            }
        }
        return candidates;
    }
}
