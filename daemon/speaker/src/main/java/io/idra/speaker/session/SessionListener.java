package io.idra.speaker.session;

/** Learns of each session that comes up. */
public interface SessionListener {
    /** The session's previous handler, if there was one, has been closed by now. */
    SessionHandler established(Session session);
}
