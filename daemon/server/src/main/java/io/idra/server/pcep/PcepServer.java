package io.idra.server.pcep;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import com.google.common.net.InetAddresses;
import com.linecorp.armeria.common.util.TransportType;
import io.idra.protocol.address.Prefix;
import io.idra.protocol.api.Event;
import io.idra.protocol.pcep.CloseReason;
import io.idra.protocol.pcep.Place;
import io.idra.rwa.route.Name;
import io.idra.server.config.HostPort;
import io.idra.server.config.PcepConfig;
import io.idra.server.host.Requests;
import io.idra.server.text.BadInput;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelException;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.epoll.EpollChannelOption;
import io.netty.util.concurrent.Future;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A domain's PCEP sockets: it admits clients, dials PCEs, and passes the speaker's events to the sessions. */
public final class PcepServer {
    private static final Logger LOG = LoggerFactory.getLogger(PcepServer.class);
    private static final int MAX_CONNECTIONS = 256;

    /** One has the session, and the others are being told so, or are closing. */
    private static final int MAX_FROM_ONE_ADDRESS = 8;

    private static final Duration WARNING_GAP = Duration.ofSeconds(10);
    private static final int CLOSE_SECONDS = 3;

    private final Pce pce;
    private final EventLoop loop;
    private final InetSocketAddress local;
    private final Channel listener;
    private final Map<HostPort, Dialler> diallers = new HashMap<>();
    private long nextWarningNanos = System.nanoTime();
    private @Nullable Future<?> sweeps;

    /** Takes the port, which blocks. Clients wait until {@link #start}. */
    public PcepServer(Name domain, PcepConfig config, InetSocketAddress local, EventLoop loop, Requests requests)
            throws IOException, BadInput {
        config.checkSupported();
        this.pce = new Pce(domain, config, requests);
        this.loop = loop;
        this.local = local;
        ChannelFuture bound = new ServerBootstrap()
                .group(loop)
                .channel(TransportType.serverChannelType(loop))
                .option(ChannelOption.SO_REUSEADDR, true)
                .option(ChannelOption.AUTO_READ, false)
                .childOption(ChannelOption.SO_KEEPALIVE, true)
                .handler(new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        if (config.md5().isPresent()) {
                            sign(channel, config);
                        }
                    }
                })
                .childHandler(new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        channel.pipeline().addLast(new ChannelInboundHandlerAdapter() {
                            @Override
                            public void channelActive(ChannelHandlerContext context) {
                                arrived(channel);
                            }
                        });
                    }
                })
                .bind(local)
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            throw new IOException(bound.cause());
        }
        this.listener = bound.channel();
    }

    /** Gives the kernel the key for each address that may connect, and takes back any others. */
    private void sign(Channel channel, PcepConfig config) {
        Map<InetAddress, byte[]> keys = new HashMap<>();
        config.md5()
                .ifPresent(key -> Stream.concat(config.allow().stream(), config.initiators())
                        .map(address ->
                                InetAddresses.forString(Place.of(address).toString()))
                        .filter(address -> local.getAddress().isAnyLocalAddress()
                                ? address instanceof Inet4Address || io.netty.channel.unix.Socket.isIPv6Preferred()
                                : address.getClass() == local.getAddress().getClass())
                        .forEach(address -> keys.put(address, key.reveal())));
        if (!channel.config().setOption(EpollChannelOption.TCP_MD5SIG, keys)) {
            throw new ChannelException("this transport has no TCP-MD5");
        }
    }

    static Prefix prefix(InetAddress address) {
        byte[] bytes = address.getAddress();
        return Prefix.of(bytes, bytes.length * 8);
    }

    public HostPort address() {
        return new HostPort(pce.config().listen().host(), ((InetSocketAddress) listener.localAddress()).getPort());
    }

    public void start() {
        LOG.info("{}: PCEP on {}", pce.domain, address());
        loop.execute(() -> {
            listener.config().setAutoRead(true);
            follow();
        });
    }

    private void arrived(Channel channel) {
        InetSocketAddress remote = (InetSocketAddress) channel.remoteAddress();
        Prefix address = prefix(remote.getAddress());
        String refusal = null;
        if (!pce.config().allows(address)) {
            refusal = "it is not in pcep.allow";
        } else if (pce.sessions.size() >= MAX_CONNECTIONS
                || pce.sessions.stream()
                                .filter(other -> other.address().equals(address))
                                .count()
                        >= MAX_FROM_ONE_ADDRESS) {
            refusal = "there are too many connections";
        }
        if (refusal == null) {
            new Session(pce, channel, remote, false).begin();
            return;
        }
        if (System.nanoTime() - nextWarningNanos >= 0) {
            nextWarningNanos = System.nanoTime() + WARNING_GAP.toNanos();
            LOG.warn("{}: pcep: refused {}: {}", pce.domain, Place.of(address), refusal);
        }
        ChannelFuture unused = channel.close();
    }

    /** Takes each of the speaker's events, on the loop. */
    public void heard(Event event) {
        pce.heard(event);
    }

    /** Ends the sessions whose rights or keys have changed. New timers apply to new sessions. */
    public void reconfigure(PcepConfig next) {
        loop.execute(() -> {
            PcepConfig before = pce.config();
            pce.use(next);
            if (before.md5().isPresent() || next.md5().isPresent()) {
                try {
                    sign(listener, next);
                } catch (ChannelException e) {
                    LOG.error("{}: pcep: no longer listening, since the kernel refuses the keys", pce.domain, e);
                    ChannelFuture unused = listener.close();
                }
            }
            boolean sameKeys = before.md5().equals(next.md5()) && before.tls().equals(next.tls());
            for (Session session : List.copyOf(pce.sessions)) {
                if (!sameKeys
                        || !next.allows(session.address())
                        || next.mayInitiate(session.address()) != session.authorised()) {
                    session.close(CloseReason.NO_EXPLANATION, "its settings have changed");
                } else {
                    session.reports().changedAll();
                }
            }
            follow();
        });
    }

    /** Starts and stops what runs by itself, as the configuration says. */
    private void follow() {
        follow(pce.config().connect(), pce.config().stateTimeout());
    }

    private void follow(List<HostPort> connect, Optional<Duration> stateTimeout) {
        Sets.difference(diallers.keySet(), Set.copyOf(connect))
                .immutableCopy()
                .forEach(gone -> requireNonNull(diallers.remove(gone)).stop());
        for (HostPort remote : connect) {
            if (!diallers.containsKey(remote)) {
                Dialler dialler = new Dialler(pce, loop, local.getAddress(), remote);
                diallers.put(remote, dialler);
                dialler.dial();
            }
        }
        if (sweeps != null) {
            sweeps.cancel(false);
        }
        sweeps = stateTimeout
                .map(timeout -> {
                    long every = Math.min(60_000, timeout.toMillis() / 4);
                    return loop.scheduleWithFixedDelay(
                            () -> pce.soon(commands -> pce.custody.sweep(commands, timeout)),
                            every,
                            every,
                            TimeUnit.MILLISECONDS);
                })
                .orElse(null);
    }

    /** Tells the peers, and waits a moment for that. Lightpaths stay lit. */
    public void close() {
        try {
            Future<List<ChannelFuture>> told = loop.submit(() -> {
                follow(List.of(), Optional.empty());
                List<ChannelFuture> closing = new ArrayList<>(List.of(listener.close()));
                for (Session session : List.copyOf(pce.sessions)) {
                    session.close(CloseReason.NO_EXPLANATION, "the daemon is stopping");
                    closing.add(session.closed());
                }
                return closing;
            });
            if (told.awaitUninterruptibly(CLOSE_SECONDS, TimeUnit.SECONDS) && told.isSuccess()) {
                told.getNow().forEach(closed -> closed.awaitUninterruptibly(CLOSE_SECONDS, TimeUnit.SECONDS));
            }
        } catch (RejectedExecutionException e) {
            // The loop has ended, and closed its sockets as it did.
        }
    }
}
