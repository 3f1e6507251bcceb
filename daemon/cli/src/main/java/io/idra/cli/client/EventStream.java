package io.idra.cli.client;

import com.google.protobuf.util.JsonFormat;
import io.idra.protocol.api.Event;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Reads server-sent events whose data is an {@link Event} in JSON. Comments and other fields are skipped. */
final class EventStream {
    private static final int MAX_EVENT_CHARS = 1 << 20;
    private static final String DATA = "data:";

    private final Reader in;
    private final JsonFormat.Parser json = JsonFormat.parser().ignoringUnknownFields();

    EventStream(InputStream in) {
        this.in = new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8));
    }

    /** Waits for an event; null at the end of the stream. */
    @Nullable
    Event next() throws IOException {
        StringBuilder data = new StringBuilder();
        StringBuilder line = new StringBuilder();
        for (int c = in.read(); c >= 0; c = in.read()) {
            if (data.length() + line.length() > MAX_EVENT_CHARS) {
                throw new IOException("an event is over " + MAX_EVENT_CHARS + " characters");
            } else if (c != '\n') {
                line.append((char) c);
                continue;
            }
            String text = line.toString().stripTrailing();
            line.setLength(0);
            if (text.startsWith(DATA)) {
                data.append(text, DATA.length(), text.length()).append('\n');
            } else if (text.isEmpty() && !data.toString().isBlank()) {
                Event.Builder event = Event.newBuilder();
                json.merge(data.toString(), event);
                return event.build();
            }
        }
        return null;
    }
}
