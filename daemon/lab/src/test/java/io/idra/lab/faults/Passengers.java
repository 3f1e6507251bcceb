package io.idra.lab.faults;

import static io.idra.lab.faults.Invariant.CIRCUIT_KEPT;
import static io.idra.lab.faults.Invariant.CIRCUIT_RESTORED;
import static io.idra.lab.faults.Invariant.CIRCUIT_WHOLE;
import static io.idra.lab.faults.Invariant.GONE_WHEN_ENDED;
import static io.idra.lab.faults.Invariant.NO_LEAK;

import io.idra.lab.virtual.Host;
import io.idra.lab.virtual.Network;
import io.idra.protocol.api.Circuit;
import io.idra.protocol.api.CreateCircuitRequest;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.ListCircuitsRequest;
import io.idra.protocol.store.CircuitRecord;
import io.idra.rwa.route.Services;
import io.idra.speaker.config.CircuitConfig;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.config.NodeConfig;
import io.idra.speaker.world.Refused;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Operators who create and delete circuits at random, and what they must find once the faults have stopped. */
final class Passengers {
    /** Longer than the longest pause between two tries at finding a way. */
    private static final Duration IDLE = Duration.ofSeconds(10);

    /** For a far end to give up a lightpath that has gone, and then for its own to be idle, in two domains in a row. */
    private static final Duration CLEARING = Duration.ofSeconds(45);

    private record Order(Host host, long time, CreateCircuitRequest request, Clients.Call<Circuit> call) {}

    private record Deletion(Host host, long time, String name, Clients.Call<Circuit> call) {}

    private final Network network;
    private final Dice dice;
    private final Trace trace;
    private final Clients clients;
    private final Promises promises;
    private final Books books;
    private final List<Host> hosts;
    private final List<Order> orders = new ArrayList<>();
    private final List<Deletion> deletions = new ArrayList<>();

    Passengers(Network network, Dice dice, Trace trace, Clients clients, Promises promises) {
        this.network = network;
        this.dice = dice;
        this.trace = trace;
        this.clients = clients;
        this.promises = promises;
        this.books = new Books(network, promises);
        this.hosts = List.copyOf(network.hosts());
        network.observe(books);
    }

    static DomainConfig equip(DomainConfig domain, Dice dice) {
        return new DomainConfig(
                domain.name(),
                domain.asn(),
                domain.routerId(),
                domain.grid(),
                domain.routing(),
                domain.timers(),
                dice.percent(70) ? List.of(Services.GROOMING) : List.of(),
                domain.nodes(),
                domain.links(),
                domain.peers(),
                domain.routers(),
                new CircuitConfig(dice.percent(80) ? 100_000 : 40_000, IDLE));
    }

    private static List<Circuit> list(Host host) {
        try {
            return host.ask().circuits(ListCircuitsRequest.getDefaultInstance()).getCircuitsList();
        } catch (Refused refused) {
            throw new AssertionError(refused.error().getMessage(), refused);
        }
    }

    void act() {
        Host host = dice.pick(hosts);
        int choice = dice.between(1, 100);
        if (choice <= 20 && host.isRunning() && !list(host).isEmpty()) {
            delete(host, dice.pick(list(host)));
        } else if (choice <= 55 && !orders.isEmpty()) {
            // The same ends again, so that lightpaths are shared and fill up.
            Order earlier = dice.pick(orders);
            create(earlier.host, dice.percent(25) ? earlier.request : fresh(earlier.request.toBuilder()));
        } else {
            Host other = dice.pick(hosts);
            List<NodeConfig> endpoints = other.config().nodes().stream()
                    .filter(node -> node.advertise() || host == other)
                    .toList();
            create(
                    host,
                    fresh(CreateCircuitRequest.newBuilder()
                            .setFrom(dice.pick(host.config().nodes()).name().toString())
                            .setTo(other.name() + ":" + dice.pick(endpoints).name())));
        }
    }

    private CreateCircuitRequest fresh(CreateCircuitRequest.Builder ends) {
        return ends.setName("c" + orders.size())
                .setBandwidth(dice.pick(List.of("10G", "10G", "25G", "40G", "60G")))
                .build();
    }

    private Clients.Call<Circuit> create(Host host, CreateCircuitRequest request) {
        if (!host.isRunning()) {
            return null;
        }
        Clients.Call<Circuit> call = clients.call(
                host,
                "create circuit " + Trace.brief(request),
                view -> acknowledged(host, view),
                (commands, reply) -> commands.createCircuit(request, reply));
        orders.add(new Order(host, network.now(), request, call));
        return call;
    }

    private void acknowledged(Host host, Circuit view) {
        books.acknowledged(host, view);
        long theirs = view.getStretchesList().stream()
                .filter(stretch -> stretch.getLightpath().isEmpty())
                .count();
        trace.count(theirs > 0 ? "circuit groomed elsewhere" : "circuit on own lightpaths");
        if (view.getStretchesCount() - theirs > 1) {
            trace.count("circuit groomed at home");
        }
    }

    private void delete(Host host, Circuit view) {
        String id = view.getOrigin() + ":" + view.getName();
        boolean atOrigin = view.getRole() == Lightpath.Role.ORIGIN;
        books.deleting(id, atOrigin);
        Clients.Call<Circuit> call = clients.call(
                host,
                "delete circuit " + id,
                result -> trace.count("circuit deleted at " + view.getRole()),
                (commands, reply) -> commands.deleteCircuit(id, reply));
        if (atOrigin) {
            deletions.add(new Deletion(host, network.now(), view.getName(), call));
        }
    }

    /** Gives time for what only timers clear away. */
    void waitOut() {
        network.runFor(CLEARING);
    }

    void check() {
        Set<String> reached = new HashSet<>();
        for (Host host : hosts) {
            books.checkListed(host);
            for (Circuit view : list(host)) {
                if (view.getRole() == Lightpath.Role.ORIGIN) {
                    checkWanted(host, view);
                    CircuitRecord record = Disk.of(host).circuits().get(view.getName());
                    CIRCUIT_KEPT.require(record != null, "%s:%s is not on disk", host.name(), view.getName());
                    boolean whole = books.follow(host, record, reached);
                    CIRCUIT_WHOLE.require(
                            whole == (view.getState() == Circuit.State.ACTIVE),
                            "%s:%s is %s, and %s",
                            host.name(),
                            view.getName(),
                            view.getState(),
                            whole ? "whole" : "not whole");
                    trace.count("circuit left " + view.getState());
                    if (record.getHistoryCount() > 1) {
                        trace.count(whole ? "circuit restored" : "circuit interrupted");
                    }
                }
            }
        }
        for (Host host : hosts) {
            Disk.of(host)
                    .circuits()
                    .keySet()
                    .forEach(key -> NO_LEAK.require(
                            reached.contains(host.name() + " " + key), "nothing leads to %s at %s", key, host.name()));
        }
        if (books.checkUndisturbed() > 0) {
            trace.count("circuit undisturbed");
        }
    }

    private void checkWanted(Host host, Circuit view) {
        long created = Promises.nanos(view.getCreated());
        if (promises.restoredSince(host, created)) {
            return;
        }
        GONE_WHEN_ENDED.require(
                orders.stream()
                        .anyMatch(order -> order.host == host
                                && order.time == created
                                && order.request.getName().equals(view.getName())
                                && !order.call.refusedForGood()),
                "circuit %s was refused",
                view.getName());
        GONE_WHEN_ENDED.require(
                deletions.stream()
                        .noneMatch(deletion -> deletion.host == host
                                && deletion.name.equals(view.getName())
                                && deletion.time > created
                                && deletion.call.value != null),
                "circuit %s was deleted",
                view.getName());
    }

    /** If a new request gets through, the circuit that has no way for the same should have. */
    void checkRestored() {
        for (Host host : hosts) {
            Disk.of(host).circuits().forEach((name, record) -> {
                if (!record.hasArrival() && record.getBookedCount() == 0) {
                    Clients.Call<Circuit> call = create(
                            host,
                            CreateCircuitRequest.newBuilder()
                                    .setName("again")
                                    .setFrom(record.getNode())
                                    .setTo(record.getAskedTo())
                                    .setBandwidth(record.getTerms().getBandwidthMbps() + "M")
                                    .build());
                    network.runUntil(call::answered, Duration.ofMinutes(3));
                    CIRCUIT_RESTORED.require(call.refusal != null, "%s:%s has a way", host.name(), name);
                    trace.count("circuit left with no way");
                    waitOut();
                }
            });
        }
    }

    /** Deletes each circuit at its origin. The lightpaths that were lit for them must then go by themselves. */
    void checkNoLeak() {
        for (Host host : hosts) {
            list(host).stream()
                    .filter(view -> view.getRole() == Lightpath.Role.ORIGIN)
                    .forEach(view -> delete(host, view));
        }
        waitOut();
        for (Host host : hosts) {
            NO_LEAK.require(
                    list(host).isEmpty() && Disk.of(host).circuits().isEmpty(),
                    "%s has the circuits %s",
                    host.name(),
                    Disk.of(host).circuits().keySet());
            for (Lightpath view : Clients.list(host)) {
                NO_LEAK.require(
                        !view.getForCircuits() && view.getBookedMbps() == 0,
                        "%s:%s is kept for circuits",
                        host.name(),
                        view.getName());
            }
        }
    }
}
