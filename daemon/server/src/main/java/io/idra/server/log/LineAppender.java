package io.idra.server.log;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.LoggingEvent;
import ch.qos.logback.core.UnsynchronizedAppenderBase;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Writes lines on a thread of its own: a paused terminal or a full pipe must not stop keepalives. Unlike Logback's
 * AsyncAppender, it says when it had to drop lines, and can be flushed without being stopped.
 *
 * <p>Waking that thread costs more than a line does. So a line is written at once, but those that follow it closely
 * gather for a moment and share a write.
 */
final class LineAppender extends UnsynchronizedAppenderBase<ILoggingEvent> {
    static final int MAX_WAITING = 10_000;

    private static final int GATHER_MILLIS = 20;

    /** Linux keeps a write of this many bytes whole on a pipe, which several daemons may share. */
    private static final int MAX_WRITE_CHARS = 4096;

    private final Consumer<String> out;
    private final ScheduledExecutorService writer = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "idra-log");
        thread.setDaemon(true);
        return thread;
    });

    private volatile LogFormat format = LogFormat.TEXT;

    // These three are guarded by this appender's lock.
    private List<ILoggingEvent> waiting = new ArrayList<>();
    private long dropped;
    private boolean awake;

    LineAppender(Consumer<String> out) {
        this.out = out;
    }

    @Override
    protected void append(ILoggingEvent event) {
        event.getFormattedMessage(); // Logback keeps it, so the arguments are read now and not on the writer's thread.
        synchronized (this) {
            if (waiting.size() >= MAX_WAITING) {
                dropped++;
                return;
            }
            waiting.add(event);
            if (awake) {
                return;
            }
            awake = true;
        }
        writer.execute(this::writeUntilQuiet);
    }

    void use(LogFormat next) {
        format = next;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // There is nowhere to report a failure to log.
    private void writeUntilQuiet() {
        synchronized (this) {
            awake = !waiting.isEmpty();
            if (!awake) {
                return;
            }
        }
        writer.schedule(this::writeUntilQuiet, GATHER_MILLIS, TimeUnit.MILLISECONDS);
        write();
    }

    private void write() {
        List<ILoggingEvent> events;
        long lost;
        synchronized (this) {
            events = waiting;
            lost = dropped;
            waiting = new ArrayList<>();
            dropped = 0;
        }
        if (lost > 0) {
            LoggingEvent loss = new LoggingEvent();
            loss.setInstant(events.get(events.size() - 1).getInstant());
            loss.setLevel(Level.WARN);
            loss.setLoggerName(LineAppender.class.getName());
            loss.setMessage(lost + " lines were dropped: the log is read too slowly");
            events.add(loss);
        }
        StringBuilder text = new StringBuilder();
        for (ILoggingEvent event : events) {
            String line = format.print(event);
            if (text.length() + line.length() > MAX_WRITE_CHARS) {
                emit(text);
            }
            text.append(line);
        }
        emit(text);
    }

    private void emit(StringBuilder text) {
        if (!text.isEmpty()) {
            out.accept(text.toString());
            text.setLength(0);
        }
    }

    void flush() {
        CompletableFuture.runAsync(this::write, writer)
                .completeOnTimeout(null, 1, TimeUnit.SECONDS)
                .join();
    }
}
