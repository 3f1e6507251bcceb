package io.idra.speaker.wire;

import io.idra.protocol.wire.Wire;
import io.idra.rwa.spectrum.Enaw;
import io.idra.rwa.spectrum.Grid;
import io.idra.rwa.state.PathState;

/** Walks the rows of path state in one message. */
public final class StateReader {
    private final Wire.PathState wire;
    private final Grid grid;
    private final boolean sameGrid;
    private int row = -1;
    private int budget;

    /** @param withIds whether the rows name their routes, as they do in a keepalive */
    public StateReader(Wire.PathState wire, Grid grid, boolean withIds) {
        int rows = wire.getSlotCount();
        int budgets = wire.getBudgetRowCount();
        Values.require(
                (!withIds || wire.getPathIdCount() == rows)
                        && wire.getEnawCount() == rows
                        && wire.getLoadCount() == rows
                        && wire.getNoiseCount() == budgets
                        && wire.getDispersionCount() == budgets
                        && wire.getPmdCount() == budgets,
                "the columns of path state differ in length");
        this.wire = wire;
        this.grid = grid;
        this.sameGrid = wire.getFirstMhz() == grid.firstMhz() && wire.getSpacingMhz() == grid.spacingMhz();
    }

    public boolean next() {
        row++;
        while (budget < wire.getBudgetRowCount() && wire.getBudgetRow(budget) < row) {
            budget++;
        }
        return row < wire.getSlotCount();
    }

    public int pathId() {
        return wire.getPathId(row);
    }

    /** Copies the row into a route's state. Returns its channel, or -1 if we have no place for it. */
    public int applyTo(PathState state) {
        int index = wire.getSlot(row) >>> 1;
        boolean regenerated = (wire.getSlot(row) & 1) == 1;
        int channel = sameGrid ? index : grid.channelAt(wire.getFirstMhz() + (long) index * wire.getSpacingMhz());
        if (channel < 0 || channel >= grid.channels() || (regenerated && !state.hasRegenerated())) {
            return -1;
        }
        int enaw = wire.getEnaw(row);
        Values.require(enaw >= 0 && enaw <= Enaw.UNBOUNDED && wire.getLoad(row) >= 0, "path state is out of range");
        int target = state.row(channel, regenerated);
        state.setAvailability(target, enaw, wire.getLoad(row));
        if (budget < wire.getBudgetRowCount() && wire.getBudgetRow(budget) == row) {
            state.setBudget(target, wire.getNoise(budget), wire.getDispersion(budget), wire.getPmd(budget));
        }
        return channel;
    }
}
