package io.idra.protocol.bgp;

import io.idra.protocol.address.Prefix;
import io.idra.protocol.wire.Wire;
import java.util.List;
import java.util.stream.Stream;

/**
 * What an UPDATE announces, or what it withdraws. One message has room for IPv4 unicast and one other family.
 *
 * @param routes optical NLRI of type 1
 * @param prefixes optical NLRI of type 2: networks of either IP version behind the attribute's endpoint
 * @param abstracts optical NLRI of type 3
 */
public record Nlri(
        List<Prefix> ipv4,
        List<Prefix> ipv6,
        List<Wire.RouteNlri> routes,
        List<Prefix> prefixes,
        List<Wire.AbstractNlri> abstracts) {
    public static final Nlri NONE = new Nlri(List.of(), List.of(), List.of(), List.of(), List.of());

    public Nlri {
        ipv4 = List.copyOf(ipv4);
        ipv6 = List.copyOf(ipv6);
        routes = List.copyOf(routes);
        prefixes = List.copyOf(prefixes);
        abstracts = List.copyOf(abstracts);
    }

    public static Nlri ofIpv4(List<Prefix> ipv4) {
        return new Nlri(ipv4, List.of(), List.of(), List.of(), List.of());
    }

    public static Nlri ofIpv6(List<Prefix> ipv6) {
        return new Nlri(List.of(), ipv6, List.of(), List.of(), List.of());
    }

    public static Nlri ofRoutes(List<Wire.RouteNlri> routes) {
        return optical(routes, List.of());
    }

    public static Nlri ofPrefixes(List<Prefix> prefixes) {
        return optical(List.of(), prefixes);
    }

    public static Nlri optical(List<Wire.RouteNlri> routes, List<Prefix> prefixes) {
        return new Nlri(List.of(), List.of(), routes, prefixes, List.of());
    }

    public static Nlri ofAbstracts(List<Wire.AbstractNlri> abstracts) {
        return new Nlri(List.of(), List.of(), List.of(), List.of(), abstracts);
    }

    public boolean hasOptical() {
        return !routes.isEmpty() || !prefixes.isEmpty() || !abstracts.isEmpty();
    }

    public boolean isEmpty() {
        return ipv4.isEmpty() && ipv6.isEmpty() && !hasOptical();
    }

    public Nlri plus(Nlri other) {
        if (isEmpty() || other.isEmpty()) {
            return isEmpty() ? other : this;
        }
        return new Nlri(
                join(ipv4, other.ipv4),
                join(ipv6, other.ipv6),
                join(routes, other.routes),
                join(prefixes, other.prefixes),
                join(abstracts, other.abstracts));
    }

    private static <T> List<T> join(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
