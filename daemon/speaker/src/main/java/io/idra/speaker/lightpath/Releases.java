package io.idra.speaker.lightpath;

import io.idra.speaker.journal.Journal;
import io.idra.speaker.signalling.Leg;
import io.idra.speaker.signalling.LightpathId;
import io.idra.speaker.signalling.Signaller;
import io.idra.speaker.world.Timer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Those who wait for a lightpath's legs to go: until they have, or cannot for now. */
final class Releases {
    /** For a neighbour that is up but says nothing. */
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private final class Wait {
        final LightpathId id;
        final Runnable task;
        final Timer timeout = origin.world().timer(this::finish);

        Wait(LightpathId id, Runnable task) {
            this.id = id;
            this.task = task;
        }

        void finish() {
            timeout.cancel();
            waits.computeIfPresent(id, (key, list) -> list.remove(this) && list.isEmpty() ? null : list);
            task.run();
        }
    }

    private final Origin origin;
    private final Map<LightpathId, List<Wait>> waits = new HashMap<>();

    Releases(Origin origin) {
        this.origin = origin;
    }

    /** The waiter is first told, instead, if the release could not be made durable. */
    void await(LightpathId id, Journal.Waiter waiter) {
        origin.journal().afterCommit(durable -> {
            if (!durable) {
                waiter.committed(false);
                return;
            }
            // So that the name is free after a crash too, the answer waits for the last records to go.
            Wait wait = new Wait(id, () -> origin.journal().afterCommit(tidied -> waiter.committed(true)));
            wait.timeout.setIn(PATIENCE);
            waits.computeIfAbsent(id, key -> new ArrayList<>()).add(wait);
            progress(id);
        });
    }

    void progress(LightpathId id) {
        List<Wait> waiting = waits.get(id);
        Signaller signalling = origin.signalling();
        if (waiting != null
                && signalling.legs().of(id).stream()
                        .filter(leg -> leg.state() == Leg.State.RELEASING)
                        .allMatch(signalling::stalled)) {
            List.copyOf(waiting).forEach(Wait::finish);
        }
    }
}
