package io.idra.rwa.assignment;

import io.idra.rwa.budget.Impairment;
import io.idra.rwa.spectrum.Enaw;

/** One channel that is free along a stretch of route, and the least that a signal on it gathers there. */
public record Reach(int frequencyMhz, int enaw, int load, Impairment impairment) {
    public static Reach start(int frequencyMhz) {
        return new Reach(frequencyMhz, Enaw.UNBOUNDED, 0, Impairment.NONE);
    }

    /** After one more loose hop. */
    public Reach over(int hopEnaw, Impairment added) {
        return then(hopEnaw, Enaw.load(hopEnaw), added);
    }

    /** With its ENAW held to what a policy offers, which adds no load. */
    public Reach capped(int most) {
        return then(most, 0, Impairment.NONE);
    }

    Reach then(int otherEnaw, int otherLoad, Impairment added) {
        return new Reach(
                frequencyMhz, Math.min(enaw, otherEnaw), Impairment.sum(load, otherLoad), impairment.plus(added));
    }
}
