package io.idra.speaker.lightpath;

import static java.util.Objects.requireNonNull;

import io.idra.protocol.api.Cause;
import io.idra.protocol.wire.Wire;
import io.idra.protocol.wire.Wire.Reason;
import io.idra.rwa.decision.Separation;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.rwa.route.Route;
import io.idra.rwa.spectrum.Grid;
import io.idra.speaker.config.RoutingConfig;
import io.idra.speaker.plant.Bundle;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.selection.Demand;
import io.idra.speaker.selection.Explorer;
import io.idra.speaker.selection.Objection;
import io.idra.speaker.selection.Option;
import io.idra.speaker.selection.Restriction;
import io.idra.speaker.signalling.Keepout;
import io.idra.speaker.signalling.Leg;
import io.idra.speaker.signalling.LegObserver;
import io.idra.speaker.signalling.Reasons;
import io.idra.speaker.wire.Values;
import io.idra.speaker.world.Backoff;
import io.idra.speaker.world.Timer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One search for a way to carry a request: ranks the routes, probes the best, and cranks back until something is lit
 * or the attempts run out. Routes are ranked afresh for each try.
 */
final class Quest implements LegObserver {
    /** No new try starts after this. */
    private static final Duration PATIENCE = Duration.ofSeconds(45);

    /** Tries that use up no attempt: after losing a channel to another hold, and while holds hide what is free. */
    private static final int MAX_COLLISIONS = 512;

    private static final int MAX_CONTENDED = 14;
    private static final Duration FIRST_PAUSE = Duration.ofMillis(1);
    private static final Duration LONGEST_PAUSE = Duration.ofMillis(200);

    /** The best-ranked options among which a disjoint pair is sought. */
    private static final int MAX_PAIRED = 64;

    /** What is sought. */
    sealed interface Goal {
        /** One leg. */
        record Single() implements Goal {}

        /** A leg to move a lightpath onto, lit as a backup beside the one that it has. */
        record Replacement() implements Goal {}

        /** The plan of a way through converters, with nothing reserved. */
        record Quote() implements Goal {}

        /** A primary and its backup, both or neither. */
        record Pair(Separation separation) implements Goal {}

        /** A backup for a leg that is lit. */
        record Backup(Separation separation, Leg working) implements Goal {}
    }

    /** Told how it goes. */
    interface Client {
        /** Legs are about to be recorded. */
        default void recording() {}

        /** Whether the lightpath has been lit before. */
        default boolean restoring() {
            return false;
        }

        /** Other domains have been asked the way. */
        default void explored(Explorer.Findings findings) {}

        /** @param legs the primary first */
        void found(List<Leg> legs, Option option, int attempts);

        void failed(Objection objection, int attempts);
    }

    private final Origin origin;
    private final Name name;
    private final Demand demand;
    private final Goal goal;
    private final Client client;
    private final boolean live;
    private final long rank;
    private final long deadline;
    private final Crankback crankback;
    private final Timer retry;
    private final List<Leg> legs = new ArrayList<>();
    private Crankback.@Nullable Attempt attempt;
    private @Nullable Objection objection;
    private Runnable callOff = () -> {};
    private int scoutsRefused;
    private int collisions;
    private int contended;

    Quest(Origin origin, Name name, Demand demand, Goal goal, Client client) {
        this.origin = origin;
        this.name = name;
        this.demand = demand;
        this.goal = goal;
        this.client = client;
        RoutingConfig routing = origin.plant().config().routing();
        this.live = routing.strategy().signalsLiveChannels();
        // Stale costs may keep naming a route that is full, and what was lit must not wait for them to change.
        boolean everyRoute = client.restoring()
                && origin.selector().computes(demand.to())
                && origin.selector().explorer(demand.to()) == null;
        this.crankback = new Crankback(live ? Math.max(routing.attempts(), everyRoute ? routing.paths() : 1) : 1);
        // The older request wins a collision, so none starves. Clocks need not agree for one of two to win.
        this.rank = origin.world().now();
        this.deadline = rank + PATIENCE.toNanos();
        this.retry = origin.world().timer(this::start);
    }

    /** The client may hear the outcome before this returns. */
    void start() {
        Objection sourceless = demand.sourceless(origin.plant());
        if (sourceless != null) {
            client.failed(sourceless, crankback.used());
            return;
        }
        Explorer explorer = origin.selector().explorer(demand.to());
        if (explorer == null || crankback.spent()) {
            choose(explorer == null ? withSpares(origin.selector().options(demand)) : List.of());
            return;
        }
        callOff = explorer.explore(wish(), findings -> {
            client.explored(findings);
            Objection none = findings.objection();
            if (demand.sourceless(origin.plant()) != null) {
                start();
            } else if (none == null) {
                scoutsRefused = findings.refusals();
                choose(findings.options());
            } else {
                client.failed(Objection.telling(objection, none), crankback.used() + Math.max(1, findings.refusals()));
            }
        });
    }

    private Explorer.Wish wish() {
        if (goal instanceof Goal.Backup backup) {
            return new Explorer.Wish(
                    demand, true, backup.separation(), backup.working().route());
        }
        return goal instanceof Goal.Pair pair
                ? new Explorer.Wish(demand, true, pair.separation(), null)
                : new Explorer.Wish(demand, client.restoring(), null, null);
    }

    private void choose(List<Option> options) {
        List<Option> usable = options.stream().filter(this::usable).toList();
        List<Crankback.Attempt> ranked =
                attempts(usable.stream().filter(this::reachable).toList());
        Crankback.Attempt next = origin.world().now() < deadline ? crankback.next(ranked) : null;
        attempt = next;
        if (next == null) {
            client.failed(objection != null ? objection : untried(options, usable), crankback.used());
        } else if (goal instanceof Goal.Backup backup) {
            probe(next.first(), apartFrom(backup.working(), backup.separation()));
        } else if (goal instanceof Goal.Pair pair) {
            Route second = requireNonNull(next.second()).route().route();
            probe(
                    next.first(),
                    partner(pair.separation()).setLeaveRoom(true).addAllCrossings(Values.crossings(second)));
        } else {
            probe(next.first(), null);
        }
    }

    /** Where routes are computed, the best few need not hold a disjoint one, so that is sought as well. */
    private List<Option> withSpares(List<Option> best) {
        List<Option> spares = new ArrayList<>();
        if (goal instanceof Goal.Backup backup) {
            spares.addAll(origin.selector().apartFrom(demand, backup.working().route(), backup.separation()));
        } else if (goal instanceof Goal.Pair pair) {
            best.forEach(option -> spares.addAll(
                    origin.selector().apartFrom(demand, option.route().route(), pair.separation())));
        }
        if (spares.isEmpty()) {
            return best;
        }
        Set<Route> seen = new HashSet<>();
        return Stream.concat(best.stream(), spares.stream())
                .filter(option -> seen.add(option.route().route()))
                .toList();
    }

    void cancel(Reason.Cause cause) {
        retry.cancel();
        callOff.run();
        List<Leg> going = List.copyOf(legs);
        legs.clear();
        going.forEach(leg -> origin.signalling().release(leg, cause));
    }

    private boolean usable(Option option) {
        return goal instanceof Goal.Quote
                ? option.convert() && option.feasible()
                : live ? option.worthProbing() : option.feasible();
    }

    private boolean reachable(Option option) {
        Bundle first = option.route().bundle();
        return first == null || origin.signalling().ready(first.neighbour());
    }

    private List<Crankback.Attempt> attempts(List<Option> options) {
        Endpoint source = demand.from().endpoint();
        List<Crankback.Attempt> attempts = new ArrayList<>();
        if (goal instanceof Goal.Pair pair) {
            // By the sum of the two ranks, so that the best route is given up if it has no good partner.
            int count = Math.min(MAX_PAIRED, options.size());
            for (int sum = 0; sum <= 2 * (count - 1); sum++) {
                for (int i = Math.max(0, sum - count + 1); i <= sum / 2; i++) {
                    Option first = options.get(i);
                    Option second = options.get(sum - i);
                    if (pair.separation()
                            .allows(first.route().route(), second.route().route(), source)) {
                        attempts.add(new Crankback.Attempt(first, second));
                    }
                }
            }
            return attempts;
        }
        for (Option option : options) {
            if (!(goal instanceof Goal.Backup backup)
                    || backup.separation()
                            .allows(backup.working().route(), option.route().route(), source)) {
                attempts.add(new Crankback.Attempt(option, null));
            }
        }
        return attempts;
    }

    /** Why there was nothing to try. */
    private Objection untried(List<Option> options, List<Option> usable) {
        if (usable.isEmpty()) {
            return origin.selector().objection(demand, options);
        }
        List<Crankback.Attempt> attempts = attempts(usable);
        if (attempts.isEmpty()) {
            return new Objection(Cause.NOT_DISJOINT, "no two of the routes to " + demand.to() + " are disjoint");
        }
        Option waiting = attempts.get(0).options().stream()
                .filter(option -> !reachable(option))
                .findFirst()
                .orElse(null);
        return waiting == null
                ? new Objection(Cause.TIMEOUT, "no answer came in time")
                : Reasons.explain(
                        Reasons.of(Reason.Cause.PEER_DOWN, 1), waiting.route().route());
    }

    private static Wire.Partner.Builder partner(Separation separation) {
        return Wire.Partner.newBuilder()
                .setDisjoint(
                        separation == Separation.LINK
                                ? Wire.Partner.Disjointness.LINK
                                : Wire.Partner.Disjointness.NODE);
    }

    private static Wire.Partner.Builder apartFrom(Leg other, Separation separation) {
        return partner(separation)
                .setSerial(other.id().serial())
                .addAllSrlg(other.plan().getSrlgList());
    }

    private void probe(Option option, Wire.Partner.@Nullable Builder partner) {
        Wire.Probe.Builder terms = Wire.Probe.newBuilder()
                .setLimits(Values.write(demand.limits()))
                .setOnlyMhz(demand.onlyMhz())
                .addAllServices(Values.texts(demand.services()))
                .setConvert(option.convert() && !demand.restriction().transparent())
                .setDryRun(goal instanceof Goal.Quote);
        if (partner != null) {
            terms.setPartner(partner);
        }
        Leg leg = origin.signalling().create(name, option.route().route(), rank, this);
        legs.add(leg);
        Grid grid = origin.plant().grid();
        Restriction asked = demand.restriction();
        Keepout keepout = Keepout.of(asked.barredLinks(origin.plant()), asked.barredNodes(origin.plant()));
        origin.signalling()
                .probe(leg, demand.from(), keepout, terms, channels(option).map(grid::frequencyMhz));
    }

    private IntStream channels(Option option) {
        if (!live && option.choice().channel() >= 0) {
            return IntStream.of(option.choice().channel());
        }
        // The destination breaks ties by this order, which is the ranking's: the ENAW to the next hop, then the lowest.
        Plant plant = origin.plant();
        // A channel that was never offered would outlast those that were, and hide why they failed.
        return demand.channels(plant.grid()).stream()
                .filter(channel ->
                        option.convert() || option.route().terms().channels().contains(channel))
                .map(channel ->
                        -option.route().nextHopEnaw(plant, demand.from(), channel) * Grid.MAX_CHANNELS + channel)
                .sorted()
                .map(key -> Math.floorMod(key, Grid.MAX_CHANNELS));
    }

    @Override
    public void held(Leg leg) {
        Crankback.Attempt current = requireNonNull(attempt);
        if (goal instanceof Goal.Quote) {
            client.found(List.of(leg), current.first(), crankback.used() + 1);
        } else if (goal instanceof Goal.Pair pair && legs.size() == 1) {
            probe(requireNonNull(current.second()), apartFrom(leg, pair.separation()));
        } else {
            client.recording();
            // A leg that cannot be set up takes the other with it, and empties the list.
            for (int i = 0; i < legs.size(); i++) {
                origin.signalling()
                        .setUp(legs.get(i), i > 0 || goal instanceof Goal.Backup || goal instanceof Goal.Replacement);
            }
        }
    }

    @Override
    public void lit(Leg leg) {
        if (legs.stream().allMatch(each -> each.state() == Leg.State.ACTIVE)) {
            List<Leg> found = List.copyOf(legs);
            legs.clear();
            client.found(found, requireNonNull(attempt).first(), crankback.used() + scoutsRefused + 1);
        }
    }

    /** One of a pair was cut while the other was still being lit. */
    @Override
    public void cutChanged(Leg leg) {
        ended(leg, Reasons.of(Reason.Cause.LINK_DOWN, leg.cutHop()));
    }

    @Override
    public void ended(Leg leg, Reason told) {
        // A domain that was only asked carries nothing of this lightpath, so it cannot have it deleted.
        boolean presumptuous = told.getCause() == Reason.Cause.ABANDONED
                || (told.getCause() == Reason.Cause.DELETED && leg.state() == Leg.State.GONE);
        Reason reason = presumptuous ? Reasons.of(Reason.Cause.POLICY, told.getHop()) : told;
        Crankback.Attempt current = requireNonNull(attempt);
        Option refused = current.options().get(legs.indexOf(leg));
        cancel(Reason.Cause.ABANDONED);
        Objection explained = Reasons.explain(reason, leg);
        if (reason.getCause() == Reason.Cause.DELETED
                || (reason.getCause() == Reason.Cause.STORE_FAILED && reason.getHop() == 0)) {
            client.failed(explained, crankback.used() + 1);
        } else if (reason.getCause() == Reason.Cause.COLLISION && collisions++ < MAX_COLLISIONS) {
            pause(collisions / 8);
        } else if (reason.getContended() && contended++ < MAX_CONTENDED) {
            pause(contended);
        } else {
            contended = 0;
            crankback.failed(current, refused, reason);
            // A try with converters that fails says more than the transparent one before it.
            boolean betterTry =
                    refused.convert() && objection != null && objection.excess() == null && explained.excess() != null;
            objection = betterTry ? explained : Objection.telling(objection, explained);
            retry.soon();
        }
    }

    private void pause(int steps) {
        retry.setIn(
                steps == 0
                        ? Duration.ZERO
                        : Backoff.after(
                                steps - 1,
                                FIRST_PAUSE,
                                LONGEST_PAUSE,
                                origin.world().random()));
    }
}
