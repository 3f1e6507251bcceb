package io.idra.rwa.hierarchy;

import static java.util.Objects.requireNonNull;

import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Route;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The shortest valley-free courses by delay, with Yen's algorithm. Two courses differ in their crossings: the way
 * through a region is the region's own choice.
 */
public final class Courses {
    private record Place(Endpoint entry, Slope slope) {}

    /** A course so far. It is whole when its last stage has no door. */
    private record Label(
            @Nullable Label previous, @Nullable Stage stage, Slope slope, long delayMicros, int stages, int order) {}

    private static final Comparator<Label> NEAREST = Comparator.comparingLong(Label::delayMicros)
            .thenComparingInt(Label::stages)
            .thenComparingInt(Label::order);
    private static final Comparator<Course> SHORTEST = Comparator.comparingLong(Course::delayMicros)
            .thenComparingInt(course -> course.stages().size());

    private final Errand errand;
    private final List<Stage> barred;
    private final Queue<Label> queue = new PriorityQueue<>(NEAREST);
    private final Set<Place> settled = new HashSet<>();
    private int labels;

    private Courses(Errand errand, List<Stage> barred) {
        this.errand = errand;
        this.barred = barred;
    }

    /** Up to {@code k}, shortest first. */
    public static List<Course> shortest(Errand errand, int k) {
        List<Course> found = new ArrayList<>();
        List<Course> candidates = new ArrayList<>();
        Course next = shortestAfter(errand, List.of(), List.of());
        while (next != null) {
            found.add(next);
            if (found.size() == k) {
                break;
            }
            for (int shared = 0; shared < next.stages().size() - 1; shared++) {
                Course detour = detour(errand, next.stages().subList(0, shared), found);
                if (detour != null && candidates.stream().noneMatch(known -> starts(known, detour.stages()))) {
                    candidates.add(detour);
                }
            }
            candidates.sort(SHORTEST);
            next = candidates.isEmpty() ? null : candidates.remove(0);
        }
        return found;
    }

    private static @Nullable Course detour(Errand errand, List<Stage> root, List<Course> found) {
        List<Stage> taken = found.stream()
                .filter(known -> starts(known, root))
                .map(known -> known.stages().get(root.size()))
                .toList();
        return shortestAfter(errand, root, taken);
    }

    private static boolean starts(Course course, List<Stage> root) {
        for (int i = 0; i < root.size(); i++) {
            if (i >= course.stages().size() || !course.stages().get(i).leavesLike(root.get(i))) {
                return false;
            }
        }
        return true;
    }

    /** The shortest course that starts with {@code root} and does not go on like any of {@code barred}. */
    static @Nullable Course shortestAfter(Errand errand, List<Stage> root, List<Stage> barred) {
        return new Courses(errand, barred).search(root);
    }

    private @Nullable Course search(List<Stage> root) {
        Label start = new Label(null, null, Slope.LEVEL, 0, 0, 0);
        for (Stage stage : root) {
            start = extend(start, stage, requireNonNull(stage.after(start.slope)));
        }
        queue.add(start);
        while (!queue.isEmpty()) {
            Label label = queue.remove();
            Region.Door door = label.stage == null ? null : label.stage.door();
            if (label.stage != null && door == null) {
                return trace(label);
            }
            Endpoint entry = door == null ? errand.from() : door.entry();
            if (settled.add(new Place(entry, label.slope))) {
                leave(label, door == null ? errand.first() : door.beyond(), entry, label.stages == root.size());
            }
        }
        return null;
    }

    private void leave(Label label, Region region, Endpoint entry, boolean first) {
        if (region.equals(errand.last())) {
            pass(label, region, entry, null, first);
            return;
        }
        for (Region.Door door : region.doors()) {
            if (label.stages < Route.MAX_DOMAINS - 1
                    && errand.open().test(door)
                    && !visited(label, door.beyond())
                    && errand.usable(door.exit(), door.entry(), door.way()) != null) {
                pass(label, region, entry, door, first);
            }
        }
    }

    private void pass(Label label, Region region, Endpoint entry, Region.@Nullable Door door, boolean first) {
        Endpoint exit = door == null ? errand.to() : door.exit();
        for (Way claimed : region.inside().between(entry, exit)) {
            Way way = errand.usable(entry, exit, claimed);
            if (way == null) {
                continue;
            }
            Stage stage = new Stage(region, entry, way, exit, door);
            Slope slope = stage.after(label.slope);
            if (slope != null && slope.fits(errand.within()) && !(first && isBarred(stage))) {
                queue.add(extend(label, stage, slope));
            }
        }
    }

    private boolean isBarred(Stage stage) {
        return barred.stream().anyMatch(stage::leavesLike);
    }

    private Label extend(Label label, Stage stage, Slope slope) {
        return new Label(label, stage, slope, label.delayMicros + stage.delayMicros(), label.stages + 1, ++labels);
    }

    private static boolean visited(Label last, Region region) {
        for (Label label = last; label != null && label.stage != null; label = label.previous) {
            if (label.stage.region().equals(region)) {
                return true;
            }
        }
        return false;
    }

    private static Course trace(Label last) {
        Deque<Stage> stages = new ArrayDeque<>();
        for (Label label = last; label != null && label.stage != null; label = label.previous) {
            stages.addFirst(label.stage);
        }
        return new Course(List.copyOf(stages));
    }
}
