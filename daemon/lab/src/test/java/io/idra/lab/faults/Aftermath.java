package io.idra.lab.faults;

import static io.idra.lab.faults.Invariant.ALL_OR_NONE;
import static io.idra.lab.faults.Invariant.ANSWERED_ONCE;
import static io.idra.lab.faults.Invariant.NO_LEAK;
import static io.idra.lab.faults.Invariant.RESTORED;
import static io.idra.lab.faults.Invariant.ROUTES_AS_IF_FRESH;
import static io.idra.lab.faults.Invariant.SETTLES;

import io.idra.lab.virtual.Host;
import io.idra.lab.virtual.Network;
import io.idra.lab.virtual.Observer;
import io.idra.protocol.api.Booking;
import io.idra.protocol.api.CreateLightpathRequest;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.Link;
import io.idra.protocol.api.ListRoutesRequest;
import io.idra.protocol.api.Node;
import io.idra.protocol.api.Peer;
import io.idra.protocol.api.Protection;
import io.idra.protocol.api.Route;
import io.idra.protocol.store.LegRecord;
import io.idra.protocol.store.LightpathRecord;
import io.idra.rwa.decision.Strategy;
import io.idra.speaker.world.Refused;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** What must be true once the faults have stopped. */
final class Aftermath {
    /** Longer than the restart timer, and than the longest pause between two tries at restoring. */
    private static final Duration QUIET = Duration.ofSeconds(7);

    private static final Duration PATIENCE = Duration.ofSeconds(150);

    private final Network network;
    private final Trace trace;
    private final Promises promises;
    private final Clients clients;
    private long lastChange;

    Aftermath(Network network, Trace trace, Promises promises, Clients clients) {
        this.network = network;
        this.trace = trace;
        this.promises = promises;
        this.clients = clients;
        network.observe(new Observer() {
            @Override
            public void changed(Host host) {
                lastChange = network.now();
            }
        });
    }

    /** Waits until nothing is under way, and disks and nodes have been still for a while. */
    void settle() {
        long deadline = network.now() + PATIENCE.toNanos();
        lastChange = network.now();
        String busy;
        do {
            network.runFor(Duration.ofNanos(Math.max(1_000_000_000, lastChange + QUIET.toNanos() - network.now())));
            busy = network.now() - lastChange < QUIET.toNanos() ? "disks or nodes keep changing" : busy();
        } while (busy != null && network.now() < deadline);
        ANSWERED_ONCE.require(clients.unanswered() == null, "no answer to %s", clients.unanswered());
        SETTLES.require(busy == null, "%s", busy);
    }

    private String busy() {
        for (Host host : network.hosts()) {
            for (Peer peer : host.ask().peers().getPeersList()) {
                if (!peer.getReady() || peer.getRestarting()) {
                    return host.name() + " is not ready with " + peer.getName();
                }
            }
            for (LegRecord leg : Disk.of(host).legs().values()) {
                if (leg.hasReleasing()) {
                    return host.name() + " is still releasing " + Disk.key(leg.getId());
                }
            }
            for (Lightpath view : Clients.list(host)) {
                if (view.getState() == Lightpath.State.RELEASING
                        || view.getState() == Lightpath.State.SETTING_UP
                        || view.getProblem().contains("driver")
                        || (view.hasExpires() && Promises.nanos(view.getExpires()) > network.now())) {
                    return host.name() + " has " + view.getName() + " " + view.getState() + " " + view.getProblem();
                }
            }
        }
        return clients.unanswered();
    }

    void checkLightpaths() {
        for (Host host : network.hosts()) {
            Disk disk = Disk.of(host);
            disk.legs().forEach((id, leg) -> checkEverywhere(host, id, leg));
            checkBookings(host, disk);
            Set<String> accountedFor = new HashSet<>();
            for (Lightpath view : Clients.list(host)) {
                LightpathRecord record = disk.lightpaths().get(view.getName());
                if (view.getRole() == Lightpath.Role.ORIGIN && record != null) {
                    if (!record.getTakenBack() && !view.getForCircuits() && !promises.mayBeFromBackUp(host, view)) {
                        clients.checkWanted(host, view);
                    }
                    String working = checkLit(host, view, view.getBookingsList(), false);
                    String backup = checkLit(host, view, view.getBackupBookingsList(), true);
                    accountedFor.addAll(Arrays.asList(working, backup));
                    if (backup != null && !promises.anyStoreLost()) {
                        Circuit.follow(network, host, working, view, ALL_OR_NONE)
                                .checkApartFrom(
                                        Circuit.follow(network, host, backup, view, ALL_OR_NONE),
                                        record.getRequest().getDisjoint());
                    }
                }
            }
            disk.legs()
                    .forEach((id, leg) -> ALL_OR_NONE.require(
                            !id.startsWith(host.name() + "/") || accountedFor.contains(id) || mayBeSpare(disk, leg),
                            "%s belongs to no lightpath",
                            id));
        }
    }

    /** An origin that has lost a request cannot tell which of the legs under its name are wanted, and keeps them all. */
    private static boolean mayBeSpare(Disk disk, LegRecord leg) {
        LightpathRecord record = disk.lightpaths().get(leg.getItinerary().getName());
        return leg.getBroken() || (record != null && record.getTakenBack());
    }

    private void checkEverywhere(Host host, String id, LegRecord leg) {
        ALL_OR_NONE.require(
                leg.getBroken() || leg.getCrossConnect().equals(host.nodes().get(id)),
                "the nodes of %s do not have %s as stored",
                host.name(),
                id);
        for (Slot slot : Slot.of(leg.getCrossConnect())) {
            Host beyond = slot.beyond(host, network);
            LegRecord theirs = beyond == null ? leg : Disk.of(beyond).legs().get(id);
            ALL_OR_NONE.require(
                    theirs != null && Slot.of(theirs.getCrossConnect()).contains(slot),
                    "%s has %s, but the other end of %s does not",
                    host.name(),
                    id,
                    slot);
            ALL_OR_NONE.require(
                    theirs.getCrossConnect().getStandby()
                            == leg.getCrossConnect().getStandby(),
                    "%s is selected at only one end of %s",
                    id,
                    slot);
        }
    }

    /** What the API calls free is what neither the disk nor the nodes have. */
    private void checkBookings(Host host, Disk disk) {
        Set<Slot> taken = new HashSet<>();
        disk.legs().values().forEach(leg -> taken.addAll(Slot.of(leg.getCrossConnect())));
        host.nodes().forEach((id, crossConnect) -> {
            taken.addAll(Slot.of(crossConnect));
            if (!disk.legs().containsKey(id)) {
                ALL_OR_NONE.require(promises.lostStore(host), "only the nodes of %s have %s", host.name(), id);
                trace.count("left set aside");
            }
        });
        for (Link link : host.ask().links().getLinksList()) {
            int[] free =
                    link.getUsableList().stream().mapToInt(Integer::intValue).toArray();
            taken.stream()
                    .filter(slot -> slot.link().equals(link.getName()))
                    .forEach(slot -> free[slot.channelAt(host)]--);
            List<Integer> expected = Arrays.stream(free).boxed().toList();
            NO_LEAK.require(
                    expected.equals(link.getFreeList()),
                    "%s has %s free on %s, not %s",
                    host.name(),
                    link.getFreeList(),
                    link.getName(),
                    expected);
        }
    }

    /** Returns the leg's id, or null if there is none. */
    private String checkLit(Host origin, Lightpath view, List<Booking> bookings, boolean backup) {
        String id = Disk.of(origin).legWith(origin, bookings);
        boolean active = view.getState() == Lightpath.State.ACTIVE;
        if (id == null) {
            ALL_OR_NONE.require(backup || !active, "%s is ACTIVE with no leg", view.getName());
            return null;
        }
        boolean dark = network.hosts().stream().map(Disk::of).anyMatch(disk -> isDark(disk, id));
        if (!backup) {
            RESTORED.require(active != dark, "%s is %s, and its leg %s", view.getName(), view.getState(), id);
        }
        if (dark) {
            RESTORED.require(view.getProtection() == Protection.NONE, "%s keeps the cut leg %s", view.getName(), id);
        } else {
            Circuit.follow(network, origin, id, view, ALL_OR_NONE);
            ALL_OR_NONE.require(origin.nodes().get(id).getStandby() == backup, "%s is wrongly selected, or not", id);
        }
        return id;
    }

    private static boolean isDark(Disk disk, String id) {
        LegRecord leg = disk.legs().get(id);
        return leg != null
                && (leg.getBroken()
                        || disk.outages().stream().anyMatch(outage -> Promises.hits(outage, leg.getCrossConnect())));
    }

    /** If a new request gets through, the lightpath that is waiting for the same should have. */
    void checkRestored() {
        for (Host host : network.hosts()) {
            for (LightpathRecord record : Disk.of(host).lightpaths().values()) {
                String name = record.getRequest().getName();
                if (!record.getTakenBack() && Clients.find(host, name).getState() == Lightpath.State.RESTORING) {
                    CreateLightpathRequest.Builder same = record.getRequest().toBuilder();
                    Clients.Call<Lightpath> call = clients.create(
                            host,
                            same.setName("again")
                                    .clearProtection()
                                    .clearDisjoint()
                                    .build());
                    network.runUntil(call::answered, PATIENCE);
                    RESTORED.require(call.refusal != null, "%s:%s has a route", host.name(), name);
                    trace.count("left with no route");
                }
            }
        }
    }

    /** Restarts every daemon at once, so that routes and path state are learnt afresh from the same bookings. */
    void checkRoutes() {
        Map<String, Route> before = routes();
        boolean seeking = network.hosts().stream().map(Disk::of).anyMatch(Disk::seeking);
        Set<String> bookings = bookings();
        for (Host host : network.hosts()) {
            host.crash(true);
            clients.died(host);
        }
        network.hosts().forEach(Host::start);
        settle();
        Map<String, Route> fresh = routes();
        if (seeking) {
            List.of(before, fresh)
                    .forEach(routes -> routes.replaceAll(
                            (key, route) -> route.toBuilder().clearGroomers().build()));
        }
        // Where offers follow the load there may be several stable outcomes, and a new one may restore something.
        boolean stable = network.hosts().stream()
                .allMatch(host -> host.config().routing().strategy() == Strategy.IDRA_PLUS);
        boolean unique = stable
                || network.hosts().stream()
                        .allMatch(host ->
                                host.config().routing().strategy().model().floods());
        if (stable || bookings.equals(bookings())) {
            trace.count("routes compared");
            Set<String> keys = new TreeSet<>(before.keySet());
            keys.addAll(fresh.keySet());
            for (String key : keys) {
                Route old = before.get(key);
                Route now = fresh.get(key);
                ROUTES_AS_IF_FRESH.require(
                        Objects.equals(old, now) || (!unique && (old == null || now == null)),
                        "%s was\n%s\nand is\n%s",
                        key,
                        old,
                        now);
            }
        }
    }

    private Set<String> bookings() {
        return network.hosts().stream()
                .flatMap(host -> host.nodes().keySet().stream())
                .collect(Collectors.toSet());
    }

    private Map<String, Route> routes() {
        Map<String, Route> routes = new TreeMap<>();
        for (Host host : network.hosts()) {
            try {
                for (Route route : host.ask()
                        .routes(ListRoutesRequest.newBuilder().setPageSize(1000).build())
                        .getRoutesList()) {
                    routes.put(
                            host.name() + " to " + route.getDestination() + " by " + route.getLinksList(),
                            route.toBuilder().clearBest().build());
                }
            } catch (Refused refused) {
                throw new AssertionError(refused.error().getMessage(), refused);
            }
        }
        return routes;
    }

    /** Deletes each lightpath at its origin, and then whatever was set aside. */
    void checkNoLeak() {
        for (Host host : network.hosts()) {
            Clients.list(host).stream()
                    .filter(view -> view.getRole() == Lightpath.Role.ORIGIN)
                    .forEach(view -> clients.delete(host, view));
        }
        network.runFor(Duration.ofSeconds(1));
        for (Host host : network.hosts()) {
            if (promises.lostStore(host)) {
                Clients.list(host).forEach(view -> clients.delete(host, view));
            }
        }
        network.runFor(Duration.ofSeconds(1));
        for (Host host : network.hosts()) {
            Disk disk = Disk.of(host);
            NO_LEAK.require(
                    host.nodes().isEmpty(),
                    "the nodes of %s have %s",
                    host.name(),
                    host.nodes().keySet());
            NO_LEAK.require(disk.legs().isEmpty() && disk.lightpaths().isEmpty(), "%s stores %s", host.name(), disk);
            NO_LEAK.require(Clients.list(host).isEmpty(), "%s lists %s", host.name(), Clients.list(host));
            checkBookings(host, disk);
            for (Node node : host.ask().domain().getNodesList()) {
                NO_LEAK.require(
                        !node.getBorder() || node.getConvertersFree() == node.getConverters(),
                        "%s:%s has a converter in use",
                        host.name(),
                        node.getName());
            }
        }
        ANSWERED_ONCE.require(clients.unanswered() == null, "no answer to %s", clients.unanswered());
    }
}
