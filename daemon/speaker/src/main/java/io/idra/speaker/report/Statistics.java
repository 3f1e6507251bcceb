package io.idra.speaker.report;

import io.idra.protocol.api.Cause;
import java.util.Map;

/**
 * What came of the requests made here since the start.
 *
 * @param setUpNanos the time that all the set-ups took together
 * @param restorations switches to a backup included
 * @param attempts the routes that requests have tried, refused requests included
 */
public record Statistics(long setUps, long setUpNanos, Map<Cause, Long> refusals, long restorations, long attempts) {}
