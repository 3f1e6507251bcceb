package io.idra.speaker.wire;

import java.lang.ref.WeakReference;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Lets equal values share one object, as the same hops and attributes come in route after route. It is a cache of a
 * fixed size that keeps nothing alive, so values whose hashes collide cost memory but never time.
 *
 * <p>The values must have only final fields. Then the speakers of one process can share a pool with no lock: a race
 * loses a chance to share, and changes no result.
 */
public final class Pool<T> {
    private static final int WAYS = 4;
    private static final int BITS = 16;

    private final @Nullable WeakReference<T>[] slots;
    private final BiPredicate<T, T> same;

    /** @param same whether nobody could tell two values apart */
    @SuppressWarnings({"unchecked", "rawtypes"})
    public Pool(BiPredicate<T, T> same) {
        this.slots = new WeakReference[1 << BITS];
        this.same = same;
    }

    /** The value that is the same as this one, or else this one. */
    public T share(T value) {
        return share(value, UnaryOperator.identity());
    }

    /** @param toKeep makes of a value that is new the same one, in the form in which it is to be kept */
    public T share(T value, UnaryOperator<T> toKeep) {
        int mixed = value.hashCode() * 0x9e3779b9;
        int first = (mixed >>> (Integer.SIZE - BITS)) & -WAYS;
        int place = first + (mixed >>> 8 & (WAYS - 1));
        for (int slot = first; slot < first + WAYS; slot++) {
            WeakReference<T> reference = slots[slot];
            T known = reference == null ? null : reference.get();
            if (known == null) {
                place = slot;
            } else if (same.test(known, value)) {
                return known;
            }
        }
        T kept = toKeep.apply(value);
        slots[place] = new WeakReference<>(kept);
        return kept;
    }
}
