package io.idra.rwa.hierarchy;

import io.idra.rwa.spectrum.Enaw;
import java.util.ArrayList;
import java.util.List;

/** A route over regions. It is loose wherever a region is an area. */
public record Course(List<Stage> stages) {
    public Course {
        stages = List.copyOf(stages);
    }

    public long delayMicros() {
        return stages.stream().mapToLong(Stage::delayMicros).sum();
    }

    /** The least number of fibres on which a channel is free. */
    public int free(int channel) {
        int least = Enaw.UNBOUNDED;
        for (Stage stage : stages) {
            least = Math.min(least, stage.passage().figures().free(channel));
            if (stage.door() != null) {
                least = Math.min(least, stage.door().way().figures().free(channel));
            }
        }
        return least;
    }

    /** The same course, with no channel ruled out by a mere guess. */
    public Course hopeful() {
        Stage last = stages.get(stages.size() - 1);
        if (!last.guessed()) {
            return this;
        }
        Figures guess = last.passage().figures();
        Figures hope = Figures.of(guess.delayMicros(), guess.channels(), channel -> Math.max(1, guess.free(channel)));
        List<Stage> hoped = new ArrayList<>(stages.subList(0, stages.size() - 1));
        hoped.add(new Stage(last.region(), last.entry(), new Way(last.passage().slope(), hope), last.exit(), null));
        return new Course(hoped);
    }

    /**
     * Whether a route must still be free to climb at the end of a stage's passage.
     *
     * @param atEnd the same for the last stage
     */
    public boolean mustClimb(int index, boolean atEnd) {
        for (int i = index; i < stages.size(); i++) {
            Stage stage = stages.get(i);
            if (i > index && stage.passage().slope() != Slope.LEVEL) {
                return stage.passage().slope().climbs();
            }
            if (stage.door() != null && stage.door().way().slope() != Slope.LEVEL) {
                return stage.door().way().slope().climbs();
            }
        }
        return atEnd;
    }
}
