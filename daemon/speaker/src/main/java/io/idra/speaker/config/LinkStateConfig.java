package io.idra.speaker.config;

import io.idra.rwa.hierarchy.Aggregation;
import io.idra.rwa.route.Area;
import java.time.Duration;

/**
 * What only the link-state strategies read.
 *
 * @param threshold how many set-ups, or set-ups and releases, pass between two versions of an abstract
 * @param sensitivityPercent ALG3_H's Tp: a channel with at most this share of the threshold free is obstruct-sensitive
 * @param refresh the longest that an abstract goes without being brought up to date
 */
public record LinkStateConfig(
        Area area, int threshold, Aggregation aggregation, int sensitivityPercent, Duration refresh) {
    public static final int MAX_THRESHOLD = 1_000_000;
    public static final Duration MIN_REFRESH = Duration.ofSeconds(1);
    public static final Duration MAX_REFRESH = Duration.ofHours(24);

    public static final LinkStateConfig DEFAULT =
            new LinkStateConfig(Area.ROOT, 1, Aggregation.LAS, 50, Duration.ofMinutes(30));
}
