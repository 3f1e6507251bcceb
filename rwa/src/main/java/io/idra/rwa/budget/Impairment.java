package io.idra.rwa.budget;

import org.jspecify.annotations.Nullable;

/**
 * What a signal gathers on its way, or the most that it may gather.
 *
 * @param noise 1/OSNR in 0.1 nm, in units of 1e-9
 * @param dispersion chromatic dispersion, in units of 0.01 ps/nm
 * @param pmd the square of the polarisation-mode dispersion, in units of 1e-5 ps^2
 */
public record Impairment(int noise, int dispersion, int pmd, int latencyNanos) {
    /** Sums stop here; as a limit it means that there is none. */
    public static final int MAX = Integer.MAX_VALUE;

    public static final Impairment NONE = new Impairment(0, 0, 0, 0);
    public static final Impairment UNLIMITED = new Impairment(MAX, MAX, MAX, MAX);

    private static final double NOISE_UNITS = 1e9;
    private static final double DISPERSION_UNITS = 100;
    private static final double PMD_UNITS = 1e5;

    /** The parts, in the order in which a refusal blames them. */
    public enum Part {
        NOISE,
        DISPERSION,
        PMD,
        LATENCY
    }

    public Impairment {
        if ((noise | dispersion | pmd | latencyNanos) < 0) {
            throw new IllegalArgumentException("an impairment cannot be negative");
        }
    }

    /** An infinite OSNR stands for no noise. */
    public static Impairment of(double osnrDb, double cdPsNm, double pmdPs, double latencyMs) {
        return new Impairment(
                noiseOf(osnrDb),
                fixed(Math.abs(cdPsNm) * DISPERSION_UNITS),
                fixed(pmdPs * pmdPs * PMD_UNITS),
                fixed(latencyMs * 1e6));
    }

    /** The limits of a receiver, which has none on latency. */
    public static Impairment receiver(double minOsnrDb, double maxCdPsNm, double maxPmdPs) {
        return of(minOsnrDb, maxCdPsNm, maxPmdPs, Double.POSITIVE_INFINITY);
    }

    public static Impairment ofNoise(int noise) {
        return new Impairment(noise, 0, 0, 0);
    }

    public static int noiseOf(double osnrDb) {
        return fixed(Math.pow(10, -osnrDb / 10) * NOISE_UNITS);
    }

    public static double osnrDbOf(int noise) {
        return -10 * Math.log10(noise / NOISE_UNITS);
    }

    private static int fixed(double units) {
        return (int) Math.min(MAX, Math.round(units));
    }

    /** Adds without overflow. */
    public static int sum(int a, int b) {
        return (int) Math.min(MAX, (long) a + b);
    }

    /** Infinite if there is no noise. */
    public double osnrDb() {
        return osnrDbOf(noise);
    }

    public double cdPsNm() {
        return dispersion / DISPERSION_UNITS;
    }

    public double pmdPs() {
        return Math.sqrt(pmd / PMD_UNITS);
    }

    public double latencyMs() {
        return latencyNanos / 1e6;
    }

    public int get(Part part) {
        return switch (part) {
            case NOISE -> noise;
            case DISPERSION -> dispersion;
            case PMD -> pmd;
            case LATENCY -> latencyNanos;
        };
    }

    public Impairment with(Part part, int value) {
        return new Impairment(
                part == Part.NOISE ? value : noise,
                part == Part.DISPERSION ? value : dispersion,
                part == Part.PMD ? value : pmd,
                part == Part.LATENCY ? value : latencyNanos);
    }

    public Impairment plus(Impairment other) {
        return new Impairment(
                sum(noise, other.noise),
                sum(dispersion, other.dispersion),
                sum(pmd, other.pmd),
                sum(latencyNanos, other.latencyNanos));
    }

    /** Subtracts part by part, stopping at zero. */
    public Impairment minus(Impairment other) {
        return new Impairment(
                Math.max(0, noise - other.noise),
                Math.max(0, dispersion - other.dispersion),
                Math.max(0, pmd - other.pmd),
                Math.max(0, latencyNanos - other.latencyNanos));
    }

    /** The lesser of each part: of two limits, the stricter. */
    public Impairment min(Impairment other) {
        return new Impairment(
                Math.min(noise, other.noise),
                Math.min(dispersion, other.dispersion),
                Math.min(pmd, other.pmd),
                Math.min(latencyNanos, other.latencyNanos));
    }

    public Impairment max(Impairment other) {
        return new Impairment(
                Math.max(noise, other.noise),
                Math.max(dispersion, other.dispersion),
                Math.max(pmd, other.pmd),
                Math.max(latencyNanos, other.latencyNanos));
    }

    /** A limit that is met exactly is met. */
    public boolean fits(Impairment limits) {
        return noise <= limits.noise
                && dispersion <= limits.dispersion
                && pmd <= limits.pmd
                && latencyNanos <= limits.latencyNanos;
    }

    /** Returns the first limit that is exceeded, or null if this fits. */
    public @Nullable Excess excessOver(Impairment limits) {
        if (fits(limits)) {
            return null;
        }
        for (Part part : Part.values()) {
            if (get(part) > limits.get(part)) {
                return new Excess(part, limits.get(part), get(part));
            }
        }
        throw new AssertionError("something did not fit");
    }
}
