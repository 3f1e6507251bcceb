package io.idra.lab.faults;

import io.idra.lab.virtual.Host;
import io.idra.lab.virtual.Network;
import io.idra.lab.virtual.Socket;
import io.idra.protocol.api.Link;
import io.idra.protocol.api.Node;
import io.idra.speaker.world.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/** Breaks things. Each fault mends itself after a while. */
final class Faults {
    enum Kind {
        KILL,
        POWER_LOSS,
        RESTART,
        NODES_RESET,
        STORE_LOST,
        STORE_AND_NODES_LOST,
        BACK_UP_RESTORED,
        FULL_DISK,
        SLOW_DISK,
        RESET,
        STALL,
        SPLIT_MESSAGES,
        PARTITION,
        LINK_CUT,
        NODE_CUT,
        DRAIN,
        FAILING_DRIVER,
        SLOW_DRIVER,
        LOST_ANSWERS
    }

    private final Network network;
    private final Dice dice;
    private final Trace trace;
    private final Weather weather;
    private final Promises promises;
    private final Clients clients;
    private final List<Kind> kinds = new ArrayList<>();
    private final Map<Host, List<Row>> backUps = new HashMap<>();
    private int inForce;

    Faults(Network network, Dice dice, Trace trace, Weather weather, Promises promises, Clients clients) {
        this.network = network;
        this.dice = dice;
        this.trace = trace;
        this.weather = weather;
        this.promises = promises;
        this.clients = clients;
        // A run with few kinds goes deep into their combinations, where one with all of them would seldom light
        // anything.
        int chance = dice.between(10, 70);
        while (kinds.isEmpty()) {
            Stream.of(Kind.values()).filter(kind -> dice.percent(chance)).forEach(kinds::add);
        }
    }

    boolean over() {
        return inForce == 0;
    }

    void strike(Host host) {
        if (!host.isRunning()) {
            return;
        }
        network.hosts().stream().filter(each -> dice.percent(15)).forEach(each -> backUps.put(each, each.stored()));
        Kind kind = dice.pick(kinds);
        trace.count(kind.name());
        trace.tell(host, () -> "FAULT " + kind);
        Runnable mend = begin(kind, host);
        inForce++;
        network.at(network.now() + dice.millis(dice.percent(30) ? 1 : 300, 8000), () -> {
            trace.tell(host, () -> "MENDED " + kind);
            inForce--;
            mend.run();
        });
    }

    /** Returns what ends the fault. */
    private Runnable begin(Kind kind, Host host) {
        Weather.Troubles troubles = weather.at(host);
        return switch (kind) {
            case KILL, POWER_LOSS, RESTART, NODES_RESET, STORE_LOST, STORE_AND_NODES_LOST, BACK_UP_RESTORED ->
                bringDown(kind, host);
            case FULL_DISK -> during(change -> troubles.fullDisk += change);
            case SLOW_DISK -> during(change -> troubles.slowDisk += change);
            case FAILING_DRIVER -> during(change -> troubles.failingDriver += change);
            case SLOW_DRIVER -> during(change -> troubles.slowDriver += change);
            case LOST_ANSWERS -> during(change -> troubles.lostAnswers += change);
            case SPLIT_MESSAGES -> during(change -> weather.splitting += change);
            case PARTITION ->
                during(change -> {
                    troubles.partitioned += change;
                    network.hosts().forEach(this::stallAcrossPartition);
                });
            case RESET -> {
                someSockets(host).forEach(Socket::reset);
                yield () -> {};
            }
            case STALL -> {
                List<Socket> sockets = someSockets(host);
                yield during(change -> sockets.forEach(socket -> socket.stall(change > 0)));
            }
            case LINK_CUT -> cut(host, "link/" + dice.pick(Slot.links(host)).name());
            case DRAIN -> cut(host, "drain/" + dice.pick(Slot.links(host)).name());
            case NODE_CUT ->
                cut(host, "node/" + dice.pick(host.config().nodes()).name());
        };
    }

    private static Runnable during(IntConsumer change) {
        change.accept(1);
        return () -> change.accept(-1);
    }

    private List<Socket> someSockets(Host host) {
        return host.sockets().stream().filter(socket -> dice.percent(60)).toList();
    }

    private void stallAcrossPartition(Host host) {
        for (Socket socket : host.sockets()) {
            socket.stall(socket.remote() != null && !weather.reachable(host, socket.remote()));
        }
    }

    private Runnable bringDown(Kind kind, Host host) {
        if (kind == Kind.RESTART) {
            host.stop();
        } else {
            host.crash(kind == Kind.KILL || (kind != Kind.POWER_LOSS && dice.percent(50)));
        }
        clients.died(host);
        if (kind == Kind.NODES_RESET || kind == Kind.STORE_AND_NODES_LOST) {
            promises.losingNodes(host);
            host.resetNodes();
        }
        if (kind == Kind.STORE_LOST || kind == Kind.STORE_AND_NODES_LOST) {
            promises.losingStore(host);
            host.loseStore();
        }
        if (kind == Kind.BACK_UP_RESTORED) {
            promises.restoringStore(host);
            host.restore(backUps.getOrDefault(host, List.of()));
        }
        return () -> {
            // A repair that was not yet durable is undone.
            Disk.of(host).outages().forEach(outage -> promises.cut(host, outage));
            host.start();
        };
    }

    /** Some cuts are never repaired, so that the network has to converge around them. */
    private Runnable cut(Host host, String outage) {
        promises.cut(host, outage);
        report(host, outage, false);
        boolean repair = dice.percent(80);
        return () -> {
            if (repair && host.isRunning()) {
                report(host, outage, true);
            }
        };
    }

    void report(Host host, String outage, boolean up) {
        String name = outage.substring(outage.indexOf('/') + 1);
        String what = outage + (up ? " up" : " down");
        if (outage.startsWith("link/")) {
            clients.<Link>call(host, what, (commands, reply) -> commands.setLink(name, up, reply));
        } else if (outage.startsWith("drain/")) {
            clients.<Link>call(host, what, (commands, reply) -> commands.drainLink(name, !up, reply));
        } else {
            clients.<Node>call(host, what, (commands, reply) -> commands.setNode(name, up, reply));
        }
    }
}
