package io.idra.speaker.session;

import io.idra.protocol.bgp.Family;
import io.idra.protocol.bgp.Update;
import io.idra.protocol.wire.Wire;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The user of one established connection. It is told what arrives, and asked for what to send only while the socket
 * takes more: first a keepalive that is due, then signals, then updates.
 *
 * <p>An {@link IllegalArgumentException} from {@link #update}, {@link #pathState} or {@link #signal} says that the
 * payload was malformed, and ends the session. The defaults are for a session with nothing optical in it.
 */
public interface SessionHandler {
    void update(Update update);

    default void pathState(Wire.PathState state) {}

    default void signal(Wire.Signal signal) {}

    /** The peer asks for all routes of a family again. */
    void refresh(Family family);

    /** The keepalive timer has fired; {@link #nextPathState} will be called when the socket allows. */
    default void keepaliveDue() {}

    /**
     * The last call, never made from within another call to this handler.
     *
     * @param keepRoutesFor zero unless the peer may be restarting gracefully
     */
    void closed(Duration keepRoutesFor);

    default Wire.@Nullable Signal nextSignal() {
        return null;
    }

    /** Called until it gives null, once a keepalive is due. Each has at most {@code Keepalive.MAX_BODY_BYTES}. */
    default Wire.@Nullable PathState nextPathState() {
        return null;
    }

    @Nullable
    Update nextUpdate();
}
