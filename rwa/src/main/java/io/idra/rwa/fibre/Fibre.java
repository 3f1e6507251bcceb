package io.idra.rwa.fibre;

/**
 * A type of fibre, as its data sheet gives it at 1550 nm.
 *
 * @param cdPsNmKm chromatic dispersion; negative in a compensating fibre
 */
public record Fibre(double lossDbPerKm, double cdPsNmKm, double pmdPsSqrtKm, double effectiveAreaUm2) {
    /** Standard single-mode fibre (ITU-T G.652). */
    public static final Fibre STANDARD = new Fibre(0.2, 16.7, 0.04, 83);

    public Fibre {
        if (!(lossDbPerKm > 0 && effectiveAreaUm2 > 0 && pmdPsSqrtKm >= 0 && Double.isFinite(cdPsNmKm))) {
            throw new IllegalArgumentException("a fibre needs a loss and an effective area above zero");
        }
    }
}
