package io.idra.speaker.rib;

import io.idra.rwa.route.Route;
import io.idra.speaker.wire.Footprint;
import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/** The routes that a neighbour was offered until a moment ago. Its requests along them may still be on their way. */
final class Superseded {
    private static final long MAX_BYTES = 32 << 20;
    private static final Duration LEAST_GRACE = Duration.ofSeconds(30);

    /** The eldest first. */
    private final Map<Route, Long> untilNanos = new LinkedHashMap<>();

    private long bytes;

    void add(Route asPeerHolds, long now, Duration hold) {
        bytes += untilNanos.remove(asPeerHolds) == null ? Footprint.of(asPeerHolds) : 0;
        untilNanos.put(asPeerHolds, now + Math.max(LEAST_GRACE.toNanos(), hold.toNanos()));
        Iterator<Map.Entry<Route, Long>> byAge = untilNanos.entrySet().iterator();
        for (Map.Entry<Route, Long> eldest = byAge.next();
                eldest.getValue() <= now || bytes > MAX_BYTES;
                eldest = byAge.next()) {
            bytes -= Footprint.of(eldest.getKey());
            byAge.remove();
        }
    }

    boolean contains(Route asPeerHolds, long now) {
        return untilNanos.getOrDefault(asPeerHolds, 0L) > now;
    }

    void clear() {
        untilNanos.clear();
        bytes = 0;
    }
}
