package io.idra.server.config;

import io.idra.protocol.address.Asn;
import io.idra.rwa.route.Name;
import io.idra.speaker.config.ExportConfig;
import io.idra.speaker.config.LinkConfig;
import io.idra.speaker.config.PeerConfig;
import io.idra.speaker.config.PeerPolicy;
import io.idra.speaker.config.Relation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** The {@code peers} block. */
final class PeerKeys {
    private static final int MAX_PEERS = 4096;
    static final int MAX_DESCRIPTION = 255;
    private static final Form<Relation> RELATION = Forms.oneOf(List.of(Relation.values()));

    private final Optional<Name> ourName;
    private final Form<HostPort> addressForm;
    private final ChannelKeys channels;
    private final LinkKeys linkKeys;
    private final SecurityKeys security;
    private final Map<HostPort, Name> dialled = new HashMap<>();

    PeerKeys(Optional<Name> ourName, HostPort listen, ChannelKeys channels, LinkKeys linkKeys, SecurityKeys security) {
        this.security = security;
        this.ourName = ourName;
        this.channels = channels;
        this.linkKeys = linkKeys;
        this.addressForm = address(HostPort.PEER_PORT, listen, "peer");
    }

    /** @param kind what is to be found there */
    static Form<HostPort> address(int defaultPort, HostPort listen, String kind) {
        return Forms.address(defaultPort)
                .that(address -> address.port() != 0, "give the port on which the " + kind + " listens")
                .that(address -> !address.isEveryInterface(), "give the " + kind + "'s own address")
                .that(
                        address -> !address.sameAs(listen),
                        "that is where this daemon listens; give the " + kind + "'s address");
    }

    List<PeerConfig> read(Section top) {
        List<PeerConfig> peers = new ArrayList<>();
        top.named("peers", MAX_PEERS).forEach((name, keys) -> peer(name, keys).ifPresent(peers::add));
        return peers;
    }

    private Optional<PeerConfig> peer(Name name, Section keys) {
        if (ourName.equals(Optional.of(name))) {
            keys.error("that is this domain's own name; a peer's key is the peer's domain name");
        }
        Optional<Asn> asn = keys.required("asn", Forms.ASN, "64513");
        Optional<HostPort> address = keys.required("address", addressForm, "\"192.0.2.2:1790\"");
        Optional<Relation> relation =
                keys.required("relation", RELATION, "peer (they are our customer, provider, peer or sibling)");
        boolean passive = keys.get("passive", Forms.FLAG, false);
        String description = keys.get("description", Forms.line(MAX_DESCRIPTION), "");
        OptionalInt preference = keys.optional("local-preference", Forms.whole(0, Integer.MAX_VALUE))
                .map(OptionalInt::of)
                .orElse(OptionalInt.empty());
        Section exportKeys = keys.section("export");
        ExportConfig export = channels.export(exportKeys);
        PeerPolicy policy = PolicyKeys.read(keys, exportKeys);
        security.peer(name, keys, address);
        List<LinkConfig> links = linkKeys.toPeer(keys);
        if (links.isEmpty()) {
            keys.warning("links", "there are none, so no lightpath can reach this peer");
        }
        if (asn.isEmpty() || address.isEmpty() || relation.isEmpty()) {
            return Optional.empty();
        }
        HostPort at = address.get();
        Name other = passive ? null : dialled.putIfAbsent(at, name);
        if (other != null) {
            keys.warning("address", "peer " + other + " has the same one, and only one of them can answer there");
        }
        return Optional.of(new PeerConfig(
                name,
                asn.get(),
                at.host(),
                at.port(),
                relation.get(),
                passive,
                description,
                preference,
                export,
                links,
                policy));
    }
}
