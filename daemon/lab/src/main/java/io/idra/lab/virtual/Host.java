package io.idra.lab.virtual;

import static java.util.Objects.requireNonNull;

import io.idra.protocol.driver.CrossConnect;
import io.idra.rwa.route.Name;
import io.idra.speaker.Commands;
import io.idra.speaker.Speaker;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.world.Action;
import io.idra.speaker.world.Recovered;
import io.idra.speaker.world.Row;
import io.idra.speaker.world.World;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The machine of one domain: it does for its speaker what the daemon does. Its disk and nodes outlive a crash. */
public final class Host {
    private final Network network;
    private final Map<Long, Socket> sockets = new LinkedHashMap<>();
    private final Map<Row.Table, Map<String, Row>> disk = new EnumMap<>(Row.Table.class);
    private final Map<String, CrossConnect> nodes = new LinkedHashMap<>();
    private DomainConfig config;
    private long storeId;
    private @Nullable Speaker speaker;
    private long tickAt = World.NEVER;
    private boolean draining;

    Host(Network network, DomainConfig config) {
        this.network = network;
        this.config = config;
        loseStore();
    }

    public Name name() {
        return config.name();
    }

    public DomainConfig config() {
        return config;
    }

    public boolean isRunning() {
        return speaker != null;
    }

    Speaker speaker() {
        return requireNonNull(speaker, "the host is down");
    }

    public List<Socket> sockets() {
        return List.copyOf(sockets.values());
    }

    /** What is durable. */
    public List<Row> stored() {
        return disk.values().stream().flatMap(table -> table.values().stream()).toList();
    }

    /** What the nodes have, by id. They take whatever they are told, so that a conflict can be seen. */
    public Map<String, CrossConnect> nodes() {
        return nodes;
    }

    /** For a question. A command that changes something goes through {@link #command}. */
    public Commands ask() {
        return speaker().commands(network.now());
    }

    public void command(Consumer<Commands> command) {
        command.accept(ask());
        drain();
    }

    public void start() {
        Recovered recovered = new Recovered(storeId, stored(), List.copyOf(nodes.values()));
        speaker = new Speaker(config, recovered, network.random.nextLong(), network.now());
        drain();
    }

    /** Takes effect at the next start. */
    public void reconfigure(DomainConfig changed) {
        config = changed;
    }

    /** A clean shutdown. */
    public void stop() {
        speaker().shutdown(network.now());
        drain();
        crash(true);
    }

    /**
     * Writes and driver calls that are under way are lost.
     *
     * @param closeSockets true if only the process dies, so that its peers hear of it
     */
    public void crash(boolean closeSockets) {
        speaker = null;
        tickAt = World.NEVER;
        sockets.values().forEach(socket -> socket.close(new byte[0], closeSockets));
        sockets.clear();
    }

    /** While the host is down. */
    public void loseStore() {
        storeId = network.random.nextLong();
        for (Row.Table table : Row.Table.values()) {
            disk.put(table, new LinkedHashMap<>());
        }
    }

    /** While the host is down: replaces the store by a back-up of what {@link #stored} once gave. */
    public void restore(List<Row> backUp) {
        loseStore();
        backUp.forEach(row -> requireNonNull(disk.get(row.table())).put(row.key(), row));
    }

    /** The nodes forget every cross-connect. */
    public void resetNodes() {
        nodes.clear();
        changed();
    }

    /** Carries out what the speaker asks for, and arranges its next tick. */
    void drain() {
        Speaker running = speaker;
        if (draining || running == null) {
            return;
        }
        draining = true;
        for (Action action = running.nextAction(); action != null; action = running.nextAction()) {
            perform(running, action);
        }
        draining = false;
        long deadline = Math.max(network.now(), running.nextDeadline());
        if (deadline < tickAt) {
            tickAt = deadline;
            network.at(deadline, () -> tick(running, deadline));
        }
    }

    private void tick(Speaker running, long deadline) {
        if (speaker == running && tickAt == deadline) {
            tickAt = World.NEVER;
            running.tick(network.now());
            drain();
        }
    }

    private void perform(Speaker running, Action action) {
        if (action instanceof Action.Send send) {
            Socket socket = sockets.get(send.connection());
            if (socket != null) {
                socket.pull();
            }
        } else if (action instanceof Action.Report report) {
            network.observers.forEach(observer -> observer.reported(this, report.event()));
        } else if (action instanceof Action.Commit commit) {
            later(running, network.conditions.commitTime(this), () -> commit(running, commit.rows()));
        } else if (action instanceof Action.Program call) {
            later(running, network.conditions.programTime(this), () -> program(running, call));
        } else if (action instanceof Action.Dial dial) {
            dial(dial);
        } else if (action instanceof Action.Close close) {
            Socket socket = sockets.remove(close.connection());
            if (socket != null) {
                socket.close(close.farewell().toByteArray(), true);
            }
        }
    }

    private void later(Speaker running, long delay, Runnable task) {
        network.at(network.now() + delay, () -> {
            if (speaker == running) {
                task.run();
                drain();
            }
        });
    }

    private void commit(Speaker running, List<Row> rows) {
        String error = network.conditions.commitError(this);
        for (Row row : error == null ? rows : List.<Row>of()) {
            requireNonNull(disk.get(row.table())).compute(row.key(), (key, old) -> row.value() == null ? null : row);
        }
        changed();
        // A step of its own, so that a crash can fall between the write and the news of it.
        later(running, 0, () -> running.committed(network.now(), error));
    }

    private void program(Speaker running, Action.Program call) {
        String error = network.conditions.programError(this, call);
        if (error == null) {
            nodes.compute(call.crossConnect().getId(), (id, old) -> call.connect() ? call.crossConnect() : null);
            changed();
        }
        String answer = error == null && network.conditions.programAnswerLost(this) ? "no answer in time" : error;
        later(running, 0, () -> running.programmed(network.now(), call.call(), answer));
    }

    private void changed() {
        for (int i = 0; i < network.observers.size(); i++) {
            network.observers.get(i).changed(this);
        }
    }

    private void dial(Action.Dial dial) {
        Socket near = new Socket(network, this, dial.connection());
        sockets.put(near.id, near);
        Host target = network.host(dial.peer().name());
        network.at(network.now() + (target == null ? 0 : network.conditions.delay(this, target)), () -> {
            if (target == null || !target.isRunning() || !network.conditions.reachable(this, target)) {
                near.lost("connection refused");
            } else if (near.isOpen()) {
                target.accept(near);
            }
        });
    }

    private void accept(Socket dialler) {
        Socket far = new Socket(network, this, speaker().accepted(network.now(), List.of(dialler.host.name())));
        sockets.put(far.id, far);
        far.join(dialler);
        far.afterCrossing(() -> {
            if (dialler.isOpen()) {
                dialler.host.speaker().connected(network.now(), dialler.id);
                dialler.host.drain();
            }
        });
        drain();
    }

    void lost(Socket socket, String reason) {
        sockets.remove(socket.id);
        speaker().closed(network.now(), socket.id, reason);
        drain();
    }
}
