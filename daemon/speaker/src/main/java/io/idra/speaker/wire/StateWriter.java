package io.idra.speaker.wire;

import com.google.protobuf.CodedOutputStream;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.spectrum.Grid;
import io.idra.rwa.state.PathState;
import org.jspecify.annotations.Nullable;

/** Gathers rows of path state for one message. */
public final class StateWriter {
    /** The most that a row can take: seven varints and its position. */
    private static final int ROW_BYTES = 5 + 2 + 3 + 5 + 2 + 3 * 5;

    /** The grid, and each column's tag and length. */
    private static final int HEADER_BYTES = 2 * 6 + 8 * 3;

    private final Wire.PathState.Builder wire;
    private final int channels;
    private final int mostBytes;
    private int bytes = HEADER_BYTES;

    public StateWriter(Grid grid, int mostBytes) {
        this.wire = Wire.PathState.newBuilder().setFirstMhz(grid.firstMhz()).setSpacingMhz(grid.spacingMhz());
        this.channels = grid.channels();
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
     * @param pathId 0 inside an UPDATE, which needs none
     * @param budget has the row's budget, if that is to go too
     */
    public void write(int pathId, int row, int enaw, int load, @Nullable PathState budget) {
        if (budget != null) {
            wire.addBudgetRow(counted(wire.getSlotCount()))
                    .addNoise(countedSigned(budget.noise(row)))
                    .addDispersion(countedSigned(budget.dispersion(row)))
                    .addPmd(countedSigned(budget.pmd(row)));
        }
        if (pathId != 0) {
            wire.addPathId(counted(pathId));
        }
        wire.addSlot(counted(row < channels ? 2 * row : 2 * (row - channels) + 1))
                .addEnaw(counted(enaw))
                .addLoad(counted(load));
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
