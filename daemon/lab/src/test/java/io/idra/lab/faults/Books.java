package io.idra.lab.faults;

import static io.idra.lab.faults.Invariant.CARRIED_BEFORE_ACKNOWLEDGED;
import static io.idra.lab.faults.Invariant.CIRCUIT_KEPT;
import static io.idra.lab.faults.Invariant.CIRCUIT_WHOLE;
import static io.idra.lab.faults.Invariant.NO_OVERSUBSCRIPTION;

import io.idra.lab.virtual.Host;
import io.idra.lab.virtual.Network;
import io.idra.lab.virtual.Observer;
import io.idra.protocol.api.Circuit;
import io.idra.protocol.api.Event;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.store.CircuitRecord;
import io.idra.protocol.store.LightpathRecord;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.route.Name;
import io.idra.rwa.route.Services;
import io.idra.speaker.world.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Follows circuits from disk to disk, and adds up what they have booked. */
final class Books implements Observer {
    /** One domain's part in a circuit, and the row that it leads to; {@code next} is null at the destination. */
    private record Step(Host host, String key, CircuitRecord record, Host next, String nextKey) {}

    private record Promise(long created, List<Step> way) {}

    private final Network network;
    private final Promises promises;

    private final Map<Host, List<Row>> checked = new HashMap<>();

    /** By host and key, the first bookings that each row had. */
    private final Map<String, Step> firstWritten = new HashMap<>();

    private final Map<String, Promise> acknowledged = new LinkedHashMap<>();

    /** When each lightpath was last put out, and each circuit last deleted anywhere. */
    private final Map<String, Long> upset = new HashMap<>();

    Books(Network network, Promises promises) {
        this.network = network;
        this.promises = promises;
    }

    /** Null if it has no bookings, or one of their lightpaths has gone. */
    private Step step(Host host, Disk disk, String key, CircuitRecord record) {
        Wire.Endpoint at = Wire.Endpoint.newBuilder()
                .setDomain(host.name().toString())
                .setNode(record.getNode())
                .build();
        String last = null;
        for (CircuitRecord.Booked booked : record.getBookedList()) {
            LightpathRecord lightpath = disk.lightpaths().get(booked.getLightpath());
            if (lightpath == null || lightpath.getCreatedNs() != booked.getCreatedNs()) {
                return null;
            }
            Wire.Endpoint source =
                    at.toBuilder().setNode(lightpath.getRequest().getFrom()).build();
            boolean backwards = at.equals(lightpath.getDestination());
            CIRCUIT_WHOLE.require(
                    at.getDomain().equals(host.name().toString()) && (backwards || at.equals(source)),
                    "the lightpaths of %s at %s do not join up",
                    key,
                    host.name());
            CIRCUIT_WHOLE.require(
                    (last == null && !record.hasArrival())
                            || host.config().services().contains(Services.GROOMING),
                    "%s changes lightpaths at %s, which does not groom",
                    key,
                    host.name());
            at = backwards ? source : lightpath.getDestination();
            last = booked.getLightpath();
        }
        if (at.getDomain().equals(host.name().toString())) {
            boolean arrived = at.equals(record.getTerms().getDestination());
            CIRCUIT_WHOLE.require(arrived || last == null, "%s stops short at %s", key, host.name());
            return arrived ? new Step(host, key, record, null, null) : null;
        }
        String nextKey = host.name() + ":" + last + "/" + HexFormat.of().toHexDigits(record.getSerial());
        return new Step(host, key, record, network.host(Name.of(at.getDomain())), nextKey);
    }

    private static int bookedOn(Disk disk, String name) {
        long created = disk.lightpaths().get(name).getCreatedNs();
        return disk.circuits().values().stream()
                .filter(record -> record.getBookedList().stream()
                        .anyMatch(booked -> booked.getLightpath().equals(name) && booked.getCreatedNs() == created))
                .mapToInt(record -> record.getTerms().getBandwidthMbps())
                .sum();
    }

    @Override
    public void changed(Host host) {
        List<Row> rows = host.stored().stream()
                .filter(row -> row.table() != Row.Table.LEGS)
                .toList();
        if (rows.equals(checked.put(host, rows))) {
            return;
        }
        Disk disk = Disk.of(host);
        disk.lightpaths()
                .forEach((name, lightpath) -> NO_OVERSUBSCRIPTION.require(
                        bookedOn(disk, name) <= lightpath.getCapacityMbps(), "%s:%s", host.name(), name));
        disk.circuits().forEach((key, record) -> {
            Step step = step(host, disk, key, record);
            if (step != null) {
                firstWritten.putIfAbsent(host.name() + " " + key + " " + record.getCreatedNs(), step);
                firstWritten.putIfAbsent(host.name() + " " + key, step);
            }
        });
        acknowledged.forEach((id, promise) -> {
            Step first = promise.way.get(0);
            CIRCUIT_KEPT.require(
                    first.host != host
                            || disk.circuits().containsKey(first.key)
                            || promises.lostStoreSince(host, promise.created),
                    "the record of circuit %s has gone",
                    id);
        });
    }

    @Override
    public void reported(Host host, Event event) {
        if (event.getKind() == Event.Kind.LIGHTPATH
                && List.of("RESTORING", "FAILED", "RELEASING").contains(event.getState())) {
            upset.put(host.name() + ":" + event.getSubject(), network.now());
        }
    }

    void deleting(String circuit, boolean atOrigin) {
        upset.put(circuit, network.now());
        if (atOrigin) {
            acknowledged.remove(circuit);
        }
    }

    /** Something may have befallen a part of it since, but every part must have been on disk by now. */
    void acknowledged(Host origin, Circuit view) {
        long created = Promises.nanos(view.getCreated());
        String id = origin.name() + ":" + view.getName();
        if (promises.lostStoreSince(origin, created)) {
            return;
        }
        List<Step> way = new ArrayList<>();
        Step step = firstWritten.get(origin.name() + " " + view.getName() + " " + created);
        while (step != null && step.next != null) {
            way.add(step);
            step = firstWritten.get(step.next.name() + " " + step.nextKey);
        }
        if (step == null) {
            // A lightpath that is deleted in the same commit leaves nothing to follow.
            CARRIED_BEFORE_ACKNOWLEDGED.require(
                    deletedSince(way.isEmpty() ? origin : way.get(way.size() - 1).next, created),
                    "%s is on the disks of only %d domains",
                    id,
                    way.size());
            return;
        }
        way.add(step);
        acknowledged.put(id, new Promise(created, way));
    }

    private boolean deletedSince(Host host, long time) {
        return upset.entrySet().stream()
                .anyMatch(event -> event.getKey().startsWith(host.name() + ":") && event.getValue() >= time);
    }

    /** Returns whether it reaches its destination on lit lightpaths, and notes the rows on the way. */
    boolean follow(Host host, CircuitRecord record, Set<String> reached) {
        return follow(host, record.getTerms().getName(), record.getTerms(), reached);
    }

    private boolean follow(Host host, String key, Wire.Carry terms, Set<String> reached) {
        Disk disk = Disk.of(host);
        CircuitRecord record = disk.circuits().get(key);
        if (record == null) {
            return false;
        }
        reached.add(host.name() + " " + key);
        CIRCUIT_WHOLE.require(
                record.getTerms().getBandwidthMbps() == terms.getBandwidthMbps()
                        && record.getTerms().getDestination().equals(terms.getDestination()),
                "%s has other terms at %s",
                terms.getName(),
                host.name());
        Step step = step(host, disk, key, record);
        if (step == null) {
            CIRCUIT_WHOLE.require(
                    !record.hasArrival() && record.getBookedCount() == 0, "%s is stranded at %s", key, host.name());
            return false;
        }
        boolean lit = record.getBookedList().stream()
                .allMatch(booked -> Clients.find(host, booked.getLightpath()).getState() == Lightpath.State.ACTIVE);
        boolean onward = step.next == null || follow(step.next, step.nextKey, terms, reached);
        CIRCUIT_WHOLE.require(
                !lit || step.next == null || reached.contains(step.next.name() + " " + step.nextKey),
                "the far end of %s at %s does not have it",
                key,
                host.name());
        return lit && onward;
    }

    /** What the API calls booked is what the disk has. */
    void checkListed(Host host) {
        Disk disk = Disk.of(host);
        boolean trying = network.hosts().stream().map(Disk::of).anyMatch(Disk::seeking);
        for (String name : disk.lightpaths().keySet()) {
            int listed = Clients.find(host, name).getBookedMbps();
            NO_OVERSUBSCRIPTION.require(
                    trying ? listed >= bookedOn(disk, name) : listed == bookedOn(disk, name),
                    "%s:%s lists %d as booked",
                    host.name(),
                    name,
                    listed);
        }
    }

    /** Crashes and lost sessions move no circuit. Returns how many nothing else has befallen. */
    int checkUndisturbed() {
        int count = 0;
        for (Map.Entry<String, Promise> entry : acknowledged.entrySet()) {
            Promise promise = entry.getValue();
            if (upset.getOrDefault(entry.getKey(), 0L) < promise.created
                    && !promises.anyStoreLost()
                    && promise.way.stream().noneMatch(step -> disturbed(step, promise.created))) {
                count++;
                for (Step step : promise.way) {
                    CircuitRecord now = Disk.of(step.host).circuits().get(step.key);
                    CIRCUIT_KEPT.require(
                            now != null
                                    && now.getCreatedNs() == step.record.getCreatedNs()
                                    && now.getSerial() == step.record.getSerial(),
                            "circuit %s was moved at %s",
                            entry.getKey(),
                            step.host.name());
                }
            }
        }
        return count;
    }

    private boolean disturbed(Step step, long since) {
        return step.record.getBookedList().stream()
                .anyMatch(booked -> upset.getOrDefault(step.host.name() + ":" + booked.getLightpath(), 0L) >= since);
    }
}
