package io.idra.server.transport;

import com.google.common.base.Ascii;
import com.google.common.base.Throwables;
import io.netty.channel.ConnectTimeoutException;
import java.net.UnknownHostException;
import java.nio.channels.ClosedChannelException;

/** Says what went wrong with a socket, the same way under epoll and NIO. */
public final class SocketErrors {
    private SocketErrors() {}

    public static String describe(Throwable failure) {
        Throwable cause = Throwables.getRootCause(failure);
        if (cause instanceof ConnectTimeoutException) {
            return "connection timed out";
        }
        if (cause instanceof UnknownHostException) {
            return "unknown host";
        }
        if (cause instanceof ClosedChannelException) {
            return "the connection is closed";
        }
        String message = cause.getMessage();
        // The epoll transport puts the system call first: "bind(..) failed with error(-98): Address already in use".
        return message == null
                ? cause.getClass().getSimpleName()
                : Ascii.toLowerCase(message.replaceFirst("^\\w+\\(\\.\\.\\) failed[^:]*: ", ""));
    }
}
