package io.idra.speaker.lightpath;

import io.idra.protocol.wire.Wire.Reason;
import io.idra.rwa.route.Hop;
import io.idra.rwa.route.Route;
import io.idra.speaker.selection.Option;
import io.idra.speaker.signalling.Reasons;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Chooses what one request tries next, from the present ranking and the refusals that it has had. */
final class Crankback {
    /** One leg, or a primary and its backup. */
    record Attempt(Option first, @Nullable Option second) {
        List<Option> options() {
            return second == null ? List.of(first) : List.of(first, second);
        }

        boolean converts() {
            return first.convert() || (second != null && second.convert());
        }

        boolean looksFeasible() {
            return first.feasible() && (second == null || second.feasible());
        }

        List<Way> key() {
            return options().stream().map(Way::new).toList();
        }
    }

    private record Way(Route route, boolean convert) {
        Way(Option option) {
            this(option.route().route(), option.convert());
        }
    }

    private final int attempts;
    private final Set<List<Way>> tried = new HashSet<>();
    private final Set<Way> spent = new HashSet<>();
    private final Set<Hop> full = new HashSet<>();
    private final Set<Hop> closed = new HashSet<>();
    private int used;

    Crankback(int attempts) {
        this.attempts = attempts;
    }

    boolean spent() {
        return used >= attempts;
    }

    int used() {
        return used;
    }

    /**
     * Transparent ways come first, and among them those that avoid every hop that has refused. The last attempts are
     * kept for ways through converters that look feasible.
     *
     * @param ranked best first
     */
    @Nullable
    Attempt next(List<Attempt> ranked) {
        if (used >= attempts) {
            return null;
        }
        List<Attempt> open =
                ranked.stream().filter(attempt -> used == 0 || isOpen(attempt)).toList();
        long regenerated = open.stream()
                .filter(attempt -> attempt.converts() && attempt.looksFeasible())
                .count();
        boolean mustTryDirect = used == 0 && !open.isEmpty() && !open.get(0).converts();
        boolean convertNow = !mustTryDirect && attempts - used <= Math.min(regenerated, (attempts + 1) / 2);
        Attempt best = null;
        int bestTier = Integer.MAX_VALUE;
        for (Attempt attempt : open) {
            int tier = (attempt.converts() == convertNow ? 0 : 2) + (crosses(attempt, full) ? 1 : 0);
            if (tier < bestTier) {
                best = attempt;
                bestTier = tier;
            }
        }
        return best;
    }

    private boolean isOpen(Attempt attempt) {
        List<Way> key = attempt.key();
        return !tried.contains(key) && Collections.disjoint(spent, key) && !crosses(attempt, closed);
    }

    private static boolean crosses(Attempt attempt, Set<Hop> hops) {
        return !hops.isEmpty()
                && attempt.options().stream()
                        .anyMatch(
                                option -> hops.stream().anyMatch(option.route().route()::uses));
    }

    /** @param refused the option whose leg was refused */
    void failed(Attempt attempt, Option refused, Reason reason) {
        used++;
        tried.add(attempt.key());
        if (refused.equals(attempt.first) && reason.getCause() != Reason.Cause.NOT_DISJOINT) {
            spent.add(new Way(refused));
        }
        Route route = refused.route().route();
        int hop = Reasons.hop(reason, route);
        if (hop == 0) {
            return;
        }
        switch (reason.getCause()) {
            case LINK_DOWN, PEER_DOWN, STORE_FAILED -> closed.add(route.hop(hop));
            // The hop may still have channels that were taken earlier on this route, and are free on another.
            case NO_CHANNEL, QUOTA, COLLISION, DEVICE_FAILED, HOLD_EXPIRED, SET_UP_TIMED_OUT ->
                full.add(route.hop(hop));
            default -> {}
        }
    }
}
