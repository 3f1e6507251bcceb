package io.idra.lab.gnpy;

/** To and from decibels. */
final class Decibels {
    private Decibels() {}

    static double of(double ratio) {
        return 10 * Math.log10(ratio);
    }

    static double linear(double decibels) {
        return Math.pow(10, decibels / 10);
    }
}
