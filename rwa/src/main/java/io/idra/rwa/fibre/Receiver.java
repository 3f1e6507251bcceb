package io.idra.rwa.fibre;

import io.idra.rwa.budget.Impairment;

/** The worst signal that a receiver can read. */
public record Receiver(double minOsnrDb, double maxCdPsNm, double maxPmdPs) {
    /** A coherent 100 Gbit/s receiver. */
    public static final Receiver DEFAULT = new Receiver(12, 80_000, 25);

    public Impairment limits() {
        return Impairment.receiver(minOsnrDb, maxCdPsNm, maxPmdPs);
    }
}
