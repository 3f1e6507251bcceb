package io.idra.benchmark;

import io.idra.it.Daemons;
import io.idra.it.LabFiles;
import io.idra.server.config.ConfigFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * One durable set-up at a time across five domains, each a process of its own. It is measured again with more and more
 * lightpaths and prefixes in every domain, which should change nothing.
 */
public final class SetUpBenchmark {
    private static final List<String> DOMAINS = List.of("a", "b", "c", "d", "e");
    private static final int WARM_UP = 6000;
    private static final int ROUNDS = 5;
    private static final int SAMPLES = 200;
    private static final int LIGHTPATHS = 10_000;
    private static final int PREFIXES = 1_000_000;

    private final Workshop workshop;
    private final LabFiles files;
    private final List<Usage> daemons;
    private final Http origin;

    private SetUpBenchmark(Workshop workshop, LabFiles files, List<Usage> daemons) throws IOException {
        this.daemons = daemons;
        this.workshop = workshop;
        this.files = files;
        this.origin = new Http(files.api("a"));
    }

    public static void main(String[] args) throws Exception {
        try (Workshop workshop = new Workshop()) {
            LabFiles files = LabFiles.chain(workshop.folder, 128, 96, DOMAINS.toArray(String[]::new));
            files.set("e", "routers.in { asn = 65002, address = \"127.0.0.2\", node = e, passive = true }");
            List<Usage> daemons = new ArrayList<>();
            for (String domain : DOMAINS) {
                daemons.add(new Usage(workshop.daemon(files, domain).process()));
            }
            Daemons.patiently()
                    .ignoreExceptions()
                    .until(() -> files.api("a").get("/v1/path?from=w&to=e:e").status() == 200);
            new SetUpBenchmark(workshop, files, daemons).run();
        }
    }

    private void run() throws Exception {
        setUpMillis(WARM_UP);
        measure("empty");
        int lit = 0;
        for (int count : new int[] {LIGHTPATHS / 10, LIGHTPATHS}) {
            for (; lit < count; lit++) {
                create("other" + lit);
            }
            measure(count + " other lightpaths");
        }
        int port = ConfigFile.read(files.file("e"), Map.of()).listen().port();
        try (CountingRouter router = new CountingRouter(2, port)) {
            for (int count : new int[] {PREFIXES / 10, PREFIXES}) {
                for (byte[] chunk : PrefixTables.chunks(count)) {
                    router.write(chunk);
                }
                String last = PrefixTables.network(count - 1).toString();
                Daemons.patiently()
                        .until(() ->
                                files.api("a").get("/v1/path?from=w&to=" + last).status() == 200);
                measure("those and " + count + " prefixes");
            }
        }
    }

    /** The set-ups and the floor take turns, so that both see the same changes in the machine's speed. */
    private void measure(String state) throws Exception {
        List<Double> setUps = new ArrayList<>();
        List<Double> commits = new ArrayList<>();
        List<Double> hops = new ArrayList<>();
        double cpu = 0;
        for (int round = 0; round < ROUNDS; round++) {
            double cpuBefore = cpuMillis();
            setUps.add(setUpMillis(SAMPLES));
            cpu += (cpuMillis() - cpuBefore) / (ROUNDS * SAMPLES);
            commits.add(Floors.commitMillis(workshop.folder));
            hops.add(Floors.hopMillis());
        }
        double commit = Figures.median(commits);
        double floor = 2 * commit + 16 * Figures.median(hops);
        Figures.print(
                "set-up across 5 domains, " + state, Figures.median(setUps), "ms", "2 commits and 16 hops", floor);
        System.out.printf(
                Locale.ROOT,
                "  a commit takes %.2f ms; the daemons use %.1f ms of CPU for a set-up and its release%n",
                commit,
                cpu);
    }

    private double cpuMillis() {
        return daemons.stream().mapToLong(daemon -> daemon.cpu().toMillis()).sum();
    }

    private double setUpMillis(int times) throws Exception {
        List<Double> samples = new ArrayList<>();
        for (int i = 0; i < times; i++) {
            samples.add(Figures.millis(() -> create("timed")));
            origin.delete("timed");
        }
        return Figures.median(samples);
    }

    private void create(String name) throws IOException {
        if (!origin.create(name, "w", "e:e")) {
            throw new IllegalStateException(name + " was blocked");
        }
    }
}
