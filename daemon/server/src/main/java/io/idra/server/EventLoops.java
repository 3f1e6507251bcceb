package io.idra.server;

import com.linecorp.armeria.common.util.EventLoopGroups;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import java.util.concurrent.TimeUnit;

/** Threads that daemons run on, each daemon on one of them: epoll where there is one, else NIO. Close them last. */
public final class EventLoops implements AutoCloseable {
    private static final int CLOSE_SECONDS = 2;

    private final EventLoopGroup group;

    /** One thread for each processor. */
    public EventLoops() {
        this(Runtime.getRuntime().availableProcessors());
    }

    public EventLoops(int threads) {
        this.group = EventLoopGroups.newEventLoopGroup(threads, "idra-loop", true);
    }

    EventLoop next() {
        return group.next();
    }

    @Override
    public void close() {
        group.shutdownGracefully(0, CLOSE_SECONDS, TimeUnit.SECONDS)
                .awaitUninterruptibly(CLOSE_SECONDS, TimeUnit.SECONDS);
    }
}
