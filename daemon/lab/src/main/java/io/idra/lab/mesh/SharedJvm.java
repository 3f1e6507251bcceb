package io.idra.lab.mesh;

import io.idra.rwa.route.Name;
import io.idra.server.Daemon;
import io.idra.server.EventLoops;
import io.idra.server.StartFailure;
import io.idra.server.config.ConfigFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;

/** Every daemon in this JVM, on one set of event loops. They still talk only through their sockets. */
final class SharedJvm implements Daemons {
    static final int MAX_DOMAINS = 256;

    private final EventLoops loops = new EventLoops();
    private final List<Daemon> daemons = new ArrayList<>();
    private volatile boolean closed;

    @Override
    public void start(List<Member> members) throws IOException, InterruptedException {
        for (Member member : members) {
            start(member);
        }
    }

    private synchronized void start(Member member) throws IOException, InterruptedException {
        if (closed) {
            throw new InterruptedException();
        }
        try {
            daemons.add(Daemon.start(member.config(), () -> ConfigFile.read(member.file()), loops));
        } catch (StartFailure e) {
            throw new IOException(member.name() + " did not start: " + e.getMessage(), e);
        }
    }

    @Override
    public OptionalLong pidOf(Name domain) {
        return OptionalLong.empty();
    }

    @Override
    public void close() {
        closed = true;
        synchronized (this) {
            // All at once: one by one, the rest would recompute their routes after each.
            CompletableFuture<?>[] stopping = daemons.stream()
                    .map(daemon ->
                            CompletableFuture.runAsync(daemon::close, task -> new Thread(task, "lab-stop").start()))
                    .toArray(CompletableFuture<?>[]::new);
            try {
                CompletableFuture.allOf(stopping).join();
            } finally {
                loops.close();
            }
        }
    }
}
