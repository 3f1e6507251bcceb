package io.idra.server.driver;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;

/** The first bytes of a controller's output. The rest is noted and dropped. */
final class Capture {
    private final ByteArrayOutputStream kept = new ByteArrayOutputStream();
    private final int limit;
    private boolean overflowed;

    Capture(boolean answerWanted) {
        this.limit = answerWanted ? Controller.MAX_ANSWER_BYTES : DriverFailure.MAX_CHARS;
    }

    synchronized void add(byte[] bytes) {
        int room = limit - kept.size();
        kept.write(bytes, 0, Math.min(room, bytes.length));
        overflowed |= bytes.length > room;
    }

    synchronized String text() {
        return kept.toString(StandardCharsets.UTF_8);
    }

    /** All of a wanted answer, or the start of an unwanted one. */
    synchronized String answer() throws DriverFailure {
        if (overflowed && limit == Controller.MAX_ANSWER_BYTES) {
            throw new DriverFailure("the answer is longer than " + (limit >> 20) + " MiB");
        }
        return text();
    }
}
