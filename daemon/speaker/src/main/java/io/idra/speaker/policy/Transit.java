package io.idra.speaker.policy;

import io.idra.protocol.address.Asn;
import io.idra.protocol.bgp.AsPath;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.route.Route;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.config.Filter;
import io.idra.speaker.config.PeerConfig;
import io.idra.speaker.config.Relation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Policy for a route that nobody announced, because an origin computed it. Each domain on it applies its own. */
public final class Transit {
    private Transit() {}

    /**
     * Whether a request has come down from a provider or across from a peer, and so may only go on down.
     *
     * @param told what the sender says, which only a sibling is believed on
     */
    public static boolean downhill(PeerConfig from, boolean told) {
        return from.relation() == Relation.SIBLING ? told : from.relation() != Relation.CUSTOMER;
    }

    /**
     * Whether we would have offered this route to the neighbour that asks for it.
     *
     * @param route from this domain on
     * @param to the next domain; null if the route ends here
     */
    public static boolean allows(
            DomainConfig own, PeerConfig from, boolean told, Route route, @Nullable PeerConfig to) {
        // Where a sibling comes next, it is the one to see whether the route climbs again.
        Policy.Verdict onward = to == null ? null : judge(own, to, route, Wire.RouteClass.CUSTOMER);
        Lineage lineage = onward == null ? Lineage.OWN : onward.lineage();
        return route.asn(0) == own.asn().value()
                && (onward == null || onward.refusal() == null)
                && (!downhill(from, told) || lineage.routeClass() == Wire.RouteClass.CUSTOMER)
                && Policy.prepends(from, lineage, () -> Policy.subject(route)) != Policy.WITHHELD;
    }

    /**
     * What import policy would make of a route that starts here, had the next domain announced it.
     *
     * @param beyond its class at the next domain, which counts if that is a sibling
     */
    public static Policy.Verdict judge(DomainConfig own, PeerConfig next, Route route, Wire.RouteClass beyond) {
        List<Long> asns = route.asPath();
        AsPath path = AsPath.EMPTY;
        for (int i = asns.size() - 1; i > 0; i--) {
            path = path.prepend(new Asn(asns.get(i)));
        }
        Lineage told = new Lineage(path, beyond, null);
        return Policy.admit(
                own,
                next,
                told,
                true,
                route.domainCount() - 1,
                () -> new Filter.Subject(
                        null,
                        route.destination(),
                        route.from(1).domains(),
                        told.asPath().asns()));
    }
}
