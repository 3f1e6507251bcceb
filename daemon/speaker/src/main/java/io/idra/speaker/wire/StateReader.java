package io.idra.speaker.wire;

import io.idra.protocol.wire.Wire;
import io.idra.rwa.spectrum.Enaw;
import io.idra.rwa.spectrum.Grid;
import io.idra.rwa.state.PackedState;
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

    /** The whole state of a route, from its UPDATE. */
    public static PackedState read(Wire.PathState wire, Grid grid, boolean regenerated) {
        PathState state = new PathState(grid.channels(), regenerated);
        for (StateReader rows = new StateReader(wire, grid, false); rows.next(); ) {
            int target = rows.target(regenerated);
            if (target >= 0) {
                state.setAvailability(target, wire.getEnaw(rows.row), wire.getLoad(rows.row));
            }
            if (target >= 0 && rows.hasBudget()) {
                int at = rows.budget;
                state.setBudget(target, wire.getNoise(at), wire.getDispersion(at), wire.getPmd(at));
            }
        }
        return new PackedState(state);
    }

    /** Checks the row. Returns where it belongs in a route's state, or -1 if we have no place for it. */
    public int target(boolean hasRegenerated) {
        int index = wire.getSlot(row) >>> 1;
        boolean regenerated = (wire.getSlot(row) & 1) == 1;
        int channel = sameGrid ? index : grid.channelAt(wire.getFirstMhz() + (long) index * wire.getSpacingMhz());
        if (channel < 0 || channel >= grid.channels() || (regenerated && !hasRegenerated)) {
            return -1;
        }
        int enaw = wire.getEnaw(row);
        Values.require(enaw >= 0 && enaw <= Enaw.UNBOUNDED && wire.getLoad(row) >= 0, "path state is out of range");
        return regenerated ? grid.channels() + channel : channel;
    }

    /** Returns whether that changed the state. */
    public boolean applyAvailability(PackedState state, int target) {
        return state.setAvailability(target, wire.getEnaw(row), wire.getLoad(row));
    }

    /** Returns whether that changed the state. */
    public boolean applyBudget(PackedState state, int target) {
        return hasBudget()
                && state.setBudget(target, wire.getNoise(budget), wire.getDispersion(budget), wire.getPmd(budget));
    }

    private boolean hasBudget() {
        return budget < wire.getBudgetRowCount() && wire.getBudgetRow(budget) == row;
    }
}
