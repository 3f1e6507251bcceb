package io.idra.speaker.world;

/**
 * Takes the answer to a command. Exactly one method is called, once, on the speaker's thread and possibly before the
 * command returns. It must neither throw nor call the speaker.
 */
public interface Reply<T> {
    void done(T result);

    void refused(Refused refusal);
}
