package io.idra.speaker.signalling;

import static java.util.Objects.requireNonNull;

import io.idra.protocol.wire.Wire;
import io.idra.protocol.wire.Wire.Reason;
import io.idra.rwa.spectrum.Grid;
import io.idra.speaker.plant.Booking;
import io.idra.speaker.plant.Unit;
import io.idra.speaker.wire.Values;
import io.idra.speaker.world.Timer;
import java.util.List;

/**
 * The second phase: books this domain's part of a plan and passes the hold back.
 *
 * <p>A hold that finds its channel taken waits if the taker is a hold of lower precedence, or is being released, and
 * otherwise gives way. Waits thus run one way and cannot deadlock, and of two requests that meet head on, one wins.
 */
final class Holding {
    private final Desk desk;
    private final Releasing releasing;

    Holding(Desk desk, Releasing releasing) {
        this.desk = desk;
        this.releasing = releasing;
        Timer retry = desk.world.timer(() -> desk.legs.waiting().stream()
                .filter(leg -> leg.state == Leg.State.WAITING)
                .forEach(this::place));
        desk.legs.onSettled(retry::soon);
    }

    void hold(Leg leg, Wire.Plan plan) {
        leg.plan = plan;
        if (requireNonNull(leg.passage).dryRun) {
            releasing.forget(leg);
            passBack(leg);
        } else {
            releasing.expire(leg, desk.plant.config().timers().reservation(), Reason.Cause.HOLD_EXPIRED);
            place(leg);
        }
    }

    private void place(Leg leg) {
        Placing.Outcome outcome = new Placing(desk.plant, leg, requireNonNull(leg.passage)).place();
        if (outcome instanceof Placing.Placed placed) {
            book(leg, placed.booking(), placed.plan());
        } else if (outcome instanceof Placing.Impossible impossible) {
            releasing.end(leg, impossible.reason());
        } else if (outcome instanceof Placing.Taken taken) {
            if (desk.legs.unsettled().stream()
                    .anyMatch(rival -> givesWay(rival, leg) && taken.rival().test(rival.booking))) {
                desk.legs.move(leg, Leg.State.WAITING);
            } else {
                releasing.end(leg, Reasons.of(Reason.Cause.COLLISION, taken.hop()));
            }
        }
    }

    private static boolean givesWay(Leg rival, Leg leg) {
        return rival.state == Leg.State.RELEASING || Legs.PRECEDENCE.compare(leg, rival) < 0;
    }

    private void book(Leg leg, Booking booking, Wire.Plan.Builder plan) {
        Grid grid = desk.plant.grid();
        Unit entry = booking.entry();
        if (entry != null) {
            plan.addPorts(
                    0,
                    Wire.Port.newBuilder()
                            .setLink(entry.link().name().toString())
                            .setFibre(entry.fibre())
                            .setFrequencyMhz(grid.frequencyMhz(entry.channel())));
            Values.texts(entry.link().srlg()).stream()
                    .filter(tag -> !plan.getSrlgList().contains(tag) && plan.getSrlgCount() < Values.MAX_NAMES)
                    .forEach(plan::addSrlg);
        }
        List<Long> onward = List.copyOf(plan.getStoreIdsList());
        leg.plan = plan.clearStoreIds()
                .addStoreIds(desk.storeId)
                .addAllStoreIds(onward)
                .build();
        desk.book(leg, booking, booking.settings(grid));
        desk.legs.move(leg, Leg.State.HELD);
        passBack(leg);
    }

    private void passBack(Leg leg) {
        if (leg.isOrigin()) {
            leg.observer.held(leg);
        } else {
            desk.send(leg.upstream, leg.signal().setHold(Wire.Hold.newBuilder().setPlan(leg.plan)));
        }
    }
}
