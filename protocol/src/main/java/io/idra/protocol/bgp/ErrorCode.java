package io.idra.protocol.bgp;

import org.jspecify.annotations.Nullable;

/** The error codes and subcodes of a NOTIFICATION, as IANA lists them. */
public enum ErrorCode {
    HEADER(1, 0, "message header error"),
    NOT_SYNCHRONIZED(1, 1, "connection not synchronized"),
    BAD_MESSAGE_LENGTH(1, 2, "bad message length"),
    BAD_MESSAGE_TYPE(1, 3, "bad message type"),
    OPEN(2, 0, "OPEN message error"),
    UNSUPPORTED_VERSION(2, 1, "unsupported version number"),
    BAD_PEER_AS(2, 2, "bad peer AS"),
    BAD_IDENTIFIER(2, 3, "bad BGP identifier"),
    UNSUPPORTED_PARAMETER(2, 4, "unsupported optional parameter"),
    UNACCEPTABLE_HOLD_TIME(2, 6, "unacceptable hold time"),
    UNSUPPORTED_CAPABILITY(2, 7, "unsupported capability"),
    ROLE_MISMATCH(2, 11, "role mismatch"),
    UPDATE(3, 0, "UPDATE message error"),
    MALFORMED_ATTRIBUTE_LIST(3, 1, "malformed attribute list"),
    UNRECOGNIZED_WELL_KNOWN(3, 2, "unrecognized well-known attribute"),
    MISSING_WELL_KNOWN(3, 3, "missing well-known attribute"),
    ATTRIBUTE_FLAGS(3, 4, "attribute flags error"),
    ATTRIBUTE_LENGTH(3, 5, "attribute length error"),
    INVALID_ORIGIN(3, 6, "invalid ORIGIN attribute"),
    INVALID_NEXT_HOP(3, 8, "invalid NEXT_HOP attribute"),
    OPTIONAL_ATTRIBUTE(3, 9, "optional attribute error"),
    INVALID_NETWORK_FIELD(3, 10, "invalid network field"),
    MALFORMED_AS_PATH(3, 11, "malformed AS_PATH"),
    HOLD_TIMER_EXPIRED(4, 0, "hold timer expired"),
    STATE_MACHINE(5, 0, "state machine error"),
    UNEXPECTED_IN_OPEN_SENT(5, 1, "unexpected message in OpenSent"),
    UNEXPECTED_IN_OPEN_CONFIRM(5, 2, "unexpected message in OpenConfirm"),
    UNEXPECTED_IN_ESTABLISHED(5, 3, "unexpected message in Established"),
    CEASE(6, 0, "cease"),
    MAXIMUM_PREFIXES(6, 1, "maximum number of prefixes reached"),
    ADMINISTRATIVE_SHUTDOWN(6, 2, "administrative shutdown"),
    PEER_DECONFIGURED(6, 3, "peer de-configured"),
    ADMINISTRATIVE_RESET(6, 4, "administrative reset"),
    CONNECTION_REJECTED(6, 5, "connection rejected"),
    CONFIGURATION_CHANGE(6, 6, "other configuration change"),
    CONNECTION_COLLISION(6, 7, "connection collision resolution"),
    OUT_OF_RESOURCES(6, 8, "out of resources"),
    HARD_RESET(6, 9, "hard reset"),
    ROUTE_REFRESH(7, 0, "ROUTE-REFRESH message error"),
    BAD_ROUTE_REFRESH_LENGTH(7, 1, "invalid ROUTE-REFRESH length"),
    SEND_HOLD_TIMER_EXPIRED(8, 0, "send hold timer expired");

    private final int code;
    private final int subcode;
    private final String text;

    ErrorCode(int code, int subcode, String text) {
        this.code = code;
        this.subcode = subcode;
        this.text = text;
    }

    /** Null for a pair that is not listed. */
    public static @Nullable ErrorCode of(int code, int subcode) {
        for (ErrorCode known : values()) {
            if (known.code == code && known.subcode == subcode) {
                return known;
            }
        }
        return null;
    }

    public int code() {
        return code;
    }

    public int subcode() {
        return subcode;
    }

    @Override
    public String toString() {
        return text;
    }
}
