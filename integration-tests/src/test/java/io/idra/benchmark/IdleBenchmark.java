package io.idra.benchmark;

import io.idra.it.Api;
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

/** What a daemon with one peer costs to start and to leave running, and what a command costs, beside an empty JVM. */
public final class IdleBenchmark {
    private static final int STARTS = 5;
    private static final int COMMANDS = 21;
    private static final Duration SETTLING = Duration.ofSeconds(20);
    private static final Duration IDLE = Duration.ofSeconds(40);

    private IdleBenchmark() {}

    /** A program that does nothing until its input ends. */
    public static final class Empty {
        private Empty() {}

        public static void main(String[] args) throws IOException {
            System.in.read();
        }
    }

    public static void main(String[] args) throws Exception {
        try (Workshop workshop = new Workshop()) {
            LabFiles files = LabFiles.chain(workshop.folder, 5, 96, "a", "b");
            Api api = files.api("a");
            double emptyMillis = Figures.medianMillis(COMMANDS, IdleBenchmark::runEmptyJvm);
            double start = Figures.medianMillis(
                    STARTS, () -> answering(workshop.daemon(files, "a"), api).close());
            Figures.print("launch to first answer", start, "ms", "an empty JVM", emptyMillis);

            Usage daemon = new Usage(answering(workshop.daemon(files, "a"), api).process());
            answering(workshop.daemon(files, "b"), files.api("b"));
            Usage empty = new Usage(emptyJvm());
            Thread.sleep(SETTLING.toMillis());
            Duration daemonBefore = daemon.cpu();
            Duration emptyBefore = empty.cpu();
            Thread.sleep(IDLE.toMillis());
            Figures.print(
                    "idle, share of a core",
                    percent(daemon, daemonBefore),
                    "%",
                    "an empty JVM",
                    percent(empty, emptyBefore));
            Figures.print(
                    "idle, resident", daemon.residentMegabytes(), "MB", "an empty JVM", empty.residentMegabytes());
            empty.process().getOutputStream().close();

            Path copies = Idra.ROOT.resolve("target/launcher");
            Path installed =
                    copies.resolve(Files.readString(copies.resolve("current")).strip() + "/bin/idra");
            command("idra peers", installed, workshop, "--api", api.address(), "peers");
            command(
                    "./idra peers, in a checkout",
                    Idra.ROOT.resolve("idra"),
                    workshop,
                    "--api",
                    api.address(),
                    "peers");
            command("idra lightpath list", installed, workshop, "--api", api.address(), "lightpath", "list");
        }
    }

    /** The command and the empty JVM take turns, so that both see the same changes in the machine's speed. */
    private static void command(String what, Path launcher, Workshop workshop, String... args) throws Exception {
        List<Double> ours = new ArrayList<>();
        List<Double> empty = new ArrayList<>();
        for (int i = 0; i < COMMANDS; i++) {
            ours.add(Figures.millis(
                    () -> Idra.start(launcher, workshop.folder, Map.of(), args).succeed()));
            empty.add(Figures.millis(IdleBenchmark::runEmptyJvm));
        }
        Figures.print(what, Figures.median(ours), "ms", "an empty JVM", Figures.median(empty));
    }

    private static void runEmptyJvm() throws Exception {
        Process empty = emptyJvm();
        empty.getOutputStream().close();
        empty.waitFor();
    }

    private static double percent(Usage process, Duration before) {
        return 100.0 * process.cpu().minus(before).toNanos() / IDLE.toNanos();
    }

    private static Process emptyJvm() throws Exception {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        Path classes = Path.of(
                Empty.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        return new ProcessBuilder(java.toString(), "-cp", classes.toString(), Empty.class.getName()).start();
    }

    private static Idra answering(Idra daemon, Api api) {
        Daemons.patiently()
                .pollInterval(Duration.ofMillis(20))
                .ignoreExceptions()
                .until(() -> {
                    try (Http http = new Http(api)) {
                        return http.send("GET", "/v1/peers", "") == 200;
                    }
                });
        return daemon;
    }
}
