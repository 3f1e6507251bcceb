package io.idra.server.log;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import com.google.gson.JsonObject;
import io.idra.server.text.Printable;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** How events are written. In neither form can an event's text start a line or steer a terminal. */
public enum LogFormat {
    TEXT,
    /** One object to a line. */
    JSON;

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSX", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    String print(ILoggingEvent event) {
        String trace = event.getThrowableProxy() == null ? "" : ThrowableProxyUtil.asString(event.getThrowableProxy());
        return this == JSON ? json(event, trace) : text(event, trace);
    }

    private static String text(ILoggingEvent event, String trace) {
        String level = event.getLevel().toString();
        StringBuilder text = new StringBuilder(TIME.format(event.getInstant()) + " " + level
                + " ".repeat(6 - level.length()) + Printable.of(String.valueOf(event.getFormattedMessage())) + "\n");
        // Indented, so that no line of a trace can pass for an event.
        trace.lines()
                .forEach(frame ->
                        text.append("    ").append(Printable.of(frame.strip())).append('\n'));
        return text.toString();
    }

    private static String json(ILoggingEvent event, String trace) {
        JsonObject line = new JsonObject();
        line.addProperty("time", TIME.format(event.getInstant()));
        line.addProperty("level", event.getLevel().toString());
        line.addProperty("logger", event.getLoggerName());
        line.addProperty("message", event.getFormattedMessage());
        if (event.getKeyValuePairs() != null) {
            event.getKeyValuePairs().forEach(pair -> line.addProperty(pair.key, String.valueOf(pair.value)));
        }
        if (!trace.isEmpty()) {
            line.addProperty("trace", trace);
        }
        return Printable.json(line.toString()) + "\n";
    }
}
