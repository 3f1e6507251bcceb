package io.idra.benchmark;

import com.google.gson.JsonObject;
import io.idra.it.Api;
import io.idra.it.Daemons;
import io.idra.it.LabFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/**
 * The pan-European lab under steady traffic, with a cut, a repair and a reload every few seconds. It prints what the lab
 * holds ten times, and fails if a session is lost or a channel is left booked. The argument is the minutes.
 */
public final class SoakBenchmark {
    private static final int HELD = 100;
    private static final Duration PAUSE = Duration.ofMillis(40);
    private static final int STEPS_TO_A_CUT = 100;
    private static final int SAMPLES = 10;

    private final LabFiles files;
    private final Usage lab;
    private final List<String> domains;
    private final Random random = new Random(1);
    private final Deque<Customer.Lit> held = new ArrayDeque<>();
    private Runnable repair = () -> {};
    private int requests;
    private int blocked;
    private int cuts;

    private SoakBenchmark(LabFiles files, Usage lab) {
        this.files = files;
        this.lab = lab;
        this.domains = List.copyOf(files.domains());
    }

    public static void main(String[] args) throws Exception {
        Duration span = Duration.ofMinutes(args.length == 0 ? 30 : Integer.parseInt(args[0]));
        try (Workshop workshop = new Workshop()) {
            LabFiles files = workshop.panEuropean();
            new SoakBenchmark(files, new Usage(workshop.lab(files).process())).run(span);
        }
    }

    private void run(Duration span) throws Exception {
        long flapsBefore = flaps();
        System.out.println(
                "minute  requests  blocked  cuts and reloads  live heap (MB)  descriptors  stores (MB)  sessions lost");
        long start = System.nanoTime();
        for (int sample = 1; sample <= SAMPLES; sample++) {
            try (Customer customer = new Customer(files, sample)) {
                while (System.nanoTime() - start < span.toNanos() / SAMPLES * sample) {
                    step(customer);
                }
                System.out.printf(
                        Locale.ROOT,
                        "%6.1f %9d %8d %17d %15.1f %12d %12.1f %14d%n",
                        (System.nanoTime() - start) / 60e9,
                        requests,
                        blocked,
                        cuts,
                        lab.liveHeapMegabytes(),
                        lab.descriptors(),
                        storeMegabytes(),
                        flaps() - flapsBefore);
                while (!held.isEmpty()) {
                    held.remove().release();
                }
            }
        }
        repair.run();
        Daemons.patiently()
                .until(() -> all("links").allMatch(link -> link.get("free").equals(link.get("usable"))));
        if (flaps() != flapsBefore) {
            throw new IllegalStateException("a session was lost");
        }
    }

    private void step(Customer customer) throws Exception {
        Customer.Lit lit = customer.light();
        if (lit == null) {
            blocked++;
        } else {
            held.add(lit);
        }
        if (held.size() > HELD) {
            held.remove().release();
        }
        if (++requests % STEPS_TO_A_CUT == 0) {
            cutAndReload();
        }
        Thread.sleep(PAUSE.toMillis());
    }

    private void cutAndReload() throws IOException {
        repair.run();
        String domain = domains.get(random.nextInt(domains.size()));
        Api api = files.api(domain);
        List<JsonObject> links = api.list("links");
        String link = "/v1/links/"
                + links.get(random.nextInt(links.size())).get("name").getAsString();
        api.post(link + "/down", Map.of()).ok();
        repair = () -> api.post(link + "/up", Map.of()).ok();
        files.set(domain, "routing.paths = " + (3 + cuts++ % 2));
        api.post("/v1/reload", Map.of()).ok();
    }

    private Stream<JsonObject> all(String what) {
        return domains.stream().flatMap(domain -> files.api(domain).list(what).stream());
    }

    private long flaps() {
        return all("peers").mapToLong(peer -> peer.get("flaps").getAsLong()).sum();
    }

    private double storeMegabytes() throws IOException {
        try (Stream<Path> stored = Files.walk(files.folder().resolve("data"))) {
            return stored.mapToLong(file -> file.toFile().length()).sum() / 1e6;
        }
    }
}
