package io.idra.server.log;

import ch.qos.logback.classic.Logger;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** What a program that runs daemons may do about their log. */
public final class Logs {
    private Logs() {}

    /** Shows only this level and above, unless the user has chosen one with {@code IDRA_LOG}. */
    public static void setDefaultLevel(Level level) {
        if (LogSetUp.asked().isEmpty() && LoggerFactory.getLogger(LogSetUp.OURS) instanceof Logger ours) {
            ours.setLevel(ch.qos.logback.classic.Level.convertAnSLF4JLevel(level));
        }
    }

    public static void setFormat(LogFormat format) {
        withAppender(appender -> appender.use(format));
    }

    /** Waits, briefly, until all that has been logged is written. */
    public static void flush() {
        withAppender(LineAppender::flush);
    }

    private static void withAppender(Consumer<LineAppender> action) {
        if (LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME) instanceof Logger root
                && root.getAppender(LogSetUp.APPENDER) instanceof LineAppender appender) {
            action.accept(appender);
        }
    }
}
