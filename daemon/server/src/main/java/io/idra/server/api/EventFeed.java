package io.idra.server.api;

import com.linecorp.armeria.server.ServiceRequestContext;
import io.idra.protocol.api.Cause;
import io.idra.protocol.api.Event;
import io.idra.speaker.world.Refused;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Passes a daemon's events to whoever watches, without ever waiting for them. */
public final class EventFeed {
    private static final int MAX_WATCHERS = 64;

    private final List<Watcher> watchers = new CopyOnWriteArrayList<>();

    public EventFeed() {}

    public void publish(Event event) {
        watchers.forEach(watcher -> watcher.offer(event));
    }

    /** Feeds the sink until the request ends. */
    synchronized Watcher watch(ServiceRequestContext context, Watcher.Sink sink) throws Refused {
        if (watchers.size() >= MAX_WATCHERS) {
            throw new Refused(Cause.QUOTA, "a daemon takes at most " + MAX_WATCHERS + " watchers");
        }
        context.clearRequestTimeout();
        Watcher watcher = new Watcher(context, sink);
        watchers.add(watcher);
        var unused = context.log().whenComplete().thenRun(() -> watchers.remove(watcher));
        return watcher;
    }

    void close() {
        watchers.forEach(watcher -> watcher.end(new Refused(Cause.SHUTTING_DOWN, "the daemon is stopping")));
    }
}
