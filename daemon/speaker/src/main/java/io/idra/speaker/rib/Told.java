package io.idra.speaker.rib;

import io.idra.rwa.state.PackedState;
import io.idra.rwa.state.PathState;
import io.idra.speaker.wire.StateWriter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What a neighbour has of one offer's path state.
 *
 * <p>Most offers are just a {@link Stretch} joined to what we received, and each of those two knows when it changes. So
 * they need a few marks for each row, and no copy of it. The others are compared with a copy of what was sent.
 */
final class Told {
    /** The row's ENAW or load has changed since it was sent. */
    static final int AVAILABILITY = 1;

    /** The neighbour lacks the row's budget, which waits while the ENAW is 0. */
    static final int BUDGET = 2;

    /** The ENAW that the neighbour has is above 0. */
    private static final int OPEN = 4;

    private final byte[] marks;
    private @Nullable PackedState copy;

    Told(int rows) {
        this.marks = new byte[rows];
        Arrays.fill(marks, (byte) BUDGET);
    }

    int rows() {
        return marks.length;
    }

    /** A regenerated row is passed over if the offer has none. */
    void mark(int row, int changes) {

        if (row < marks.length) {
            marks[row] = (byte) (marks[row] | changes);
        }
    }

    /** Has every row that is open sent again. */
    void forget() {
        for (int row = 0; row < marks.length; row++) {
            mark(row, BUDGET);
        }
    }

    /** Returns whether that is a change, which makes every row due. */
    boolean keepCopy(boolean keep, int channels) {
        if (keep == (copy != null)) {
            return false;
        }
        copy = keep ? new PackedState(new PathState(channels, marks.length > channels)) : null;
        forget();
        return true;
    }

    /** What may have to be sent of a channel's rows. */
    int due(int channel, int channels) {
        int due = marks.length > channels ? marks[channel] | marks[channels + channel] : marks[channel];
        return copy != null ? AVAILABILITY | BUDGET : due & ~OPEN;
    }

    /**
     * Writes the row if it is news, and notes it as sent.
     *
     * @param counted false if the neighbour learns only whether the ENAW is above 0
     */
    void tell(StateWriter writer, int id, int row, int enaw, boolean counted, PathState now) {
        int load = counted && enaw > 0 ? now.load(row) : 0;
        int mark = marks[row];
        if (copy != null) {
            mark &= ~AVAILABILITY;
            mark |= copy.setAvailability(row, enaw, load) ? AVAILABILITY : 0;
            mark |= enaw > 0 && copy.setBudget(row, now.noise(row), now.dispersion(row), now.pmd(row)) ? BUDGET : 0;
        }
        boolean open = enaw > 0;
        boolean budget = open && (mark & BUDGET) != 0;
        if (budget || open != ((mark & OPEN) != 0) || (open && counted && (mark & AVAILABILITY) != 0)) {
            writer.write(id, row, enaw, load, budget ? now : null);
        }
        marks[row] = (byte) (open ? OPEN : mark & BUDGET);
    }
}
