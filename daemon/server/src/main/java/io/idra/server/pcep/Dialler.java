package io.idra.server.pcep;

import com.google.common.net.InetAddresses;
import com.linecorp.armeria.common.util.TransportType;
import io.idra.protocol.pcep.CloseReason;
import io.idra.server.config.HostPort;
import io.idra.server.transport.SocketErrors;
import io.idra.speaker.world.Backoff;
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.epoll.EpollChannelOption;
import io.netty.util.concurrent.Future;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a session with a PCE that waits to be dialled, as RFC 5440 has it. */
final class Dialler {
    private static final Logger LOG = LoggerFactory.getLogger(Dialler.class);
    private static final Duration FIRST_RETRY = Duration.ofSeconds(1);
    private static final Duration LONGEST_RETRY = Duration.ofSeconds(60);

    private final Pce pce;
    private final EventLoop loop;
    private final InetAddress local;
    private final HostPort name;
    private final InetSocketAddress remote;
    private @Nullable Channel channel;
    private @Nullable Session session;
    private @Nullable Future<?> retry;
    private int failures;
    private boolean stopped;

    Dialler(Pce pce, EventLoop loop, InetAddress local, HostPort name) {
        this.pce = pce;
        this.loop = loop;
        this.local = local;
        this.name = name;
        this.remote = new InetSocketAddress(InetAddresses.forString(name.host()), name.port());
    }

    void dial() {
        if (pce.present(PcepServer.prefix(remote.getAddress()))) {
            later();
            return;
        }
        Bootstrap bootstrap = new Bootstrap()
                .group(loop)
                .channel(TransportType.socketChannelType(loop))
                .option(ChannelOption.SO_KEEPALIVE, true)
                .handler(new ChannelInboundHandlerAdapter());
        pce.config()
                .md5()
                .ifPresent(key ->
                        bootstrap.option(EpollChannelOption.TCP_MD5SIG, Map.of(remote.getAddress(), key.reveal())));
        // From the address that we listen on, where that can reach the PCE.
        boolean usable = !local.isAnyLocalAddress()
                && local.getClass() == remote.getAddress().getClass()
                && local.isLoopbackAddress() == remote.getAddress().isLoopbackAddress();
        ChannelFuture dialled =
                usable ? bootstrap.connect(remote, new InetSocketAddress(local, 0)) : bootstrap.connect(remote);
        channel = dialled.channel();
        ChannelFuture unused = dialled.addListener(outcome -> connected(dialled));
    }

    private void connected(ChannelFuture dialled) {
        if (!dialled.isSuccess()) {
            if (failures == 0 && !stopped) {
                LOG.warn("{}: pcep: cannot reach {}: {}", pce.domain, name, SocketErrors.describe(dialled.cause()));
            }
            later();
            return;
        }
        long since = System.nanoTime();
        session = new Session(pce, dialled.channel(), remote, true);
        session.begin();
        ChannelFuture unused = dialled.channel().closeFuture().addListener(closed -> {
            failures = System.nanoTime() - since > LONGEST_RETRY.toNanos() ? 0 : failures;
            session = null;
            later();
        });
    }

    private void later() {
        if (!stopped) {
            Duration wait = Backoff.after(failures++, FIRST_RETRY, LONGEST_RETRY, ThreadLocalRandom.current());
            retry = loop.schedule(this::dial, wait.toNanos(), TimeUnit.NANOSECONDS);
        }
    }

    void stop() {
        stopped = true;
        if (retry != null) {
            retry.cancel(false);
        }
        if (session != null) {
            session.close(CloseReason.NO_EXPLANATION, "it is no longer to be dialled");
        } else if (channel != null) {
            ChannelFuture unused = channel.close();
        }
    }
}
