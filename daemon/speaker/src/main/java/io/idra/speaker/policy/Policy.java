package io.idra.speaker.policy;

import io.idra.protocol.bgp.AsPath;
import io.idra.protocol.bgp.Attributes;
import io.idra.protocol.wire.Wire;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.config.PeerConfig;
import io.idra.speaker.config.Relation;
import java.util.OptionalLong;

/**
 * Routes from a customer go to everyone; the rest go to customers only. Siblings act as one network: they get
 * everything, and a route keeps among them the class that it came in with.
 */
public final class Policy {
    /** That of our own endpoints and prefixes. */
    public static final int OWN_PREFERENCE = Integer.MAX_VALUE;

    private Policy() {}

    /** @param told the class that the peer gave, which only a sibling is believed on */
    public static Wire.RouteClass classOf(PeerConfig from, Wire.RouteClass told) {
        return switch (from.relation()) {
            case CUSTOMER -> Wire.RouteClass.CUSTOMER;
            case PEER -> Wire.RouteClass.PEER;
            case PROVIDER -> Wire.RouteClass.PROVIDER;
            case SIBLING -> told == Wire.RouteClass.UNRECOGNIZED ? Wire.RouteClass.PROVIDER : told;
        };
    }

    public static int localPreference(PeerConfig from, Wire.RouteClass routeClass) {
        return from.localPreference()
                .orElse(
                        switch (routeClass) {
                            case CUSTOMER -> 300;
                            case PEER -> 200;
                            case PROVIDER, UNRECOGNIZED -> 100;
                        });
    }

    public static boolean exports(Wire.RouteClass routeClass, PeerConfig to) {
        return routeClass == Wire.RouteClass.CUSTOMER
                || to.relation() == Relation.CUSTOMER
                || to.relation() == Relation.SIBLING;
    }

    /**
     * The attributes of an announcement to a peer. Only a sibling learns the class, since it reveals a contract.
     *
     * @param asPath without our own AS, which is added where the AS changes
     */
    public static Attributes attributes(
            DomainConfig own,
            PeerConfig to,
            AsPath asPath,
            Wire.RouteClass routeClass,
            Wire.OpticalAttribute.Builder optical) {
        if (to.relation() == Relation.SIBLING) {
            optical.setRouteClass(routeClass);
        }
        boolean internal = own.asn().equals(to.asn());
        return Attributes.optical(internal ? asPath : asPath.prepend(own.asn()), own.routerId(), optical.build())
                // RFC 4271 demands one within an AS. Each domain sets its own on import all the same.
                .localPreference(internal ? OptionalLong.of(100) : OptionalLong.empty())
                .build();
    }
}
