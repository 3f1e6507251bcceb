package io.idra.rwa.state;

import io.idra.rwa.budget.Impairment;
import io.idra.rwa.spectrum.Enaw;

/**
 * The state of one route, as mutable rows in one array. Row {@code c} is channel {@code c}'s transparent state. A
 * route that passes a converter pool also has a regenerated row for each channel. Where the ENAW is 0, the rest of
 * the row means nothing.
 */
public final class PathState {
    static final int ENAW = 0;
    static final int LOAD = 1;
    static final int NOISE = 2;
    static final int DISPERSION = 3;
    static final int PMD = 4;
    static final int WIDTH = 5;

    private final int channels;
    final int[] cells;

    public PathState(int channels, boolean regenerated) {
        this.channels = channels;
        this.cells = new int[channels * WIDTH * (regenerated ? 2 : 1)];
    }

    public int channels() {
        return channels;
    }

    public boolean hasRegenerated() {
        return cells.length > channels * WIDTH;
    }

    public int row(int channel, boolean regenerated) {
        return regenerated ? channels + channel : channel;
    }

    public int enaw(int row) {
        return cells[row * WIDTH + ENAW];
    }

    public int load(int row) {
        return cells[row * WIDTH + LOAD];
    }

    /** What is left of the noise budget; negative once it is overrun. */
    public int noise(int row) {
        return cells[row * WIDTH + NOISE];
    }

    public int dispersion(int row) {
        return cells[row * WIDTH + DISPERSION];
    }

    public int pmd(int row) {
        return cells[row * WIDTH + PMD];
    }

    public void setAvailability(int row, int enaw, int load) {
        cells[row * WIDTH + ENAW] = enaw;
        cells[row * WIDTH + LOAD] = enaw == 0 ? 0 : load;
    }

    public void setBudget(int row, int noise, int dispersion, int pmd) {
        cells[row * WIDTH + NOISE] = noise;
        cells[row * WIDTH + DISPERSION] = dispersion;
        cells[row * WIDTH + PMD] = pmd;
    }

    public boolean sameBudget(int row, PathState other) {
        return noise(row) == other.noise(row) && dispersion(row) == other.dispersion(row) && pmd(row) == other.pmd(row);
    }

    /** Whether the channel is free and at least {@code reserve} is left of each budget. */
    public boolean feasible(int row, Impairment reserve) {
        return enaw(row) > 0
                && noise(row) >= reserve.noise()
                && dispersion(row) >= reserve.dispersion()
                && pmd(row) >= reserve.pmd();
    }

    /** What the signal gathers, given the limits that the budget started from. It has no latency. */
    public Impairment gathered(int row, Impairment receiver) {
        return new Impairment(
                spent(receiver.noise(), noise(row)),
                spent(receiver.dispersion(), dispersion(row)),
                spent(receiver.pmd(), pmd(row)),
                0);
    }

    private static int spent(int limit, int left) {
        return (int) Math.max(0, Math.min(Impairment.MAX, (long) limit - left));
    }

    /** Takes a row from another state. */
    public void take(int row, PathState source) {
        System.arraycopy(source.cells, row * WIDTH, cells, row * WIDTH, WIDTH);
    }

    /** Takes a row's ENAW, with a cap, and its load from another state. Returns whether that changed them. */
    public boolean takeAvailability(int row, PathState source, int mostEnaw) {
        int enaw = enaw(row);
        int load = load(row);
        setAvailability(row, Math.min(source.enaw(row), mostEnaw), source.load(row));
        return enaw != enaw(row) || load != load(row);
    }

    /** Takes a row's budget from another state, if it means anything there. Returns whether that changed it. */
    public boolean takeBudget(int row, PathState source) {
        if (source.enaw(row) == 0 || sameBudget(row, source)) {
            return false;
        }
        setBudget(row, source.noise(row), source.dispersion(row), source.pmd(row));
        return true;
    }

    /** As {@link #join}, but leaves the budgets as they are. */
    public PathState joinAvailability(int channel, PathState added, PackedState beyond) {
        for (int row = channel; row < beyond.rows(); row += channels) {
            long both = beyond.availability(row);
            setAvailability(
                    row,
                    Math.min(added.enaw(channel), beyond.enawOf(both)),
                    Impairment.sum(added.load(channel), beyond.loadOf(both)));
        }
        return this;
    }

    /** Makes a channel's rows of what a domain {@linkplain Extender#added adds} and what lies beyond. Returns this. */
    public PathState join(int channel, PathState added, PackedState beyond) {
        for (int row = channel; row < beyond.rows(); row += channels) {
            beyond.unpack(row, row + 1, cells);
            setAvailability(
                    row, Math.min(added.enaw(channel), enaw(row)), Impairment.sum(added.load(channel), load(row)));
            setBudget(
                    row,
                    less(noise(row), -added.noise(channel)),
                    less(dispersion(row), -added.dispersion(channel)),
                    less(pmd(row), -added.pmd(channel)));
        }
        return this;
    }

    /** Puts one more loose hop in front. */
    void extend(int row, int enaw, Impairment impairment) {
        setAvailability(row, Math.min(enaw(row), enaw), Impairment.sum(load(row), Enaw.load(enaw)));
        spend(row, impairment);
    }

    void spend(int row, Impairment impairment) {
        setBudget(
                row,
                less(noise(row), impairment.noise()),
                less(dispersion(row), impairment.dispersion()),
                less(pmd(row), impairment.pmd()));
    }

    private static int less(int budget, int amount) {
        return (int) Math.max(-Impairment.MAX, (long) budget - amount);
    }
}
