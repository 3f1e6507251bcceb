package io.idra.rwa.spectrum;

import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable set of the channels of one grid. */
public final class ChannelSet {
    private final BitSet bits;

    private ChannelSet(BitSet bits) {
        this.bits = bits;
    }

    public static ChannelSet all(Grid grid) {
        return matching(grid, channel -> true);
    }

    public static ChannelSet matching(Grid grid, IntPredicate member) {
        BitSet bits = new BitSet(grid.channels());
        for (int channel = 0; channel < grid.channels(); channel++) {
            bits.set(channel, member.test(channel));
        }
        return new ChannelSet(bits);
    }

    public boolean contains(int channel) {
        return channel >= 0 && bits.get(channel);
    }

    public boolean isEmpty() {
        return bits.isEmpty();
    }

    public ChannelSet intersect(ChannelSet other) {
        BitSet common = (BitSet) bits.clone();
        common.and(other.bits);
        return common.equals(bits) ? this : common.equals(other.bits) ? other : new ChannelSet(common);
    }

    public IntStream stream() {
        return bits.stream();
    }

    /** Channel 0 is the lowest bit of the first byte. */
    public byte[] toBitmap() {
        return bits.toByteArray();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ChannelSet set && bits.equals(set.bits);
    }

    @Override
    public int hashCode() {
        return bits.hashCode();
    }

    @Override
    public String toString() {
        return bits.toString();
    }
}
