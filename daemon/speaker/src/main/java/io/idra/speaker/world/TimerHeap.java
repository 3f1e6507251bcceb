package io.idra.speaker.world;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A binary heap whose timers know their place, so that moving one leaves no dead entry behind. */
final class TimerHeap {
    private final List<Timer> heap = new ArrayList<>();
    private long sequence;

    long nextSequence() {
        return sequence;
    }

    @Nullable
    Timer first() {
        return heap.isEmpty() ? null : heap.get(0);
    }

    void add(Timer timer) {
        timer.sequence = sequence++;
        heap.add(timer);
        settle(timer, heap.size() - 1);
    }

    void remove(Timer timer) {
        Timer last = heap.remove(heap.size() - 1);
        if (timer.index < heap.size()) {
            settle(last, timer.index);
        }
        timer.index = -1;
    }

    /** Puts a timer in the hole at {@code start}, moving the hole up or down as the order demands. */
    private void settle(Timer timer, int start) {
        int hole = start;
        while (hole > 0 && before(timer, heap.get((hole - 1) / 2))) {
            place(heap.get((hole - 1) / 2), hole);
            hole = (hole - 1) / 2;
        }
        for (int child = 2 * hole + 1; child < heap.size(); child = 2 * hole + 1) {
            if (child + 1 < heap.size() && before(heap.get(child + 1), heap.get(child))) {
                child++;
            }
            if (!before(heap.get(child), timer)) {
                break;
            }
            place(heap.get(child), hole);
            hole = child;
        }
        place(timer, hole);
    }

    private void place(Timer timer, int index) {
        heap.set(index, timer);
        timer.index = index;
    }

    private static boolean before(Timer a, Timer b) {
        return a.deadline != b.deadline ? a.deadline < b.deadline : a.sequence < b.sequence;
    }
}
