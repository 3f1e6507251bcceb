package io.idra.server.transport;

import com.google.common.net.InetAddresses;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import io.idra.rwa.route.Name;
import io.idra.speaker.config.SessionConfig;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Where the peers are. Names are looked up off the loop, since the system's resolver blocks, and they may move. */
final class PeerAddresses {
    private static final long LOOKUP_INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final int ACCEPT_WAIT_SECONDS = 2;

    /** Bounded by the number of names, each of which has at most one look-up under way. */
    private static final Executor RESOLVERS = Executors.newCachedThreadPool(new ThreadFactoryBuilder()
            .setNameFormat("idra-resolver")
            .setDaemon(true)
            .build());

    interface Resolver {
        InetAddress[] resolve(String host) throws UnknownHostException;
    }

    private final Executor loop;
    private final Resolver resolver;
    private List<? extends SessionConfig> peers = List.of();
    private final Map<String, Host> hosts = new HashMap<>();

    PeerAddresses(Executor loop, List<? extends SessionConfig> peers, Resolver resolver) {
        this.loop = loop;
        this.resolver = resolver;
        use(peers);
    }

    /** Keeps what is known of the hosts that stay. */
    void use(List<? extends SessionConfig> next) {
        peers = next;
        hosts.keySet().retainAll(next.stream().map(SessionConfig::host).collect(Collectors.toSet()));
        next.forEach(peer -> host(peer.host()));
    }

    private Host host(String name) {
        return hosts.computeIfAbsent(name, Host::new);
    }

    /** Calls back on the loop with the host's addresses: the last known ones if the look-up fails, or else none. */
    void resolve(String name, Consumer<List<InetAddress>> done) {
        Host host = host(name);
        var unused = host.lookUp().thenRunAsync(() -> done.accept(host.addresses), loop);
    }

    /** Calls back on the loop with the peers that a connection from this address may belong to. */
    void identify(InetAddress source, Consumer<List<Name>> done) {
        List<Name> known = peersAt(source);
        // A stranger may be a peer that has moved. A known address waits only for names that were never looked up.
        CompletableFuture<?>[] awaited = hosts.values().stream()
                .filter(host -> !host.lookUp().isDone() && (known.isEmpty() || !host.tried))
                .map(Host::lookUp)
                .toArray(CompletableFuture<?>[]::new);
        if (awaited.length == 0) {
            done.accept(peersAt(source));
            return;
        }
        var unused = CompletableFuture.allOf(awaited)
                .completeOnTimeout(null, ACCEPT_WAIT_SECONDS, TimeUnit.SECONDS)
                .thenRunAsync(() -> done.accept(peersAt(source)), loop);
    }

    List<Name> peersAt(InetAddress source) {
        return peers.stream()
                .filter(peer -> host(peer.host()).addresses.contains(source))
                .map(SessionConfig::name)
                .toList();
    }

    private final class Host {
        private final String name;
        private final boolean literal;
        private volatile List<InetAddress> addresses;
        private volatile boolean tried;
        private CompletableFuture<?> lookUp = CompletableFuture.completedFuture(null);
        private long startedNanos;

        Host(String name) {
            this.name = name;
            this.literal = InetAddresses.isInetAddress(name);
            this.addresses = literal ? List.of(InetAddresses.forString(name)) : List.of();
        }

        /** The latest look-up, started anew unless one is under way or recent. */
        CompletableFuture<?> lookUp() {
            long now = System.nanoTime();
            if (!literal && lookUp.isDone() && (!tried || now - startedNanos >= LOOKUP_INTERVAL_NANOS)) {
                startedNanos = now;
                lookUp = CompletableFuture.runAsync(this::ask, RESOLVERS);
            }
            return lookUp;
        }

        private void ask() {
            try {
                addresses = List.of(resolver.resolve(name));
            } catch (UnknownHostException ignored) {
                // An outage of the DNS must not keep out a peer that has not moved.
            } finally {
                tried = true;
            }
        }
    }
}
