package io.idra.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletionException;
import org.awaitility.core.ConditionFactory;

/** The real processes that run a folder of domains. Closing this kills them. */
public final class Daemons implements AutoCloseable {
    private static final String WHOLE_LAB = "";

    private final LabFiles files;
    private final Map<String, Idra> running = new HashMap<>();

    /** Starts nothing yet. */
    public Daemons(LabFiles files) {
        this.files = files;
    }

    /** Long enough for a first build on a busy machine. */
    public static ConditionFactory patiently() {
        return await().atMost(Duration.ofMinutes(3));
    }

    /** Runs every domain in one {@code idra lab up}, and waits for their sessions. */
    public void startLab() throws IOException {
        run(WHOLE_LAB, "lab", "up", files.folder().toString());
        awaitSessions();
    }

    /** Runs an {@code idra daemon} for each domain, and waits for their sessions. */
    public void startEach() throws IOException {
        for (String domain : files.domains()) {
            start(domain);
        }
        awaitSessions();
    }

    /** Runs one domain's daemon, for the first time or after its end, and does not wait for it. */
    public void start(String domain) throws IOException {
        run(domain, "daemon", "--config", files.file(domain).toString());
    }

    private void run(String key, String... args) throws IOException {
        assertThat(running).doesNotContainKey(key);
        // These daemons end before the optimising compiler could pay for itself.
        Map<String, String> environment = Map.of(
                "IDRA_LAB_DIR", files.folder().resolve("labs").toString(), "IDRA_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
        running.put(key, Idra.start(files.folder(), environment, args));
    }

    public Idra process(String domain) {
        return running.get(domain);
    }

    /** With SIGKILL. */
    public void kill(String domain) {
        running.remove(domain).close();
    }

    /** With SIGTERM. Returns the exit status. */
    public int stop(String domain) throws InterruptedException {
        Idra daemon = running.remove(domain);
        daemon.process().destroy();
        return daemon.exitStatus();
    }

    /** Until every domain can signal to each of its peers. Routes may still be on their way. */
    public void awaitSessions() {
        patiently()
                .failFast(() -> {
                    for (Idra each : running.values()) {
                        assertThat(each.process().isAlive())
                                .as("running, after: %s", each.err())
                                .isTrue();
                    }
                })
                .ignoreException(CompletionException.class)
                .until(() -> files.domains().stream()
                        .flatMap(domain -> files.api(domain).list("peers").stream())
                        .allMatch(peer -> peer.get("ready").getAsBoolean()));
    }

    /** Until every domain has a route to this many endpoints of the others. */
    public void awaitDestinations(int count) {
        patiently()
                .until(() -> files.domains().stream()
                        .allMatch(domain -> files.api(domain)
                                        .get("/v1/domain")
                                        .ok()
                                        .get("destinations")
                                        .getAsInt()
                                >= count));
    }

    @Override
    public void close() {
        running.values().forEach(Idra::close);
    }
}
