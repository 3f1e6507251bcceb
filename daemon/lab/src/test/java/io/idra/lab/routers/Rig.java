package io.idra.lab.routers;

import io.idra.protocol.api.Event;
import io.idra.protocol.api.ListPeerRoutesRequest;
import io.idra.protocol.api.ListPeerRoutesResponse;
import io.idra.protocol.api.PeerRoute;
import io.idra.protocol.api.ReloadResponse;
import io.idra.rwa.route.Name;
import io.idra.server.config.ConfigFile;
import io.idra.server.text.BadInput;
import io.idra.speaker.Commands;
import io.idra.speaker.Speaker;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.world.Action;
import io.idra.speaker.world.Recovered;
import io.idra.speaker.world.Refused;
import io.idra.speaker.world.Reply;
import io.idra.speaker.world.Row;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Speakers and scripted routers in virtual time. Like the daemon's event loop it works in turns: in each, a socket
 * moves a limited number of bytes, and due timers fire once.
 */
final class Rig {
    static final Duration TURN = Duration.ofMillis(20);
    static final int BYTES_PER_TURN = 16 * 1024;

    final List<Event> events = new ArrayList<>();

    private final Map<Name, Speaker> speakers = new LinkedHashMap<>();
    private final List<Socket> sockets = new ArrayList<>();
    private final Map<Name, DomainConfig> files = new HashMap<>();
    private final Map<Name, Map<String, Row>> disks = new HashMap<>();
    private final Map<Name, Long> storeIds = new HashMap<>();
    private long now;

    /** A speaker's end of a connection. */
    static final class Socket {
        final Speaker speaker;
        final long id;
        Consumer<byte[]> reader;
        Runnable eachTurn = () -> {};
        /** The other end, if that is a speaker's too. */
        Socket far;

        boolean stalled;
        boolean open = true;
        private boolean wanted;

        Socket(Speaker speaker, long id) {
            this.speaker = speaker;
            this.id = id;
        }
    }

    /** Domain {@code a} is AS 64501 with router id 192.0.2.1, {@code b} the next, and so on. */
    private static DomainConfig config(String name, String settings) {
        int number = name.charAt(0) - 'a' + 1;
        String text = "domain { name = %s, asn = %d, router-id = \"192.0.2.%d\" }\nnodes { w {}, e {} }\n%s"
                .formatted(name, 64500 + number, number, settings);
        try {
            return ConfigFile.read(text, Path.of(".")).domain();
        } catch (BadInput e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    static String router(String name, long asn, String settings) {
        return "routers.%s { asn = %d, address = \"%s.test\", node = w, passive = true, %s }\n"
                .formatted(name, asn, name, settings);
    }

    static String peer(String self, String other, String relation) {
        return "peers.%s { asn = %d, address = \"%s.test\", relation = %s, links.l%d { local = e, remote = e } }\n"
                .formatted(other, 64501 + other.charAt(0) - 'a', other, relation, self.charAt(0) * other.charAt(0));
    }

    Rig start(String name, String settings) {
        files.put(Name.of(name), config(name, settings));
        loseStore(name);
        restart(name);
        return this;
    }

    void loseStore(String domain) {
        disks.put(Name.of(domain), new LinkedHashMap<>());
        storeIds.merge(Name.of(domain), 1L, Long::sum);
    }

    void restart(String domain) {
        Name name = Name.of(domain);
        Recovered recovered =
                new Recovered(storeIds.get(name), List.copyOf(disks.get(name).values()), List.of());
        speakers.put(name, new Speaker(files.get(name), recovered, now + 1, now));
    }

    void crash(String domain) {
        Speaker dead = speakers.remove(Name.of(domain));
        for (Socket socket : sockets) {
            socket.open &= socket.speaker != dead;
            if (socket.far != null && socket.far.speaker == dead) {
                socket.open = false;
                socket.speaker.closed(now, socket.id, "reset");
            }
        }
    }

    /** Gives a command that must succeed, and lets its effects spread. */
    <T> T command(Consumer<Reply<T>> command) {
        List<T> results = new ArrayList<>();
        command.accept(new Reply<>() {
            @Override
            public void done(T result) {
                results.add(result);
            }

            @Override
            public void refused(Refused refusal) {
                throw new AssertionError(refusal);
            }
        });
        runUntil(() -> !results.isEmpty());
        settle();
        return results.get(0);
    }

    ReloadResponse reload(String name, String settings) throws Refused {
        ReloadResponse response = ask(name).reload(config(name, settings), Set.of(), false);
        files.put(Name.of(name), config(name, settings));
        settle();
        return response;
    }

    long now() {
        return now;
    }

    Commands ask(String domain) {
        return speakers.get(Name.of(domain)).commands(now);
    }

    /** Every page. */
    List<PeerRoute> prefixes(String domain, String peer, ListPeerRoutesRequest.View view) throws Refused {
        List<PeerRoute> rows = new ArrayList<>();
        ListPeerRoutesRequest.Builder request =
                ListPeerRoutesRequest.newBuilder().setName(peer).setView(view).setPrefixes(true);
        do {
            ListPeerRoutesResponse page = ask(domain).peerRoutes(request.build());
            rows.addAll(page.getRoutesList());
            request.setPageToken(page.getNextPageToken());
        } while (!request.getPageToken().isEmpty());
        return rows;
    }

    Socket connect(Name domain, Name caller) {
        Speaker speaker = speakers.get(domain);
        Socket socket = new Socket(speaker, speaker.accepted(now, List.of(caller)));
        speaker.bound(socket.id, ScriptedRouter.address("198.51.100.1"));
        sockets.add(socket);
        return socket;
    }

    void settle() {
        run(Duration.ofSeconds(2));
    }

    void run(Duration time) {
        for (long turns = time.dividedBy(TURN); turns > 0; turns--) {
            turn();
        }
    }

    void runUntil(BooleanSupplier done) {
        for (int turns = 0; !done.getAsBoolean(); turns++) {
            if (turns > 10_000) {
                throw new AssertionError("it never happened");
            }
            turn();
        }
    }

    void turn() {
        now += TURN.toNanos();
        speakers.forEach((name, speaker) -> {
            speaker.tick(now);
            for (Action action = speaker.nextAction(); action != null; action = speaker.nextAction()) {
                carryOut(name, speaker, action);
            }
        });
        sockets.removeIf(socket -> !socket.open);
        for (Socket socket : sockets) {
            socket.eachTurn.run();
            for (int bytes = 0; socket.wanted && !socket.stalled && bytes < BYTES_PER_TURN; ) {
                byte[] message = socket.speaker.nextMessage(now, socket.id);
                socket.wanted = message != null;
                if (message != null) {
                    bytes += message.length;
                    socket.reader.accept(message);
                }
            }
        }
    }

    private void carryOut(Name name, Speaker speaker, Action action) {
        if (action instanceof Action.Send send) {
            socket(speaker, send.connection()).ifPresent(socket -> socket.wanted = true);
        } else if (action instanceof Action.Close close) {
            socket(speaker, close.connection()).ifPresent(socket -> {
                socket.open = false;
                if (!close.farewell().isEmpty()) {
                    socket.reader.accept(close.farewell().toByteArray());
                }
            });
        } else if (action instanceof Action.Dial dial
                && !speakers.containsKey(dial.peer().name())) {
            speaker.closed(now, dial.connection(), "connection refused");
        } else if (action instanceof Action.Dial dial) {
            Socket near = new Socket(speaker, dial.connection());
            Socket far = connect(dial.peer().name(), name);
            near.reader = bytes -> far.speaker.received(now, far.id, ByteBuffer.wrap(bytes));
            far.reader = bytes -> speaker.received(now, near.id, ByteBuffer.wrap(bytes));
            near.far = far;
            far.far = near;
            sockets.add(near);
            speaker.connected(now, near.id);
        } else if (action instanceof Action.Commit commit) {
            for (Row row : commit.rows()) {
                disks.get(name).compute(row.table() + row.key(), (key, old) -> row.value() == null ? null : row);
            }
            speaker.committed(now, null);
        } else if (action instanceof Action.Program program) {
            speaker.programmed(now, program.call(), null);
        } else if (action instanceof Action.Report report) {
            events.add(report.event());
        }
    }

    private Optional<Socket> socket(Speaker speaker, long id) {
        return sockets.stream()
                .filter(socket -> socket.speaker == speaker && socket.id == id)
                .findFirst();
    }
}
