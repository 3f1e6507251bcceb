package io.idra.speaker.policy;

import io.idra.protocol.address.Asn;
import io.idra.protocol.bgp.AsPath;
import io.idra.protocol.bgp.Attributes;
import io.idra.protocol.wire.Wire;
import org.jspecify.annotations.Nullable;

/**
 * What BGP's attributes say of where a route or a prefix has been.
 *
 * @param asPath without our own AS
 * @param onlyToCustomer RFC 9234's mark against leaks
 */
public record Lineage(
        AsPath asPath, Wire.RouteClass routeClass, @Nullable Asn onlyToCustomer) {
    public static final Lineage OWN = new Lineage(AsPath.EMPTY, Wire.RouteClass.CUSTOMER, null);

    /** As the peer told it, before {@link Policy#admit} has had its say. */
    public static Lineage told(Attributes attributes) {
        Wire.OpticalAttribute optical = attributes.optical();
        return new Lineage(
                attributes.asPath(),
                optical == null ? Wire.RouteClass.CUSTOMER : optical.getRouteClass(),
                attributes.onlyToCustomer());
    }
}
