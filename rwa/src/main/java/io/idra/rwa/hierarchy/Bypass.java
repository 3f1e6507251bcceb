package io.idra.rwa.hierarchy;

import io.idra.rwa.route.Endpoint;
import java.util.ArrayList;
import java.util.List;

/**
 * A way round one obstruct-sensitive crossing or passage of a course, on the same channel.
 *
 * @param course the whole course that takes it
 * @param first the stage of that course at which the two part
 * @param last the stage at whose exit they have met again
 */
public record Bypass(Endpoint aroundFrom, Endpoint aroundTo, Course course, int first, int last) {
    /**
     * The shortest for each hop that has one. The first passage needs none, since it is the speaker's own domain,
     * which takes any path on which the channel is free.
     */
    static List<Bypass> of(Errand errand, Course course, int channel, int limit) {
        List<Bypass> bypasses = new ArrayList<>();
        for (int i = 0; i < course.stages().size(); i++) {
            Stage stage = course.stages().get(i);
            if (i > 0 && Weight.sensitive(stage.passage().figures().free(channel), limit)) {
                add(bypasses, errand.on(channel), course, i - 1, new DeadEnd(stage.entry(), stage.exit()));
            }
            Region.Door door = stage.door();
            if (door != null && Weight.sensitive(door.way().figures().free(channel), limit)) {
                add(bypasses, errand.on(channel), course, i, new DeadEnd(door.exit(), door.entry()));
            }
        }
        return bypasses;
    }

    /** It parts as late as it can, so that a request has the least way to crank back. */
    private static void add(List<Bypass> bypasses, Errand errand, Course course, int latest, DeadEnd hop) {
        List<Stage> old = course.stages();
        Course other = null;
        for (int shared = latest; other == null && shared >= 0; shared--) {
            other = Courses.shortestAfter(errand.avoiding(hop), old.subList(0, shared), List.of());
        }
        if (other == null) {
            return;
        }
        List<Stage> stages = other.stages();
        int first = 0;
        while (first < stages.size() - 1 && stages.get(first).leavesLike(old.get(first))) {
            first++;
        }
        int last = stages.size() - 1;
        for (int i = old.size() - 1;
                last > first && i > 0 && stages.get(last - 1).leavesLike(old.get(i - 1));
                i--) {
            last--;
        }
        bypasses.add(new Bypass(hop.from(), hop.to(), other, first, last));
    }
}
