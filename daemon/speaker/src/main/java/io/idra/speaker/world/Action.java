package io.idra.speaker.world;

import com.google.protobuf.ByteString;
import io.idra.protocol.api.Event;
import io.idra.protocol.driver.CrossConnect;
import io.idra.speaker.config.SessionConfig;
import java.util.List;

/** Something that the speaker asks its host to do. Actions are carried out in the order in which they were pulled. */
public sealed interface Action {
    /** Open a TCP connection to a peer, and report it as connected or closed. */
    record Dial(long connection, SessionConfig peer) implements Action {}

    /** The connection has messages to send: pull them while it is writable, until there is none. */
    record Send(long connection) implements Action {}

    /**
     * Write these last bytes if the socket takes them, then close it or give up dialling. The speaker has already
     * forgotten the connection, and ignores further news of it.
     */
    record Close(long connection, ByteString farewell) implements Action {}

    /** Make these changes durable, all or none, and report it. No other commit is asked for until then. */
    record Commit(List<Row> rows) implements Action {}

    /** Program the nodes or undo that, once, and report it. One cross-connect never has two calls under way. */
    record Program(long call, boolean connect, CrossConnect crossConnect) implements Action {}

    /** Log the event and pass it to whoever watches. */
    record Report(Event event) implements Action {}
}
