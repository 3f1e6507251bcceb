package io.idra.rwa.decision;

import io.idra.rwa.route.Crossing;
import io.idra.rwa.route.Route;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * Picks a few routes that do not fail or fill up together. Load plays no part, so traffic never changes the pick.
 *
 * <p>It is shown the candidates, best first, and keeps each unless it uses more than a third of the crossings of one
 * already kept. Each kept route may have one twin all the same: the same domains over other border links.
 */
public final class Diversity {
    private final List<Route> kept = new ArrayList<>(4);
    private final BitSet twinned = new BitSet();

    /**
     * Returns whether it keeps the route.
     *
     * @param usable asked last, and only about a route that would be kept
     */
    public boolean keep(Route route, BooleanSupplier usable) {
        boolean overlaps = false;
        int twin = -1;
        for (int i = 0; i < kept.size(); i++) {
            Route other = kept.get(i);
            overlaps = overlaps || overlaps(route, other);
            if (twin < 0 && !twinned.get(i) && sameDomains(route, other)) {
                twin = i;
            }
        }
        if ((overlaps && twin < 0) || !usable.getAsBoolean()) {
            return false;
        }
        if (overlaps) {
            twinned.set(twin);
            twinned.set(kept.size());
        }
        return kept.add(route);
    }

    /** Whether a route has too much in common with one that is kept, unless it is its twin. */
    public static boolean overlaps(Route route, Route kept) {
        return 3 * shared(route, kept) > kept.crossings().size();
    }

    private static int shared(Route a, Route b) {
        int count = 0;
        for (Crossing one : a.crossings()) {
            for (Crossing other : b.crossings()) {
                count += joinSameNodes(one, other) ? 1 : 0;
            }
        }
        return count;
    }

    static boolean joinSameNodes(Crossing a, Crossing b) {
        return a.sameHop(b) || (a.from().equals(b.to()) && a.to().equals(b.from()));
    }

    public static boolean sameDomains(Route a, Route b) {
        boolean same = a.domainCount() == b.domainCount();
        for (int i = 0; same && i < a.domainCount(); i++) {
            same = a.domain(i).equals(b.domain(i));
        }
        return same;
    }
}
