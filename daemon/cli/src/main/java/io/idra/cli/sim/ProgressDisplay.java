package io.idra.cli.sim;

import io.idra.lab.sim.Simulator;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Progress on standard error: a bar on a terminal, and elsewhere a line now and then. */
final class ProgressDisplay implements Simulator.Progress, AutoCloseable {
    private static final int BAR_WIDTH = 79;
    private static final Duration BETWEEN_LINES = Duration.ofSeconds(15);

    private final PrintWriter err;
    private final boolean terminal = isTerminal();
    private final long startNanos = System.nanoTime();
    private long lastLineNanos = startNanos;
    private @Nullable ProgressBar bar;

    ProgressDisplay(PrintWriter err) {
        this.err = err;
    }

    /** Java 17 can tell only whether standard input and output are terminals, which is the fallback. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean isTerminal() {
        if ("dumb".equals(System.getenv("TERM"))) {
            return false;
        }
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException noProc) {
            return System.console() != null;
        }
    }

    @Override
    public void reached(long done, long expected) {
        long now = System.nanoTime();
        if (terminal) {
            if (bar == null) {
                bar = new ProgressBarBuilder()
                        .setTaskName("Requests")
                        .setInitialMax(expected)
                        .setStyle(ProgressBarStyle.ASCII)
                        .setUpdateIntervalMillis(250)
                        .setConsumer(new DelegatingProgressBarConsumer(this::redraw, BAR_WIDTH))
                        .build();
            }
            bar.stepTo(done);
        } else if (done > 0 && done < expected && now - lastLineNanos >= BETWEEN_LINES.toNanos()) {
            lastLineNanos = now;
            long secondsLeft =
                    Math.round((double) (now - startNanos) / 1e9 * (double) (expected - done) / (double) done);
            err.println(100 * done / expected + "% of " + expected + " requests, about "
                    + (secondsLeft < 120 ? secondsLeft + " s" : secondsLeft / 60 + " min") + " left");
        }
    }

    private void redraw(String line) {
        err.print("\r" + line);
        err.flush();
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            err.println();
        }
    }
}
