package io.idra.benchmark;

import io.idra.lab.sim.Blockage;
import io.idra.lab.sim.Contender;
import io.idra.lab.sim.Experiment;
import io.idra.lab.sim.Messages;
import io.idra.lab.sim.SteppedRun;
import io.idra.lab.sim.Sweep;
import io.idra.lab.sim.Testbed;
import io.idra.lab.topology.Topologies;
import io.idra.lab.topology.Topology;
import io.idra.rwa.decision.Strategy;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The simulator on a file of CAIDA's AS relationships, which is the first argument: the start, then traffic, then
 * failures. It runs with 10 endpoints and with 100, each time in a new JVM with a heap of 4 GB.
 */
public final class InternetBenchmark {
    private static final int ERLANGS_PER_ENDPOINT = 10;
    private static final int REQUESTS_PER_ENDPOINT = 20;
    private static final Duration KEEPALIVE = Duration.ofSeconds(1);
    private static final Duration HOLDING = Duration.ofSeconds(5);

    private InternetBenchmark() {}

    public static void main(String[] args) throws Exception {
        if (args.length == 0) {
            System.out.println("skipped: give it the path of CAIDA's 19980101.as-rel.txt");
        } else if (args.length > 1) {
            run(Topologies.load(args[0]), Integer.parseInt(args[1]));
        } else if (!Files.isRegularFile(Path.of(args[0]))) {
            throw new IllegalArgumentException(args[0] + ": no such file");
        } else {
            fork(args[0], "10");
            fork(args[0], "100");
        }
    }

    /** With the collector that the launcher gives {@code idra sim}. */
    private static void fork(String file, String endpoints) throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String classPath = System.getProperty("java.class.path");
        ProcessBuilder child = new ProcessBuilder(
                java,
                "-Xmx4g",
                "-XX:+UseParallelGC",
                "-XX:+UseTransparentHugePages",
                "-cp",
                classPath,
                InternetBenchmark.class.getName(),
                file,
                endpoints);
        if (child.inheritIO().start().waitFor() != 0) {
            throw new IllegalStateException("the run with " + endpoints + " endpoints failed");
        }
    }

    private static void run(Topology topology, int endpoints) throws Exception {
        int requests = REQUESTS_PER_ENDPOINT * endpoints;
        double load = ERLANGS_PER_ENDPOINT * endpoints;
        System.out.printf(Locale.ROOT, "%s, %d endpoints, %.0f Erlangs%n", topology.summary(), endpoints, load);
        Experiment experiment = new Experiment(
                new Testbed("as-rel", topology, 5, 12, endpoints, false),
                new Sweep(Contender.of(Strategy.IDRA_PLUS), List.of(load), List.of(KEEPALIVE), List.of(0)),
                HOLDING,
                1,
                requests,
                1);

        long start = System.nanoTime();
        double cpu = cpuSeconds();
        SteppedRun run = new SteppedRun(experiment);
        double seconds = (System.nanoTime() - start) / 1e9;
        cpu = cpuSeconds() - cpu;
        Messages sent = run.messages();
        long routes = run.routes();
        System.gc();
        double heap = (double)
                ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
        double floor = SimulatorBenchmark.floorSeconds(sent);
        Figures.print("converged", seconds, "s", "the codec and event queue", floor);
        Figures.print("  CPU time, all threads", cpu, "s", "the same", floor);
        Figures.print("  UPDATEs", (double) sent.updates(), "", "routes held", (double) routes);
        Figures.print("  live heap", heap / 1e6, "MB", "the UPDATEs' bytes", sent.updateBytes() / 1e6);

        start = System.nanoTime();
        Map<Blockage, Long> blocked = run.traffic();
        seconds = (System.nanoTime() - start) / 1e9;
        Figures.print(
                "requests served of " + requests,
                requests - sum(blocked),
                "",
                "those with a route",
                requests - (double) blocked.getOrDefault(Blockage.NO_ROUTE, 0L));
        System.out.printf(Locale.ROOT, "  blocked by cause %s; simulated in %.0f s%n", blocked, seconds);

        int domains = topology.sites().size();
        print("a cut between the two largest domains", run.cutBetweenHubs(), domains);
        print("a node of the largest fails", run.failHubNode(), domains);
        print("a destination fails", run.failDestination(), domains);
    }

    private static void print(String incident, SteppedRun.Wave wave, int domains) {
        Figures.print(
                String.format(Locale.ROOT, "%s, %.0f ms", incident, wave.millis()),
                (double) wave.updates(),
                "UPD",
                "domains",
                domains);
    }

    private static double sum(Map<Blockage, Long> blocked) {
        return blocked.values().stream().mapToDouble(Long::doubleValue).sum();
    }

    private static double cpuSeconds() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
    }
}
