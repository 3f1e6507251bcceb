package io.idra.benchmark;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.LongAdder;

/** Clients that each repeat one step as fast as they are answered. */
final class Crowd {
    /** One client's step. It returns whether it counts. */
    interface Step {
        boolean take(int client) throws Exception;
    }

    private Crowd() {}

    /** The steps that counted, per second. */
    static double rate(int clients, Duration span, Step step) throws Exception {
        LongAdder counted = new LongAdder();
        long start = System.nanoTime();
        List<Callable<Void>> tasks = new ArrayList<>();
        for (int i = 0; i < clients; i++) {
            int client = i;
            tasks.add(() -> {
                while (System.nanoTime() - start < span.toNanos()) {
                    counted.add(step.take(client) ? 1 : 0);
                }
                return null;
            });
        }
        ExecutorService threads = Executors.newFixedThreadPool(clients);
        try {
            for (Future<Void> ended : threads.invokeAll(tasks)) {
                ended.get();
            }
        } finally {
            threads.shutdown();
        }
        return counted.doubleValue() * 1e9 / (double) (System.nanoTime() - start);
    }
}
