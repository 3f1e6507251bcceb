package io.idra.rwa.spectrum;

/**
 * The effective number of available wavelengths: on how many fibres a channel is free all along a hop or a route. A
 * route's load is the sum of 1/ENAW over its loose hops, in fixed point so that ties are exact.
 */
public final class Enaw {
    /** That of a hop which starts and ends at the same node. It adds no load. */
    public static final int UNBOUNDED = 0xffff;

    /** A load of 1. Every number up to 16 divides it. */
    public static final int LOAD_UNIT = 720_720;

    private Enaw() {}

    /** The load that a hop adds. Meaningless for an ENAW of 0. */
    public static int load(int enaw) {
        return enaw == 0 || enaw >= UNBOUNDED ? 0 : (LOAD_UNIT + enaw / 2) / enaw;
    }

    /** The number of hops times the load. */
    public static double cost(int hops, int load) {
        return (double) hops * load / LOAD_UNIT;
    }
}
