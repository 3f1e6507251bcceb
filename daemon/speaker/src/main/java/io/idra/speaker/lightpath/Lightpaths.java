package io.idra.speaker.lightpath;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.InvalidProtocolBufferException;
import io.idra.protocol.api.Cause;
import io.idra.protocol.api.CreateLightpathRequest;
import io.idra.protocol.api.Disjointness;
import io.idra.protocol.api.Event;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.Protection;
import io.idra.protocol.store.LightpathRecord;
import io.idra.protocol.store.Mandate;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.route.Name;
import io.idra.speaker.journal.Journal;
import io.idra.speaker.plant.Node;
import io.idra.speaker.selection.Demand;
import io.idra.speaker.selection.Demands;
import io.idra.speaker.selection.Explorer;
import io.idra.speaker.selection.Objection;
import io.idra.speaker.selection.Option;
import io.idra.speaker.selection.Restriction;
import io.idra.speaker.signalling.Leg;
import io.idra.speaker.signalling.LightpathId;
import io.idra.speaker.signalling.Signaller;
import io.idra.speaker.wire.Values;
import io.idra.speaker.world.Refused;
import io.idra.speaker.world.Reply;
import io.idra.speaker.world.Row;
import io.idra.speaker.world.Timer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The lightpaths that start here, and the commands that create and delete lightpaths. */
public final class Lightpaths {
    public static final int MAX_LIGHTPATHS = 100_000;

    /** Requests that have not been answered yet. */
    public static final int MAX_PENDING = 4096;

    private static final Duration MAX_DURATION = Duration.ofDays(36_500);

    /** Changes come in bursts, and restoration should see the end of one. */
    private static final Duration NUDGE_DELAY = Duration.ofMillis(10);

    private final Origin origin;
    private final Demands demands;
    private final Releases releases;
    private final Keeper keeper = new Keeper();
    private final NavigableMap<Name, OwnLightpath> byName = new TreeMap<>();
    private final Map<OwnLightpath, List<Reply<OwnLightpath>>> creating = new HashMap<>();
    private final Set<OwnLightpath> waiting = new LinkedHashSet<>();
    private final Tally tally = new Tally();
    private final List<Consumer<OwnLightpath>> watchers = new ArrayList<>();
    private final Timer nudge;
    private int pending;

    /** @throws IllegalArgumentException if a stored lightpath is corrupt */
    public Lightpaths(Origin origin, Demands demands, List<Row> stored) {
        this.origin = origin;
        this.demands = demands;
        this.releases = new Releases(origin);
        this.nudge = origin.world().timer(() -> List.copyOf(waiting).forEach(OwnLightpath::nudge));
        origin.signalling().listen(this::takenBack, this::releaseProgress);
        for (Row row : stored) {
            if (row.table() == Row.Table.LIGHTPATHS && row.value() != null) {
                try {
                    LightpathRecord record = LightpathRecord.parseFrom(row.value());
                    // Checked now, since a flaw that waited for a listing would fail every listing.
                    checkTerms(record.getRequest());
                    Values.read(record.getDestination());
                    load(record);
                } catch (InvalidProtocolBufferException | IllegalArgumentException | Refused e) {
                    throw new IllegalArgumentException("the stored lightpath " + row.key() + ": " + e.getMessage(), e);
                }
            }
        }
    }

    /** Null if it cannot be routed again. */
    private @Nullable Demand demandOf(LightpathRecord record) {
        CreateLightpathRequest request = record.getRequest();
        try {
            Node from = demands.node("from", request.getFrom());
            return record.getTakenBack()
                    ? null
                    : demands.of(request, from, Values.read(record.getDestination()), record.getOnlyMhz())
                            .and(Restriction.of(record.getMandate()));
        } catch (Refused sourceUnknown) {
            return null;
        }
    }

    /** A reload may have brought back the source node of a stored lightpath. */
    public void reconfigured() {
        for (OwnLightpath lightpath : byName.values()) {
            Demand found = lightpath.demand() == null ? demandOf(lightpath.record()) : null;
            if (found != null) {
                lightpath.routeBy(found);
            }
        }
    }

    private void load(LightpathRecord record) {
        OwnLightpath lightpath = new OwnLightpath(origin, keeper, new Dossier(origin, record, true), demandOf(record));
        List<Leg> lit = lightpath.litLegs().toList();
        if ((!record.getTakenBack() || record.getDeleted())
                && lit.stream().anyMatch(leg -> leg.stray() || (leg.restored() && record.getSettingUp()))) {
            // The record is from a back-up, and what is lit under its name now may answer another request.
            lightpath.erase();
            lit.stream().filter(leg -> !leg.stray()).forEach(this::takenBack);
            return;
        }
        if (record.getSettingUp()) {
            lightpath.undo();
            lightpath.erase();
            lightpath.note("REFUSED", "the daemon stopped before it was acknowledged", false);
            return;
        }
        byName.put(lightpath.id().name(), lightpath);
        lightpath.resume();
        releaseProgress(lightpath.id());
    }

    /** The request was lost with the store, and its limits with it, so it is kept lit but never rerouted. */
    private void takenBack(Leg leg) {
        Name name = leg.lightpath().name();
        OwnLightpath known = byName.get(name);
        if (known != null && (known.record().getTakenBack() || known.record().getDeleted())) {
            known.resume();
            return;
        }
        if (known != null) {
            // The name has been used again since. The leg stays lit, and goes when that lightpath is deleted.
            return;
        }
        load(Dossier.takenBack(leg, origin.world().now()));
        requireNonNull(byName.get(name)).note("RECOVERED", "its request was lost with the store", true);
    }

    public NavigableMap<Name, OwnLightpath> byName() {
        return Collections.unmodifiableNavigableMap(byName);
    }

    public @Nullable OwnLightpath own(LightpathId id) {
        return id.origin().equals(origin.plant().domain()) ? byName.get(id.name()) : null;
    }

    /** The watcher is called after each event in a lightpath's history, and must not act on lightpaths at once. */
    public void watch(Consumer<OwnLightpath> watcher) {
        watchers.add(watcher);
    }

    public Tally tally() {
        return tally;
    }

    /** Routes, links or sessions have changed, so whatever could not be restored tries again. */
    public void prospectsChanged() {
        if (!waiting.isEmpty() && !nudge.isSet()) {
            nudge.setIn(NUDGE_DELAY);
        }
    }

    public void create(CreateLightpathRequest request, Reply<OwnLightpath> reply) {
        create(request, Mandate.getDefaultInstance(), Restriction.NONE, reply);
    }

    /** @param atFirst binds the first set-up, and not restoration */
    public void create(
            CreateLightpathRequest request, Mandate mandate, Restriction atFirst, Reply<OwnLightpath> reply) {
        try {
            Name name = request.getName().isEmpty() ? unusedName() : Demands.name("name", request.getName());
            OwnLightpath known = byName.get(name);
            if (known != null) {
                repeat(known, request, reply);
                return;
            }
            OwnLightpath lightpath = admit(name, request, mandate);
            byName.put(name, lightpath);
            await(lightpath, reply);
            lightpath.create(atFirst);
        } catch (Refused refused) {
            tally.refused(refused.error().getCause());
            reply.refused(refused);
        }
    }

    private Name unusedName() {
        Name name;
        do {
            name = Name.of(
                    "lp-" + HexFormat.of().toHexDigits(origin.world().random().nextInt()));
        } while (byName.containsKey(name));
        return name;
    }

    private static void checkTerms(CreateLightpathRequest request) throws Refused {
        if (request.getProtection() == Protection.UNRECOGNIZED || request.getDisjoint() == Disjointness.UNRECOGNIZED) {
            throw Demands.bad("protection is RESTORE, DEDICATED or NONE, and disjoint is LINK, NODE or DOMAIN");
        }
        if (request.getDisjoint() != Disjointness.LINK && request.getProtection() != Protection.DEDICATED) {
            throw Demands.bad("disjoint applies only to DEDICATED protection");
        }
        long seconds = request.getDuration().getSeconds();
        int nanos = request.getDuration().getNanos();
        if (request.hasDuration()
                && (seconds < 0 || nanos < 0 || seconds + nanos == 0 || seconds > MAX_DURATION.toSeconds())) {
            throw Demands.bad("the duration must be above zero, and at most 100 years");
        }
    }

    private OwnLightpath admit(Name name, CreateLightpathRequest request, Mandate mandate) throws Refused {
        Demand demand = demands.of(request);
        checkTerms(request);
        if (origin.signalling().legs().of(new LightpathId(origin.plant().domain(), name)).stream()
                .anyMatch(leg -> leg.state() == Leg.State.ACTIVE)) {
            throw new Refused(Cause.NAME_TAKEN, "the name " + name + " is taken by a lightpath that is set aside");
        }
        if (origin.journal().failing()) {
            throw new Refused(
                    Cause.STORE_FAILED,
                    "the store cannot be written: " + origin.journal().failure());
        }
        if (byName.size() >= MAX_LIGHTPATHS) {
            throw new Refused(Cause.QUOTA, "this domain has " + MAX_LIGHTPATHS + " lightpaths, the most that it may");
        }
        requireRoom();
        LightpathRecord record = LightpathRecord.newBuilder()
                .setRequest(request.toBuilder()
                        .setName(name.toString())
                        .setFrom(demand.from().name().toString()))
                .setDestination(Values.write(demand.to()))
                .setOnlyMhz(demand.onlyMhz())
                .setSettingUp(true)
                .setMandate(mandate)
                .setCapacityMbps(demands.capacityMbps(request))
                .setCreatedNs(origin.world().now())
                .build();
        return new OwnLightpath(
                origin, keeper, new Dossier(origin, record, false), demand.and(Restriction.of(mandate)));
    }

    private void requireRoom() throws Refused {
        if (pending >= MAX_PENDING) {
            throw new Refused(Cause.QUOTA, MAX_PENDING + " requests are under way already");
        }
    }

    private void await(OwnLightpath lightpath, Reply<OwnLightpath> reply) {
        pending++;
        creating.computeIfAbsent(lightpath, key -> new ArrayList<>(1)).add(reply);
    }

    private void repeat(OwnLightpath known, CreateLightpathRequest request, Reply<OwnLightpath> reply) throws Refused {
        Name name = known.id().name();
        if (known.state() == Lightpath.State.RELEASING) {
            throw new Refused(Cause.NAME_TAKEN, "the lightpath " + name + " is still being released");
        }
        CreateLightpathRequest before = known.record().getRequest();
        // The same words are the same request, even if its destination is unknown for the moment.
        CreateLightpathRequest asked =
                request.toBuilder().setName(before.getName()).build();
        boolean same = asked.equals(before)
                || (demands.of(request).equals(known.demand())
                        && request.getProtection() == before.getProtection()
                        && request.getDisjoint() == before.getDisjoint()
                        && (request.getCapacity().isEmpty()
                                || demands.capacityMbps(request)
                                        == known.record().getCapacityMbps())
                        && request.getDuration().equals(before.getDuration()));
        if (!same) {
            throw new Refused(
                    Cause.NAME_TAKEN,
                    "the name " + name + " is taken by a different request, from " + before.getFrom() + " to "
                            + Values.read(known.record().getDestination()));
        }
        if (creating.containsKey(known)) {
            requireRoom();
            await(known, reply);
        } else {
            reply.done(known);
        }
    }

    /**
     * Releases a lightpath, ours or one that crosses this domain.
     *
     * @param waiter told when it has gone or cannot yet, or that the release could not be made durable
     */
    public void delete(LightpathId id, Journal.Waiter waiter) {
        OwnLightpath own = own(id);
        if (own != null) {
            keeper.delete(own, "deleted here");
        } else {
            Signaller signalling = origin.signalling();
            signalling.legs().of(id).forEach(leg -> signalling.release(leg, Wire.Reason.Cause.DELETED));
        }
        releases.await(id, waiter);
    }

    /** Releases one of ours, with nobody waiting for that. */
    public void release(OwnLightpath lightpath, String why) {
        keeper.delete(lightpath, why);
    }

    /** Works out a way through converters by a dry run, since path state does not tell the segments. */
    public void quote(Demand demand, BiConsumer<Leg, Option> found, Consumer<Objection> refused) throws Refused {
        quote(demand, findings -> {}, found, refused);
    }

    /** @param explored told first what other domains said of the way, if they had to be asked */
    public void quote(
            Demand demand,
            Consumer<Explorer.Findings> explored,
            BiConsumer<Leg, Option> found,
            Consumer<Objection> refused)
            throws Refused {
        requireRoom();
        pending++;
        Quest.Client client = new Quest.Client() {
            @Override
            public void explored(Explorer.Findings findings) {
                explored.accept(findings);
            }

            @Override
            public void found(List<Leg> legs, Option option, int attempts) {
                pending--;
                found.accept(legs.get(0), option);
            }

            @Override
            public void failed(Objection objection, int attempts) {
                pending--;
                refused.accept(objection);
            }
        };
        new Quest(origin, Name.of("query"), demand, new Quest.Goal.Quote(), client).start();
    }

    private void releaseProgress(LightpathId id) {
        OwnLightpath own = own(id);
        if (own != null
                && own.record().getDeleted()
                && origin.signalling().legs().of(id).isEmpty()) {
            byName.remove(id.name());
            own.erase();
            own.note("RELEASED", "", false);
        }
        releases.progress(id);
    }

    private List<Reply<OwnLightpath>> takeReplies(OwnLightpath lightpath) {
        List<Reply<OwnLightpath>> replies = Objects.requireNonNullElse(creating.remove(lightpath), List.of());
        pending -= replies.size();
        return replies;
    }

    /** Acts on what lightpaths tell. */
    private final class Keeper implements Home {
        @Override
        public void settled(OwnLightpath lightpath, @Nullable Objection objection) {
            List<Reply<OwnLightpath>> replies = takeReplies(lightpath);
            tally.tried(lightpath.attempts());
            if (objection == null) {
                tally.lit(origin.world().now() - lightpath.record().getCreatedNs());
                replies.forEach(reply -> reply.done(lightpath));
                return;
            }
            tally.refused(objection.cause());
            Refused refused = objection.refusal(lightpath.attempts(), List.of());
            LightpathId id = lightpath.id();
            origin.world()
                    .report(
                            Event.Kind.LIGHTPATH,
                            id.name().toString(),
                            "REFUSED",
                            refused.error().getMessage(),
                            false);
            byName.remove(id.name());
            if (lightpath.recorded()) {
                // A client that tries again at once should find the channels free.
                lightpath.erase();
                releases.await(id, durable -> replies.forEach(reply -> reply.refused(refused)));
            } else {
                replies.forEach(reply -> reply.refused(refused));
            }
        }

        @Override
        public void waiting(OwnLightpath lightpath, boolean isWaiting) {
            if (isWaiting) {
                waiting.add(lightpath);
            } else {
                waiting.remove(lightpath);
            }
        }

        @Override
        public void changed(OwnLightpath lightpath) {
            watchers.forEach(watcher -> watcher.accept(lightpath));
        }

        @Override
        public void restored() {
            tally.restored();
        }

        @Override
        public void delete(OwnLightpath lightpath, String why) {
            if (lightpath.record().getDeleted()) {
                return;
            }
            lightpath.delete(why);
            List<Reply<OwnLightpath>> replies = takeReplies(lightpath);
            if (!replies.isEmpty()) {
                Refused cancelled = new Refused(Cause.CANCELLED, "it was deleted while it was being set up");
                origin.journal().afterCommit(durable -> replies.forEach(reply -> reply.refused(cancelled)));
            }
            releaseProgress(lightpath.id());
        }
    }
}
