package io.idra.server.transport;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import io.idra.rwa.route.Name;
import io.idra.server.security.PeerHandshake;
import io.idra.server.security.SecurityConfig;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.concurrent.Future;
import java.net.InetAddress;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Takes connections through TLS before the speaker hears of them. A caller's first byte tells TLS from BGP, and decides
 * which of the peers at its address it may be.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing can be done about a close that fails.
final class Handshakes {
    private static final int TIMEOUT_SECONDS = 10;
    private static final int CLOSE_MILLIS = 1000;
    private static final int SILENT_PER_PEER = 4;
    private static final byte TLS_HANDSHAKE_RECORD = 22;

    /** Keeps signatures off the speaker's loop. Its queue holds at most a task for each open connection. */
    private static final Executor SIGNERS = Executors.newSingleThreadExecutor(
            new ThreadFactoryBuilder().setNameFormat("idra-tls").setDaemon(true).build());

    private final SetMultimap<InetAddress, Channel> waiting = LinkedHashMultimap.create();

    /** One of the two is called, once, on the loop. */
    record Outcome(Consumer<List<Name>> admit, Consumer<String> refuse) {}

    static void dialled(Channel channel, SecurityConfig security, Name peer, Outcome outcome) {
        if (security.of(peer).tls().isEmpty()) {
            outcome.admit().accept(List.of(peer));
        } else {
            shake(channel, new PeerHandshake(security, List.of(peer)), true, outcome);
        }
    }

    void accepted(
            Channel channel, InetAddress source, SecurityConfig security, List<Name> candidates, Outcome outcome) {
        if (candidates.stream().allMatch(peer -> security.of(peer).tls().isEmpty())) {
            outcome.admit().accept(candidates);
            return;
        }
        // The oldest goes, or else a few idle connections would lock the real peer out.
        if (waiting.get(source).size() >= SILENT_PER_PEER * candidates.size()) {
            waiting.get(source).iterator().next().close();
        }
        waiting.put(source, channel);
        Future<?> limit = channel.eventLoop()
                .schedule(
                        () -> outcome.refuse().accept("it did not prove who it is in " + TIMEOUT_SECONDS + " s"),
                        TIMEOUT_SECONDS,
                        TimeUnit.SECONDS);
        Runnable settled = () -> {
            limit.cancel(false);
            waiting.remove(source, channel);
        };
        channel.closeFuture().addListener(closed -> settled.run());
        Consumer<List<Name>> admit = peers -> {
            settled.run();
            outcome.admit().accept(peers);
        };
        channel.pipeline().addLast(new FirstByte(security, candidates, new Outcome(admit, outcome.refuse())));
        channel.config().setAutoRead(true);
    }

    /** Closes the callers that have not yet proved who they are. */
    void abandon() {
        List.copyOf(waiting.values()).forEach(Channel::close);
    }

    private static void shake(Channel channel, PeerHandshake handshake, boolean dialled, Outcome outcome) {
        SslHandler tls = new SslHandler(handshake.engine(dialled), SIGNERS);
        tls.setHandshakeTimeout(TIMEOUT_SECONDS, TimeUnit.SECONDS);
        tls.setCloseNotifyFlushTimeoutMillis(CLOSE_MILLIS);
        tls.handshakeFuture().addListener(done -> {
            if (done.isSuccess()) {
                outcome.admit().accept(handshake.proven());
            } else {
                outcome.refuse().accept(SocketErrors.describe(done.cause()));
            }
        });
        channel.pipeline().addLast(tls, new Unclaimed());
        channel.config().setAutoRead(true);
    }

    private static final class FirstByte extends ChannelInboundHandlerAdapter {
        private final SecurityConfig security;
        private final List<Name> candidates;
        private final Outcome outcome;

        FirstByte(SecurityConfig security, List<Name> candidates, Outcome outcome) {
            this.security = security;
            this.candidates = candidates;
            this.outcome = outcome;
        }

        @Override
        public void channelRead(ChannelHandlerContext context, Object message) {
            ByteBuf bytes = (ByteBuf) message;
            boolean tls = bytes.getByte(bytes.readerIndex()) == TLS_HANDSHAKE_RECORD;
            List<Name> possible = candidates.stream()
                    .filter(peer -> security.of(peer).tls().isPresent() == tls)
                    .toList();
            if (possible.isEmpty()) {
                outcome.refuse().accept("it did not start TLS, which every peer at that address must");
            } else if (tls) {
                shake(context.channel(), new PeerHandshake(security, possible), false, outcome);
            } else {
                outcome.admit().accept(possible);
            }
            context.fireChannelRead(bytes);
            context.pipeline().remove(this);
        }
    }

    /** Until a socket carries a session, there is nobody to tell of its errors. */
    static class Unclaimed extends ChannelInboundHandlerAdapter {
        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            if (context.pipeline().get(Connection.class) == null) {
                context.close();
            } else {
                context.fireExceptionCaught(cause);
            }
        }
    }
}
