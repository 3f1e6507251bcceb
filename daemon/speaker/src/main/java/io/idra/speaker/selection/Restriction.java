package io.idra.speaker.selection;

import com.google.common.collect.Sets;
import io.idra.protocol.api.Cause;
import io.idra.protocol.store.Mandate;
import io.idra.rwa.interior.Exclusion;
import io.idra.rwa.interior.Interior;
import io.idra.rwa.route.Crossing;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.rwa.route.Route;
import io.idra.speaker.plant.Link;
import io.idra.speaker.plant.Node;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.wire.Values;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a lightpath must keep off. Beyond this domain that covers what a route names, since interiors are hidden.
 *
 * @param links our own
 * @param barredMhz channels that the first segment may not use
 * @param transparent converters may not be used
 * @param only the one route allowed
 */
public record Restriction(
        Set<Name> links,
        Set<Endpoint> nodes,
        Set<Long> asns,
        Set<Name> srlg,
        Set<Integer> barredMhz,
        boolean transparent,
        @Nullable Route only) {
    public static final Restriction NONE = avoiding(Set.of(), Set.of(), Set.of());

    public static Restriction avoiding(Collection<Name> links, Collection<Endpoint> nodes, Collection<Name> srlg) {
        return new Restriction(Set.copyOf(links), Set.copyOf(nodes), Set.of(), Set.copyOf(srlg), Set.of(), false, null);
    }

    public static Restriction barring(Collection<Integer> mhz, boolean transparent) {
        return new Restriction(Set.of(), Set.of(), Set.of(), Set.of(), Set.copyOf(mhz), transparent, null);
    }

    public static Restriction to(Route only) {
        return new Restriction(Set.of(), Set.of(), Set.of(), Set.of(), Set.of(), false, only);
    }

    /** @throws IllegalArgumentException if a name is not one */
    public static Restriction of(Mandate mandate) {
        return new Restriction(
                names(mandate.getAvoidLinksList()),
                mandate.getAvoidNodesList().stream().map(Values::read).collect(Collectors.toSet()),
                mandate.getAvoidAsnsList().stream().map(Integer::toUnsignedLong).collect(Collectors.toSet()),
                names(mandate.getAvoidSrlgList()),
                Set.copyOf(mandate.getBarredMhzList()),
                mandate.getTransparent(),
                null);
    }

    private static Set<Name> names(List<String> texts) {
        return texts.stream().map(Name::of).collect(Collectors.toSet());
    }

    /** All but {@link #only}, which would not outlast the route. */
    public Mandate.Builder toMandate() {
        return Mandate.newBuilder()
                .addAllAvoidLinks(Values.texts(links))
                .addAllAvoidNodes(nodes.stream().map(Values::write).toList())
                .addAllAvoidAsns(asns.stream().map(Long::intValue).toList())
                .addAllAvoidSrlg(Values.texts(srlg))
                .addAllBarredMhz(barredMhz)
                .setTransparent(transparent);
    }

    public Restriction and(Restriction other) {
        return new Restriction(
                union(links, other.links),
                union(nodes, other.nodes),
                union(asns, other.asns),
                union(srlg, other.srlg),
                union(barredMhz, other.barredMhz),
                transparent || other.transparent,
                other.only != null ? other.only : only);
    }

    private static <T> Set<T> union(Set<T> a, Set<T> b) {
        return a.isEmpty() ? b : b.isEmpty() ? a : Set.copyOf(Sets.union(a, b));
    }

    public boolean bars(Link link) {
        return links.contains(link.name()) || !Collections.disjoint(srlg, link.srlg());
    }

    public boolean bars(Crossing crossing) {
        return nodes.contains(crossing.from())
                || nodes.contains(crossing.to())
                || asns.contains(crossing.toAsn())
                || !Collections.disjoint(srlg, crossing.srlg())
                || (only != null && only.crossings().stream().noneMatch(crossing::sameHop));
    }

    public List<Link> barredLinks(Plant plant) {
        return links.isEmpty() && srlg.isEmpty()
                ? List.of()
                : plant.links().stream().filter(this::bars).toList();
    }

    public List<Node> barredNodes(Plant plant) {
        return nodes.isEmpty()
                ? List.of()
                : plant.nodes().stream()
                        .filter(node -> nodes.contains(node.endpoint()))
                        .toList();
    }

    public Exclusion interior(Plant plant) {
        return new Exclusion(
                barredLinks(plant).stream()
                        .filter(link -> link.neighbour() == null)
                        .map(Link::index)
                        .collect(Collectors.toSet()),
                barredNodes(plant).stream().map(Node::index).collect(Collectors.toSet()));
    }

    /** Why a route cannot be taken from a node even on an empty network, or null. */
    public @Nullable Objection objection(Plant plant, Node from, Route route) {
        if (equals(NONE)) {
            return null;
        }
        boolean allowed =
                (only == null || only.equals(route)) && allowsHops(from, route) && letsOut(plant, from, route);
        return allowed ? null : new Objection(Cause.NO_ROUTE, "the exclusions leave no way");
    }

    private boolean allowsHops(Node from, Route route) {
        return route.crossings().stream().noneMatch(this::bars)
                && !nodes.contains(from.endpoint())
                && !nodes.contains(route.destination())
                && Collections.disjoint(asns, route.asPath());
    }

    private boolean letsOut(Plant plant, Node from, Route route) {
        if (!route.crossings().isEmpty()
                && route.crossings().get(0).links().stream()
                        .map(plant::link)
                        .allMatch(link -> link == null || bars(link))) {
            return false;
        }
        Node exit = plant.node(route.exit(0).node());
        Interior interior = plant.interior();
        Exclusion exclusion = interior(plant);
        return exit != null
                && (exclusion.isEmpty()
                        || interior.towards(exit.index(), interior.idle(), exclusion)
                                        .enaw(from.index())
                                > 0);
    }
}
