package io.idra.rwa.state;

import io.idra.rwa.budget.Impairment;
import io.idra.rwa.spectrum.Enaw;

/**
 * The state of one route, as mutable rows in one array. Row {@code c} is channel {@code c}'s transparent state. A
 * route that passes a converter pool also has a regenerated row for each channel. Where the ENAW is 0, the rest of
 * the row means nothing.
 */
public final class PathState {
    private static final int ENAW = 0;
    private static final int LOAD = 1;
    private static final int NOISE = 2;
    private static final int DISPERSION = 3;
    private static final int PMD = 4;
    private static final int WIDTH = 5;

    private final int channels;
    private final int[] cells;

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

    /** Takes a row from another state, with a cap on its ENAW. Returns whether that changed it. */
    public boolean set(int row, PathState source, int mostEnaw) {
        int enaw = Math.min(source.enaw(row), mostEnaw);
        boolean changed = enaw != enaw(row) || source.load(row) != load(row) || !sameBudget(row, source);
        copy(row, source);
        cells[row * WIDTH + ENAW] = enaw;
        return changed;
    }

    /** Makes a channel's rows of what a domain {@linkplain Extender#added adds} and what lies beyond. Returns this. */
    public PathState join(int channel, PathState added, PathState beyond) {
        for (int row = channel; row * WIDTH < beyond.cells.length; row += channels) {
            setAvailability(
                    row,
                    Math.min(added.enaw(channel), beyond.enaw(row)),
                    Impairment.sum(added.load(channel), beyond.load(row)));
            setBudget(
                    row,
                    less(beyond.noise(row), -added.noise(channel)),
                    less(beyond.dispersion(row), -added.dispersion(channel)),
                    less(beyond.pmd(row), -added.pmd(channel)));
        }
        return this;
    }

    void copy(int row, PathState source) {
        System.arraycopy(source.cells, row * WIDTH, cells, row * WIDTH, WIDTH);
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
