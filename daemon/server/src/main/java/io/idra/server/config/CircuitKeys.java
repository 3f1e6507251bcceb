package io.idra.server.config;

import io.idra.rwa.route.Bandwidth;
import io.idra.speaker.config.CircuitConfig;
import java.time.Duration;

/** The {@code circuits} block, and what a peer's {@code export} and {@code limits} say of circuits. */
final class CircuitKeys {
    private static final Form<Integer> BANDWIDTH = Bandwidth::parse;

    private CircuitKeys() {}

    static CircuitConfig read(Section keys) {
        CircuitConfig defaults = CircuitConfig.DEFAULT;
        return new CircuitConfig(
                keys.get("lightpath-capacity", BANDWIDTH, defaults.capacityMbps()),
                keys.get("idle", Forms.duration(Duration.ZERO, Duration.ofDays(365)), defaults.idle()));
    }

    static CircuitConfig.Allowance allowance(Section export, Section limits) {
        CircuitConfig.Allowance defaults = CircuitConfig.Allowance.DEFAULT;
        return new CircuitConfig.Allowance(
                export.get("grooming", Forms.FLAG, defaults.grooming()),
                limits.get("circuits", Forms.whole(0, 100_000), defaults.circuits()),
                limits.get("circuit-bandwidth", BANDWIDTH, defaults.bandwidthMbps()),
                limits.get("circuit-lightpaths", Forms.whole(0, 100_000), defaults.lightpaths()));
    }
}
