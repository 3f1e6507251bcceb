package io.idra.lab.sim;

import io.idra.protocol.api.Cause;

/** Why a request was blocked. */
public enum Blockage {
    /** The origin held no route, as when all have been withdrawn for want of channels. */
    NO_ROUTE,
    NO_CHANNEL,
    /** Noise, dispersion or PMD. */
    IMPAIRMENT,
    OTHER;

    static Blockage of(Cause cause) {
        return switch (cause) {
            case NO_ROUTE, UNKNOWN_DESTINATION -> NO_ROUTE;
            case NO_CHANNEL, COLLISION -> NO_CHANNEL;
            case OSNR, DISPERSION, PMD -> IMPAIRMENT;
            default -> OTHER;
        };
    }
}
