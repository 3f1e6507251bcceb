package io.idra.lab.sim;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * A mean over independent runs.
 *
 * @param ci95 half the width of its 95% confidence interval, by Student's t; NaN after a single run
 */
public record Estimate(double mean, double ci95) {
    /**
     * The sum of one figure over that of another from the same runs. The interval is the usual one of a ratio estimator,
     * from each run's distance from that ratio.
     */
    public static Estimate ratio(double[] over, double[] under) {
        double meanUnder = Arrays.stream(under).sum() / under.length;
        double ratio = Arrays.stream(over).sum() / Arrays.stream(under).sum();
        Estimate residuals = of(IntStream.range(0, over.length).mapToDouble(i -> over[i] - ratio * under[i]));
        return new Estimate(ratio, residuals.ci95 / meanUnder);
    }

    public static Estimate of(DoubleStream runs) {
        SummaryStatistics sample = new SummaryStatistics();
        runs.forEachOrdered(sample::addValue);
        double count = (double) sample.getN();
        if (count < 2) {
            return new Estimate(sample.getMean(), Double.NaN);
        }
        double t = new TDistribution(count - 1).inverseCumulativeProbability(0.975);
        return new Estimate(sample.getSum() / count, t * sample.getStandardDeviation() / Math.sqrt(count));
    }
}
