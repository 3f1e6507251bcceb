package io.idra.server.api;

import com.linecorp.armeria.common.util.TimeoutMode;
import com.linecorp.armeria.server.ServiceRequestContext;
import io.idra.protocol.api.Cause;
import io.idra.protocol.api.Error;
import io.idra.protocol.api.Event;
import io.idra.speaker.world.Refused;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;

/** One client's events. They wait here until it can take them; if too many do, it is told so and dropped. */
final class Watcher {
    static final int MAX_BACKLOG = 10_000;

    private static final int BATCH = 128;
    private static final Duration LAST_CHANCE = Duration.ofSeconds(10);

    /** The stream to the client. It is called on the request's loop. */
    interface Sink {
        /** If not, the sink calls {@link #wake} once it is. */
        boolean isReady();

        void send(List<Event> events);

        void end(Error error);
    }

    private final ServiceRequestContext context;
    private final Sink sink;
    private final BlockingQueue<Event> backlog = new LinkedBlockingQueue<>(MAX_BACKLOG);
    private final AtomicBoolean awake = new AtomicBoolean();
    private final AtomicBoolean ended = new AtomicBoolean();

    Watcher(ServiceRequestContext context, Sink sink) {
        this.context = context;
        this.sink = sink;
    }

    void offer(Event event) {
        if (ended.get()) {
            return;
        }
        if (backlog.offer(event)) {
            wake();
        } else {
            end(new Refused(Cause.QUOTA, "this watcher fell " + MAX_BACKLOG + " events behind; watch again"));
            backlog.clear();
        }
    }

    void wake() {
        if (awake.compareAndSet(false, true)) {
            context.eventLoop().execute(() -> {
                awake.set(false);
                if (!ended.get() && sink.isReady()) {
                    send(BATCH);
                }
            });
        }
    }

    private void send(int most) {
        List<Event> batch = new ArrayList<>();
        if (backlog.drainTo(batch, most) > 0) {
            sink.send(batch);
        }
    }

    void end(Refused reason) {
        if (ended.compareAndSet(false, true)) {
            context.eventLoop().execute(() -> {
                send(MAX_BACKLOG);
                sink.end(reason.error());
                context.setRequestTimeout(TimeoutMode.SET_FROM_NOW, LAST_CHANCE);
            });
        }
    }
}
