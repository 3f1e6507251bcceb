package io.idra.rwa.hierarchy;

import org.jspecify.annotations.Nullable;

/** What a stretch of route means for valley-free policy: a route climbs, crosses at most one peering, and descends. */
public enum Slope {
    /** Inside one domain, or between siblings. */
    LEVEL,
    /** Towards providers. */
    UP,
    /** Towards customers. */
    DOWN,
    /** Over a peering, or up and then down. */
    PEAK;

    /** This stretch and then another, or null if they make a valley. */
    public @Nullable Slope then(Slope next) {
        if (this == LEVEL || next == LEVEL) {
            return this == LEVEL ? next : this;
        }
        if (this == UP) {
            return next == UP ? UP : PEAK;
        }
        return next == DOWN ? this : null;
    }

    public Slope reversed() {
        return this == UP ? DOWN : this == DOWN ? UP : this;
    }

    /** Whether it can stand wherever the other can. */
    public boolean fits(Slope other) {
        return this == LEVEL || this == other || other == PEAK;
    }

    /** Whether nothing before it may have descended. */
    public boolean climbs() {
        return this == UP || this == PEAK;
    }

    /** Whether nothing after it may climb. */
    public boolean descends() {
        return this == DOWN || this == PEAK;
    }

    /** The mildest slope that neither of the two exceeds. */
    Slope steeper(Slope other) {
        return fits(other) ? other : other.fits(this) ? this : PEAK;
    }

    /** The best that a stretch claimed to be this can be, given that it does not fit {@code disproved}; or null. */
    @Nullable
    Slope without(Slope disproved) {
        if (!fits(disproved) || disproved == LEVEL) {
            return this;
        }
        return disproved == PEAK ? null : steeper(disproved.reversed());
    }
}
