package io.idra.speaker.lightpath;

import io.idra.protocol.api.Cause;
import io.idra.speaker.world.Histogram;
import java.util.EnumMap;
import java.util.Map;

/** What came of requests since the start. */
public final class Tally {
    private final Map<Cause, Long> refusals = new EnumMap<>(Cause.class);
    private Histogram setUps = Histogram.EMPTY;
    private long restorations;
    private long attempts;

    void refused(Cause cause) {
        refusals.merge(cause, 1L, Long::sum);
    }

    void tried(int routes) {
        attempts += routes;
    }

    void lit(long setUpNanos) {
        setUps = setUps.plus(setUpNanos);
    }

    void restored() {
        restorations++;
    }

    public Map<Cause, Long> refusals() {
        return new EnumMap<>(refusals);
    }

    public Histogram setUps() {
        return setUps;
    }

    public long attempts() {
        return attempts;
    }

    public long restorations() {
        return restorations;
    }
}
