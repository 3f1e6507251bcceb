package io.idra.server.transport;

import com.google.common.base.Ascii;
import com.google.common.base.Throwables;
import io.idra.server.text.Printable;
import io.netty.channel.ConnectTimeoutException;
import io.netty.handler.ssl.NotSslRecordException;
import java.net.UnknownHostException;
import java.nio.channels.ClosedChannelException;
import javax.net.ssl.SSLException;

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
        if (cause instanceof NotSslRecordException) {
            return "TLS: the other end does not use it";
        }
        if (isTls(failure)) {
            String detail = Printable.of(String.valueOf(cause.getMessage()));
            return "TLS: " + detail
                    + (detail.matches(".*alert.*certificate.*")
                            ? "; the other end refuses our certificate, and its log says why"
                            : "");
        }
        String message = cause.getMessage();
        if (message == null) {
            // Under epoll, some errors have only their class to say what they are, such as NoRouteToHostException.
            String name = cause.getClass().getSimpleName().replaceFirst("(?<=[a-z])Exception$", "");
            return Ascii.toLowerCase(name.replaceAll("(?<=\\w)(?=[A-Z][a-z])", " "));
        }
        // The epoll transport puts the system call first: "bind(..) failed with error(-98): Address already in use".
        return Ascii.toLowerCase(message.replaceFirst("^\\w+\\(\\.\\.\\) failed[^:]*: ", ""));
    }

    static boolean isTls(Throwable failure) {
        return Throwables.getCausalChain(failure).stream().anyMatch(SSLException.class::isInstance);
    }
}
