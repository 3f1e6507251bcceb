package io.idra.benchmark;

import com.google.common.io.MoreFiles;
import com.google.gson.JsonObject;
import io.idra.it.Daemons;
import io.idra.it.Idra;
import io.idra.it.LabFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/** A temporary folder and the processes that run in it, as the launcher starts them. Closing it removes both. */
final class Workshop implements AutoCloseable {
    final Path folder = Files.createTempDirectory("idra-benchmark");
    private final List<Idra> started = new ArrayList<>();

    Workshop() throws IOException {}

    Idra start(String... args) throws IOException {
        Idra process =
                Idra.start(folder, Map.of("IDRA_LAB_DIR", folder.resolve("labs").toString()), args);
        started.add(process);
        return process;
    }

    Idra daemon(LabFiles files, String domain) throws IOException {
        return start("daemon", "--config", files.file(domain).toString());
    }

    /** Runs all the domains in one JVM, and returns once their routes have settled. */
    Idra lab(LabFiles files) throws IOException {
        Idra lab = start("lab", "up", files.folder().toString());
        AtomicLong updates = new AtomicLong(-1);
        Daemons.patiently()
                .pollInterval(Duration.ofSeconds(2))
                .ignoreExceptions()
                .until(() -> {
                    List<JsonObject> peers = files.domains().stream()
                            .flatMap(domain -> files.api(domain).list("peers").stream())
                            .toList();
                    long sent = peers.stream()
                            .mapToLong(peer -> peer.get("updatesSent").getAsLong())
                            .sum();
                    return updates.getAndSet(sent) == sent
                            && peers.stream().allMatch(peer -> peer.get("ready").getAsBoolean());
                });
        return lab;
    }

    LabFiles files(Map<String, String> texts) throws IOException {
        return new LabFiles(Files.createTempDirectory(folder, "lab"), texts);
    }

    LabFiles panEuropean() throws IOException, InterruptedException {
        start("lab", "init", "pan-european", "written").succeed();
        return LabFiles.copy(Files.createTempDirectory(folder, "lab"), folder.resolve("written"));
    }

    @Override
    public void close() throws IOException {
        started.forEach(Idra::close);
        MoreFiles.deleteRecursively(folder);
    }
}
