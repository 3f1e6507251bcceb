package io.idra.lab.faults;

import static io.idra.lab.faults.Invariant.DURABLE_BEFORE_ACKNOWLEDGED;
import static io.idra.lab.faults.Invariant.LIT_BEFORE_ACKNOWLEDGED;
import static io.idra.lab.faults.Invariant.STAYS_LIT;

import com.google.protobuf.Timestamp;
import io.idra.lab.virtual.Host;
import io.idra.lab.virtual.Network;
import io.idra.lab.virtual.Observer;
import io.idra.protocol.api.Booking;
import io.idra.protocol.api.CreateLightpathRequest;
import io.idra.protocol.api.Disjointness;
import io.idra.protocol.api.Event;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.Protection;
import io.idra.protocol.driver.CrossConnect;
import io.idra.protocol.store.LegRecord;
import io.idra.protocol.store.LightpathRecord;
import io.idra.rwa.route.Name;
import io.idra.speaker.config.LinkConfig;
import io.idra.speaker.config.PeerConfig;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What clients have been told, and the only excuses for going back on it. */
final class Promises implements Observer {
    /** An acknowledged lightpath. Its name may be used again, so the time of its creation tells it apart. */
    private record Promise(Host origin, String name, long created, long expires, Protection protection) {
        String id() {
            return origin.name() + ":" + name;
        }
    }

    private record Guarded(Promise promise, String leg, List<Host> hosts) {}

    private final Network network;
    private final Trace trace;
    private final Set<Promise> acknowledged = new LinkedHashSet<>();
    private final Map<String, Guarded> guarded = new LinkedHashMap<>();
    private final Map<String, Long> lastDelete = new HashMap<>();
    private final Map<Name, Long> lastStoreLoss = new HashMap<>();

    /** For each leg, after its lightpath's id, the ports between domains that only one end has ever programmed. */
    private final Map<String, Set<Slot>> programmed = new HashMap<>();

    private final Set<String> seen = new HashSet<>();
    private final Map<Name, Long> lastRestore = new HashMap<>();
    private final Set<String> everDrained = new HashSet<>();
    private final Set<String> cut = new HashSet<>();
    private final Set<String> wipedFromNodes = new HashSet<>();
    private final Set<String> wipedFromDisk = new HashSet<>();

    Promises(Network network, Trace trace) {
        this.network = network;
        this.trace = trace;
    }

    static long nanos(Timestamp time) {
        return time.getSeconds() * 1_000_000_000 + time.getNanos();
    }

    private static Promise promise(Host origin, Lightpath view) {
        long expires = view.hasExpires() ? nanos(view.getExpires()) : Long.MAX_VALUE;
        return new Promise(origin, view.getName(), nanos(view.getCreated()), expires, view.getProtection());
    }

    private boolean binds(Promise promise) {
        return network.now() < promise.expires && lastDelete.getOrDefault(promise.id(), 0L) < promise.created;
    }

    private boolean binds(Guarded leg) {
        return binds(leg.promise)
                && acknowledged.contains(leg.promise)
                && !wipedFromNodes.contains(leg.leg)
                && (leg.promise.protection == Protection.NONE || !cut.contains(leg.leg));
    }

    boolean lostStore(Host host) {
        return lastStoreLoss.containsKey(host.name());
    }

    boolean lostStoreSince(Host host, long time) {
        return lastStoreLoss.getOrDefault(host.name(), 0L) >= time;
    }

    boolean restoredSince(Host host, long time) {
        return lastRestore.getOrDefault(host.name(), 0L) >= time;
    }

    boolean anyStoreLost() {
        return !lastStoreLoss.isEmpty();
    }

    /** The legs of a lightpath that have to be on a host's nodes. */
    List<String> legsAt(Host host, String lightpath) {
        return guarded.values().stream()
                .filter(leg -> leg.promise.id().equals(lightpath) && leg.hosts.contains(host) && binds(leg))
                .map(Guarded::leg)
                .toList();
    }

    /** Whether nothing has befallen a leg that would make its origin give it up. */
    boolean unharmed(String leg) {
        return !cut.contains(leg) && !wipedFromNodes.contains(leg) && !wipedFromDisk.contains(leg);
    }

    void deleting(String lightpath) {
        lastDelete.put(lightpath, network.now());
    }

    /** @param outage as the store keys it */
    void cut(Host host, String outage) {
        if (outage.startsWith("drain/")) {
            everDrained.add(outage.replace("drain/", "link/"));
        }
        markCut(host, outage.replace("drain/", "link/"));
        // A leg that is released here may still be lit at the far end, which hears of the cut first.
        for (PeerConfig peer : host.config().peers()) {
            for (LinkConfig link : peer.links()) {
                if (outage.equals("link/" + link.name()) || outage.equals("node/" + link.a())) {
                    markCut(network.host(peer.name()), "link/" + link.name());
                }
            }
        }
    }

    private void markCut(Host host, String outage) {
        host.nodes().forEach((id, crossConnect) -> {
            if (hits(outage, crossConnect)) {
                cut.add(id);
            }
        });
    }

    static boolean hits(String outage, CrossConnect crossConnect) {
        return Slot.of(crossConnect).stream().anyMatch(slot -> outage.equals("link/" + slot.link()))
                || crossConnect.getNodesList().stream().anyMatch(node -> outage.equals("node/" + node.getNode()));
    }

    void losingNodes(Host host) {
        wipedFromNodes.addAll(host.nodes().keySet());
    }

    void restoringStore(Host host) {
        losingStore(host);
        lastRestore.put(host.name(), network.now());
    }

    /** A back-up brings back what was deleted after it was taken. */
    boolean mayBeFromBackUp(Host origin, Lightpath view) {
        return restoredSince(origin, nanos(view.getCreated()));
    }

    void losingStore(Host host) {
        wipedFromDisk.addAll(Disk.of(host).legs().keySet());
        lastStoreLoss.put(host.name(), network.now());
    }

    /** @param repeated whether an earlier request made the lightpath, so that its legs may have changed since */
    void acknowledged(Host origin, Lightpath view, boolean repeated) {
        Promise promise = promise(origin, view);
        LightpathRecord record = Disk.of(origin).lightpaths().get(view.getName());
        if (!binds(promise) || (repeated && lostStore(origin) && (record == null || record.getTakenBack()))) {
            return;
        }
        DURABLE_BEFORE_ACKNOWLEDGED.require(
                record != null && record.getCreatedNs() == promise.created, "%s has no record", promise.id());
        if (!repeated && view.getState() == Lightpath.State.ACTIVE) {
            verify(origin, view, view.getBookingsList());
        }
        LIT_BEFORE_ACKNOWLEDGED.require(!repeated || wasLit(promise), "%s has never been lit", promise.id());
        acknowledged.add(promise);
    }

    private boolean wasLit(Promise promise) {
        return programmed.entrySet().stream()
                .anyMatch(leg -> leg.getValue().isEmpty() && leg.getKey().startsWith(promise.id() + " "));
    }

    @Override
    public void reported(Host host, Event event) {
        String message = event.getMessage();
        boolean backup = message.startsWith("backup on ");
        if (event.getKind() != Event.Kind.LIGHTPATH
                || event.getSubject().contains(":")
                || !(backup || message.startsWith("lit on ") || message.startsWith("restored on "))) {
            return;
        }
        Lightpath view = Clients.find(host, event.getSubject());
        if (view == null || !binds(promise(host, view))) {
            return;
        }
        trace.count(message.substring(0, message.indexOf(' ')));
        Circuit circuit = verify(host, view, backup ? view.getBackupBookingsList() : view.getBookingsList());
        String working = Disk.of(host).legWith(host, view.getBookingsList());
        if (backup
                && circuit != null
                && Disk.of(host).lightpaths().get(view.getName()).getReplacing()) {
            // It is only there to be moved onto, and may be given up.
            cut.add(circuit.id());
            trace.count("replacement");
        } else if (backup
                && circuit != null
                && working != null
                && !wipedFromNodes.contains(working)
                && guarded.containsKey(working)) {
            Disjointness disjoint = request(host, view).getDisjoint();
            circuit.checkApartFrom(Circuit.follow(network, host, working, view, STAYS_LIT), disjoint);
            trace.count("disjoint by " + disjoint);
        }
    }

    private static CreateLightpathRequest request(Host origin, Lightpath view) {
        LightpathRecord record = Disk.of(origin).lightpaths().get(view.getName());
        DURABLE_BEFORE_ACKNOWLEDGED.require(record != null, "%s:%s has no record", origin.name(), view.getName());
        return record.getRequest();
    }

    /** Returns null if there is no such leg now, or its nodes were wiped after they had confirmed it. */
    private Circuit verify(Host origin, Lightpath view, List<Booking> bookings) {
        if (bookings.isEmpty()) {
            return null;
        }
        String id = Disk.of(origin).legWith(origin, bookings);
        DURABLE_BEFORE_ACKNOWLEDGED.require(id != null, "%s has no leg of %s on disk", origin.name(), view.getName());
        if (wipedFromNodes.contains(id)) {
            return null;
        }
        Circuit circuit = Circuit.follow(network, origin, id, view, LIT_BEFORE_ACKNOWLEDGED);
        for (Host host : circuit.hosts()) {
            LegRecord stored = Disk.of(host).legs().get(id);
            DURABLE_BEFORE_ACKNOWLEDGED.require(
                    wipedFromDisk.contains(id) || (stored != null && !stored.hasReleasing()),
                    "%s at %s",
                    id,
                    host.name());
        }
        circuit.checkBudgets(request(origin, view));
        guarded.put(id, new Guarded(promise(origin, view), id, circuit.hosts()));
        trace.count(circuit.hosts().size() == 1 ? "within a domain" : "across domains");
        if (circuit.steps().stream().anyMatch(step -> step.setting().getConverter())) {
            trace.count("through a converter");
        }
        return circuit;
    }

    @Override
    public void changed(Host host) {
        host.nodes().forEach((id, crossConnect) -> {
            if (seen.add(host.name() + id)) {
                // A drain does not stop a set-up that is under way; the lightpath moves afterwards.
                if (everDrained.stream().anyMatch(link -> hits(link, crossConnect))) {
                    cut.add(id);
                }
                String key = id.substring(0, id.indexOf('/')) + ":" + crossConnect.getName() + " " + id;
                Set<Slot> loose = programmed.computeIfAbsent(key, leg -> new HashSet<>());
                for (Slot slot : Slot.of(crossConnect)) {
                    if (slot.beyond(host, network) != null && !loose.remove(slot)) {
                        loose.add(slot);
                    }
                }
            }
        });
        for (Guarded leg : guarded.values()) {
            STAYS_LIT.require(
                    host.nodes().containsKey(leg.leg) || !leg.hosts.contains(host) || !binds(leg),
                    "%s of %s was disconnected at %s",
                    leg.leg,
                    leg.promise.id(),
                    host.name());
        }
        Map<String, LightpathRecord> records = Disk.of(host).lightpaths();
        for (Promise promise : acknowledged) {
            if (promise.origin == host
                    && binds(promise)
                    && lastStoreLoss.getOrDefault(host.name(), 0L) < promise.created) {
                LightpathRecord record = records.get(promise.name);
                STAYS_LIT.require(
                        record != null && !record.getDeleted() && record.getCreatedNs() == promise.created,
                        "the record of %s has gone",
                        promise.id());
            }
        }
    }
}
