package io.idra.rwa.fibre;

import io.idra.rwa.budget.Impairment;

/**
 * How a network is built, where nothing more exact is known.
 *
 * @param spanKm the longest distance between two amplifiers
 * @param launchDbm the power of one channel as it enters a span
 * @param nodeOsnrDb the crosstalk and add/drop noise of one node; {@link #IDEAL_NODE} for none
 */
public record Optics(
        double spanKm,
        Fibre fibre,
        double noiseFigureDb,
        double launchDbm,
        double baudGbd,
        double nodeOsnrDb,
        Receiver receiver) {
    public static final double IDEAL_NODE = Double.POSITIVE_INFINITY;
    public static final Optics DEFAULT = new Optics(80, Fibre.STANDARD, 5, 0, 32, 38, Receiver.DEFAULT);

    public Optics {
        if (!(spanKm > 0 && baudGbd > 0)) {
            throw new IllegalArgumentException("the span length and the baud rate must be above zero");
        }
    }

    /** The same lines, between other nodes. */
    public Optics withNodes(double osnrDb, Receiver theirReceiver) {
        return new Optics(spanKm, fibre, noiseFigureDb, launchDbm, baudGbd, osnrDb, theirReceiver);
    }

    /** What crossing a node adds, in the units of {@link Impairment}. */
    public int nodeNoise() {
        return Impairment.noiseOf(nodeOsnrDb);
    }

    public Impairment receiverLimits() {
        return receiver.limits();
    }

    /** How many equal spans a link of this length is cut into. */
    public int spanCount(double lengthKm) {
        // The allowance keeps a rounding error from adding a span to an exact multiple.
        return Math.max(1, (int) Math.ceil(lengthKm / spanKm - 1e-9));
    }
}
