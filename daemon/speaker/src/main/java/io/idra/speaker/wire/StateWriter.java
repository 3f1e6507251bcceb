package io.idra.speaker.wire;

import com.google.protobuf.CodedOutputStream;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.spectrum.Grid;
import io.idra.rwa.state.PathState;

/** Gathers rows of path state for one message. */
public final class StateWriter {
    /** The most that a row can take: seven varints and its position. */
    private static final int ROW_BYTES = 5 + 2 + 3 + 5 + 2 + 3 * 5;

    /** The grid, and each column's tag and length. */
    private static final int HEADER_BYTES = 2 * 6 + 8 * 3;

    private final Wire.PathState.Builder wire;
    private final int mostBytes;
    private int bytes = HEADER_BYTES;

    public StateWriter(Grid grid, int mostBytes) {
        this.wire = Wire.PathState.newBuilder().setFirstMhz(grid.firstMhz()).setSpacingMhz(grid.spacingMhz());
        this.mostBytes = mostBytes;
    }

    /** Whether both rows of one more channel are sure to fit. */
    public boolean hasRoom() {
        return bytes + 2 * ROW_BYTES <= mostBytes;
    }

    public boolean isEmpty() {
        return wire.getSlotCount() == 0;
    }

    /**
     * Writes a row if it differs from what the peer has, and notes it as sent.
     *
     * @param pathId 0 inside an UPDATE, which needs none
     */
    public void writeIfChanged(
            int pathId, int channel, boolean regenerated, int enaw, int load, PathState now, PathState sent) {
        int row = sent.row(channel, regenerated);
        boolean budget = enaw > 0 && !now.sameBudget(row, sent);
        if (!budget && enaw == sent.enaw(row) && (enaw == 0 || load == sent.load(row))) {
            return;
        }
        sent.setAvailability(row, enaw, load);
        if (budget) {
            sent.setBudget(row, now.noise(row), now.dispersion(row), now.pmd(row));
            wire.addBudgetRow(counted(wire.getSlotCount()))
                    .addNoise(countedSigned(now.noise(row)))
                    .addDispersion(countedSigned(now.dispersion(row)))
                    .addPmd(countedSigned(now.pmd(row)));
        }
        if (pathId != 0) {
            wire.addPathId(counted(pathId));
        }
        wire.addSlot(counted(2 * channel + (regenerated ? 1 : 0)))
                .addEnaw(counted(enaw))
                .addLoad(counted(sent.load(row)));
    }

    private int counted(int value) {
        bytes += CodedOutputStream.computeUInt32SizeNoTag(value);
        return value;
    }

    private int countedSigned(int value) {
        bytes += CodedOutputStream.computeSInt32SizeNoTag(value);
        return value;
    }

    public Wire.PathState build() {
        return wire.build();
    }
}
