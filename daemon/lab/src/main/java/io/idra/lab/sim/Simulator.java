package io.idra.lab.sim;

import static java.util.Objects.requireNonNull;

import io.idra.rwa.hierarchy.Aggregation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;

/** Spreads the runs of one experiment over threads. */
public final class Simulator {
    private static final int MAX_THREADS = 1024;
    private static final int PROGRESS_MILLIS = 200;

    /** Told on the calling thread, a few times a second, how many requests have been made, warm-ups included. */
    public interface Progress {
        Progress NONE = (done, expected) -> {};

        void reached(long done, long expected);
    }

    private interface Run<T> {
        T of(Experiment experiment, Setting setting, int number, Runnable step);
    }

    private final Experiment experiment;
    private final int threads;

    /**
     * @param threads at most; fewer are used if the heap cannot hold so many runs
     * @throws IllegalArgumentException if it cannot hold one
     */
    public Simulator(Experiment experiment, int threads) {
        Limits.check("threads", threads, 1, MAX_THREADS);
        long needed = experiment
                .testbed()
                .bytesPerRun(Collections.max(experiment.sweep().loads()));
        long heap = Runtime.getRuntime().maxMemory();
        if (needed > heap) {
            throw new IllegalArgumentException("destinations: a run with "
                    + experiment.testbed().destinations() + " needs about " + (needed >> 20) + " MB, and "
                    + (heap >> 20) + " MB are allowed; ask for fewer, or allow more with -Xmx in IDRA_JAVA_OPTS");
        }
        this.experiment = experiment;
        this.threads = (int) Math.min(threads, heap / needed);
    }

    public List<BlockingResult> blocking(Progress progress) throws InterruptedException {
        List<Setting> settings = experiment.sweep().settings();
        Map<Setting, List<BlockingRun>> runs = runAll(
                settings.stream().map(this::standIn).distinct().toList(),
                experiment.requests(),
                BlockingRun::of,
                progress);
        return settings.stream()
                .map(setting ->
                        BlockingRun.sum(setting, experiment.requests(), requireNonNull(runs.get(standIn(setting)))))
                .toList();
    }

    /** The yardstick has no keepalives, so one set of runs serves for every interval. */
    private Setting standIn(Setting setting) {
        return setting.contender().strategy() != null
                ? setting
                : new Setting(
                        setting.contender(),
                        setting.load(),
                        experiment.sweep().keepalives().get(0),
                        setting.converters());
    }

    /** The yardstick has nothing to converge, and is left out. */
    public List<ConvergenceResult> convergence(Progress progress) throws InterruptedException {
        List<Setting> settings = experiment.sweep().settings().stream()
                .filter(setting -> setting.contender().strategy() != null)
                .toList();
        return runAll(settings, 0, ConvergenceRun::of, progress).entrySet().stream()
                .flatMap(runs -> ConvergenceRun.sum(runs.getKey(), runs.getValue()))
                .toList();
    }

    /** Empty unless a contender makes use of areas, and the network has some. */
    public List<StabilisationResult> stabilisation() throws InterruptedException {
        // All that aggregate flood alike when there is no traffic, so the first serves.
        Optional<Setting> first = experiment.sweep().settings().stream()
                .filter(setting -> setting.contender().aggregates())
                .findFirst();
        if (first.isEmpty() || !Draw.of(experiment, first.get(), 0).plan().hasAreas()) {
            return List.of();
        }
        List<Setting> settings = Stream.concat(Stream.of(Aggregation.NONE), experiment.sweep().aggregations().stream())
                .distinct()
                .map(first.get()::withAggregation)
                .toList();
        return runAll(settings, 0, StabilisationRun::of, Progress.NONE).entrySet().stream()
                .flatMap(runs ->
                        StabilisationRun.sum(requireNonNull(runs.getKey().aggregation()), runs.getValue()))
                .sorted(Comparator.comparing(StabilisationResult::event))
                .toList();
    }

    private <T> Map<Setting, List<T>> runAll(List<Setting> settings, int requests, Run<T> run, Progress progress)
            throws InterruptedException {
        long expected = settings.stream()
                .mapToLong(setting ->
                        experiment.runs() * (requests + (long) Math.ceil(Experiment.WARM_UP_HOLDINGS * setting.load())))
                .sum();
        LongAdder done = new LongAdder();
        Runnable step = () -> {
            done.increment();
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
        };
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            CompletionService<T> service = new ExecutorCompletionService<>(pool);
            Map<Setting, List<Future<T>>> futures = new LinkedHashMap<>();
            // Settings take turns, so that the pace so far tells how long the rest will take.
            for (int i = 0; i < experiment.runs(); i++) {
                int number = i;
                for (Setting setting : settings) {
                    futures.computeIfAbsent(setting, key -> new ArrayList<>())
                            .add(service.submit(() -> run.of(experiment, setting, number, step)));
                }
            }
            for (int left = experiment.runs() * settings.size(); left > 0; ) {
                Future<T> finished = service.poll(PROGRESS_MILLIS, TimeUnit.MILLISECONDS);
                if (finished != null) {
                    resultOf(finished);
                    left--;
                }
                progress.reached(left == 0 ? expected : Math.min(done.sum(), expected - 1), expected);
            }
            Map<Setting, List<T>> results = new LinkedHashMap<>();
            for (Map.Entry<Setting, List<Future<T>>> entry : futures.entrySet()) {
                for (Future<T> future : entry.getValue()) {
                    results.computeIfAbsent(entry.getKey(), key -> new ArrayList<>())
                            .add(resultOf(future));
                }
            }
            return results;
        } finally {
            pool.shutdownNow();
        }
    }

    private static <T> T resultOf(Future<T> finished) throws InterruptedException {
        try {
            return finished.get();
        } catch (ExecutionException e) {
            throw new java.util.concurrent.CompletionException(e.getCause());
        }
    }
}
