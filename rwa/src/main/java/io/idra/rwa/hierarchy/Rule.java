package io.idra.rwa.hierarchy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;

/** How a course and a channel are chosen among the k shortest courses. */
public enum Rule {
    /** The shortest course that has a channel free, on its lowest such channel. */
    FIRST_FIT,
    /** The least {@link Weight}, then the shortest course, then the lowest channel; with bypasses. */
    ALG3_H;

    /**
     * Each course that has an allowed channel free, with its best one; best first.
     *
     * @param courses shortest first
     */
    public List<Pick> rank(List<Course> courses, IntPredicate allowed, int limit) {
        Comparator<Pick> order = Comparator.comparing(Pick::weight, Weight.LIGHTEST);
        List<Pick> picks = new ArrayList<>();
        for (Course course : courses) {
            int channels = course.stages().get(0).passage().figures().channels();
            Pick best = null;
            for (int channel = 0; channel < channels && (best == null || this != FIRST_FIT); channel++) {
                if (allowed.test(channel) && course.free(channel) > 0) {
                    Pick pick = new Pick(course, channel, Weight.of(course, channel, limit));
                    best = best == null || order.compare(pick, best) < 0 ? pick : best;
                }
            }
            if (best != null) {
                picks.add(best);
            }
        }
        if (this != FIRST_FIT) {
            picks.sort(order);
        }
        return picks;
    }

    /** The bypasses that a request carries. */
    public List<Bypass> bypasses(Errand errand, Pick pick, int limit) {
        return this == FIRST_FIT ? List.of() : Bypass.of(errand, pick.course(), pick.channel(), limit);
    }

    /** Why a pick comes after the best one. */
    public String whyBehind(Pick pick, Pick best) {
        if (this == FIRST_FIT || Weight.LIGHTEST.compare(pick.weight(), best.weight()) == 0) {
            return pick.course().delayMicros() > best.course().delayMicros() ? "longer" : "no better, and found later";
        }
        return pick.weight().exactSum() > best.weight().exactSum() ? "higher Fp" : "fewer free fibres";
    }
}
