package io.idra.speaker.rib;

import io.idra.protocol.address.Asn;
import io.idra.protocol.api.PeerRoute;
import io.idra.protocol.bgp.AsPath;
import io.idra.rwa.route.Crossing;
import io.idra.rwa.route.Name;
import io.idra.rwa.route.Route;
import io.idra.speaker.config.Filter;
import io.idra.speaker.wire.Values;
import java.util.List;

/** A route between two neighbours, as filters and operators see it: from the sender on. */
final class Views {
    private Views() {}

    private static List<Name> fromSender(Route asReceiverHolds) {
        return asReceiverHolds.domains().subList(1, asReceiverHolds.domainCount());
    }

    static Filter.Subject subject(Route asReceiverHolds, AsPath asPath) {
        return new Filter.Subject(null, asReceiverHolds.destination(), fromSender(asReceiverHolds), asPath.asns());
    }

    static PeerRoute.Builder route(Route asReceiverHolds, AsPath asPath) {
        return PeerRoute.newBuilder()
                .setDestination(asReceiverHolds.destination().toString())
                .addAllDomainPath(Values.texts(fromSender(asReceiverHolds)))
                .addAllAsPath(asPath.asns().stream().map(Asn::bits).toList())
                .addAllLinks(asReceiverHolds.crossings().stream()
                        .map(Crossing::label)
                        .toList());
    }
}
