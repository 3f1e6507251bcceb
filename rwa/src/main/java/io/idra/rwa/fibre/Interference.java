package io.idra.rwa.fibre;

import io.idra.rwa.spectrum.Grid;

/**
 * Non-linear interference on a fully lit grid, by the closed form of the incoherent Gaussian-noise model (Poggiolini et
 * al.). It sums over each pair of channels, since treating the comb as one block is far off at the edges of the band.
 *
 * <p>All but the span's length and power is worked out once. Quantities are in SI units.
 */
final class Interference {
    static final double LIGHT_M_PER_S = 299_792_458;

    private static final double REFERENCE_M = 1550e-9;
    private static final double NONLINEAR_INDEX = 2.6e-20;
    private static final double CORE_RADIUS_M = 4.2e-6;

    /** The formula has a finite limit at zero dispersion, but divides by it on the way. */
    private static final double LEAST_CD_PS_NM_KM = 1e-3;

    private final double alpha;

    /** For each channel, the noise-to-signal ratio per squared watt and squared metre of effective length. */
    private final double[] efficiency;

    Interference(Grid grid, Fibre fibre, double baudGbd) {
        alpha = fibre.lossDbPerKm() / 1e3 * Math.log(10) / 10;
        double baud = baudGbd * 1e9;
        double dispersion = Math.max(LEAST_CD_PS_NM_KM, Math.abs(fibre.cdPsNmKm())) * 1e-6;
        double beta2 = dispersion * REFERENCE_M * REFERENCE_M / (2 * Math.PI * LIGHT_M_PER_S);
        double k = Math.PI * Math.PI * beta2 * baud / alpha;

        // A pair's term depends only on its distance, so one running sum serves every channel.
        int channels = grid.channels();
        double[] neighbours = new double[channels];
        for (int distance = 1; distance < channels; distance++) {
            neighbours[distance] = neighbours[distance - 1] + psi(k, distance * 1e6 * grid.spacingMhz(), baud);
        }
        double own = psi(k, 0, baud);
        double scale = 16.0 / 27 * alpha / (2 * Math.PI * beta2 * baud * baud);
        efficiency = new double[channels];
        for (int channel = 0; channel < channels; channel++) {
            double gamma = gamma(fibre, grid.frequencyMhz(channel) * 1e6);
            double pairs = own + 2 * (neighbours[channel] + neighbours[channels - 1 - channel]);
            efficiency[channel] = scale * gamma * gamma * pairs;
        }
    }

    /** What a span's length and power contribute: the factor that {@link #efficiency} multiplies. */
    double drive(double lengthKm, double watts) {
        double effectiveLength = -StrictMath.expm1(-alpha * lengthKm * 1e3) / alpha;
        return effectiveLength * effectiveLength * watts * watts;
    }

    double efficiency(int channel) {
        return efficiency[channel];
    }

    private static double psi(double k, double offsetHz, double baud) {
        return (asinh(k * (offsetHz + baud / 2)) - asinh(k * (offsetHz - baud / 2))) / 2;
    }

    /** The mode narrows as the frequency rises. */
    private static double gamma(Fibre fibre, double hertz) {
        double narrowing =
                StrictMath.log(hertz * REFERENCE_M / LIGHT_M_PER_S) / (Math.PI * CORE_RADIUS_M * CORE_RADIUS_M);
        return 2 * Math.PI * NONLINEAR_INDEX * hertz / LIGHT_M_PER_S * (1e12 / fibre.effectiveAreaUm2() + narrowing);
    }

    private static double asinh(double x) {
        return Math.copySign(StrictMath.log(Math.abs(x) + Math.sqrt(x * x + 1)), x);
    }
}
