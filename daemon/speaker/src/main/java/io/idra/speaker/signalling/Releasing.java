package io.idra.speaker.signalling;

import io.idra.protocol.wire.Wire;
import io.idra.protocol.wire.Wire.Reason;
import io.idra.speaker.plant.Booking;
import io.idra.speaker.world.Row;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Every way in which a leg ends.
 *
 * <p>One that was never recorded is freed at once, and the neighbours are told once; their timers cover a loss. A
 * recorded one stays as a pending release until the nodes are disconnected and each neighbour has acknowledged, which
 * it does when the same is true beyond it. Its channels are freed without waiting for them, so a neighbour
 * that is down costs a row in the store and no spectrum.
 */
final class Releasing {
    private final Desk desk;
    private Consumer<LightpathId> onProgress = lightpath -> {};

    Releasing(Desk desk) {
        this.desk = desk;
    }

    /** The listener is told when a lightpath's release may have finished or stalled. */
    void onProgress(Consumer<LightpathId> listener) {
        onProgress = listener;
    }

    static Wire.Signal.Builder release(Wire.Signal.Builder about, Reason reason, boolean acknowledge) {
        return about.setRelease(Wire.Release.newBuilder().setReason(reason).setAcknowledge(acknowledge));
    }

    static Wire.Signal.Builder released(Wire.Signal.Builder about, boolean pending) {
        return about.setReleased(Wire.Released.newBuilder().setPending(pending));
    }

    /** Ends the leg unless it has moved on in time. */
    void expire(Leg leg, Duration patience, Reason.Cause cause) {
        stopTimer(leg);
        leg.timeout = desk.world.timer(() -> {
            boolean unanswered = leg.state == Leg.State.PROBED || (leg.state == Leg.State.LIGHTING && leg.connected);
            end(leg, Reasons.of(cause, unanswered ? leg.exitHop() : leg.ownHop()));
        });
        leg.timeout.setIn(patience);
    }

    private static void stopTimer(Leg leg) {
        if (leg.timeout != null) {
            leg.timeout.cancel();
            leg.timeout = null;
        }
    }

    /** Drops a leg that has no record, and tells nobody. */
    void forget(Leg leg) {
        stopTimer(leg);
        desk.plant.unbook(leg.booking);
        leg.booking = Booking.NOTHING;
        desk.legs.move(leg, Leg.State.GONE);
    }

    /** Turns down a probe that went no further. */
    void refuse(Leg leg, Reason reason) {
        end(leg, reason, leg.downstream);
    }

    void end(Leg leg, Reason reason) {
        end(leg, reason, null);
    }

    /** @param informed the side that need not be told */
    private void end(Leg leg, Reason reason, Leg.@Nullable Side informed) {
        if (!leg.before(Leg.State.RELEASING)) {
            return;
        }
        boolean recorded = !leg.before(Leg.State.LIGHTING);
        for (Leg.Side side : List.of(leg.upstream, leg.downstream)) {
            if (side != informed && side.neighbour != null) {
                side.awaitingAck = recorded;
                desk.send(side, release(leg.signal(), reason, recorded));
            }
        }
        if (recorded) {
            if (leg.state == Leg.State.ACTIVE) {
                desk.report(leg, "RELEASING", Reasons.explain(reason, leg.route).text(), false);
            }
            stopTimer(leg);
            leg.reason = reason;
            leg.deviceProblem = null;
            desk.legs.move(leg, Leg.State.RELEASING);
            desk.save(leg);
            resume(leg);
        } else {
            forget(leg);
        }
        leg.observer.ended(leg, reason);
    }

    /** Carries on with a pending release, new or stored. */
    void resume(Leg leg) {
        // If the store is failing, those who wait hear so.
        desk.journal.afterCommit(durable -> progress(leg));
        if (!leg.touchedDevices) {
            disconnected(leg);
            return;
        }
        desk.driver.wish(false, leg.crossConnect, (error, failures) -> {
            desk.deviceResult(leg, "disconnect it", error);
            if (error == null) {
                disconnected(leg);
            } else {
                progress(leg);
            }
        });
    }

    /** Until the release is durable a restart would program the leg again, so nothing else may have its ports. */
    private void disconnected(Leg leg) {
        desk.journal.onceDurable(() -> free(leg));
    }

    private void free(Leg leg) {
        desk.plant.unbook(leg.booking);
        leg.booking = Booking.NOTHING;
        leg.crossConnect = leg.crossConnect.toBuilder().clearNodes().build();
        leg.touchedDevices = false;
        leg.freed = true;
        leg.configProblem = null;
        desk.legs.changed(leg);
        desk.save(leg);
        progress(leg);
    }

    void received(Leg leg, Leg.Side side, Wire.Release release) {
        // A release that crosses ours may not be durable yet, and the origin must not come back without our delete.
        side.awaitingAck &=
                side == leg.upstream && release.getAcknowledge() && leg.reason.getCause() == Reason.Cause.DELETED;
        side.owedAck |= release.getAcknowledge();
        side.toldPending = false;
        end(leg, release.getReason(), side);
        if (leg.state == Leg.State.GONE) {
            acknowledge(leg);
        } else {
            progress(leg);
        }
    }

    void received(Leg leg, Leg.Side side, Wire.Released released) {
        if (side.awaitingAck) {
            side.awaitingAck = released.getPending();
            side.saidPending = released.getPending();
            progress(leg);
        }
    }

    /** Whether a pending release is held up by something that may take long. */
    boolean stalled(Leg leg) {
        return leg.deviceProblem != null || desk.journal.failing() || stalled(leg.upstream) || stalled(leg.downstream);
    }

    private boolean stalled(Leg.Side side) {
        return side.awaitingAck && (side.saidPending || !desk.lines.containsKey(side.neighbour));
    }

    void progress(Leg leg) {
        if (leg.state != Leg.State.RELEASING) {
            return;
        }
        if (leg.freed && !leg.upstream.awaitingAck && !leg.downstream.awaitingAck) {
            finish(leg);
        } else if (stalled(leg)) {
            for (Leg.Side side : List.of(leg.upstream, leg.downstream)) {
                if (side.owedAck && !side.toldPending) {
                    side.toldPending = true;
                    desk.send(side, released(leg.signal(), true));
                }
            }
            onProgress.accept(leg.lightpath);
        }
    }

    /** The release is durable by now. If a crash brings its record back, it is only carried out again. */
    private void finish(Leg leg) {
        desk.journal.deleteLater(Row.Table.LEGS, leg.id.key());
        desk.legs.move(leg, Leg.State.GONE);
        acknowledge(leg);
        desk.report(leg, "RELEASED", "", false);
        onProgress.accept(leg.lightpath);
    }

    private void acknowledge(Leg leg) {
        for (Leg.Side side : List.of(leg.upstream, leg.downstream)) {
            if (side.owedAck) {
                desk.send(side, released(leg.signal(), false));
            }
        }
    }
}
