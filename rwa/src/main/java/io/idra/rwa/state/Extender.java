package io.idra.rwa.state;

import io.idra.rwa.budget.Impairment;
import io.idra.rwa.interior.Interior;
import io.idra.rwa.interior.Search;
import io.idra.rwa.spectrum.Enaw;

/**
 * Extends a route's state backwards through this domain: over the crossing, the exit node, the interior and the node
 * that it is seen from. Both of those nodes may regenerate.
 */
public final class Extender {
    private final PathState result;
    private Interior interior;

    public Extender(Interior interior) {
        this.interior = interior;
        this.result = new PathState(interior.channels(), true);
    }

    /** Goes on with a changed interior, on the same grid. */
    public void use(Interior changed) {
        interior = changed;
    }

    /**
     * Whether the route passes a pool in this domain, which makes each channel's state depend on all the others.
     *
     * @param source whether the lightpath starts at {@code from}, where regenerating would be of no use
     */
    public boolean convertsHere(Onward onward, int from, boolean source) {
        return convertsAtExit(onward, from, source) || convertsAtEntry(onward, from, source);
    }

    /** Whether the extended state has regenerated rows. */
    public boolean converts(Onward onward, int from, boolean source) {
        return convertsHere(onward, from, source)
                || (onward instanceof Onward.Remote remote && remote.received().hasRegenerated());
    }

    private boolean convertsAtExit(Onward onward, int from, boolean source) {
        return onward instanceof Onward.Remote
                && interior.node(onward.exit()).pool()
                && !(source && from == onward.exit());
    }

    private boolean convertsAtEntry(Onward onward, int from, boolean source) {
        return !source && from != onward.exit() && interior.node(from).pool();
    }

    /** Every channel's state from a node. The result is overwritten by the next call. */
    public PathState extend(Onward onward, int from, boolean source) {
        return extend(onward, from, source, 0, interior.channels());
    }

    /** One channel's state, on a route that does not {@linkplain #convertsHere convert here}. */
    public PathState extendChannel(Onward onward, int from, int channel) {
        return extend(onward, from, false, channel, channel + 1);
    }

    /**
     * What this domain adds on one channel to every route that goes the same way and does not convert here: its budgets
     * start from zero. The result is overwritten by the next call.
     */
    public PathState added(Onward.Remote onward, int from, int channel) {
        fresh(channel, Enaw.UNBOUNDED, 0, Impairment.NONE);
        result.extend(channel, onward.border().free(channel), onward.border().floor(channel));
        result.spend(channel, interior.atNode(onward.exit()));
        if (from != onward.exit()) {
            pass(channel, interior.towards(onward.exit(), channel), from, from);
        }
        return result;
    }

    private PathState extend(Onward onward, int from, boolean source, int first, int end) {
        int exit = onward.exit();
        boolean regenerated = converts(onward, from, source);
        if (onward instanceof Onward.Remote remote) {
            PackedState received = remote.received();
            for (int offset = 0; offset < received.rows(); offset += received.channels()) {
                received.unpack(offset + first, offset + end, result.cells);
            }
        }
        for (int channel = first; channel < end; channel++) {
            start(onward, channel, false);
            if (regenerated) {
                start(onward, channel, true);
            }
        }
        if (convertsAtExit(onward, from, source)) {
            regenerate(exit, onward.receiver());
        }
        // Links are two-way, so search from the end that many routes share.
        int root = onward instanceof Onward.Local ? from : exit;
        int leaf = root == from ? exit : from;
        for (int channel = first; from != exit && channel < end; channel++) {
            Search search = interior.towards(root, channel);
            pass(channel, search, leaf, from);
            if (regenerated) {
                pass(result.row(channel, true), search, leaf, from);
            }
        }
        if (convertsAtEntry(onward, from, source)) {
            regenerate(from, onward.receiver());
        }
        return result;
    }

    /** The state at the exit node, that node included. What we received is in the row already. */
    private void start(Onward onward, int channel, boolean regenerated) {
        int row = result.row(channel, regenerated);
        if (onward instanceof Onward.Remote remote
                && (!regenerated || remote.received().hasRegenerated())) {

            result.extend(row, remote.border().free(channel), remote.border().floor(channel));
        } else {
            fresh(row, regenerated ? 0 : Enaw.UNBOUNDED, 0, onward.receiver());
        }
        result.spend(row, interior.atNode(onward.exit()));
    }

    private void pass(int row, Search search, int leaf, int from) {
        result.extend(row, search.enaw(leaf), search.floor(leaf));
        result.spend(row, interior.atNode(from));
    }

    private void fresh(int row, int enaw, int load, Impairment receiver) {
        result.setAvailability(row, enaw, load);
        result.setBudget(row, receiver.noise(), receiver.dispersion(), receiver.pmd());
    }

    /** With no converter free, or nothing to convert onto, the regenerated state of a later pool stands. */
    private void regenerate(int node, Impairment destination) {
        int converters = interior.freeConverters(node);
        Impairment receiver = interior.node(node).receiver();
        // The onward segment is two-way, so this node's receiver must be able to read it too.
        Impairment reserve = destination.minus(receiver);
        int onward = 0;
        int leastLoad = Integer.MAX_VALUE;
        for (int channel = 0; channel < interior.channels(); channel++) {
            boolean transparent = result.feasible(channel, reserve);
            int row = result.row(channel, !transparent);
            if (transparent || result.feasible(row, Impairment.NONE)) {
                onward += result.enaw(row);
                leastLoad = Math.min(leastLoad, result.load(row));
            }
        }
        for (int channel = 0; converters > 0 && onward > 0 && channel < interior.channels(); channel++) {
            int row = result.row(channel, true);
            fresh(row, Math.min(converters, onward), Impairment.sum(leastLoad, Enaw.load(converters)), receiver);
            result.spend(row, interior.atNode(node));
        }
    }
}
