package io.idra.server.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.linecorp.armeria.common.HttpMethod;
import com.linecorp.armeria.common.HttpRequest;
import com.linecorp.armeria.server.ServiceRequestContext;
import io.idra.protocol.api.Error;
import io.idra.protocol.api.Event;
import io.idra.speaker.world.Refused;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.Test;

class EventFeedTest {
    private final EventFeed feed = new EventFeed();

    private final class Client implements Watcher.Sink {
        final ServiceRequestContext context = ServiceRequestContext.of(HttpRequest.of(HttpMethod.GET, "/"));
        final Queue<Event> events = new ConcurrentLinkedQueue<>();
        final Watcher watcher;
        volatile boolean reading;
        volatile Error error;

        Client() throws Refused {
            watcher = feed.watch(context, this);
        }

        @Override
        public boolean isReady() {
            return reading;
        }

        @Override
        public void send(List<Event> batch) {
            events.addAll(batch);
            watcher.wake();
        }

        @Override
        public void end(Error reason) {
            error = reason;
        }
    }

    @Test
    void aWatcherThatStopsReadingIsDroppedAndTheOthersMissNothing() throws Refused {
        Client stalled = new Client();
        Client keen = new Client();
        keen.reading = true;
        List<Event> published = new ArrayList<>();
        for (int half = 0; half < 2; half++) {
            for (int i = 0; i <= Watcher.MAX_BACKLOG / 2; i++) {
                Event event = Event.newBuilder()
                        .setSubject("lightpath-" + published.size())
                        .build();
                published.add(event);
                feed.publish(event);
            }
            await().until(() -> keen.events.size() == published.size());
        }
        assertThat(List.copyOf(keen.events)).isEqualTo(published);
        assertThat(keen.error).isNull();
        await().until(() -> stalled.error != null);
        assertThat(stalled.error.getMessage()).contains("10000 events behind");
    }

    @Test
    void aWatcherThatLeavesMakesRoomForAnother() throws Refused {
        Client first = new Client();
        for (int i = 1; i < 64; i++) {
            assertThat(new Client().error).isNull();
        }
        assertThatThrownBy(Client::new).hasMessageContaining("at most 64 watchers");

        first.context.logBuilder().endRequest();
        first.context.logBuilder().endResponse();
        await().ignoreExceptions().until(() -> new Client().error == null);
    }
}
