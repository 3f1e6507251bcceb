package io.idra.lab.sim;

import java.time.Duration;
import java.util.SplittableRandom;

/** Poisson arrivals with exponential lifetimes, between the nodes that the traffic matrix picks. */
final class Traffic {
    private final Draw draw;
    private final SplittableRandom random;
    private final double holdingNanos;
    private final double load;
    private long count;
    private long nowNanos;

    Traffic(Draw draw, double load, Duration holding) {
        this.draw = draw;
        this.random = new SplittableRandom(draw.trafficSeed());
        this.holdingNanos = (double) holding.toNanos();
        this.load = load;
    }

    Request next() {
        nowNanos += exponential(holdingNanos / load);
        long holding = exponential(holdingNanos);
        TrafficMatrix.Pair pair = draw.ends().next().apply(random);
        return new Request(count++, nowNanos, holding, pair.from(), pair.to());
    }

    /** StrictMath, so that a seed means the same on every machine. */
    private long exponential(double mean) {
        return 1 + (long) (-mean * StrictMath.log(1 - random.nextDouble()));
    }
}
