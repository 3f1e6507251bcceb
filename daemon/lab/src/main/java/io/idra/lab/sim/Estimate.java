package io.idra.lab.sim;

import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * A mean over independent runs.
 *
 * @param ci95 half the width of its 95% confidence interval, by Student's t; NaN after a single run
 */
public record Estimate(double mean, double ci95) {
    static Estimate of(DoubleStream runs) {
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
