package io.idra.speaker.report;

import io.idra.protocol.api.Cause;
import io.idra.speaker.world.Histogram;
import java.util.Map;

/**
 * What came of the requests made here since the start.
 *
 * @param setUps the time from request to ACTIVE
 * @param restorations switches to a backup included
 * @param attempts the routes that requests have tried, refused requests included
 */
public record Statistics(Histogram setUps, Map<Cause, Long> refusals, long restorations, long attempts) {}
