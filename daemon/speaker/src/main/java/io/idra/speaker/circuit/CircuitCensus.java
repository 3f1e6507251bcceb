package io.idra.speaker.circuit;

import io.idra.protocol.api.Cause;
import io.idra.protocol.api.Circuit;
import java.util.Map;

/**
 * The IP layer, counted.
 *
 * @param byState the circuits that start here
 * @param refusals of requests made here, since the start
 * @param lightpaths those of ours that circuits had lit
 * @param capacityMbps of all our lightpaths
 */
public record CircuitCensus(
        Map<Circuit.State, Integer> byState,
        Map<Cause, Long> refusals,
        int lightpaths,
        long capacityMbps,
        long bookedMbps) {}
