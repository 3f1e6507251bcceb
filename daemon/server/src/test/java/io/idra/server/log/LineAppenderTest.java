package io.idra.server.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.spi.LoggingEvent;
import com.google.common.util.concurrent.Uninterruptibles;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.time.Instant;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.slf4j.event.KeyValuePair;

class LineAppenderTest {
    private final Queue<String> written = new ConcurrentLinkedQueue<>();

    private static LoggingEvent warning(String message) {
        LoggingEvent event = new LoggingEvent();
        event.setLevel(Level.WARN);
        event.setInstant(Instant.ofEpochMilli(1500));
        event.setMessage(message);
        return event;
    }

    @Test
    void aPeersTextStaysOnItsLine() {
        new LineAppender(written::add).append(warning("paris: bye\nINFO forged\033[2J"));
        await().untilAsserted(() -> assertThat(written)
                .containsExactly("1970-01-01T00:00:01.500Z WARN  paris: bye<U+000A>INFO forged<U+001B>[2J\n"));
    }

    @Test
    void aStalledReaderBlocksNobodyAndTheLossIsReported() {
        CountDownLatch reader = new CountDownLatch(1);
        LineAppender appender = new LineAppender(text -> {
            written.add(text);
            Uninterruptibles.awaitUninterruptibly(reader);
        });
        appender.append(warning("first"));
        await().until(() -> written.size() == 1);
        for (int i = 0; i < LineAppender.MAX_WAITING + 7; i++) {
            appender.append(warning("more"));
        }
        reader.countDown();
        await().untilAsserted(() -> assertThat(written).anyMatch(text -> text.contains(" 7 lines were dropped")));
    }

    @Test
    void linesThatGatherKeepTheirOrderAndShareWritesThatAPipeKeepsWhole() {
        CountDownLatch reader = new CountDownLatch(1);
        LineAppender appender = new LineAppender(text -> {
            Uninterruptibles.awaitUninterruptibly(reader);
            written.add(text);
        });
        StringBuilder expected = new StringBuilder();
        for (int i = 0; i < 500; i++) {
            appender.append(warning("line " + i));
            expected.append("1970-01-01T00:00:01.500Z WARN  line ").append(i).append('\n');
        }
        reader.countDown();

        await().untilAsserted(() -> assertThat(String.join("", written)).isEqualTo(expected.toString()));
        assertThat(written).hasSizeLessThan(10).allMatch(text -> text.endsWith("\n") && text.length() <= 4096);
    }

    @Test
    void aJsonLineParsesBackToThePeersTextAndHoldsNoControlCharacter() {
        String text = "bye\"}\n{\"level\":\"INFO\033[2J" + (char) 0x9b + (char) 0x202e;
        LoggingEvent event = warning(text);
        event.addKeyValuePair(new KeyValuePair("domain", "paris"));

        String line = LogFormat.JSON.print(event);

        assertThat(line).matches("[ -~]+\n");
        JsonObject parsed = JsonParser.parseString(line).getAsJsonObject();
        assertThat(parsed.get("message").getAsString()).isEqualTo(text);
        assertThat(parsed.get("level").getAsString()).isEqualTo("WARN");
        assertThat(parsed.get("domain").getAsString()).isEqualTo("paris");
    }
}
