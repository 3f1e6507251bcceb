package io.idra.speaker.signalling;

import static java.util.Objects.requireNonNull;

import io.idra.protocol.wire.Wire;
import io.idra.protocol.wire.Wire.Reason;
import io.idra.speaker.wire.Sections;
import io.idra.speaker.wire.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The third phase, and a lit leg's life: recording and programming it, and passing on news of cuts and switches. */
final class Lighting {
    private static final int CONNECT_TRIES = 3;

    private final Desk desk;
    private final Releasing releasing;

    Lighting(Desk desk, Releasing releasing) {
        this.desk = desk;
        this.releasing = releasing;
    }

    /** The plan is now whole. The part of it that we passed back must be as we left it. */
    void received(Leg leg, Wire.SetUp setUp) {
        Wire.Plan plan = Sections.checked(setUp.getPlan());
        int crossings = leg.route.crossings().size();
        Values.require(
                plan.getPortsCount() == crossings
                        && plan.getStoreIdsCount() == crossings + 1
                        && plan.getPortsList()
                                .subList(leg.position - 1, crossings)
                                .equals(leg.plan.getPortsList())
                        && plan.getStoreIdsList()
                                .subList(leg.position, crossings + 1)
                                .equals(leg.plan.getStoreIdsList()),
                "a set-up differs from the hold that it answers");
        leg.plan = plan;
        setUp(leg, setUp.getStandby());
    }

    void setUp(Leg leg, boolean standby) {
        if (desk.journal.failing()) {
            releasing.end(leg, Reasons.of(Reason.Cause.STORE_FAILED, leg.ownHop()));
            return;
        }
        leg.crossConnect = leg.crossConnect.toBuilder().setStandby(standby).build();
        leg.createdNanos = desk.world.now();
        leg.confirmed = leg.isLast();
        desk.legs.move(leg, Leg.State.LIGHTING);
        desk.send(
                leg.downstream,
                leg.signal().setSetUp(Wire.SetUp.newBuilder().setPlan(leg.plan).setStandby(standby)));
        releasing.expire(leg, desk.plant.config().timers().setUp(), Reason.Cause.SET_UP_TIMED_OUT);
        desk.save(leg);
        desk.journal.afterCommit(durable -> {
            if (leg.state == Leg.State.LIGHTING && durable) {
                connect(leg);
            } else if (leg.state == Leg.State.LIGHTING) {
                releasing.end(leg, Reasons.of(Reason.Cause.STORE_FAILED, leg.ownHop()));
            }
        });
    }

    /** Programs the nodes. A new leg gives up after a few tries; one that has been lit never does. */
    void connect(Leg leg) {
        if (leg.broken || leg.configProblem != null || leg.inDoubt()) {
            return;
        }
        leg.touchedDevices = true;
        desk.driver.wish(true, leg.crossConnect, (error, failures) -> {
            desk.deviceResult(leg, "connect it", error);
            leg.connected = error == null;
            if (error != null && failures >= CONNECT_TRIES && leg.state == Leg.State.LIGHTING) {
                leg.deviceFailure = error;
                releasing.end(leg, Reasons.of(Reason.Cause.DEVICE_FAILED, leg.ownHop()));
            }
            activateIfDone(leg);
        });
    }

    void confirmed(Leg leg) {
        leg.confirmed = true;
        activateIfDone(leg);
    }

    private void activateIfDone(Leg leg) {
        if (leg.state != Leg.State.LIGHTING || !leg.connected || !leg.confirmed) {
            return;
        }
        requireNonNull(leg.timeout).cancel();
        desk.legs.move(leg, Leg.State.ACTIVE);
        leg.reachable = true;
        desk.send(leg.upstream, leg.signal().setConfirm(Wire.Confirm.getDefaultInstance()));
        desk.report(leg, "ACTIVE", (leg.standby() ? "a backup on route " : "on route ") + leg.route, false);
        leg.observer.lit(leg);
        checkCut(leg);
    }

    void status(Leg leg, Wire.Status status) {
        int hop = Math.max(leg.exitHop(), Math.min(leg.route.hops() - 1, status.getCutHop()));
        leg.downstreamCut = status.hasCutHop() ? hop : -1;
        leg.downstreamDrained = status.getDrained();
        leg.downstreamUnreachable = status.getUnreachable();
        checkCut(leg);
    }

    static Wire.Status statusOf(Leg leg) {
        int hop = leg.cutHop();
        Wire.Status.Builder status =
                Wire.Status.newBuilder().setDrained(leg.drained()).setUnreachable(leg.unreachable());
        return (hop < 0 ? status : status.setCutHop(hop)).build();
    }

    /** Ends a leg that is cut before it is lit, and tells upstream when a lit one is cut or repaired. */
    void checkCut(Leg leg) {
        boolean wasUnreachable = leg.unreachable();
        leg.reachable = desk.lines.containsKey(leg.downstream.neighbour) && !leg.downstreamUnreachable;
        boolean reachChanged = wasUnreachable != leg.unreachable();
        int hop = leg.cutHop();
        if (hop >= 0 && leg.before(Leg.State.ACTIVE)) {
            releasing.end(leg, Reasons.of(Reason.Cause.LINK_DOWN, hop));
        } else if (leg.state == Leg.State.ACTIVE
                && (hop != leg.toldCut || leg.drained() != leg.toldDrained || reachChanged)
                && !leg.stray) {
            boolean changed = (hop < 0) != (leg.toldCut < 0);
            leg.toldCut = hop;
            desk.terminals.changed(leg);
            if (leg.toldDrained != leg.drained() || reachChanged) {
                leg.toldDrained = leg.drained();
                leg.observer.drainChanged(leg);
            }
            desk.send(leg.upstream, leg.signal().setStatus(statusOf(leg)));
            if (changed) {
                String what = hop < 0 ? "repaired" : "cut " + leg.route.describeHop(hop);
                desk.report(leg, hop < 0 ? "ACTIVE" : "FAILED", what, hop >= 0);
                leg.observer.cutChanged(leg);
            }
        }
    }

    /**
     * Makes a backup the working leg. The nodes do not wait for the write, so a crash can undo it here; whoever still
     * knows of the switch, on either side or in the nodes, then has it made again.
     *
     * @param informed the side that need not be told
     */
    void select(Leg leg, Leg.@Nullable Side informed) {
        if (leg.state == Leg.State.ACTIVE && leg.standby() && !leg.stray) {
            leg.crossConnect = leg.crossConnect.toBuilder().setStandby(false).build();
            leg.switched = true;
            desk.terminals.changed(leg);
            for (Leg.Side side : List.of(leg.upstream, leg.downstream)) {
                if (side != informed) {
                    desk.send(side, leg.signal().setSelect(Wire.Select.getDefaultInstance()));
                }
            }
            desk.report(leg, "ACTIVE", "switched to the backup on route " + leg.route, false);
            desk.save(leg);
            // One that is being taken back is programmed once its record is durable.
            if (leg.touchedDevices) {
                connect(leg);
            }
            leg.observer.switched(leg);
        }
    }
}
