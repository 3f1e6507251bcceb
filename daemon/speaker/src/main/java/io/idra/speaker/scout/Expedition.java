package io.idra.speaker.scout;

import static java.util.Objects.requireNonNull;

import io.idra.protocol.api.Candidate;
import io.idra.protocol.api.Cause;
import io.idra.rwa.decision.Separation;
import io.idra.rwa.hierarchy.DeadEnd;
import io.idra.rwa.route.Crossing;
import io.idra.rwa.route.Route;
import io.idra.rwa.spectrum.ChannelSet;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.selection.Computed;
import io.idra.speaker.selection.Demand;
import io.idra.speaker.selection.Explorer;
import io.idra.speaker.selection.Objection;
import io.idra.speaker.selection.Option;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The scouting for one request. A summary may promise a way that policy or a failure rules out. Such a dead end uses
 * up no attempt: the route is worked out again without it. A channel that has gone does use one up.
 */
final class Expedition {
    private static final int MAX_DEAD_ENDS = 32;

    private final Plant plant;
    private final Scouts scouts;
    private final Pilot pilot;
    private final Explorer.Wish wish;
    private final Demand demand;
    private final Consumer<Explorer.Findings> client;
    private final List<Supplier<Candidate>> losers = new ArrayList<>();
    private Scouts.@Nullable Trip trip;
    private int deadEnds;
    private int refusals;

    Expedition(Plant plant, Scouts scouts, Pilot pilot, Explorer.Wish wish, Consumer<Explorer.Findings> client) {
        this.plant = plant;
        this.scouts = scouts;
        this.pilot = pilot;
        this.wish = wish;
        this.demand = wish.demand();
        this.client = client;
    }

    void start() {
        Separation separation = wish.separation();
        Route partner = wish.partner();
        if (separation == null) {
            new Search(Needs.of(demand), 0, option -> end(List.of(option), null), this::fail).next();
        } else if (partner != null) {
            backUp(partner, separation, option -> end(List.of(option), null), this::fail);
        } else {
            pair(separation, 0, null);
        }
    }

    void cancel() {
        if (trip != null) {
            trip.cancel();
        }
    }

    /** The best route may cut off every disjoint one, so each lead in turn is tried as the primary. */
    private void pair(Separation separation, int skip, @Nullable Objection earlier) {
        Consumer<Option> primary = first -> backUp(
                first.route().route(),
                separation,
                second -> end(List.of(first, second), null),
                why -> pair(separation, skip + 1, earlier != null ? earlier : why));
        new Search(Needs.of(demand), skip, primary, why -> fail(earlier != null ? earlier : why)).next();
    }

    private void backUp(Route route, Separation separation, Consumer<Option> found, Consumer<Objection> failed) {
        Needs apart =
                Needs.of(demand).apartFrom(route, separation, demand.from().endpoint());
        Objection none = new Objection(Cause.NOT_DISJOINT, "no two routes to " + demand.to() + " are disjoint");
        new Search(apart, 0, found, why -> failed.accept(why.cause() == Cause.NO_ROUTE ? none : why)).next();
    }

    private void fail(Objection objection) {
        end(List.of(), objection);
    }

    private void end(List<Option> options, @Nullable Objection objection) {
        client.accept(new Explorer.Findings(
                options,
                objection,
                refusals,
                () -> losers.stream().map(Supplier::get).toList()));
    }

    /** For one exact route. */
    private final class Search {
        private final Consumer<Option> found;
        private final Consumer<Objection> failed;
        private final BitSet spent = new BitSet();
        private Needs needs;
        private int skip;
        private int attempts;
        private @Nullable Objection objection;

        Search(Needs needs, int skip, Consumer<Option> found, Consumer<Objection> failed) {
            this.needs = needs;
            this.skip = skip;
            this.found = found;
            this.failed = failed;
        }

        void next() {
            Objection sourceless = demand.sourceless(plant);
            if (sourceless != null) {
                fail(sourceless);
                return;
            }
            ChannelSet asked = demand.channels(plant.grid());
            List<Lead> leads = pilot.leads(demand, needs, channel -> asked.contains(channel) && !spent.get(channel));
            Lead lead = skip < leads.size() ? leads.get(skip) : null;
            if (lead == null || (lead.full() && !wish.insistent())) {
                leads.forEach(each -> losers.add(each.account()));
                failed.accept(objection != null ? objection : untried(lead != null));
            } else {
                send(lead, lead.channel(), leads);
            }
        }

        private Objection untried(boolean full) {
            return full
                    ? new Objection(Cause.NO_CHANNEL, "no free channel on the shortest routes to " + demand.to())
                    : new Objection(Cause.NO_ROUTE, "no route to " + demand.to() + " is known now");
        }

        private void send(Lead lead, int channel, List<Lead> leads) {
            Needs sent = needs.on(channel < 0 ? 0 : plant.grid().frequencyMhz(channel));
            trip = scouts.send(demand.from(), lead.directions().get(), sent, outcome -> {
                if (outcome instanceof Outcome.Found exact) {
                    judge(lead, exact, leads);
                } else if (outcome instanceof Outcome.Lost lost) {
                    if (lost.deadEnd() == null && channel >= 0 && wish.insistent()) {
                        send(lead, -1, leads);
                    } else {
                        setBack(lead, lost, leads);
                    }
                }
            });
        }

        /** Our own policy and the request's conditions can be applied only to the exact route. */
        private void judge(Lead lead, Outcome.Found exact, List<Lead> leads) {
            Route route = exact.route();
            Candidate account = lead.account().get().toBuilder().clearReason().build();
            int channel = wish.insistent() ? -1 : lead.channel();
            Option option = new Computed(route, exact.beyond(), exact.services(), channel, 0, 0, false, account)
                    .option(plant, demand);
            Objection refusal = option == null ? untried(false) : option.objection();
            if (option != null && refusal == null) {
                addOthers(lead, leads);
                found.accept(option);
                return;
            }
            Crossing first = route.crossings().get(0);
            setBack(lead, new Outcome.Lost(requireNonNull(refusal), new DeadEnd(first.from(), first.to())), leads);
        }

        private void setBack(Lead lead, Outcome.Lost lost, List<Lead> leads) {
            String why = lost.objection().text();
            losers.add(() -> lead.account().get().toBuilder().setReason(why).build());
            DeadEnd deadEnd = lost.deadEnd();
            refusals += deadEnd == null ? 1 : 0;
            objection = deadEnd == null ? lost.objection() : Objection.telling(objection, lost.objection());
            int allowed =
                    wish.insistent() ? leads.size() : plant.config().routing().attempts();
            if (deadEnd != null && !needs.deadEnds().contains(deadEnd) && ++deadEnds <= MAX_DEAD_ENDS) {
                needs = needs.and(deadEnd);
                next();
            } else if (deadEnd == null && lost.objection().cause() != Cause.TIMEOUT && ++attempts < allowed) {
                if (lead.channel() < 0 || wish.insistent()) {
                    skip++;
                } else {
                    spent.set(lead.channel());
                }
                next();
            } else {
                addOthers(lead, leads);
                failed.accept(requireNonNull(objection));
            }
        }

        private void addOthers(Lead tried, List<Lead> leads) {
            leads.stream().filter(other -> !other.equals(tried)).forEach(other -> losers.add(other.account()));
        }
    }
}
