package io.idra.speaker.lightpath;

import static java.util.Objects.requireNonNull;

import io.idra.protocol.api.Event;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.Protection;
import io.idra.protocol.store.LightpathRecord;
import io.idra.protocol.wire.Wire.Reason;
import io.idra.rwa.decision.Separation;
import io.idra.rwa.route.Name;
import io.idra.rwa.spectrum.Grid;
import io.idra.speaker.plant.Node;
import io.idra.speaker.selection.Demand;
import io.idra.speaker.selection.Objection;
import io.idra.speaker.selection.Option;
import io.idra.speaker.signalling.Leg;
import io.idra.speaker.signalling.LegObserver;
import io.idra.speaker.signalling.LightpathId;
import io.idra.speaker.signalling.Reasons;
import io.idra.speaker.world.Backoff;
import io.idra.speaker.world.Row;
import io.idra.speaker.world.Timer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A lightpath that starts here. Once it has been lit it keeps itself so: whenever it lacks a working leg, or a backup
 * that it should have, it seeks one until it is deleted.
 */
public final class OwnLightpath {
    private static final int MAX_HISTORY = 32;
    private static final Duration FIRST_RETRY = Duration.ofMillis(50);
    private static final Duration LONGEST_RETRY = Duration.ofSeconds(5);

    /** Where a lightpath is kept. */
    interface Home {
        /** Its first set-up is over; {@code objection} is null if it is lit. */
        void settled(OwnLightpath lightpath, @Nullable Objection objection);

        /** Whether it is waiting to try again, and should be told of new routes. */
        void waiting(OwnLightpath lightpath, boolean waiting);

        void restored();

        /** Its time is up, or another domain has deleted it. */
        void delete(OwnLightpath lightpath, String why);
    }

    private final Origin origin;
    private final Home home;
    private final LightpathId id;
    private final @Nullable Demand demand;
    private final Deque<Event> history = new ArrayDeque<>();
    private final Timer retry;
    private final Timer expiry;
    private final LegObserver watcher = new Watcher();
    private LightpathRecord record;
    private boolean recorded;
    private boolean established;
    private @Nullable Leg working;
    private @Nullable Leg backup;
    private @Nullable Quest quest;
    private @Nullable String lastRefusal;
    private int failures;
    private int attempts;

    /** @param demand null if it cannot be routed again, because its source is unknown or no longer configured */
    OwnLightpath(Origin origin, Home home, Name name, LightpathRecord record, @Nullable Demand demand) {
        this.origin = origin;
        this.home = home;
        this.id = new LightpathId(origin.plant().domain(), name);
        this.record = record.toBuilder().clearHistory().build();
        this.demand = demand;
        this.retry = origin.world().timer(this::maintain);
        this.expiry = origin.world().timer(() -> home.delete(this, "its time is up"));
        history.addAll(record.getHistoryList());
    }

    public LightpathId id() {
        return id;
    }

    public LightpathRecord record() {
        return record;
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
        return history;
    }

    /** Zero if it never expires. */
    public long expiresNanos() {
        com.google.protobuf.Duration duration = record.getRequest().getDuration();
        return record.getRequest().hasDuration()
                ? record.getCreatedNs()
                        + Duration.ofSeconds(duration.getSeconds(), duration.getNanos())
                                .toNanos()
                : 0;
    }

    public Lightpath.State state() {
        if (record.getDeleted()) {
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
        if (demand == null && !record.getDeleted()) {
            return "it cannot be rerouted, since its source node is not known";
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
        return recorded;
    }

    private boolean dedicated() {
        return record.getRequest().getProtection() == Protection.DEDICATED;
    }

    private Separation separation() {
        return switch (record.getRequest().getDisjoint()) {
            case LINK, UNRECOGNIZED -> Separation.LINK;
            case NODE -> Separation.NODE;
            case DOMAIN -> Separation.DOMAIN;
        };
    }

    void create() {
        seek(dedicated() ? new Quest.Goal.Pair(separation()) : new Quest.Goal.Single());
    }

    /** Takes up a stored lightpath, or one handed back by a neighbour, with whichever of its legs are lit. */
    void resume(List<Leg> legs) {
        recorded = true;
        established = true;
        legs.stream().filter(leg -> leg.state() == Leg.State.ACTIVE).forEach(this::adopt);
        if (!record.getDeleted()) {
            setExpiry();
            retry.soon();
        }
    }

    private void adopt(Leg leg) {
        if (record.getDeleted()) {
            origin.signalling().release(leg, Reason.Cause.DELETED);
            return;
        }
        boolean asBackup = leg.standby() || working != null;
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

    /** There may be a route now that there was not. */
    void nudge() {
        retry.soon();
    }

    /** Drops the legs that are cut, switches to the backup if need be, and seeks what is missing. */
    private void maintain() {
        home.waiting(this, false);
        retry.cancel();
        if (demand == null || record.getDeleted()) {
            return;
        }
        if (backup != null && backup.cutHop() >= 0) {
            lose(backup, "the backup is cut " + backup.route().describeHop(backup.cutHop()));
        }
        if (working != null && working.cutHop() >= 0 && record.getRequest().getProtection() != Protection.NONE) {
            lose(working, "cut " + working.route().describeHop(working.cutHop()));
        }
        boolean moving =
                working != null && working.drained() && record.getRequest().getProtection() != Protection.NONE;
        if (backup != null && working != null && (backup.drained() || !(moving || dedicated()))) {
            origin.signalling().release(backup, Reason.Cause.ABANDONED);
            backup = null;
            note(
                    dedicated() ? "UNPROTECTED" : "ACTIVE",
                    "the backup is given up, since it is drained or not needed",
                    false);
        }
        Leg leaving = moving && backup != null ? working : null;
        if (backup != null && (working == null || moving)) {
            working = backup;
            backup = null;
            origin.signalling().select(working);
            note("ACTIVE", "switched to the backup on route " + working.route(), false);
            if (leaving == null) {
                home.restored();
            } else {
                origin.signalling().release(leaving, Reason.Cause.ABANDONED);
                moving = false;
            }
        }
        lastRefusal = working != null && !moving && !dedicated() ? null : lastRefusal;
        if (quest == null && working == null) {
            seek(new Quest.Goal.Single());
        } else if (quest == null && moving) {
            seek(new Quest.Goal.Replacement());
        } else if (quest == null && working != null && backup == null && dedicated()) {
            seek(new Quest.Goal.Backup(separation(), working));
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
        quest = new Quest(origin, id.name(), requireNonNull(demand), goal, new Seeker());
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
        record = record.toBuilder().setDeleted(true).build();
        retry.cancel();
        expiry.cancel();
        home.waiting(this, false);
        stopSeeking(Reason.Cause.DELETED);
        origin.signalling().legs().of(id).forEach(leg -> origin.signalling().release(leg, Reason.Cause.DELETED));
        backup = null;
        lastRefusal = null;
        note("RELEASING", why, false);
    }

    /** Tells the operator, and stores the event with the rest of the record. */
    void note(String state, String message, boolean warning) {
        if (history.size() >= MAX_HISTORY) {
            history.removeFirst();
        }
        history.add(origin.world().report(Event.Kind.LIGHTPATH, id.name().toString(), state, message, warning));
        if (recorded) {
            save();
        }
    }

    private void save() {
        recorded = true;
        origin.journal()
                .put(
                        Row.Table.LIGHTPATHS,
                        id.name().key(),
                        record.toBuilder().addAllHistory(history).build());
    }

    void erase() {
        if (recorded) {
            recorded = false;
            origin.journal().delete(Row.Table.LIGHTPATHS, id.name().key());
        }
    }

    private String describe(Leg leg) {
        Grid grid = origin.plant().grid();
        int converters = leg.plan().getSegmentsCount() - 1;
        return "route " + leg.route() + ", channel "
                + (grid.channelAt(leg.plan().getSegments(0).getFrequencyMhz()) + 1)
                + (converters == 0 ? "" : ", through " + converters + (converters == 1 ? " converter" : " converters"));
    }

    /** Takes the outcome of a search. */
    private final class Seeker implements Quest.Client {
        @Override
        public void recording() {
            if (!recorded) {
                save();
            }
        }

        @Override
        public void found(List<Leg> legs, Option option, int used) {
            quest = null;
            lastRefusal = null;
            failures = 0;
            attempts = used;
            legs.forEach(OwnLightpath.this::adopt);
            for (Leg leg : legs) {
                String what = leg.standby() ? "backup on " : established ? "restored on " : "lit on ";
                note(leg.standby() ? "PROTECTED" : "ACTIVE", what + describe(leg), false);
            }
            if (!established) {
                established = true;
                setExpiry();
                home.settled(OwnLightpath.this, null);
            } else if (!legs.get(0).standby()) {
                home.restored();
            }
            if (dedicated() || backup != null || legs.get(0).drained()) {
                retry.soon();
            }
        }

        @Override
        public void failed(Objection objection, int used) {
            quest = null;
            attempts = working == null ? used : attempts;
            if (!established) {
                home.settled(OwnLightpath.this, objection);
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
            if (demand != null && record.getRequest().getProtection() != Protection.NONE) {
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
        public void ended(Leg leg, Reason reason) {
            String why = Reasons.explain(reason, leg.route()).text();
            if (reason.getCause() == Reason.Cause.DELETED) {
                home.delete(OwnLightpath.this, why);
            } else {
                // A crash undid its set-up in some domain. That is no cut, so every lightpath is set up again.
                lose(leg, why);
                retry.soon();
            }
        }
    }
}
