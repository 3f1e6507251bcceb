package io.idra.server.log;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.util.Locale;
import java.util.Map;

/** Found by Logback as a service. It is code because a file would load an XML parser at every start. */
public final class LogSetUp extends ContextAwareBase implements Configurator {
    static final String OURS = "io.idra";
    static final String APPENDER = "stderr";
    static final String VARIABLE = "IDRA_LOG";

    private static final Map<String, Level> LEVELS = Map.of(
            "off", Level.OFF,
            "error", Level.ERROR,
            "warn", Level.WARN,
            "warning", Level.WARN,
            "info", Level.INFO,
            "debug", Level.DEBUG,
            "trace", Level.TRACE);

    public LogSetUp() {}

    @Override
    public ExecutionStatus configure(LoggerContext loggers) {
        if (System.getProperty("logback.configurationFile") != null) {
            return ExecutionStatus.INVOKE_NEXT_IF_ANY;
        }
        LineAppender appender = new LineAppender(text -> System.err.print(text));
        appender.setName(APPENDER);
        appender.setContext(loggers);
        appender.start();
        Logger root = loggers.getLogger(Logger.ROOT_LOGGER_NAME);
        root.addAppender(appender);

        Level level = LEVELS.getOrDefault(asked(), Level.INFO);
        root.setLevel(libraryLevel(level));
        Logger ours = loggers.getLogger(OURS);
        ours.setLevel(level);
        if (!asked().isEmpty() && !LEVELS.containsKey(asked())) {
            ours.warn("{}={} is not one of off, error, warn, info, debug and trace; using info", VARIABLE, asked());
        }
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }

    /** Libraries warn of every client that hangs up, so by default only their errors are shown. */
    private static Level libraryLevel(Level ours) {
        return switch (ours.toInt()) {
            case Level.OFF_INT -> Level.OFF;
            case Level.DEBUG_INT -> Level.WARN;
            case Level.TRACE_INT -> Level.DEBUG;
            default -> Level.ERROR;
        };
    }

    static String asked() {
        return System.getenv().getOrDefault(VARIABLE, "").strip().toLowerCase(Locale.ROOT);
    }
}
