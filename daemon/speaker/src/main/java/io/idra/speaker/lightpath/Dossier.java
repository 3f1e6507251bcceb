package io.idra.speaker.lightpath;

import io.idra.protocol.api.CreateLightpathRequest;
import io.idra.protocol.api.Event;
import io.idra.protocol.api.Protection;
import io.idra.protocol.store.LightpathRecord;
import io.idra.rwa.decision.Separation;
import io.idra.rwa.route.Name;
import io.idra.speaker.plant.Node;
import io.idra.speaker.signalling.Leg;
import io.idra.speaker.wire.Values;
import io.idra.speaker.world.Row;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;

/** A lightpath's row in the store: its request and its latest events. */
final class Dossier {
    private static final int MAX_HISTORY = 32;

    private final Origin origin;
    private final Name name;
    private final Deque<Event> history;
    private LightpathRecord record;
    private boolean stored;

    /** @param stored false for a new request, which is not written until it has channels to record */
    Dossier(Origin origin, LightpathRecord record, boolean stored) {
        this.origin = origin;
        this.name = Name.of(record.getRequest().getName());
        this.history = new ArrayDeque<>(record.getHistoryList());
        this.record = record.toBuilder().clearHistory().build();
        this.stored = stored;
    }

    /** What can be told of a lightpath from one of its legs. */
    static LightpathRecord takenBack(Leg leg, long createdNanos) {
        List<Node> nodes = leg.booking().nodes();
        return LightpathRecord.newBuilder()
                .setRequest(CreateLightpathRequest.newBuilder()
                        .setName(leg.lightpath().name().toString())
                        .setFrom(nodes.isEmpty() ? "" : nodes.get(0).name().toString())
                        .setTo(leg.route().destination().toString())
                        .setProtection(Protection.NONE))
                .setDestination(Values.write(leg.route().destination()))
                .setCreatedNs(createdNanos)
                .setTakenBack(true)
                .build();
    }

    /** Legs of several lightpaths may come back under one name. The record describes the one that is shown. */
    void describeBy(Leg leg) {
        LightpathRecord described = takenBack(leg, record.getCreatedNs());
        if (!record.getDeleted() && !described.equals(record)) {
            save(described);
        }
    }

    Name name() {
        return name;
    }

    /** Without the history. */
    LightpathRecord record() {
        return record;
    }

    Collection<Event> history() {
        return history;
    }

    boolean stored() {
        return stored;
    }

    boolean dedicated() {
        return record.getRequest().getProtection() == Protection.DEDICATED;
    }

    Separation separation() {
        return switch (record.getRequest().getDisjoint()) {
            case LINK, UNRECOGNIZED -> Separation.LINK;
            case NODE -> Separation.NODE;
            case DOMAIN -> Separation.DOMAIN;
        };
    }

    boolean restorable() {
        return record.getRequest().getProtection() != Protection.NONE;
    }

    long expiresNanos() {
        com.google.protobuf.Duration duration = record.getRequest().getDuration();
        return record.getRequest().hasDuration()
                ? record.getCreatedNs()
                        + Duration.ofSeconds(duration.getSeconds(), duration.getNanos())
                                .toNanos()
                : 0;
    }

    void markDeleted() {
        record = record.toBuilder().setDeleted(true).build();
        if (stored) {
            save(record);
        }
    }

    /** Tells the operator, and stores the event with the rest of the record. */
    void note(String state, String message, boolean warning) {
        if (history.size() >= MAX_HISTORY) {
            history.removeFirst();
        }
        history.add(origin.world().report(Event.Kind.LIGHTPATH, name.toString(), state, message, warning));
        if (stored) {
            origin.journal().putLater(Row.Table.LIGHTPATHS, name.key(), withHistory());
        }
    }

    /** Notes a leg that has just been lit; {@code how} leads the words for a working one. */
    void noteLit(Leg leg, String how) {
        int channel = origin.plant().grid().channelAt(leg.plan().getSegments(0).getFrequencyMhz());
        int converters = leg.plan().getSegmentsCount() - 1;
        String way = "route " + leg.route() + ", channel " + (channel + 1)
                + (converters == 0 ? "" : ", through " + converters + (converters == 1 ? " converter" : " converters"));
        note(leg.standby() ? "PROTECTED" : "ACTIVE", (leg.standby() ? "backup on " : how) + way, false);
    }

    void save(LightpathRecord changed) {
        record = changed;
        stored = true;
        origin.journal().put(Row.Table.LIGHTPATHS, name.key(), withHistory());
    }

    private LightpathRecord withHistory() {
        return record.toBuilder().addAllHistory(history).build();
    }

    void erase() {
        if (stored) {
            stored = false;
            origin.journal().delete(Row.Table.LIGHTPATHS, name.key());
        }
    }
}
