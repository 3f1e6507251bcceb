package io.idra.server.reload;

import io.idra.protocol.api.Cause;
import io.idra.protocol.api.ReloadResponse;
import io.idra.rwa.route.Name;
import io.idra.server.config.ConfigSource;
import io.idra.server.config.DaemonConfig;
import io.idra.server.config.PcepConfig;
import io.idra.server.host.SpeakerHost;
import io.idra.server.security.ApiSecurity;
import io.idra.server.text.BadInput;
import io.idra.server.transport.SocketGuards;
import io.idra.speaker.world.Refused;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs reloads in turn, on a thread that lives only while there are some. Each reads the file when its turn comes, so an
 * older reading never overwrites a newer one, and a slow disk never holds up the speaker.
 */
public final class Reloads {
    private static final Logger LOG = LoggerFactory.getLogger(Reloads.class);
    private static final int MAX_WAITING = 16;

    private final ConfigSource source;
    private final SpeakerHost host;
    private final Executor worker =
            new ThreadPoolExecutor(0, 1, 1, TimeUnit.SECONDS, new ArrayBlockingQueue<>(MAX_WAITING), task -> {
                Thread thread = new Thread(task, "idra-reload");
                thread.setDaemon(true);
                return thread;
            });
    private volatile DaemonConfig running;
    private volatile boolean refused;
    private volatile Consumer<ApiSecurity> api = unheard -> {};
    private volatile Consumer<PcepConfig> pcep = unheard -> {};

    public Reloads(DaemonConfig running, ConfigSource source, SpeakerHost host) {
        this.running = running;
        this.source = source;
        this.host = host;
    }

    public ApiSecurity apiSecurity() {
        return running.security().api();
    }

    /** Names who is told the API's tokens and certificate after each reload. */
    public void onApiSecurity(Consumer<ApiSecurity> listener) {
        api = listener;
    }

    /** Names who is told PCEP's settings when a reload changes them. */
    public void onPcep(Consumer<PcepConfig> listener) {
        pcep = listener;
    }

    /** Fails with a {@link Refused}, and then nothing has changed. */
    public CompletableFuture<ReloadResponse> request(boolean dryRun) {
        try {
            return CompletableFuture.supplyAsync(() -> run(dryRun), worker);
        } catch (RejectedExecutionException e) {
            return CompletableFuture.failedFuture(
                    new Refused(Cause.QUOTA, MAX_WAITING + " reloads are waiting; try again when they have ended"));
        }
    }

    /** Whether the latest reload, dry runs aside, was refused, so that the file differs from what is running. */
    public boolean refused() {
        return refused;
    }

    private ReloadResponse run(boolean dryRun) {
        boolean done = false;
        try {
            ReloadResponse response = apply(source.read(), dryRun);
            done = true;
            return response;
        } catch (BadInput e) {
            throw new CompletionException(new Refused(Cause.BAD_REQUEST, "nothing was changed:\n" + e.getMessage()));
        } catch (Refused e) {
            throw new CompletionException(e);
        } finally {
            if (!dryRun) {
                refused = !done;
            }
        }
    }

    private ReloadResponse apply(DaemonConfig next, boolean dryRun) throws Refused, BadInput {
        List<String> fixed = needingRestart(next);
        if (!fixed.isEmpty()) {
            throw new Refused(
                    Cause.IN_USE, "nothing was changed: a change to " + String.join(", ", fixed) + " needs a restart");
        }
        SocketGuards guards = SocketGuards.prepare(next.domain().sessions(), next.security());
        Set<Name> resets = next.security().resetsSince(running.security());
        Optional<PcepConfig> newPcep =
                next.pcep().filter(changed -> !next.pcep().equals(running.pcep()));
        if (newPcep.isPresent()) {
            newPcep.get().checkSupported();
        }
        ReloadResponse response = host.reload(next.domain(), guards, resets, dryRun).join().toBuilder()
                .addAllChanges(SecurityDifference.between(running.security(), next.security()))
                .addAllChanges(newPcep.map(changed -> "pcep: settings changed").stream()
                        .toList())
                .addAllWarnings(next.warnings())
                .build();
        if (!dryRun) {
            running = next;
            api.accept(next.security().api());
            newPcep.ifPresent(pcep);
            response.getChangesList()
                    .forEach(change -> LOG.info("{}: reload: {}", next.domain().name(), change));
            next.warnings().forEach(warning -> LOG.warn("{}: {}", next.domain().name(), warning));
        }
        return response;
    }

    private List<String> needingRestart(DaemonConfig next) {
        List<String> keys = new ArrayList<>();
        if (!next.listen().equals(running.listen())) {
            keys.add("listen");
        }
        if (!next.api().equals(running.api())) {
            keys.add("api.listen");
        }
        if (!next.pcep().map(PcepConfig::listen).equals(running.pcep().map(PcepConfig::listen))) {
            keys.add("pcep.listen");
        }
        if (next.security().api().tls().isPresent() != apiSecurity().tls().isPresent()) {
            keys.add("whether there is api.tls");
        }
        // The default data-dir follows the name, which is then what the operator changed.
        if (!next.domain().name().equals(running.domain().name())) {
            keys.add("domain");
        } else if (!folder(next).equals(folder(running))) {
            keys.add("data-dir");
        }
        if (!next.driver().equals(running.driver())) {
            keys.add("driver");
        }
        return keys;
    }

    private static Path folder(DaemonConfig config) {
        return config.dataDir().toAbsolutePath().normalize();
    }
}
