package io.idra.speaker.world;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WorldTest {
    private final World world = new World(1, 0);
    private final List<Integer> fired = new ArrayList<>();

    @Test
    void timersFireByDeadlineThenInTheOrderSetHoweverTheyWereMovedOrCancelled() {
        Random random = new Random(1);
        List<Timer> timers = IntStream.range(0, 50)
                .mapToObj(id -> world.timer(() -> fired.add(id)))
                .toList();
        Map<Integer, Long> deadlines = new LinkedHashMap<>();
        for (int step = 0; step < 5000; step++) {
            int id = random.nextInt(timers.size());
            deadlines.remove(id);
            if (random.nextInt(4) == 0) {
                timers.get(id).cancel();
            } else {
                deadlines.put(id, world.now() + random.nextInt(10));
                timers.get(id).setAt(deadlines.get(id));
            }
            if (step % 20 == 0) {
                world.advanceTo(world.now() + 3);
                List<Integer> due = deadlines.keySet().stream()
                        .filter(each -> deadlines.get(each) <= world.now())
                        .sorted(Comparator.comparing(deadlines::get))
                        .toList();
                fired.clear();
                world.fireDueTimers();
                assertThat(fired).isEqualTo(due);
                due.forEach(deadlines::remove);
            }
            assertThat(world.nextDeadline())
                    .isEqualTo(deadlines.values().stream().reduce(World.NEVER, Math::min));
        }
    }

    @Test
    void aTimerSetWhileFiringWaitsForTheNextCall() {
        Timer second = world.timer(() -> fired.add(2));
        world.timer(second::soon).soon();

        world.fireDueTimers();
        assertThat(fired).isEmpty();
        world.fireDueTimers();
        assertThat(fired).containsExactly(2);
    }

    @Test
    void timeNeverGoesBack() {
        world.advanceTo(10);
        world.advanceTo(5);

        assertThat(world.now()).isEqualTo(10);
    }
}
