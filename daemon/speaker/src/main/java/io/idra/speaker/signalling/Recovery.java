package io.idra.speaker.signalling;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.InvalidProtocolBufferException;
import io.idra.protocol.api.Event;
import io.idra.protocol.driver.CrossConnect;
import io.idra.protocol.driver.DevicePort;
import io.idra.protocol.driver.NodeSetting;
import io.idra.protocol.store.LegRecord;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.rwa.route.Route;
import io.idra.speaker.plant.Booking;
import io.idra.speaker.plant.Link;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.wire.Sections;
import io.idra.speaker.wire.Values;
import io.idra.speaker.world.Recovered;
import io.idra.speaker.world.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Brings back, at start, the legs that the store has, and sets aside what only the nodes have. */
final class Recovery {
    private final Desk desk;
    private final Plant plant;
    private final Lighting lighting;
    private final Releasing releasing;

    Recovery(Desk desk, Lighting lighting, Releasing releasing) {
        this.desk = desk;
        this.plant = desk.plant;
        this.lighting = lighting;
        this.releasing = releasing;
    }

    /** @throws IllegalArgumentException if a stored row is corrupt, or is another domain's */
    void recover(Recovered recovered) {
        Map<String, CrossConnect> listed = new HashMap<>();
        recovered.devices().forEach(found -> listed.putIfAbsent(found.getId(), found));
        Set<DevicePort> inUse =
                recovered.devices().stream().flatMap(Recovery::ports).collect(Collectors.toSet());
        Map<String, Long> converting = recovered.devices().stream()
                .flatMap(Recovery::pools)
                .collect(Collectors.groupingBy(node -> node, Collectors.counting()));
        Set<String> spent = plant.nodes().stream()
                .filter(node -> converting.getOrDefault(node.name().key(), 0L)
                        >= Math.max(1, node.config().converters()))
                .map(node -> node.name().key())
                .collect(Collectors.toSet());
        for (Row row : recovered.rows()) {
            if (row.table() == Row.Table.LEGS && row.value() != null) {
                try {
                    load(LegRecord.parseFrom(row.value()), listed.get(row.key()), inUse, spent);
                } catch (InvalidProtocolBufferException | IllegalArgumentException e) {
                    throw new IllegalArgumentException("the stored leg " + row.key() + ": " + e.getMessage(), e);
                }
            }
        }
        Set<String> known = desk.legs.snapshot().stream()
                .filter(leg -> leg.touchedDevices)
                .map(leg -> leg.crossConnect.getId())
                .collect(Collectors.toCollection(HashSet::new));
        recovered.devices().stream().filter(found -> known.add(found.getId())).forEach(this::setAside);
        for (Leg leg : desk.legs.snapshot()) {
            if (leg.problem() != null) {
                leg.remember(warn(leg.lightpath.toString(), requireNonNull(leg.problem())));
            }
            if (leg.restored) {
                desk.save(leg);
            }
            if (leg.state == Leg.State.RELEASING) {
                releasing.resume(leg);
            } else if (!leg.stray) {
                CrossConnect found = listed.get(leg.id.key());
                if (leg.standby() && found != null && !found.getStandby()) {
                    lighting.select(leg, null);
                } else {
                    // The call is idempotent, and mends nodes that were reset or never reached.
                    lighting.connect(leg);
                }
                leg.toldCut = leg.cutHop();
            }
        }
    }

    /**
     * A stored leg counts as lit, although its set-up may never have been confirmed. If it was not, a neighbour either
     * is releasing it or has no record of it, and says so when the session opens.
     *
     * @param found what the nodes have under its id
     * @param inUse every port that the nodes have
     * @param spent the nodes whose converters are all connected
     */
    private void load(LegRecord record, @Nullable CrossConnect found, Set<DevicePort> inUse, Set<String> spent) {
        LegId id = LegId.read(record.getId());
        Leg leg = new Leg(id, record.getItinerary(), Values.route(id.origin(), record.getItinerary()), plant);
        leg.plan = Sections.checked(record.getPlan());
        leg.createdNanos = record.getCreatedNs();
        leg.broken = record.getBroken();
        leg.reason = record.getReleasing();
        leg.upstream.awaitingAck = record.getUpstreamPending() && leg.upstream.neighbour != null;
        leg.downstream.awaitingAck = record.getDownstreamPending() && leg.downstream.neighbour != null;
        leg.restored = record.getStoreId() != desk.storeId;
        CrossConnect crossConnect = record.getCrossConnect();
        boolean ending = record.hasReleasing();
        boolean displaced = ports(crossConnect).anyMatch(inUse::contains)
                || (leg.restored && pools(crossConnect).anyMatch(spent::contains));
        if (found == null && displaced) {
            // The record is out of date: the leg has been released since, and another has its channel or converter.
            crossConnect = crossConnect.toBuilder().clearNodes().build();
            ending = true;
            leg.reason = Reasons.of(Wire.Reason.Cause.ORPHANED, leg.ownHop());
        } else if (leg.restored && found != null) {
            crossConnect =
                    found.toBuilder().setStandby(crossConnect.getStandby()).build();
            leg.broken = false;
        } else if (leg.restored) {
            leg.upstream.unclaimed = leg.upstream.neighbour != null;
            leg.downstream.unclaimed = leg.downstream.neighbour != null;
        }
        enter(leg, crossConnect, ending ? Leg.State.RELEASING : Leg.State.ACTIVE);
    }

    private static Stream<DevicePort> ports(CrossConnect crossConnect) {
        return crossConnect.getNodesList().stream()
                .flatMap(setting -> Stream.of(setting.getIn(), setting.getOut()))
                .filter(port -> !port.getLink().isEmpty());
    }

    private static Stream<String> pools(CrossConnect crossConnect) {
        return crossConnect.getNodesList().stream()
                .filter(NodeSetting::getConverter)
                .map(setting -> setting.getNode().toLowerCase(Locale.ROOT));
    }

    /** A reload may have brought back a link or a peer that a stored leg uses, or taken away a peer that it waits for. */
    void reconfigured() {
        for (Leg leg : desk.legs.snapshot()) {
            leg.findNeighbours(plant);
            if (leg.configProblem != null) {
                plant.unbook(leg.booking);
                book(leg, leg.crossConnect);
                desk.legs.changed(leg);
                if (leg.state == Leg.State.ACTIVE && !leg.stray) {
                    lighting.connect(leg);
                }
            }
            releasing.progress(leg);
        }
    }

    private void book(Leg leg, CrossConnect crossConnect) {
        List<String> problems = new ArrayList<>();
        leg.booking = Booking.resolve(crossConnect, plant, problems);
        leg.configProblem = problems.isEmpty() ? null : "kept as stored, but " + String.join("; ", problems);
        plant.book(leg.booking, crossConnect.getId());
    }

    private void enter(Leg leg, CrossConnect crossConnect, Leg.State state) {
        leg.crossConnect = crossConnect;
        leg.touchedDevices = crossConnect.getNodesCount() > 0;
        book(leg, crossConnect);
        desk.legs.add(leg);
        desk.legs.move(leg, state);
    }

    /** It may carry traffic, so it is kept out of use and never disconnected unasked. */
    private void setAside(CrossConnect found) {
        try {
            LegId id = LegId.parse(found.getId());
            Values.require(
                    found.getNodesCount() > 0 && desk.legs.get(id) == null, "it has no nodes, or is being released");
            Name last = Name.of(found.getNodes(found.getNodesCount() - 1).getNode());
            Route here = new Route(plant.config().asn().value(), List.of(), new Endpoint(plant.domain(), last));
            Leg leg = new Leg(
                    id, Wire.Itinerary.newBuilder().setName(found.getName()).build(), here, plant);
            leg.stray = true;
            leg.createdNanos = desk.world.now();
            // Its ports tell who shares it, so that a release can pass through.
            leg.upstream.face(beyond(found.getNodes(0).getIn()), plant);
            leg.downstream.face(beyond(found.getNodes(found.getNodesCount() - 1).getOut()), plant);
            enter(leg, found, Leg.State.ACTIVE);
        } catch (IllegalArgumentException e) {
            warn("driver", "a cross-connect that it listed is ignored: " + e.getMessage());
        }
    }

    private @Nullable Name beyond(DevicePort port) {
        Link link = port.getLink().isEmpty() ? null : plant.link(Name.of(port.getLink()));
        Neighbour neighbour = link == null ? null : link.neighbour();
        return neighbour == null ? null : neighbour.name();
    }

    private Event warn(String subject, String message) {
        return desk.world.report(Event.Kind.LIGHTPATH, subject, "PROBLEM", message, true);
    }
}
