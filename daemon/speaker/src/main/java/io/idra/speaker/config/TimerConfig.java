package io.idra.speaker.config;

import java.time.Duration;
import java.util.Collections;
import java.util.List;

/**
 * The timers.
 *
 * @param connectRetry the longest wait between two tries at dialling a peer
 * @param restart how long neighbours keep our routes after losing the session; zero turns graceful restart off
 * @param reservation how long a probed or held channel waits for its set-up
 * @param setUp how long a set-up waits for its confirmation
 */
public record TimerConfig(
        Duration keepalive,
        Duration hold,
        Duration connectRetry,
        Duration restart,
        Duration reservation,
        Duration setUp) {
    public static final TimerConfig DEFAULT = withKeepalive(Duration.ofSeconds(1));

    /** The defaults around a given keepalive interval. */
    public static TimerConfig withKeepalive(Duration keepalive) {
        Duration hold = Collections.max(List.of(Duration.ofSeconds(30), keepalive.multipliedBy(3)));
        return new TimerConfig(
                keepalive,
                hold,
                Duration.ofSeconds(10),
                Duration.ofSeconds(60),
                Duration.ofSeconds(10),
                Duration.ofSeconds(30));
    }
}
