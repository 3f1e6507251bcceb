package io.idra.speaker.config;

import io.idra.protocol.address.Asn;
import io.idra.rwa.route.Name;
import java.util.List;
import java.util.OptionalInt;

/**
 * A neighbouring domain.
 *
 * @param host an IP address or a host name
 * @param passive wait for it to dial us
 * @param localPreference for its routes, in place of the one that follows from their class
 */
public record PeerConfig(
        Name name,
        Asn asn,
        String host,
        int port,
        Relation relation,
        boolean passive,
        String description,
        OptionalInt localPreference,
        ExportConfig export,
        List<LinkConfig> links,
        PeerPolicy policy)
        implements SessionConfig {
    /** The most links that two domains may share. */
    public static final int MAX_LINKS = 64;

    public PeerConfig {
        links = List.copyOf(links);
    }

    /** With no filters, and the default limits. */
    public PeerConfig(
            Name name,
            Asn asn,
            String host,
            int port,
            Relation relation,
            boolean passive,
            String description,
            OptionalInt localPreference,
            ExportConfig export,
            List<LinkConfig> links) {
        this(name, asn, host, port, relation, passive, description, localPreference, export, links, PeerPolicy.DEFAULT);
    }
}
