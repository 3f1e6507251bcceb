package io.idra.speaker.config;

import io.idra.protocol.address.Asn;
import io.idra.rwa.route.Name;
import java.util.OptionalInt;

/** Someone with whom we hold a BGP session. Peers and routers share one set of names. */
public sealed interface SessionConfig permits PeerConfig, RouterConfig {
    Name name();

    Asn asn();

    /** An IP address or a host name. */
    String host();

    int port();

    /** Whether we wait for it to dial us. */
    boolean passive();

    String description();

    Relation relation();

    OptionalInt localPreference();

    PeerPolicy policy();

    /** The address as users write it. */
    default String address() {
        return (host().contains(":") ? "[" + host() + "]" : host()) + ":" + port();
    }
}
