package io.idra.speaker.lightpath;

import static java.util.Objects.requireNonNull;

import io.idra.protocol.api.Cause;
import io.idra.protocol.api.Event;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.store.LightpathRecord;
import io.idra.protocol.wire.Wire.Reason;
import io.idra.speaker.plant.Node;
import io.idra.speaker.selection.Demand;
import io.idra.speaker.selection.Objection;
import io.idra.speaker.selection.Option;
import io.idra.speaker.selection.Restriction;
import io.idra.speaker.signalling.Leg;
import io.idra.speaker.signalling.LegObserver;
import io.idra.speaker.signalling.LightpathId;
import io.idra.speaker.signalling.Reasons;
import io.idra.speaker.world.Backoff;
import io.idra.speaker.world.Timer;
import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A lightpath that starts here. Once it has been lit it keeps itself so: whenever it lacks a working leg, or a backup
 * that it should have, it seeks one until it is deleted.
 */
public final class OwnLightpath {
    private static final Duration FIRST_RETRY = Duration.ofMillis(50);
    private static final Duration LONGEST_RETRY = Duration.ofSeconds(5);

    private final Origin origin;
    private final Home home;
    private final LightpathId id;

    private final Dossier dossier;
    private final Timer retry;
    private final Timer expiry;
    private final LegObserver watcher = new Watcher();
    private @Nullable Demand demand;
    private boolean established;
    private @Nullable Leg working;
    private @Nullable Leg backup;
    private @Nullable Quest quest;
    private @Nullable String lastRefusal;
    private int failures;
    private int attempts;

    /** @param demand null if it cannot be routed again, because its source is unknown or no longer configured */
    OwnLightpath(Origin origin, Home home, Dossier dossier, @Nullable Demand demand) {
        this.origin = origin;
        this.home = home;
        this.id = new LightpathId(origin.plant().domain(), dossier.name());
        this.dossier = dossier;
        this.demand = demand;
        this.retry = origin.world().timer(this::maintain);
        this.expiry = origin.world().timer(() -> home.delete(this, "its time is up"));
    }

    public LightpathId id() {
        return id;
    }

    public LightpathRecord record() {
        return dossier.record();
    }

    public @Nullable Leg working() {
        return working;
    }

    public @Nullable Leg backup() {
        return backup;
    }

    public int attempts() {
        return attempts;
    }

    public Collection<Event> history() {
        return dossier.history();
    }

    /** Zero if it never expires. */
    public long expiresNanos() {
        return dossier.expiresNanos();
    }

    public Lightpath.State state() {
        if (record().getDeleted()) {
            return Lightpath.State.RELEASING;
        }
        if (!established) {
            return Lightpath.State.SETTING_UP;
        }
        if (working == null) {
            return demand == null ? Lightpath.State.FAILED : Lightpath.State.RESTORING;
        }
        return working.cutHop() >= 0 ? Lightpath.State.FAILED : Lightpath.State.ACTIVE;
    }

    /** Why it has no working leg or no backup, or null. */
    public @Nullable String problem() {
        if (demand == null && !record().getDeleted()) {
            return "it cannot be rerouted, since "
                    + (record().getTakenBack()
                            ? "its request was lost with the store"
                            : "its source node is not known");
        }
        return lastRefusal;
    }

    @Nullable
    Demand demand() {
        return demand;
    }

    public @Nullable Node source() {
        return demand == null ? null : demand.from();
    }

    boolean recorded() {
        return dossier.stored();
    }

    void create(Restriction atFirst) {
        seek(dossier.dedicated() ? new Quest.Goal.Pair(dossier.separation()) : new Quest.Goal.Single(), atFirst);
    }

    /** Takes up a stored lightpath, or one handed back by a neighbour, with whichever of its legs are lit. */
    void resume() {
        established = true;
        if (record().getDeleted()) {
            litLegs().forEach(leg -> origin.signalling().release(leg, Reason.Cause.DELETED));
        } else if (record().getTakenBack()) {
            adoptWhatIsLit();
        } else {
            // A broken one is from before the loss of a store, and has only the name in common with this one.
            litLegs().filter(leg -> !leg.broken()).forEach(this::adopt);
            finishSwitch();
            setExpiry();
            retry.soon();
        }
    }

    Stream<Leg> litLegs() {
        return origin.signalling().legs().of(id).stream().filter(leg -> leg.state() == Leg.State.ACTIVE);
    }

    /** With the request lost there is no telling which legs are wanted, so none is given up. */
    private void adoptWhatIsLit() {
        litLegs().forEach(leg -> leg.observe(watcher));
        List<Leg> known = litLegs()
                .filter(leg -> !leg.stray())
                .sorted(Comparator.comparing(leg -> leg.cutHop() >= 0))
                .toList();
        working = known.stream().filter(leg -> !leg.standby()).findFirst().orElse(null);
        backup = known.stream().filter(Leg::standby).findFirst().orElse(null);
        Stream.of(working, backup)
                .filter(leg -> leg != null && !leg.broken())
                .findFirst()
                .ifPresent(dossier::describeBy);
    }

    /** Takes down a first set-up that cannot be acknowledged. */
    void undo() {
        litLegs()
                .filter(leg -> !leg.broken())
                .forEach(leg -> origin.signalling().release(leg, Reason.Cause.ABANDONED));
    }

    /** The backup may have been selected already, by a switch that a crash undid here. */
    private void finishSwitch() {
        if (backup != null && !backup.standby()) {
            if (working != null) {
                origin.signalling().release(working, Reason.Cause.ABANDONED);
            }
            stopSeeking(Reason.Cause.ABANDONED);
            switchToBackup();
        }
    }

    private void switchToBackup() {
        working = requireNonNull(backup);
        backup = null;
        origin.signalling().select(working);
        note("ACTIVE", "switched to the backup on route " + working.route(), false);
    }

    private void adopt(Leg leg) {
        boolean asBackup = leg.standby() || leg.switched() || working != null;
        if (asBackup ? backup != null : working != null) {
            origin.signalling().release(leg, Reason.Cause.ABANDONED);
            return;
        }
        leg.observe(watcher);
        working = asBackup ? working : leg;
        backup = asBackup ? leg : backup;
    }

    private void setExpiry() {
        if (expiresNanos() != 0) {
            expiry.setAt(expiresNanos());
        }
    }

    /** Its source node is back in the configuration. */
    void routeBy(Demand found) {
        demand = found;
        retry.soon();
    }

    /** There may be a route now that there was not. */
    void nudge() {
        retry.soon();
    }

    /** Drops the legs that are cut, switches to the backup if need be, and seeks what is missing. */
    private void maintain() {
        home.waiting(this, false);
        retry.cancel();
        if (demand == null || record().getDeleted() || !established) {
            return;
        }
        if (backup != null && backup.cutHop() >= 0) {
            lose(backup, "the backup is cut " + backup.route().describeHop(backup.cutHop()));
        }
        if (working != null && working.cutHop() >= 0 && dossier.restorable()) {
            lose(working, "cut " + working.route().describeHop(working.cutHop()));
        }
        boolean moving = working != null && working.drained() && dossier.restorable();
        boolean backupWanted = moving || (dossier.dedicated() && !record().getReplacing());
        if (backup != null && working != null && (backup.drained() || !backupWanted)) {
            origin.signalling().release(backup, Reason.Cause.ABANDONED);
            backup = null;
            note(
                    dossier.dedicated() ? "UNPROTECTED" : "ACTIVE",
                    "the backup is given up, since it is drained or not needed",
                    false);
        }
        if (moving && backup != null && backup.unreachable()) {
            // The working leg would go dark at the destination before it had heard of the switch.
            lastRefusal = "not moved off a drained link yet: a session on the backup's route is down";
            return;
        }
        Leg leaving = moving && backup != null ? working : null;
        if (backup != null && (working == null || moving)) {
            switchToBackup();
            if (leaving == null) {
                home.restored();
            } else {
                origin.signalling().release(leaving, Reason.Cause.ABANDONED);
                moving = false;
                lastRefusal = null;
            }
        }
        lastRefusal = working != null && !moving && !dossier.dedicated() ? null : lastRefusal;
        if (quest == null && working == null) {
            seek(new Quest.Goal.Single());
        } else if (quest == null && moving) {
            seek(new Quest.Goal.Replacement());
        } else if (quest == null && working != null && backup == null && dossier.dedicated()) {
            seek(new Quest.Goal.Backup(dossier.separation(), working));
        }
    }

    private void lose(Leg leg, String why) {
        int hop = leg.cutHop();
        if (hop > 0 && hop % 2 == 1) {
            origin.rib().suspect(leg.route().hop(hop));
        }
        origin.signalling().release(leg, Reason.Cause.ABANDONED);
        failures = 0;
        if (leg == backup) {
            backup = null;
            note("UNPROTECTED", why, true);
        } else {
            working = null;
            stopSeeking(Reason.Cause.ABANDONED);
            note("RESTORING", why, true);
        }
    }

    private void seek(Quest.Goal goal) {
        seek(goal, Restriction.NONE);
    }

    private void seek(Quest.Goal goal, Restriction besides) {
        quest = new Quest(origin, id.name(), requireNonNull(demand).and(besides), goal, new Seeker(goal));
        quest.start();
    }

    private void stopSeeking(Reason.Cause cause) {
        if (quest != null) {
            quest.cancel(cause);
            quest = null;
        }
    }

    /** Releases every leg, and marks the record so that a restart carries on with that. */
    void delete(String why) {
        dossier.markDeleted();
        retry.cancel();
        expiry.cancel();
        home.waiting(this, false);
        stopSeeking(Reason.Cause.DELETED);
        origin.signalling().legs().of(id).forEach(leg -> origin.signalling().release(leg, Reason.Cause.DELETED));
        backup = null;
        lastRefusal = null;
        note("RELEASING", why, false);
    }

    void note(String state, String message, boolean warning) {
        dossier.note(state, message, warning);
        home.changed(this);
    }

    void erase() {
        dossier.erase();
    }

    /** Takes the outcome of a search. */
    private final class Seeker implements Quest.Client {
        private final Quest.Goal goal;

        Seeker(Quest.Goal goal) {
            this.goal = goal;
        }

        @Override
        public boolean restoring() {
            return established;
        }

        @Override
        public void recording() {
            dossier.save(record().toBuilder()
                    .setReplacing(goal instanceof Quest.Goal.Replacement)
                    .build());
        }

        @Override
        public void found(List<Leg> legs, Option option, int used) {
            quest = null;
            lastRefusal = null;
            failures = 0;
            attempts = used;
            legs.forEach(OwnLightpath.this::adopt);
            if (established) {
                announce(legs, "restored on ");
                if (!legs.get(0).standby()) {
                    home.restored();
                }
                return;
            }
            // A restart undoes the lightpath until this is durable, so the client has to wait for it.
            dossier.save(record().toBuilder().setSettingUp(false).build());
            origin.journal().afterCommit(durable -> {
                if (!record().getDeleted()) {
                    acknowledge(legs, durable);
                }
            });
        }

        private void acknowledge(List<Leg> legs, boolean durable) {
            if (durable) {
                established = true;
                announce(legs, "lit on ");
                setExpiry();
                home.settled(OwnLightpath.this, null);
            } else {
                undo();
                home.settled(
                        OwnLightpath.this,
                        Reasons.explain(
                                Reasons.of(Reason.Cause.STORE_FAILED, 0),
                                legs.get(0).route()));
            }
        }

        private void announce(List<Leg> legs, String how) {
            legs.forEach(leg -> dossier.noteLit(leg, how));
            home.changed(OwnLightpath.this);
            retry.soon();
        }

        @Override
        public void failed(Objection objection, int used) {
            quest = null;
            attempts = working == null ? used : attempts;
            if (!established) {
                home.settled(OwnLightpath.this, objection);
                return;
            }
            if (objection.cause() == Cause.CANCELLED) {
                home.delete(OwnLightpath.this, objection.text());
                return;
            }
            String text = (working == null
                            ? "not restored yet: "
                            : working.drained() ? "not moved off a drained link yet: " : "no backup yet: ")
                    + objection.text();
            if (lastRefusal == null) {
                note(working == null ? "RESTORING" : "UNPROTECTED", text, true);
            }
            lastRefusal = text;
            retry.setIn(Backoff.after(
                    failures++, FIRST_RETRY, LONGEST_RETRY, origin.world().random()));
            home.waiting(OwnLightpath.this, true);
        }
    }

    /** Hears of the legs that are lit. */
    private final class Watcher implements LegObserver {
        @Override
        public void cutChanged(Leg leg) {
            int hop = leg.cutHop();
            if (demand != null && dossier.restorable()) {
                // Once the call is over, so that everything which the same failure cut is known.
                retry.soon();
            } else {
                note(
                        hop < 0 ? "ACTIVE" : "FAILED",
                        hop < 0 ? "repaired" : "cut " + leg.route().describeHop(hop),
                        hop >= 0);
            }
        }

        @Override
        public void drainChanged(Leg leg) {
            retry.soon();
        }

        @Override
        public void switched(Leg leg) {
            if (record().getTakenBack()) {
                adoptWhatIsLit();
            } else if (leg == backup) {
                finishSwitch();
                retry.soon();
            }
        }

        @Override
        public void ended(Leg leg, Reason reason) {
            String why = Reasons.explain(reason, leg.route()).text();
            if (record().getTakenBack()) {
                adoptWhatIsLit();
                if (litLegs().findAny().isEmpty() || (reason.getCause() == Reason.Cause.DELETED && !leg.broken())) {
                    home.delete(OwnLightpath.this, why);
                }
            } else if (reason.getCause() == Reason.Cause.DELETED) {
                home.delete(OwnLightpath.this, why);
            } else {
                // A crash undid its set-up in some domain. That is no cut, so every lightpath is set up again.
                lose(leg, why);
                retry.soon();
            }
        }
    }
}
