package io.idra.speaker.signalling;

import io.idra.protocol.api.Cause;
import io.idra.protocol.wire.Wire.Reason;
import io.idra.rwa.budget.Excess;
import io.idra.rwa.budget.Impairment;
import io.idra.rwa.route.Route;
import io.idra.speaker.selection.Objection;

/** Refusals. They travel as a cause, a hop and numbers, never as text, so they cannot give an interior away. */
public final class Reasons {
    private Reasons() {}

    public static Reason of(Reason.Cause cause, int hop) {
        return Reason.newBuilder().setCause(cause).setHop(hop).build();
    }

    static Reason of(Excess excess, int hop) {
        Reason.Cause cause = switch (excess.part()) {
            case NOISE -> Reason.Cause.OSNR;
            case DISPERSION -> Reason.Cause.DISPERSION;
            case PMD -> Reason.Cause.PMD;
            case LATENCY -> Reason.Cause.LATENCY;
        };
        return of(cause, hop).toBuilder()
                .setLimit(excess.limit())
                .setGathered(excess.gathered())
                .build();
    }

    /** The hop that a reason names, held to the route. */
    public static int hop(Reason reason, Route route) {
        return Math.max(0, Math.min(route.hops() - 1, reason.getHop()));
    }

    /** Why a leg ended, with the driver's own words if it was ours that failed. */
    public static Objection explain(Reason reason, Leg leg) {
        Objection why = explain(reason, leg.route());
        return leg.deviceFailure == null ? why : new Objection(why.cause(), why.text() + ": " + leg.deviceFailure);
    }

    /** In words: which hop refused, and why. */
    public static Objection explain(Reason reason, Route route) {
        int hop = hop(reason, route);
        return switch (reason.getCause()) {
            case OSNR -> budget(Impairment.Part.NOISE, reason, route);
            case DISPERSION -> budget(Impairment.Part.DISPERSION, reason, route);
            case PMD -> budget(Impairment.Part.PMD, reason, route);
            case LATENCY -> budget(Impairment.Part.LATENCY, reason, route);
            case NO_CHANNEL -> at(hop, route, Cause.NO_CHANNEL, "no free channel");
            case POLICY -> at(hop, route, Cause.POLICY, "refused by policy");
            case NOT_ADVERTISED -> at(hop, route, Cause.POLICY, "the route is no longer offered");
            case QUOTA -> at(hop, route, Cause.QUOTA, "the quota is used up");
            case LINK_DOWN -> at(hop, route, Cause.LINK_DOWN, "a link is down");
            case NOT_DISJOINT -> at(hop, route, Cause.NOT_DISJOINT, "no way apart from the other leg");
            case COLLISION -> at(hop, route, Cause.COLLISION, "other requests kept taking the channel");
            case PEER_DOWN -> at(hop, route, Cause.PEER_DOWN, "the session is down");
            case HOLD_EXPIRED -> at(hop, route, Cause.TIMEOUT, "the hold expired");
            case SET_UP_TIMED_OUT -> at(hop, route, Cause.TIMEOUT, "the set-up was not confirmed in time");
            case STORE_FAILED -> at(hop, route, Cause.STORE_FAILED, "the store cannot be written");
            case DEVICE_FAILED -> at(hop, route, Cause.DEVICE_FAILED, "the nodes could not be programmed");
            case DELETED -> new Objection(Cause.CANCELLED, "deleted in " + route.domain(hop / 2));
            case ABANDONED -> new Objection(Cause.CANCELLED, "given up by " + route.domain(0));
            case ORPHANED -> new Objection(Cause.PEER_DOWN, route.domain(hop / 2) + " has no record of it");
            case UNSPECIFIED, UNRECOGNIZED -> at(hop, route, Cause.POLICY, "refused");
        };
    }

    private static Objection at(int hop, Route route, Cause cause, String what) {
        return new Objection(
                cause, what + " " + route.describeHop(hop) + " (hop " + (hop + 1) + " of route " + route + ")");
    }

    private static Objection budget(Impairment.Part part, Reason reason, Route route) {
        Excess excess = new Excess(part, Math.max(0, reason.getLimit()), Math.max(0, reason.getGathered()));
        return Objection.of(excess, " on route " + route + ", as checked in " + route.domain(hop(reason, route) / 2));
    }
}
