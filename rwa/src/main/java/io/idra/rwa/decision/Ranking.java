package io.idra.rwa.decision;

import io.idra.rwa.budget.Impairment;
import io.idra.rwa.spectrum.ChannelSet;
import io.idra.rwa.state.PackedState;
import io.idra.rwa.state.PathState;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** An order on routes and channels: local preference, a strategy's own steps, then BGP's tie-breaks. */
public final class Ranking implements Comparator<Choice> {
    /** Plain BGP, which knows nothing of channels. */
    public static final Ranking SHORTEST = new Ranking(Step.AS_PATH);

    public static final Ranking FEWEST_HOPS = new Ranking(Step.HOPS);
    public static final Ranking SHORTEST_FIRST_FIT = new Ranking(Step.AS_PATH, Step.CHANNEL);
    public static final Ranking SHORTEST_WIDEST =
            new Ranking(Step.AS_PATH, Step.ENAW, Step.EXTERNAL, Step.NEXT_HOP_ENAW, Step.CHANNEL);
    public static final Ranking LEAST_COST =
            new Ranking(Step.COST, Step.ENAW, Step.HOPS, Step.NEXT_HOP_ENAW, Step.CHANNEL);

    private final Step[] steps;
    private final boolean byLoad;
    private final boolean byEnaw;

    private Ranking(Step... own) {
        Set<Step> all = new LinkedHashSet<>(List.of(Step.LOCAL_PREFERENCE));
        Collections.addAll(all, own);
        Collections.addAll(all, Step.EXTERNAL, Step.HOPS, Step.ROUTER_ID, Step.ROUTE);
        this.steps = all.toArray(Step[]::new);
        this.byLoad = all.contains(Step.COST);
        this.byEnaw = all.contains(Step.ENAW);
    }

    /** The better choice is the lesser. */
    @Override
    public int compare(Choice a, Choice b) {
        return decidingStep(a, b).compare(a, b);
    }

    /** The first step that tells two choices apart. */
    public Step decidingStep(Choice a, Choice b) {
        for (Step step : steps) {
            if (step.compare(a, b) != 0) {
                return step;
            }
        }
        return Step.ROUTE;
    }

    /**
     * The best feasible channel of one route, or null if it has none.
     *
     * @param reserve what must be left of each budget
     */
    public @Nullable Choice bestChannel(
            Standing standing,
            PathState state,
            boolean regenerated,
            Impairment reserve,
            ChannelSet allowed,
            IntUnaryOperator nextHopEnaw) {
        int best = -1;
        long bestKey = Long.MAX_VALUE;
        for (int channel = 0; channel < state.channels(); channel++) {
            int row = state.row(channel, regenerated);
            if (!state.feasible(row, reserve) || !allowed.contains(channel)) {
                continue;
            }
            long key = key(state.enaw(row), state.load(row));
            if (key < bestKey
                    || (key == bestKey && byEnaw && nextHopEnaw.applyAsInt(channel) > nextHopEnaw.applyAsInt(best))) {
                best = channel;
                bestKey = key;
            }
        }
        if (best < 0) {
            return null;
        }
        int row = state.row(best, regenerated);
        return new Choice(standing, best, state.enaw(row), state.load(row), nextHopEnaw.applyAsInt(best));
    }

    /**
     * The same for the transparent state that {@link PathState#join} would make, without making it. Budgets are looked at
     * only for a channel that beats the best so far.
     */
    public @Nullable Choice bestChannel(
            Standing standing, PathState added, PackedState beyond, Impairment reserve, ChannelSet allowed) {
        int best = -1;
        long bestKey = Long.MAX_VALUE;
        int bestNextHop = 0;
        for (int channel = 0, end = added.channels(); channel < end; channel++) {
            int nextHop = added.enaw(channel);
            long availability = beyond.availability(channel);
            int enaw = Math.min(nextHop, beyond.enawOf(availability));
            long key = key(enaw, Impairment.sum(added.load(channel), beyond.loadOf(availability)));
            if ((key < bestKey || (key == bestKey && byEnaw && nextHop > bestNextHop))
                    && enaw > 0
                    && allowed.contains(channel)
                    && (long) beyond.noise(channel) + added.noise(channel) >= reserve.noise()
                    && (long) beyond.dispersion(channel) + added.dispersion(channel) >= reserve.dispersion()
                    && (long) beyond.pmd(channel) + added.pmd(channel) >= reserve.pmd()) {
                best = channel;
                bestKey = key;
                bestNextHop = nextHop;
            }
        }
        return best < 0
                ? null
                : new Choice(
                        standing,
                        best,
                        Math.min(bestNextHop, beyond.enaw(best)),
                        Impairment.sum(added.load(best), beyond.load(best)),
                        bestNextHop);
    }

    /** Within one route only these steps can differ, so one number orders the channels. */
    private long key(int enaw, int load) {
        return (byLoad ? (long) load << 16 : 0) - (byEnaw ? enaw : 0);
    }
}
