package io.idra.protocol.bgp;

/** A BGP message (RFC 4271, section 4). */
public sealed interface Message permits Open, Update, Notification, Keepalive, RouteRefresh, Signalling {
    /** The marker, the length and the type. */
    int HEADER_BYTES = 19;

    int MAX_BYTES = 4096;

    /** The limit between speakers that agree on RFC 8654. It never applies to OPEN or KEEPALIVE. */
    int MAX_EXTENDED_BYTES = 65535;
}
