package io.idra.server.api;

import com.google.common.util.concurrent.Uninterruptibles;
import com.linecorp.armeria.common.HttpRequest;
import com.linecorp.armeria.common.HttpResponse;
import com.linecorp.armeria.server.DecoratingHttpServiceFunction;
import com.linecorp.armeria.server.HttpService;
import com.linecorp.armeria.server.ServiceRequestContext;
import io.idra.protocol.api.Cause;
import io.idra.speaker.world.Refused;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import io.netty.util.concurrent.ImmediateEventExecutor;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Counts the requests being served, to bound them and to let the last answers out before the connections close. */
final class Clients implements DecoratingHttpServiceFunction {
    private static final int MAX_REQUESTS = 8192;
    private static final Duration GRACE = Duration.ofSeconds(1);

    private final Semaphore room = new Semaphore(MAX_REQUESTS);
    private final ChannelGroup connections = new DefaultChannelGroup(ImmediateEventExecutor.INSTANCE, true);

    private volatile boolean closing;

    void connected(ChannelPipeline pipeline) {
        connections.add(pipeline.channel());
    }

    @Override
    public HttpResponse serve(HttpService next, ServiceRequestContext context, HttpRequest request) throws Exception {
        if (!room.tryAcquire()) {
            throw closing
                    ? new Refused(Cause.SHUTTING_DOWN, "the daemon is stopping")
                    : new Refused(Cause.QUOTA, "the daemon is serving too many requests");
        }
        var unused = context.log().whenComplete().thenRun(room::release);
        return next.serve(context, request);
    }

    /** Closes every connection, and any that comes later. Returns whether all answers had been sent. */
    boolean close() {
        closing = true;
        boolean answered = Uninterruptibles.tryAcquireUninterruptibly(room, MAX_REQUESTS, GRACE);
        connections.close().awaitUninterruptibly(GRACE.toMillis(), TimeUnit.MILLISECONDS);
        return answered;
    }
}
