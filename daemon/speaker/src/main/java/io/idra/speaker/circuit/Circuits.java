package io.idra.speaker.circuit;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.InvalidProtocolBufferException;
import io.idra.protocol.api.Cause;
import io.idra.protocol.api.Circuit;
import io.idra.protocol.api.CreateCircuitRequest;
import io.idra.protocol.store.CircuitRecord;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.route.Bandwidth;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.speaker.lightpath.Lightpaths;
import io.idra.speaker.lightpath.Origin;
import io.idra.speaker.lightpath.OwnLightpath;
import io.idra.speaker.plant.Node;
import io.idra.speaker.selection.Demands;
import io.idra.speaker.selection.Objection;
import io.idra.speaker.wire.Values;
import io.idra.speaker.world.Refused;
import io.idra.speaker.world.Reply;
import io.idra.speaker.world.Row;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/** The circuits that start here, and the commands that create and delete circuits. */
public final class Circuits {
    private static final int MAX_CIRCUITS = 20_000;

    /** Requests that have not been answered yet. */
    private static final int MAX_PENDING = 4096;

    private final Layer layer;
    private final Demands demands;
    private final Stages stages;
    private final Guests guests;
    private final CircuitListing listing;
    private final Map<Name, Own> byName = new HashMap<>();
    private final Map<Cause, Long> refusals = new EnumMap<>(Cause.class);
    private Duration idle;
    private int pending;

    /** @throws IllegalArgumentException if a stored circuit is corrupt */
    public Circuits(Origin origin, Lightpaths lightpaths, Demands demands, List<Row> stored) {
        this.layer = new Layer(
                origin.plant(),
                origin.rib(),
                origin.world(),
                origin.journal(),
                origin.signalling().legs(),
                origin.signalling().courier(),
                new Trunks(origin.plant(), origin.world(), lightpaths));
        this.demands = demands;
        this.stages = new Stages(layer);
        this.guests = new Guests(layer, stages);
        this.listing = new CircuitListing(layer, stages, guests);
        this.idle = origin.plant().config().circuits().idle();
        layer.rib().groomBy(new Headroom(layer));
        layer.courier().deliverTo((leg, from, signal) -> {
            if (signal.hasCarriage()) {
                stages.heard(leg, signal.getSerial(), signal.getCarriage());
            } else {
                guests.received(leg, from, signal);
            }
        });
        stored.stream().filter(row -> row.table() == Row.Table.CIRCUITS).forEach(this::load);
    }

    private void load(Row row) {
        try {
            CircuitRecord record = CircuitRecord.parseFrom(requireNonNull(row.value()));
            Values.require(
                    Terms.of(record, layer.plant().domain()).key().equals(row.key()), "it is under another's key");
            if (record.hasArrival()) {
                guests.resume(record);
            } else {
                new Own(record).stage.resume(record);
            }
        } catch (InvalidProtocolBufferException | IllegalArgumentException e) {
            throw new IllegalArgumentException("the stored circuit " + row.key() + ": " + e.getMessage(), e);
        }
    }

    public CircuitListing listing() {
        return listing;
    }

    public void reconfigured() {
        Duration now = layer.plant().config().circuits().idle();
        if (!now.equals(idle)) {
            idle = now;
            layer.trunks().idleChanged();
        }
    }

    /** Refuses if circuits ride a lightpath. */
    public void requireEmpty(OwnLightpath lightpath) throws Refused {
        Trunk trunk = layer.trunks().named(lightpath.id().name());
        int riders = trunk == null ? 0 : trunk.riders.size();
        if (riders > 0) {
            throw new Refused(
                    Cause.IN_USE,
                    "lightpath " + lightpath.id().name() + " carries " + riders
                            + (riders == 1 ? " circuit" : " circuits")
                            + "; delete it with force, and what it carries will seek another way");
        }
    }

    public CircuitCensus census() {
        Map<Circuit.State, Integer> byState = new EnumMap<>(Circuit.State.class);
        byName.values().forEach(own -> byState.merge(own.stage.state(), 1, Integer::sum));
        Collection<Trunk> trunks = layer.trunks().all();
        return new CircuitCensus(
                byState,
                new EnumMap<>(refusals),
                (int) trunks.stream().filter(trunk -> trunk.idle != null).count(),
                trunks.stream().mapToLong(Trunk::capacityMbps).sum(),
                trunks.stream().mapToLong(trunk -> trunk.bookedMbps).sum());
    }

    public void create(CreateCircuitRequest request, Reply<Circuit> reply) {
        try {
            Name name = request.getName().isEmpty() ? unusedName() : Demands.name("name", request.getName());
            Node from = demands.node("from", request.getFrom());
            int mbps = Demands.bandwidth("bandwidth", request.getBandwidth());
            if (mbps == 0) {
                throw Demands.bad("the bandwidth must be above 0");
            }
            Own own = byName.get(name);
            if (own != null) {
                requireSame(own.stage, from, request.getTo(), mbps);
            }
            if (own != null && own.stage.state() != Circuit.State.SETTING_UP) {
                reply.done(listing.describe(own.stage).build());
                return;
            }
            if (pending >= MAX_PENDING) {
                throw new Refused(Cause.QUOTA, MAX_PENDING + " requests are under way already");
            }
            own = own != null ? own : admit(name, from, request.getTo(), mbps);
            own.replies.add(reply);
            pending++;
        } catch (Refused refused) {
            refusals.merge(refused.error().getCause(), 1L, Long::sum);
            reply.refused(refused);
        }
    }

    private Name unusedName() {
        Name name;
        do {
            name = Name.of(
                    "c-" + HexFormat.of().toHexDigits(layer.world().random().nextInt()));
        } while (byName.containsKey(name));
        return name;
    }

    private void requireSame(Stage known, Node from, String to, int mbps) throws Refused {
        Terms terms = known.terms;
        // The same words are the same request, even if its destination is unknown for the moment.
        if (mbps != terms.mbps()
                || !from.endpoint().equals(terms.at())
                || !(to.equals(known.request().getAskedTo())
                        || demands.destination(to).equals(terms.to()))) {
            throw new Refused(
                    Cause.NAME_TAKEN,
                    "the name " + terms.name() + " is taken by a different request, for "
                            + Bandwidth.format(terms.mbps()) + " from "
                            + terms.at().node() + " to " + terms.to());
        }
    }

    private Own admit(Name name, Node from, String to, int mbps) throws Refused {
        Endpoint destination = demands.destination(to);
        if (destination.equals(from.endpoint())) {
            throw Demands.bad("a circuit cannot go from " + from.name() + " to itself");
        }
        if (layer.journal().failing()) {
            throw new Refused(
                    Cause.STORE_FAILED,
                    "the store cannot be written: " + layer.journal().failure());
        }
        if (byName.size() >= MAX_CIRCUITS) {
            throw new Refused(Cause.QUOTA, "this domain has " + MAX_CIRCUITS + " circuits, the most that it may");
        }
        Own own = new Own(CircuitRecord.newBuilder()
                .setTerms(Wire.Carry.newBuilder()
                        .setName(name.toString())
                        .setDestination(Values.write(destination))
                        .setBandwidthMbps(mbps))
                .setNode(from.name().toString())
                .setAskedTo(to)
                .setCreatedNs(layer.world().now())
                .build());
        own.stage.start();
        return own;
    }

    /** Ends a circuit of ours, or puts another domain's off our lightpaths. Returns it as it now is. */
    public Circuit delete(String name) throws Refused {
        List<Stage> found = listing.find(name);
        for (Stage stage : found) {
            if (stage.terms.arrival() != null) {
                guests.evict(stage);
            } else {
                stage.end("RELEASED", "deleted here");
                List<Reply<Circuit>> replies =
                        requireNonNull(byName.remove(stage.terms.name())).takeReplies();
                stages.remove(stage);
                Refused cancelled = new Refused(Cause.CANCELLED, "it was deleted while it was being set up");
                layer.journal().afterCommit(durable -> replies.forEach(reply -> reply.refused(cancelled)));
            }
        }
        return listing.describe(found.get(0)).build();
    }

    /** A circuit that starts here, and the clients that wait for it. */
    private final class Own implements Stage.Patron {
        final Stage stage;
        final List<Reply<Circuit>> replies = new ArrayList<>(1);

        Own(CircuitRecord record) {
            this.stage = stages.add(record, this);
            byName.put(stage.terms.name(), this);
        }

        List<Reply<Circuit>> takeReplies() {
            List<Reply<Circuit>> taken = List.copyOf(replies);
            replies.clear();
            pending -= taken.size();
            return taken;
        }

        @Override
        public void changed(Stage same) {
            takeReplies().forEach(reply -> reply.done(listing.describe(stage).build()));
        }

        @Override
        public void refused(Stage same, Objection objection) {
            byName.remove(stage.terms.name());
            stages.remove(stage);
            refusals.merge(objection.cause(), 1L, Long::sum);
            takeReplies().forEach(reply -> reply.refused(objection.refusal(1, List.of())));
        }
    }
}
