package io.idra.speaker.planning;

import io.idra.speaker.plant.Plant;

/** Bounds one computation, which runs on the speaker's thread. It counts searches, each by the size of the plant. */
final class Effort {
    private static final int MOST = 2_000_000;
    private static final int OVERHEAD = 400;

    private final int step;
    private int spent;

    Effort(Plant plant) {
        this.step = OVERHEAD
                + plant.nodes().size()
                + plant.links().size()
                + plant.grid().channels();
    }

    /** Returns whether one more search may be made. */
    boolean spend() {
        if (exhausted()) {
            return false;
        }
        spent += step;
        return true;
    }

    boolean exhausted() {
        return spent >= MOST;
    }
}
