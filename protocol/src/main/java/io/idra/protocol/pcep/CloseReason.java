package io.idra.protocol.pcep;

/** RFC 5440, section 7.17. */
public enum CloseReason {
    NO_EXPLANATION(1),
    DEAD_TIMER_EXPIRED(2),
    MALFORMED_MESSAGE(3),
    TOO_MANY_UNKNOWN_REQUESTS(4),
    TOO_MANY_UNKNOWN_MESSAGES(5);

    private final int code;

    CloseReason(int code) {
        this.code = code;
    }

    public Message toMessage() {
        return Message.of(Message.CLOSE, new Body().u32(code).toObject(ObjectClass.CLOSE, 1));
    }
}
