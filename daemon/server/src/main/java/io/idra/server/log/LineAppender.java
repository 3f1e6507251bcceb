package io.idra.server.log;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.LoggingEvent;
import ch.qos.logback.core.UnsynchronizedAppenderBase;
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

    private final Consumer<String> out;
    private final AtomicInteger waiting = new AtomicInteger();
    private final AtomicLong dropped = new AtomicLong();
    private final Executor writer = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "idra-log");
        thread.setDaemon(true);
        return thread;
    });

    private volatile LogFormat format = LogFormat.TEXT;

    LineAppender(Consumer<String> out) {
        this.out = out;
    }

    @Override
    protected void append(ILoggingEvent event) {
        if (waiting.get() >= MAX_WAITING) {
            dropped.incrementAndGet();
            return;
        }
        event.getFormattedMessage(); // Logback keeps it, so the arguments are read now and not on the writer's thread.
        waiting.incrementAndGet();
        writer.execute(() -> write(event));
    }

    void use(LogFormat next) {
        format = next;
    }

    private void write(ILoggingEvent event) {
        waiting.decrementAndGet();
        String text = format.print(event);
        long lost = dropped.getAndSet(0);
        if (lost > 0) {
            LoggingEvent loss = new LoggingEvent();
            loss.setInstant(event.getInstant());
            loss.setLevel(Level.WARN);
            loss.setLoggerName(LineAppender.class.getName());
            loss.setMessage(lost + " lines were dropped: the log is read too slowly");
            text += format.print(loss);
        }
        out.accept(text);
    }

    void flush() {
        CompletableFuture.supplyAsync(() -> true, writer)
                .completeOnTimeout(false, 1, TimeUnit.SECONDS)
                .join();
    }
}
