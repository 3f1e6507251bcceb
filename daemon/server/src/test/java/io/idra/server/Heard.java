package io.idra.server;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import java.time.Duration;
import org.awaitility.Awaitility;
import org.slf4j.LoggerFactory;

/** All that is logged while it is open, at the most detailed levels that IDRA_LOG can ask for. */
final class Heard extends AppenderBase<ILoggingEvent> implements AutoCloseable {
    private final Logger root = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);
    private final Logger ours = (Logger) LoggerFactory.getLogger("io.idra");
    private final Level rootLevel = root.getLevel();
    private final Level ourLevel = ours.getLevel();
    private final StringBuilder text = new StringBuilder();

    Heard() {
        start();
        root.addAppender(this);
        root.setLevel(Level.DEBUG);
        ours.setLevel(Level.TRACE);
    }

    @Override
    protected synchronized void append(ILoggingEvent event) {
        text.append(event.getFormattedMessage())
                .append(ThrowableProxyUtil.asString(event.getThrowableProxy()))
                .append('\n');
    }

    synchronized String text() {
        return text.toString();
    }

    void await(String words) {
        Awaitility.await()
                .atMost(Duration.ofSeconds(40))
                .untilAsserted(() -> assertThat(text()).contains(words));
    }

    @Override
    public void close() {
        root.detachAppender(this);
        root.setLevel(rootLevel);
        ours.setLevel(ourLevel);
    }
}
