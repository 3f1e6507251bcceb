package io.idra.server.driver;

import io.idra.protocol.driver.CrossConnect;
import java.util.List;

/** A way to reach the nodes. Calls block for a bounded time, are idempotent, and come from several threads. */
interface Driver {
    /** Makes the nodes match the cross-connect, replacing whatever had its id. */
    void connect(CrossConnect crossConnect) throws DriverFailure, InterruptedException;

    /** Removes whatever has the cross-connect's id, if anything does. */
    void disconnect(CrossConnect crossConnect) throws DriverFailure, InterruptedException;

    List<CrossConnect> list() throws DriverFailure, InterruptedException;
}
