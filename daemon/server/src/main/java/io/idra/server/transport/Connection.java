package io.idra.server.transport;

import com.google.protobuf.ByteString;
import io.idra.rwa.route.Name;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DuplexChannel;
import io.netty.util.concurrent.Future;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One open socket. Messages are pulled only while it is writable, a burst at a time and with one write for the burst.
 * Bytes are handed over as they are read, so a speaker that falls behind slows its peer through TCP's window.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Every failure ends in channelInactive.
final class Connection extends SimpleChannelInboundHandler<ByteBuf> {
    private static final Logger LOG = LoggerFactory.getLogger(Connection.class);
    private static final int BURST_BYTES = 64 * 1024;
    private static final int BURST_MESSAGES = 256;
    private static final int LINGER_MILLIS = 1000;

    private final Name domain;
    private final long id;
    private final Channel channel;
    private final SessionLayer sessions;
    private final Consumer<String> lost;
    private boolean wanted;
    private boolean scheduled;
    private boolean over;

    Connection(Name domain, long id, Channel channel, SessionLayer sessions, Consumer<String> lost) {
        this.domain = domain;
        this.id = id;
        this.channel = channel;
        this.sessions = sessions;
        this.lost = lost;
    }

    /** Pulls after the current task, so that all that the task gives rise to shares a write. */
    void send() {
        wanted = true;
        if (!scheduled && channel.isWritable()) {
            scheduled = true;
            channel.eventLoop().execute(this::burst);
        }
    }

    private void burst() {
        if (over || !channel.isWritable()) {
            scheduled = false;
            return;
        }
        ByteBuf bytes = channel.alloc().ioBuffer();
        try {
            pull(bytes);
        } catch (RuntimeException e) {
            fail(e);
        }
        if (bytes.isReadable()) {
            channel.writeAndFlush(bytes, channel.voidPromise());
        } else {
            bytes.release();
        }
        sessions.proceed();
        scheduled = wanted && channel.isWritable();
        if (scheduled) {
            // Netty runs a plain task before it polls again; a timed one lets the other sockets go first.
            channel.eventLoop().schedule(this::burst, 0, TimeUnit.NANOSECONDS);
        }
    }

    private void pull(ByteBuf bytes) {
        for (int count = 0; count < BURST_MESSAGES && bytes.readableBytes() < BURST_BYTES; count++) {
            byte[] message = sessions.nextMessage(id);
            if (message == null) {
                wanted = false;
                return;
            }
            bytes.writeBytes(message);
        }
    }

    /** Sends the last bytes, then waits a moment for the peer to close: a reset could overtake them. */
    void close(ByteString farewell) {
        over = true;
        if (farewell.isEmpty()) {
            channel.close();
            return;
        }
        Future<?> limit = channel.eventLoop().schedule(() -> channel.close(), LINGER_MILLIS, TimeUnit.MILLISECONDS);
        channel.closeFuture().addListener(closed -> limit.cancel(false));
        channel.writeAndFlush(Unpooled.wrappedBuffer(farewell.toByteArray()))
                .addListener(written -> ((DuplexChannel) channel).shutdownOutput());
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, ByteBuf bytes) {
        if (!over) {
            // The codec also reads stored attributes, and runs faster if it meets only one kind of buffer.
            sessions.received(id, ByteBuffer.wrap(ByteBufUtil.getBytes(bytes)));
            sessions.proceed();
        }
    }

    @Override
    public void channelWritabilityChanged(ChannelHandlerContext context) {
        if (wanted) {
            send();
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        end("the peer closed the connection");
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        fail(cause);
    }

    private void fail(Throwable cause) {
        if (cause instanceof IOException || SocketErrors.isTls(cause)) {
            end(SocketErrors.describe(cause));
        } else {
            LOG.error(
                    "{}: dropping the connection with {} after an internal error",
                    domain,
                    channel.remoteAddress(),
                    cause);
            end("an internal error; see the log");
        }
    }

    private void end(String reason) {
        if (!over) {
            over = true;
            lost.accept(reason);
        }
        channel.close();
    }
}
