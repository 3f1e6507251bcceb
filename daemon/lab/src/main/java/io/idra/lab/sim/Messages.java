package io.idra.lab.sim;

/** What speakers sent one another. Bytes are those of whole BGP messages, without TCP and IP headers. */
public record Messages(
        long updates, long keepalives, long signalling, long bytes, long updateBytes, long keepaliveBytes) {
    static final Messages NONE = new Messages(0, 0, 0, 0, 0, 0);

    /** What the papers count. */
    public long routing() {
        return updates + keepalives;
    }

    /** All but signalling. */
    public long controlBytes() {
        return updateBytes + keepaliveBytes;
    }

    Messages plus(Messages other) {
        return new Messages(
                updates + other.updates,
                keepalives + other.keepalives,
                signalling + other.signalling,
                bytes + other.bytes,
                updateBytes + other.updateBytes,
                keepaliveBytes + other.keepaliveBytes);
    }

    Messages minus(Messages other) {
        return plus(new Messages(
                -other.updates,
                -other.keepalives,
                -other.signalling,
                -other.bytes,
                -other.updateBytes,
                -other.keepaliveBytes));
    }
}
