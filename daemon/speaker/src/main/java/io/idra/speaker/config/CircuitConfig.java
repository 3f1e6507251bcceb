package io.idra.speaker.config;

import io.idra.rwa.route.Bandwidth;
import java.time.Duration;

/**
 * How lightpaths carry circuits.
 *
 * @param capacityMbps of a new lightpath, unless its request says otherwise
 * @param idle how long a lightpath that was lit for circuits stands empty before it is released
 */
public record CircuitConfig(int capacityMbps, Duration idle) {
    public static final CircuitConfig DEFAULT = new CircuitConfig(100_000, Duration.ofMinutes(5));

    /**
     * What the circuits that come in through one peer may have of this domain.
     *
     * @param grooming whether they may go on in our lightpaths, if the domain offers that at all
     * @param bandwidthMbps all of them together
     * @param lightpaths how many we light for them
     */
    public record Allowance(boolean grooming, int circuits, int bandwidthMbps, int lightpaths) {
        public static final Allowance DEFAULT = new Allowance(true, 4096, Bandwidth.MAX_MBPS, 64);
    }
}
