package io.idra.lab.virtual;

import io.idra.speaker.world.Action;
import org.jspecify.annotations.Nullable;

/** How the world behaves around the speakers. By default it is quick and never fails. Times are in nanoseconds. */
public interface Conditions {
    Conditions IDEAL = new Conditions() {};

    /** One way. Bytes on one connection never overtake each other, whatever this says. */
    default long delay(Host from, Host to) {
        return 1_000_000;
    }

    /** Whether a new connection can be made. */
    default boolean reachable(Host from, Host to) {
        return true;
    }

    /** How many of a message's remaining bytes arrive together. */
    default int piece(int remaining) {
        return remaining;
    }

    /** What arrives in place of one whole message, for a peer that misbehaves. */
    default byte[] carry(Host from, Host to, byte[] message) {
        return message;
    }

    default long commitTime(Host host) {
        return 0;
    }

    default @Nullable String commitError(Host host) {
        return null;
    }

    default long programTime(Host host) {
        return 0;
    }

    /** A call that fails this way leaves the nodes as they were. */
    default @Nullable String programError(Host host, Action.Program call) {
        return null;
    }

    /** Whether a call that has worked is reported as failed all the same, as when its answer times out. */
    default boolean programAnswerLost(Host host) {
        return false;
    }
}
