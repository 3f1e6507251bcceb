package io.idra.lab.mesh;

import io.idra.rwa.route.Name;
import io.idra.server.text.Printable;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** A JVM for each daemon, each with a log file. */
final class ChildProcesses implements Daemons {
    static final int MAX_DOMAINS = 64;

    /** Dozens share one machine, so each does without the optimising compiler and the collector's threads. */
    private static final List<String> LEAN = List.of(
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-XX:-UsePerfData",
            "-XX:ActiveProcessorCount=1",
            "-XX:+ExitOnOutOfMemoryError",
            "-Xms16m",
            "-Xmx256m",
            "-Dfile.encoding=UTF-8");

    /** Our class-data archive, whose pages they then share, and what the launcher found that this Java needs. */
    private static final List<String> INHERITED =
            List.of("-XX:SharedArchiveFile=", "--enable-native-access", "--sun-misc-unsafe-memory-access");

    private static final Duration START_LIMIT = Duration.ofMinutes(2);
    private static final Duration STOP_LIMIT = Duration.ofSeconds(10);
    private static final int POLL_MILLIS = 100;
    private static final int TAIL_BYTES = 400;

    private record Child(Member member, Process process, Path log) {}

    private final String mainClass;
    private final Path logs;
    private final Consumer<String> onExit;
    private final Map<Name, Child> children = new ConcurrentHashMap<>();
    private volatile boolean closed;

    ChildProcesses(String mainClass, Path logs, Consumer<String> onExit) {
        this.mainClass = mainClass;
        this.logs = logs;
        this.onExit = onExit;
    }

    /** A few at a time, so that those already up keep enough of the processors to hold their sessions. */
    @Override
    public void start(List<Member> members) throws IOException, InterruptedException {
        Files.createDirectories(logs);
        List<String> command = command();
        Deque<Child> starting = new ArrayDeque<>();
        for (Member member : members) {
            if (starting.size() > Runtime.getRuntime().availableProcessors()) {
                awaitAnswer(starting.remove());
            }
            starting.add(spawn(member, command));
        }
        for (Child child : starting) {
            awaitAnswer(child);
        }
        for (Child child : children.values()) {
            var unused = child.process().onExit().thenRun(() -> {
                if (!closed) {
                    onExit.accept(exitOf(child) + "; its log is " + child.log());
                }
            });
        }
    }

    private List<String> command() {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(LEAN);
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(flag -> INHERITED.stream().anyMatch(flag::startsWith))
                .forEach(command::add);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Tether.class.getName(), mainClass));
        return command;
    }

    private synchronized Child spawn(Member member, List<String> java) throws IOException, InterruptedException {
        if (closed) {
            throw new InterruptedException();
        }
        Path log = logs.resolve(String.valueOf(member.file().getFileName()).replaceFirst("\\.conf$", ".log"));
        List<String> command = new ArrayList<>(java);
        command.addAll(
                List.of("daemon", "--config", member.file().toAbsolutePath().toString()));
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        Child child = new Child(member, builder.start(), log);
        children.put(member.name(), child);
        return child;
    }

    private void awaitAnswer(Child child) throws IOException, InterruptedException {
        long deadline = System.nanoTime() + START_LIMIT.toNanos();
        while (!PeerStates.answers(child.member())) {
            boolean ended = child.process().waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS);
            if (closed) {
                throw new InterruptedException();
            }
            if (ended) {
                throw new IOException(exitOf(child) + " as it started: " + lastWords(child.log()));
            }
            if (System.nanoTime() - deadline > 0) {
                throw new IOException(child.member().name() + " did not start in " + START_LIMIT.toSeconds() + " s: "
                        + lastWords(child.log()));
            }
        }
    }

    private static String exitOf(Child child) {
        return child.member().name() + " (pid " + child.process().pid() + ") exited with status "
                + child.process().exitValue();
    }

    /** Quoted in the error, since a temporary folder's logs are gone by the time that anyone could look. */
    private static String lastWords(Path log) throws IOException {
        try (InputStream in = Files.newInputStream(log)) {
            in.skipNBytes(Math.max(0, Files.size(log) - TAIL_BYTES));
            String tail = new String(in.readNBytes(TAIL_BYTES), StandardCharsets.UTF_8).strip();
            return tail.isEmpty() ? "it logged nothing" : Printable.of(tail.substring(tail.lastIndexOf('\n') + 1));
        }
    }

    @Override
    public OptionalLong pidOf(Name domain) {
        Child child = children.get(domain);
        return child == null
                ? OptionalLong.empty()
                : OptionalLong.of(child.process().pid());
    }

    @Override
    public synchronized void close() {
        closed = true;
        children.values().forEach(child -> child.process().destroy());
        long deadline = System.nanoTime() + STOP_LIMIT.toNanos();
        for (Child child : children.values()) {
            Process process = child.process();
            process.onExit()
                    .completeOnTimeout(process, deadline - System.nanoTime(), TimeUnit.NANOSECONDS)
                    .join();
            process.destroyForcibly().onExit().join();
        }
    }
}
