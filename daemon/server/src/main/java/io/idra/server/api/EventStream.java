package io.idra.server.api;

import com.google.protobuf.util.Timestamps;
import com.linecorp.armeria.common.HttpData;
import com.linecorp.armeria.common.HttpResponse;
import com.linecorp.armeria.common.HttpResponseWriter;
import com.linecorp.armeria.common.HttpStatus;
import com.linecorp.armeria.common.MediaType;
import com.linecorp.armeria.common.ResponseHeaders;
import com.linecorp.armeria.server.ServiceRequestContext;
import io.idra.protocol.api.Error;
import io.idra.protocol.api.Event;
import io.idra.speaker.world.Refused;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** Events as server-sent events. */
@SuppressWarnings("FutureReturnValueIgnored") // A stream that fails ends its request, and that removes the watcher.
final class EventStream implements Watcher.Sink {
    private static final int HEARTBEAT_SECONDS = 15;

    private final HttpResponseWriter response = HttpResponse.streaming();
    private Runnable onReady = () -> {};
    private boolean ready = true;

    private EventStream() {}

    static HttpResponse serve(ServiceRequestContext context, EventFeed feed) throws Refused {
        EventStream stream = new EventStream();
        stream.onReady = feed.watch(context, stream)::wake;
        stream.response.write(ResponseHeaders.builder(HttpStatus.OK)
                .contentType(MediaType.EVENT_STREAM)
                .build());
        // A comment shows the client that it is subscribed, keeps proxies from closing, and finds a client that is
        // gone.
        Future<?> heartbeat =
                context.eventLoop().scheduleWithFixedDelay(stream::comment, 0, HEARTBEAT_SECONDS, TimeUnit.SECONDS);
        context.log().whenComplete().thenRun(() -> heartbeat.cancel(false));
        return stream.response;
    }

    private void comment() {
        if (ready) {
            write(": watching\n\n");
        }
    }

    @Override
    public boolean isReady() {
        return ready;
    }

    @Override
    public void send(List<Event> events) {
        write(events.stream()
                .map(event -> "data: " + Json.print(event) + "\n\n")
                .collect(Collectors.joining()));
    }

    @Override
    public void end(Error error) {
        send(List.of(Event.newBuilder()
                .setTime(Timestamps.now())
                .setState("ENDED")
                .setMessage(error.getMessage())
                .setWarning(true)
                .build()));
        response.close();
    }

    private void write(String text) {
        ready = false;
        if (response.tryWrite(HttpData.ofUtf8(text))) {
            response.whenConsumed().thenRun(() -> {
                ready = true;
                onReady.run();
            });
        }
    }
}
