package io.idra.server.transport;

import io.idra.rwa.route.Name;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Whoever speaks over the connections. It is called on the transport's loop, and may call the transport back. */
public interface SessionLayer {
    /** Takes a connection from the address of these peers, and returns its number. */
    long accepted(List<Name> candidates);

    void connected(long connection);

    /** Our own address on a connection, said before any of its bytes. */
    default void bound(long connection, InetAddress local) {}

    /** The dial failed, or the connection was lost. It is not said of one that was closed on request. */
    void closed(long connection, String reason);

    /** The bytes are valid only during the call. */
    void received(long connection, ByteBuffer bytes);

    byte @Nullable [] nextMessage(long connection);

    /** The transport has taken in a call's result, so what that call gave rise to may now be asked of it. */
    void proceed();
}
