package io.idra.benchmark;

import static io.idra.it.Daemons.patiently;

import io.idra.it.Idra;
import io.idra.it.LabFiles;
import io.idra.it.Tools;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/**
 * A table of IPv4 prefixes, ten to an AS path, from one router out to another with a hold time of 3 s: through the
 * daemon as its launcher starts it, and then through BIRD if that is installed. They take turns, each freshly
 * started, and the medians are printed.
 */
public final class PrefixBenchmark {
    private static final int SINGLES = 2001;
    private static final int ROUNDS = 5;

    private static final String IDRA = """
            domain { name = bench, asn = 65001, router-id = "192.0.2.1" }
            listen = "127.0.0.1:%d"
            api.listen = "127.0.0.1:0"
            nodes.oxc {}
            routers.in { asn = 65002, address = "127.0.0.2", node = oxc, passive = true, max-prefixes = 100000000 }
            routers.out { asn = 65003, address = "127.0.0.3", node = oxc, passive = true, announce = reachable }
            """;
    private static final String BIRD = """
            router id 192.0.2.1;
            template bgp both { local 127.0.0.1 port %d as 65001; strict bind; multihop; passive; }
            protocol bgp r_in from both { neighbor 127.0.0.2 as 65002; ipv4 { import all; export none; }; }
            protocol bgp r_out from both {
              neighbor 127.0.0.3 as 65003; ipv4 { import none; export all; next hop address 192.0.2.1; };
            }
            """;

    private record Result(double table, double cpu, double peak, double single, double loss, double silence) {}

    private final int prefixes;
    private final Path folder;
    private final List<byte[]> chunks;

    private PrefixBenchmark(int prefixes, Path folder) {
        this.prefixes = prefixes;
        this.folder = folder;
        this.chunks = PrefixTables.chunks(prefixes);
    }

    public static void main(String[] args) throws Exception {
        Optional<Path> bird = Tools.find("bird");
        if (bird.isEmpty()) {
            System.out.println("BIRD is not installed, so its figures are missing");
        }
        for (int prefixes : new int[] {1_000_000, 100_000}) {
            try (Workshop workshop = new Workshop()) {
                new PrefixBenchmark(prefixes, workshop.folder).compare(bird);
            }
        }
    }

    private void compare(Optional<Path> bird) throws Exception {
        List<Result> ours = new ArrayList<>();
        List<Result> theirs = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            ours.add(run("idra", IDRA, Idra.ROOT.resolve("idra").toString(), "daemon", "--config", "idra.conf"));
            if (bird.isPresent()) {
                theirs.add(run("bird", BIRD, bird.get().toString(), "-f", "-c", "bird.conf", "-s", "bird.ctl"));
            }
        }
        print("the whole table", "s", Result::table, ours, theirs);
        print("CPU time for it", "s", Result::cpu, ours, theirs);
        print("peak resident", "MB", Result::peak, ours, theirs);
        print("one further prefix", "us", Result::single, ours, theirs);
        print("withdrawing them all", "s", Result::loss, ours, theirs);
        print("longest silence", "s", Result::silence, ours, theirs);
    }

    private void print(
            String what, String unit, Function<Result, Double> figure, List<Result> ours, List<Result> theirs) {
        Figures.print(
                prefixes + " prefixes, " + what,
                Figures.median(ours.stream().map(figure).toList()),
                unit,
                "BIRD",
                theirs.isEmpty()
                        ? Double.NaN
                        : Figures.median(theirs.stream().map(figure).toList()));
    }

    private Result run(String name, String config, String... command) throws Exception {
        int port = LabFiles.freePorts(1);
        Files.writeString(folder.resolve(name + ".conf"), config.formatted(port));
        Process daemon = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(name + ".log").toFile())
                .start();
        try (CountingRouter out =
                patiently().ignoreExceptions().until(() -> new CountingRouter(3, port), Objects::nonNull)) {
            return measure(daemon, new CountingRouter(2, port), out);
        } finally {
            daemon.destroyForcibly().waitFor();
        }
    }

    private Result measure(Process daemon, CountingRouter in, CountingRouter out) throws Exception {
        Usage usage = new Usage(daemon);
        Duration cpuBefore = usage.cpu();
        long start = System.nanoTime();
        for (byte[] chunk : chunks) {
            in.write(chunk);
        }
        double table = secondsUntil(out.announced, prefixes, start);
        Duration cpu = usage.cpu().minus(cpuBefore);
        double[] singles = new double[SINGLES];
        for (int i = 0; i < SINGLES; i++) {
            byte[] one = PrefixTables.update(prefixes + i, 1);
            start = System.nanoTime();
            in.write(one);
            singles[i] = secondsUntil(out.announced, 1, start);
        }
        Arrays.sort(singles);
        start = System.nanoTime();
        in.close();
        double loss = secondsUntil(out.withdrawn, prefixes + SINGLES, start);
        return new Result(
                table,
                cpu.toMillis() / 1e3,
                usage.peakMegabytes(),
                singles[SINGLES / 2] * 1e6,
                loss,
                out.longestSilenceNanos / 1e9);
    }

    private static double secondsUntil(Semaphore counted, int count, long startNanos) throws InterruptedException {
        if (!counted.tryAcquire(count, 2, TimeUnit.MINUTES)) {
            throw new IllegalStateException("only " + counted.availablePermits() + " of " + count + " came through");
        }
        return (System.nanoTime() - startNanos) / 1e9;
    }
}
