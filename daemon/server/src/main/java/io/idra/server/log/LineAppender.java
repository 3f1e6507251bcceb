package io.idra.server.log;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.UnsynchronizedAppenderBase;
import io.idra.server.text.Printable;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/**
 * Writes lines on a thread of its own: a paused terminal or a full pipe must not stop keepalives. Unlike Logback's
 * AsyncAppender, it says when it had to drop lines, and can be flushed without being stopped.
 */
final class LineAppender extends UnsynchronizedAppenderBase<ILoggingEvent> {
    static final int MAX_WAITING = 10_000;

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSX", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private final Consumer<String> out;
    private final AtomicInteger waiting = new AtomicInteger();
    private final AtomicLong dropped = new AtomicLong();
    private final Executor writer = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "idra-log");
        thread.setDaemon(true);
        return thread;
    });

    LineAppender(Consumer<String> out) {
        this.out = out;
    }

    @Override
    protected void append(ILoggingEvent event) {
        if (waiting.get() >= MAX_WAITING) {
            dropped.incrementAndGet();
            return;
        }
        String message = event.getFormattedMessage();
        waiting.incrementAndGet();
        writer.execute(() -> write(event, message));
    }

    private void write(ILoggingEvent event, String message) {
        waiting.decrementAndGet();
        StringBuilder text =
                new StringBuilder(line(event.getInstant(), event.getLevel().toString(), message));
        if (event.getThrowableProxy() != null) {
            // Indented, so that no line of a trace can pass for an event.
            ThrowableProxyUtil.asString(event.getThrowableProxy())
                    .lines()
                    .forEach(frame -> text.append("    ")
                            .append(Printable.of(frame.strip()))
                            .append('\n'));
        }
        long lost = dropped.getAndSet(0);
        if (lost > 0) {
            text.append(line(event.getInstant(), "WARN", lost + " lines were dropped: the log is read too slowly"));
        }
        out.accept(text.toString());
    }

    private static String line(Instant time, String level, String message) {
        return TIME.format(time) + " " + level + " ".repeat(6 - level.length()) + Printable.of(String.valueOf(message))
                + "\n";
    }

    void flush() {
        CompletableFuture.supplyAsync(() -> true, writer)
                .completeOnTimeout(false, 1, TimeUnit.SECONDS)
                .join();
    }
}
