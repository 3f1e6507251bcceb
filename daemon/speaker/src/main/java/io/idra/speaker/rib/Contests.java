package io.idra.speaker.rib;

import io.idra.rwa.budget.Impairment;
import io.idra.rwa.decision.Choice;
import io.idra.rwa.decision.Ranking;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.state.Extender;
import io.idra.rwa.state.Onward;
import io.idra.rwa.state.PathState;
import io.idra.speaker.plant.Bundle;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.plant.Node;
import io.idra.speaker.plant.Plant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Picks the routes that are best under the present load. The candidates for each endpoint are kept, since the load
 * changes far more often than they do, and so is what each way through this domain adds to their state.
 */
final class Contests {
    /** Null if the route cannot be offered by that way in, whatever the load. */
    interface Proposer {
        @Nullable
        Proposal propose(Bundle entry, RibRoute route);
    }

    private static final class Way {
        final PathState added;
        final BitSet outdated = new BitSet();

        Way(int channels) {
            this.added = new PathState(channels, false);
            outdated.set(0, channels);
        }
    }

    /** @param way null if the route ends or converts here */
    private record Candidate(Proposal proposal, @Nullable Way way) {}

    private record Contest(List<Candidate> candidates, List<Proposal> picked) {}

    private record Ranked(Proposal proposal, Choice choice, boolean regenerated) {}

    private final Plant plant;
    private final Neighbour neighbour;
    private final Extender extender;
    private final Proposer proposer;
    private final Ranking ranking;
    private final Comparator<Ranked> order;
    private final int paths;
    private final PathState joined;
    private final Map<Endpoint, Contest> contests = new HashMap<>();
    private final Map<Stretch.Key, Way> ways = new LinkedHashMap<>();
    private final BitSet changedHere = new BitSet();

    Contests(Plant plant, Neighbour neighbour, Extender extender, Ranking ranking, int paths, Proposer proposer) {
        this.plant = plant;
        this.neighbour = neighbour;
        this.extender = extender;
        this.proposer = proposer;
        this.ranking = ranking;
        this.order = Comparator.comparing(Ranked::regenerated).thenComparing(Ranked::choice, ranking);
        this.paths = paths;
        this.joined = new PathState(plant.grid().channels(), true);
    }

    void changedHere(int channel) {
        changedHere.set(channel);
    }

    void linksChanged() {
        contests.clear();
        ways.clear();
    }

    List<Proposal> pick(Endpoint destination, List<RibRoute> routes) {
        Contest before = contests.remove(destination);
        List<Candidate> candidates = new ArrayList<>(routes.size());
        for (Bundle entry : neighbour.bundles()) {
            for (RibRoute route : routes) {
                Candidate candidate = candidate(entry, route, before == null ? List.of() : before.candidates);
                if (candidate != null) {
                    candidates.add(candidate);
                }
            }
        }
        List<Proposal> picked = best(candidates);
        if (!candidates.isEmpty()) {
            contests.put(destination, new Contest(candidates, picked));
        }
        return picked;
    }

    /** Whether the last pick would come out otherwise now. Its routes and our links must be as they were then. */
    boolean overtaken(Endpoint destination) {
        Contest contest = contests.get(destination);
        return contest != null && !best(contest.candidates).equals(contest.picked);
    }

    private @Nullable Candidate candidate(Bundle entry, RibRoute route, List<Candidate> known) {
        for (Candidate candidate : known) {
            if (candidate.proposal.route() == route && candidate.proposal.entry() == entry) {
                return candidate;
            }
        }
        Proposal proposal = proposer.propose(entry, route);
        if (proposal == null) {
            return null;
        }
        boolean plain = route.bundle() != null
                && !extender.convertsHere(route.onward(), entry.local().index(), false);
        return new Candidate(
                proposal,
                plain ? ways.computeIfAbsent(new Stretch.Key(proposal), key -> new Way(joined.channels())) : null);
    }

    /** The best for each way in, since only the neighbour knows which of those its traffic can reach. */
    private List<Proposal> best(List<Candidate> candidates) {
        if (!changedHere.isEmpty()) {
            ways.values().forEach(way -> way.outdated.or(changedHere));
            changedHere.clear();
        }
        List<Proposal> picked = new ArrayList<>(paths);
        List<Ranked> ranked = new ArrayList<>(candidates.size());
        for (int i = 0; i < candidates.size(); i++) {
            Candidate candidate = candidates.get(i);
            Ranked option = rank(candidate);
            if (option != null) {
                ranked.add(option);
            }
            if (i + 1 == candidates.size() || candidates.get(i + 1).proposal.entry() != candidate.proposal.entry()) {
                ranked.sort(order);
                for (int place = 0; place < Math.min(paths, ranked.size()); place++) {
                    picked.add(ranked.get(place).proposal);
                }
                ranked.clear();
            }
        }
        return picked;
    }

    private @Nullable Ranked rank(Candidate candidate) {
        Proposal proposal = candidate.proposal;
        RibRoute route = proposal.route();
        Node from = proposal.entry().local();
        Way way = candidate.way;
        PathState state = way != null && route.onward() instanceof Onward.Remote remote
                ? join(way, remote, from)
                : extender.extend(route.onward(), from.index(), false);
        IntUnaryOperator nextHopEnaw =
                way != null ? way.added::enaw : channel -> route.nextHopEnaw(plant, from, channel);
        for (int kind = 0; kind < (proposal.terms().converts() ? 2 : 1); kind++) {
            Choice choice = ranking.bestChannel(
                    route.standing(),
                    state,
                    kind == 1,
                    Impairment.NONE,
                    proposal.terms().channels(),
                    nextHopEnaw);
            if (choice != null) {
                return new Ranked(proposal, choice, kind == 1);
            }
        }
        return null;
    }

    private PathState join(Way way, Onward.Remote onward, Node from) {
        for (int channel = way.outdated.nextSetBit(0); channel >= 0; channel = way.outdated.nextSetBit(channel + 1)) {
            way.added.take(channel, extender.added(onward, from.index(), channel));
        }
        way.outdated.clear();
        for (int channel = 0; channel < joined.channels(); channel++) {
            joined.join(channel, way.added, onward.received());
        }
        return joined;
    }
}
