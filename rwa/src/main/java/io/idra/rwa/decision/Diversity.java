package io.idra.rwa.decision;

import io.idra.rwa.route.Crossing;
import io.idra.rwa.route.Route;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;

/** Picks a few routes that do not fail or fill up together. Load plays no part, so traffic never changes the pick. */
public final class Diversity {
    private Diversity() {}

    /**
     * Goes through the candidates, best first, and keeps each unless it uses more than a third of the crossings of
     * one already kept. Each kept route may have one twin all the same: the same domains over other border links.
     */
    public static <T> List<T> pick(List<T> ordered, Function<T, Route> routeOf, int most) {
        List<T> kept = new ArrayList<>();
        BitSet twinned = new BitSet();
        for (int next = 0; next < ordered.size() && kept.size() < most; next++) {
            Route route = routeOf.apply(ordered.get(next));
            boolean overlaps = false;
            int twin = -1;
            for (int i = 0; i < kept.size(); i++) {
                Route other = routeOf.apply(kept.get(i));
                overlaps |= 3 * shared(route, other) > other.crossings().size();
                if (twin < 0 && !twinned.get(i) && sameDomains(route, other)) {
                    twin = i;
                }
            }
            if (overlaps && twin >= 0) {
                twinned.set(twin);
                twinned.set(kept.size());
            }
            if (!overlaps || twin >= 0) {
                kept.add(ordered.get(next));
            }
        }
        return kept;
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

    private static boolean sameDomains(Route a, Route b) {
        return a.domainCount() == b.domainCount() && a.domains().equals(b.domains());
    }
}
