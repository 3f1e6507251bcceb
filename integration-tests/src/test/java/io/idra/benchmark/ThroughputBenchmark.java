package io.idra.benchmark;

import io.idra.it.LabFiles;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.LongAdder;

/** Durable set-ups and releases between random domains of the pan-European lab, in one JVM as {@code lab up} runs it. */
public final class ThroughputBenchmark {
    private static final int CLIENTS = 64;
    private static final Duration WARM_UP = Duration.ofSeconds(60);
    private static final Duration SPAN = Duration.ofSeconds(20);

    private ThroughputBenchmark() {}

    public static void main(String[] args) throws Exception {
        try (Workshop workshop = new Workshop()) {
            LabFiles files = workshop.panEuropean();
            Usage lab = new Usage(workshop.lab(files).process());
            List<Customer> customers = new ArrayList<>();
            for (int i = 0; i < CLIENTS; i++) {
                customers.add(new Customer(files, i));
            }
            LongAdder blocked = new LongAdder();
            Crowd.Step pair = client -> {
                Customer.Lit lit = customers.get(client).light();
                if (lit == null) {
                    blocked.increment();
                    return false;
                }
                lit.release();
                return true;
            };
            Crowd.rate(CLIENTS, WARM_UP, pair);
            for (int clients : new int[] {CLIENTS, CLIENTS / 10}) {
                blocked.reset();
                Duration before = lab.cpu();
                double rate = Crowd.rate(clients, SPAN, pair);
                double cores = (double) lab.cpu().minus(before).toNanos() / SPAN.toNanos();
                Figures.print(
                        "set-up and release, " + clients + " at a time",
                        rate,
                        "/s",
                        "commits of one writer",
                        1000 / Floors.commitMillis(workshop.folder));
                System.out.printf(
                        Locale.ROOT, "  %d blocked and not counted; the lab used %.2f cores%n", blocked.sum(), cores);
            }
            for (Customer customer : customers) {
                customer.close();
            }
        }
    }
}
