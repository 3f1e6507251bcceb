package io.idra.lab.gnpy;

import io.idra.rwa.fibre.Fibre;
import org.jspecify.annotations.Nullable;

/** A part of one direction of a line, with the equipment's defaults filled in. */
sealed interface Stage {
    /** The loss of a passive stage. */
    double lossDb();

    /** @param inDb the connector and attenuator before the fibre, and likewise {@code outDb} */
    record Run(double lengthKm, Fibre fibre, double inDb, double outDb) implements Stage {
        @Override
        public double lossDb() {
            return inDb + lengthKm * fibre.lossDbPerKm() + outDb;
        }
    }

    record Splice(double lossDb) implements Stage {}

    /** @param given null if the network has no amplifier here and needs one */
    record Gain(@Nullable Element given, String place) implements Stage {
        @Override
        public double lossDb() {
            return 0;
        }
    }
}
