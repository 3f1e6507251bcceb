package io.idra.lab.virtual;

import io.idra.protocol.api.Event;

/** Watches a network, and changes nothing in it. */
public interface Observer {
    /** One whole BGP message, as it leaves. */
    default void sent(Host from, Host to, byte[] message) {}

    default void reported(Host host, Event event) {}

    /** Its disk or its nodes have changed, and its speaker has yet to hear so. */
    default void changed(Host host) {}
}
