package io.idra.speaker.prefix;

import io.idra.protocol.address.Prefix;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Gives each prefix a slot: a small number that it keeps until it is removed. It is a chained hash table laid out in
 * arrays, at 26 bytes a slot. A library's map would need an object for each key, or would move keys as it grows.
 */
final class PrefixIndex {
    static final int NONE = -1;
    private static final int IPV6 = 0x100;

    /** Unknown to peers, so that they cannot choose prefixes that collide. */
    private final long seed;

    private final BitSet used = new BitSet();
    private final BitSet ipv6 = new BitSet();
    private long[] highs = {};
    private long[] lows = {};
    /** The length, and the flag for IPv6. */
    private short[] shapes = {};

    private int[] next = {};
    private int[] buckets = {NONE};
    /** No slot below it is free. Slots go out in rising order, which keeps the prefixes of one UPDATE together. */
    private int lowestFree;

    PrefixIndex(long seed) {
        this.seed = seed;
    }

    /** Every slot is below it. */
    int capacity() {
        return next.length;
    }

    /** The first slot in use from this one on, or {@link #NONE}. */
    int nextUsed(int from) {
        return used.nextSetBit(from);
    }

    /** A copy of the slots in use for one IP version. */
    BitSet slots(boolean version6) {
        BitSet slots = (BitSet) used.clone();
        if (version6) {
            slots.and(ipv6);
        } else {
            slots.andNot(ipv6);
        }
        return slots;
    }

    Prefix prefix(int slot) {
        return new Prefix(shapes[slot] >= IPV6, highs[slot], lows[slot], shapes[slot] & ~IPV6);
    }

    int find(Prefix prefix) {
        short shape = shape(prefix);
        int slot = buckets[bucket(prefix.high(), prefix.low(), shape)];
        while (slot != NONE && (highs[slot] != prefix.high() || lows[slot] != prefix.low() || shapes[slot] != shape)) {
            slot = next[slot];
        }
        return slot;
    }

    int findOrAdd(Prefix prefix) {
        int slot = find(prefix);
        if (slot != NONE) {
            return slot;
        }
        slot = used.nextClearBit(lowestFree);
        lowestFree = slot + 1;
        if (slot == capacity()) {
            grow();
        }
        used.set(slot);
        if (prefix.ipv6() != ipv6.get(slot)) {
            ipv6.flip(slot);
        }
        highs[slot] = prefix.high();
        lows[slot] = prefix.low();
        shapes[slot] = shape(prefix);
        link(slot);
        return slot;
    }

    void remove(int slot) {
        int bucket = bucketOf(slot);
        if (buckets[bucket] == slot) {
            buckets[bucket] = next[slot];
        } else {
            int before = buckets[bucket];
            while (next[before] != slot) {
                before = next[before];
            }
            next[before] = next[slot];
        }
        used.clear(slot);
        lowestFree = Math.min(lowestFree, slot);
    }

    /** Only when every slot is in use. */
    private void grow() {
        int full = capacity();
        int capacity = Math.max(8, 2 * full);
        highs = Arrays.copyOf(highs, capacity);
        lows = Arrays.copyOf(lows, capacity);
        shapes = Arrays.copyOf(shapes, capacity);
        next = new int[capacity];
        buckets = new int[capacity];
        Arrays.fill(buckets, NONE);
        for (int slot = 0; slot < full; slot++) {
            link(slot);
        }
    }

    private void link(int slot) {
        int bucket = bucketOf(slot);
        next[slot] = buckets[bucket];
        buckets[bucket] = slot;
    }

    private static short shape(Prefix prefix) {
        return (short) (prefix.length() | (prefix.ipv6() ? IPV6 : 0));
    }

    private int bucketOf(int slot) {
        return bucket(highs[slot], lows[slot], shapes[slot]);
    }

    /** Networks that differ only in their last four bits tend to come together, so their buckets are adjacent. */
    private int bucket(long high, long low, short shape) {
        int length = shape & ~IPV6;
        int shift = length > 0 && length <= 64 ? 64 - length : 0;
        long last = high >>> shift & 0xf;
        return (int) (mix(mix(mix(seed + shape) ^ high ^ last << shift) ^ low) ^ last) & (buckets.length - 1);
    }

    /** The finaliser of SplitMix64. */
    private static long mix(long value) {
        long mixed = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
        return mixed ^ (mixed >>> 31);
    }
}
