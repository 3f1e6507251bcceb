package io.idra.rwa.fibre;

/**
 * A length of fibre and the amplifier after it. With no length it is an amplifier alone, such as a booster.
 *
 * @param launchDbm the power of one channel as it enters the fibre
 * @param extraLossDb connectors, splices and attenuators between the fibre and the amplifier
 * @param noiseFigureDb {@link #NO_AMPLIFIER} if the fibre is joined straight to what follows
 */
public record Span(double lengthKm, Fibre fibre, double launchDbm, double extraLossDb, double noiseFigureDb) {
    public static final double NO_AMPLIFIER = Double.NEGATIVE_INFINITY;

    public Span {
        if (!(lengthKm >= 0 && Double.isFinite(lengthKm + launchDbm + extraLossDb)) || Double.isNaN(noiseFigureDb)) {
            throw new IllegalArgumentException("a span needs finite figures and a length of zero or more");
        }
    }

    /** The power of one channel as it reaches the amplifier. */
    public double arrivingDbm() {
        return launchDbm - lengthKm * fibre.lossDbPerKm() - extraLossDb;
    }

    public boolean amplified() {
        return noiseFigureDb > NO_AMPLIFIER;
    }
}
