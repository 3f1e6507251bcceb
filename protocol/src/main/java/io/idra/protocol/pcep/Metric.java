package io.idra.protocol.pcep;

/**
 * RFC 5440, section 7.8.
 *
 * @param bound the value is a limit; otherwise, in a request, the metric is to be kept least
 * @param computed in a request, the reply must give the path's value
 */
public record Metric(int type, boolean bound, boolean computed, float value) {
    public static final int IGP = 1;
    public static final int TE = 2;
    public static final int HOPS = 3;

    /** RFC 8233, in microseconds. */
    public static final int DELAY = 12;

    public static Metric read(PcepObject object) throws PcepException {
        Reader in = object.typeOne();
        int word = in.u32();
        Metric metric =
                new Metric(word & 255, (word & 0x100) != 0, (word & 0x200) != 0, Float.intBitsToFloat(in.u32()));
        PcepException.require(!metric.bound || metric.value >= 0, "a bound is negative or not a number");
        return metric;
    }

    boolean supported() {
        return type == IGP || type == TE || type == HOPS || type == DELAY;
    }

    public PcepObject toObject() {
        return new Body()
                .u32(type | (bound ? 0x100 : 0) | (computed ? 0x200 : 0))
                .u32(Float.floatToIntBits(value))
                .toObject(ObjectClass.METRIC, 1);
    }
}
