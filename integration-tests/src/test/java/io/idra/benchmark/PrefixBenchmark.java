package io.idra.benchmark;

import static io.idra.it.Daemons.patiently;

import com.google.common.io.MoreFiles;
import com.google.protobuf.ByteString;
import io.idra.integration.Idra;
import io.idra.it.Tools;
import io.idra.protocol.address.Asn;
import io.idra.protocol.address.Prefix;
import io.idra.protocol.bgp.AsPath;
import io.idra.protocol.bgp.Attributes;
import io.idra.protocol.bgp.Nlri;
import io.idra.protocol.bgp.Update;
import io.idra.protocol.bgp.codec.Codec;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/**
 * A table of IPv4 prefixes, ten to an AS path, from one router out to another with a hold time of 3 s: through the
 * daemon as its launcher starts it, and then through BIRD if that is installed. The argument is the table's size.
 */
public final class PrefixBenchmark {
    private static final int PER_PATH = 10;
    private static final int SINGLES = 201;
    private static final ByteString NEXT_HOP = ByteString.fromHex("c0000202");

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

    private final int prefixes;
    private final Path folder;
    private final List<byte[]> chunks = new ArrayList<>();

    private PrefixBenchmark(int prefixes, Path folder) {
        this.prefixes = prefixes;
        this.folder = folder;
        ByteArrayOutputStream chunk = new ByteArrayOutputStream();
        for (int first = 0; first < prefixes; first += PER_PATH) {
            chunk.writeBytes(update(first, Math.min(PER_PATH, prefixes - first)));
            if (chunk.size() > 60_000 || first + PER_PATH >= prefixes) {
                chunks.add(chunk.toByteArray());
                chunk.reset();
            }
        }
    }

    public static void main(String[] args) throws Exception {
        Path folder = Files.createTempDirectory("idra-benchmark");
        try {
            PrefixBenchmark benchmark =
                    new PrefixBenchmark(args.length == 0 ? 1_000_000 : Integer.parseInt(args[0]), folder);
            System.out.println(
                    "      table (s)  CPU (s)  peak (MB)  one more (ms)  session loss (s)  longest silence (s)");
            benchmark.run("idra", IDRA, Idra.ROOT.resolve("idra").toString(), "daemon", "--config", "idra.conf");
            Optional<Path> bird = Tools.find("bird");
            if (bird.isPresent()) {
                benchmark.run("bird", BIRD, bird.get().toString(), "-f", "-c", "bird.conf", "-s", "bird.ctl");
            }
        } finally {
            MoreFiles.deleteRecursively(folder);
        }
    }

    private static byte[] update(int first, int count) {
        List<Prefix> networks = IntStream.range(first, first + count)
                .mapToObj(n -> new Prefix(false, (0x01_0000L + n) << 40, 0, 24))
                .toList();
        AsPath path = AsPath.of(List.of(new Asn(65002), new Asn(1 + first % 997), new Asn(100_000L + first)));
        Attributes attributes =
                Attributes.builder().asPath(path).nextHop(NEXT_HOP).build();
        return Codec.encode(Update.announce(Nlri.ofIpv4(networks), attributes), CountingRouter.DIALECT);
    }

    private void run(String name, String config, String... command) throws Exception {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Files.writeString(folder.resolve(name + ".conf"), config.formatted(port));
        Process daemon = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(name + ".log").toFile())
                .start();
        try (CountingRouter out =
                patiently().ignoreExceptions().until(() -> new CountingRouter(3, port), Objects::nonNull)) {
            measure(name, daemon, new CountingRouter(2, port), out);
        } finally {
            daemon.destroyForcibly().waitFor();
        }
    }

    private void measure(String name, Process daemon, CountingRouter in, CountingRouter out) throws Exception {
        Duration cpuBefore = daemon.info().totalCpuDuration().orElseThrow();
        long start = System.nanoTime();
        for (byte[] chunk : chunks) {
            in.write(chunk);
        }
        double table = secondsUntil(out.announced, prefixes, start);
        Duration cpu = daemon.info().totalCpuDuration().orElseThrow().minus(cpuBefore);
        double[] singles = new double[SINGLES];
        for (int i = 0; i < SINGLES; i++) {
            byte[] one = update(prefixes + i, 1);
            start = System.nanoTime();
            in.write(one);
            singles[i] = secondsUntil(out.announced, 1, start);
        }
        Arrays.sort(singles);
        start = System.nanoTime();
        in.close();
        double loss = secondsUntil(out.withdrawn, prefixes + SINGLES, start);
        System.out.printf(
                Locale.ROOT,
                "%s %10.2f %8.2f %10d %14.2f %17.2f %20.2f%n",
                name,
                table,
                cpu.toMillis() / 1e3,
                peakMegabytes(daemon),
                singles[SINGLES / 2] * 1e3,
                loss,
                out.longestSilenceNanos / 1e9);
    }

    private static double secondsUntil(Semaphore counted, int count, long startNanos) throws InterruptedException {
        if (!counted.tryAcquire(count, 2, TimeUnit.MINUTES)) {
            throw new IllegalStateException("only " + counted.availablePermits() + " of " + count + " came through");
        }
        return (System.nanoTime() - startNanos) / 1e9;
    }

    private static long peakMegabytes(Process process) throws IOException {
        return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
                .filter(line -> line.startsWith("VmHWM"))
                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) * 1024 / 1_000_000)
                .sum();
    }
}
