package io.idra.server.transport;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.net.InetAddresses;
import com.google.protobuf.ByteString;
import com.linecorp.armeria.common.util.TransportType;
import io.idra.rwa.route.Name;
import io.idra.speaker.config.SessionConfig;
import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.AdaptiveRecvByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import io.netty.util.concurrent.Future;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Listens for peers and dials them. Unless it says otherwise, a method must be called on the loop. */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing can be done about a close that fails.
public final class Transport {
    private static final Logger LOG = LoggerFactory.getLogger(Transport.class);
    private static final int CONNECT_TIMEOUT_MILLIS = 30_000;
    private static final int READS_PER_TURN = 2;
    private static final int MAX_UNIDENTIFIED = 256;
    private static final int MAX_INBOUND_PER_PEER = 8;
    private static final long WARNING_INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final Name domain;
    private final EventLoop loop;
    private final InetSocketAddress local;
    private final SessionLayer sessions;
    private final PeerAddresses addresses;
    private final ChannelGroup sockets;
    private final Map<Long, Connection> connections = new HashMap<>();
    private final Map<Long, Dial> dials = new HashMap<>();
    private final Multiset<InetAddress> inbound = HashMultiset.create();
    private final Handshakes handshakes = new Handshakes();
    private volatile SocketGuards guards = SocketGuards.NONE;
    private volatile @Nullable Channel listener;
    private int unidentified;
    private long nextWarningNanos = System.nanoTime();

    public Transport(
            Name domain,
            EventLoop loop,
            InetSocketAddress local,
            List<? extends SessionConfig> peers,
            SessionLayer sessions) {
        this(domain, loop, local, new PeerAddresses(loop, peers, InetAddress::getAllByName), sessions);
    }

    Transport(Name domain, EventLoop loop, InetSocketAddress local, PeerAddresses addresses, SessionLayer sessions) {
        this.domain = domain;
        this.loop = loop;
        this.local = local;
        this.addresses = addresses;
        this.sessions = sessions;
        this.sockets = new DefaultChannelGroup(loop);
    }

    /** Applies to connections from now on. Before {@link #bind} it may be called off the loop. */
    public void guard(SocketGuards next) {
        guards = next;
        Channel listening = listener;
        if (listening != null) {
            next.listening(listening);
            handshakes.abandon();
        }
    }

    /** Takes the port, and returns it. It blocks, so it is called off the loop. Peers wait until {@link #accept}. */
    public int bind() throws IOException {
        ChannelFuture bound = new ServerBootstrap()
                .group(loop)
                .channel(TransportType.serverChannelType(loop))
                .option(ChannelOption.SO_REUSEADDR, true)
                .option(ChannelOption.AUTO_READ, false)
                .childOption(ChannelOption.AUTO_READ, false)
                .handler(new ListenerSetUp())
                .childHandler(new SocketSetUp(channel -> channel.pipeline().addLast(new Arrival())))
                .bind(local)
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            throw new IOException(bound.cause());
        }
        listener = bound.channel();
        return ((InetSocketAddress) bound.channel().localAddress()).getPort();
    }

    public void accept() {
        requireNonNull(listener).config().setAutoRead(true);
    }

    public void reconfigure(List<? extends SessionConfig> peers) {
        addresses.use(peers);
    }

    public void dial(long connection, SessionConfig peer) {
        Dial dial = new Dial(connection, peer.name(), peer.port());
        dials.put(connection, dial);
        addresses.resolve(peer.host(), found -> dial.attempt(found, "cannot resolve " + peer.host()));
    }

    public void send(long connection) {
        Connection open = connections.get(connection);
        if (open != null) {
            open.send();
        }
    }

    public void close(long connection, ByteString farewell) {
        Connection open = connections.remove(connection);
        if (open != null) {
            open.close(farewell);
        }
        Dial dial = dials.remove(connection);
        if (dial != null && dial.channel != null) {
            dial.channel.close();
        }
    }

    /** Frees the port and ends every connection. Those that are saying farewell have a moment to finish. */
    public Future<?> shutdown() {
        Channel listening = listener;
        listener = null;
        if (listening != null) {
            listening.close();
        }
        handshakes.abandon();
        Stream.concat(dials.keySet().stream(), connections.keySet().stream())
                .toList()
                .forEach(connection -> close(connection, ByteString.EMPTY));
        return sockets.newCloseFuture();
    }

    private void identify(Channel channel) {
        InetAddress source = ((InetSocketAddress) channel.remoteAddress()).getAddress();
        if (unidentified >= MAX_UNIDENTIFIED
                && (unidentified >= 2 * MAX_UNIDENTIFIED
                        || addresses.peersAt(source).isEmpty())) {
            refuse(channel, source, "too many connections are waiting for peers' names to resolve");
            return;
        }
        unidentified++;
        SocketGuards atArrival = guards;
        addresses.identify(source, candidates -> {
            unidentified--;
            if (listener == null || !channel.isActive() || !guards.equals(atArrival)) {
                channel.close();
            } else if (candidates.isEmpty()) {
                refuse(channel, source, "no peer has that address");
            } else if (inbound.count(source) >= MAX_INBOUND_PER_PEER * candidates.size()) {
                refuse(channel, source, "it has too many open already");
            } else {
                inbound.add(source);
                channel.closeFuture().addListener(closed -> inbound.remove(source));
                screen(channel, source, candidates);
            }
        });
    }

    /** Narrows the peers at an address down to those whose guards the connection passes. */
    private void screen(Channel channel, InetAddress source, List<Name> candidates) {
        List<Name> signed = guards.signed(source, candidates);
        List<Name> near = guards.near(channel, source, signed);
        if (signed.isEmpty()) {
            refuse(channel, source, "a peer's name has moved there, and its md5 key has not; reload to move it");
        } else if (near.isEmpty()) {
            refuse(channel, source, "its TTL is too low for ttl-security, which both ends must set");
        } else {
            handshakes.accepted(
                    channel,
                    source,
                    guards.security(),
                    near,
                    new Handshakes.Outcome(peers -> admit(channel, peers), reason -> refuse(channel, source, reason)));
        }
    }

    private void admit(Channel channel, List<Name> candidates) {
        try {
            attach(sessions.accepted(candidates), channel);
        } catch (RuntimeException e) {
            LOG.error("{}: dropping a connection from {} after an internal error", domain, channel.remoteAddress(), e);
            channel.close();
        }
        sessions.proceed();
    }

    private void refuse(Channel channel, InetAddress source, String reason) {
        long now = System.nanoTime();
        if (now - nextWarningNanos >= 0) {
            nextWarningNanos = now + WARNING_INTERVAL_NANOS;
            LOG.warn("{}: refused a connection from {}: {}", domain, InetAddresses.toAddrString(source), reason);
        }
        channel.close();
    }

    private void attach(long id, Channel channel) {
        Connection connection = new Connection(domain, id, channel, sessions, reason -> lost(id, reason));
        connections.put(id, connection);
        sessions.bound(id, ((InetSocketAddress) channel.localAddress()).getAddress());
        channel.pipeline().addLast(connection);
        channel.config().setAutoRead(true);
    }

    private void lost(long id, String reason) {
        connections.remove(id);
        dials.remove(id);
        sessions.closed(id, reason);
        sessions.proceed();
    }

    /** What every socket gets, whichever side opened it. */
    private final class SocketSetUp extends ChannelInitializer<Channel> {
        private final Consumer<Channel> rest;

        SocketSetUp(Consumer<Channel> rest) {
            this.rest = rest;
        }

        @Override
        protected void initChannel(Channel channel) {
            sockets.add(channel);
            channel.config().setOption(ChannelOption.TCP_NODELAY, true);
            channel.config()
                    .setRecvByteBufAllocator(new AdaptiveRecvByteBufAllocator().maxMessagesPerRead(READS_PER_TURN));
            rest.accept(channel);
        }
    }

    /** Keys are in place before the port opens, so that no unsigned connection can wait in its backlog. */
    private final class ListenerSetUp extends ChannelInitializer<Channel> {
        @Override
        protected void initChannel(Channel channel) {
            guards.listening(channel);
        }
    }

    private final class Arrival extends Handshakes.Unclaimed {
        @Override
        public void channelActive(ChannelHandlerContext context) {
            identify(context.channel());
        }
    }

    /** Tries a peer's addresses in turn, for as long as the dial is wanted. */
    private final class Dial {
        private final long id;
        private final Name peer;
        private final int port;
        private @Nullable Channel channel;

        Dial(long id, Name peer, int port) {
            this.peer = peer;
            this.id = id;
            this.port = port;
        }

        void attempt(List<InetAddress> remaining, String lastError) {
            if (!dials.containsKey(id)) {
                return;
            }
            if (remaining.isEmpty()) {
                lost(id, lastError);
                return;
            }
            List<InetAddress> rest = remaining.subList(1, remaining.size());
            ChannelFuture connecting = connect(new InetSocketAddress(remaining.get(0), port));
            channel = connecting.channel();
            // A socket that could not even be made reports that on a thread of Netty's.
            connecting.addListener(done -> loop.execute(() -> {
                if (!done.isSuccess()) {
                    attempt(rest, SocketErrors.describe(done.cause()) + guards.hint(peer, done.cause()));
                } else if (!connecting.channel().isActive()) {
                    attempt(rest, "the peer closed the connection");
                } else if (dials.containsKey(id)) {
                    Channel socket = connecting.channel();
                    Handshakes.dialled(
                            socket,
                            guards.security(),
                            peer,
                            new Handshakes.Outcome(proven -> open(socket), reason -> attempt(rest, reason)));
                }
            }));
        }

        private void open(Channel socket) {
            if (dials.remove(id) != null) {
                attach(id, socket);
                sessions.connected(id);
                sessions.proceed();
            }
        }

        private ChannelFuture connect(InetSocketAddress remote) {
            Bootstrap bootstrap = new Bootstrap()
                    .group(loop)
                    .channel(TransportType.socketChannelType(loop))
                    .disableResolver()
                    // The system may pick a port that a daemon on this machine is about to listen on.
                    .option(ChannelOption.SO_REUSEADDR, true)
                    .option(ChannelOption.AUTO_READ, false)
                    .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, CONNECT_TIMEOUT_MILLIS)
                    .handler(new SocketSetUp(socket -> guards.dialling(socket, peer, remote.getAddress())));
            // The peer knows us by our source address.
            InetAddress source = local.getAddress();
            return !source.isAnyLocalAddress()
                            && source.getClass() == remote.getAddress().getClass()
                    ? bootstrap.connect(remote, new InetSocketAddress(source, 0))
                    : bootstrap.connect(remote);
        }
    }
}
