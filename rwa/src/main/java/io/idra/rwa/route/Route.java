package io.idra.rwa.route;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The way from one domain to an endpoint, as loose hops. Hop 2n is the passage through the route's n-th domain, and
 * hop 2n + 1 the crossing that leaves it. A route with no crossing stays in its own domain.
 */
public final class Route implements Comparable<Route> {
    public static final int MAX_DOMAINS = 64;

    private final long asn;
    private final List<Crossing> crossings;
    private final Endpoint destination;
    private final int asPathLength;
    private final int hash;

    /**
     * @param asn that of the first domain
     * @throws IllegalArgumentException if the crossings do not lead from one to the next and on to the destination
     */
    public Route(long asn, List<Crossing> crossings, Endpoint destination) {
        if (crossings.size() >= MAX_DOMAINS) {
            throw new IllegalArgumentException("a route has at most " + MAX_DOMAINS + " domains");
        }
        this.asn = asn;
        this.crossings = List.copyOf(crossings);
        this.destination = destination;
        int changes = 0;
        int sum = destination.hashCode();
        for (int i = 0; i < crossings.size(); i++) {
            Crossing crossing = crossings.get(i);
            if (!crossing.to().domain().equals(domain(i + 1))) {
                throw new IllegalArgumentException("a route's crossings do not join up");
            }
            changes += crossing.toAsn() == asn(i) ? 0 : 1;
            sum = 31 * sum + crossing.to().hashCode();
        }
        this.asPathLength = changes;
        this.hash = sum;
    }

    public List<Crossing> crossings() {
        return crossings;
    }

    public Endpoint destination() {
        return destination;
    }

    public int hops() {
        return 2 * crossings.size() + 1;
    }

    public int domainCount() {
        return crossings.size() + 1;
    }

    public Name domain(int position) {
        return position < crossings.size() ? crossings.get(position).from().domain() : destination.domain();
    }

    public long asn(int position) {
        return position == 0 ? asn : crossings.get(position - 1).toAsn();
    }

    public List<Name> domains() {
        return IntStream.range(0, domainCount()).mapToObj(this::domain).toList();
    }

    /** Where a domain is on the route, or -1. */
    public int positionOf(Name domain) {
        for (int i = 0; i < domainCount(); i++) {
            if (domain(i).equals(domain)) {
                return i;
            }
        }
        return -1;
    }

    public boolean loops() {
        for (int i = 1; i < domainCount(); i++) {
            if (positionOf(domain(i)) != i) {
                return true;
            }
        }
        return false;
    }

    /** How often the AS changes on the way. */
    public int asPathLength() {
        return asPathLength;
    }

    /** The first domain's AS, and each one that follows. */
    public List<Long> asPath() {
        return IntStream.range(0, domainCount())
                .filter(i -> i == 0 || asn(i) != asn(i - 1))
                .mapToObj(this::asn)
                .toList();
    }

    /** The node at which the route leaves a domain, or ends in it. */
    public Endpoint exit(int position) {
        return position < crossings.size() ? crossings.get(position).from() : destination;
    }

    /** The loose hop at an index from 1; the first passage starts wherever a request does. */
    public Hop hop(int index) {
        return index % 2 == 1
                ? crossings.get(index / 2).hop()
                : new Hop(crossings.get(index / 2 - 1).to(), exit(index / 2));
    }

    public boolean uses(Hop hop) {
        for (int index = 1; index < hops(); index++) {
            if (hop(index).equals(hop)) {
                return true;
            }
        }
        return false;
    }

    /** A hop as users read it. */
    public String describeHop(int index) {
        if (index % 2 == 0) {
            return "inside " + domain(index / 2);
        }
        Crossing crossing = crossings.get(index / 2);
        return "on " + crossing.label() + " from " + crossing.from().domain() + " to " + domain(index / 2 + 1);
    }

    /** This route as a neighbour would hold it. */
    public Route behind(long neighbourAsn, Crossing entry) {
        List<Crossing> longer = new ArrayList<>(crossings.size() + 1);
        longer.add(entry);
        longer.addAll(crossings);
        return new Route(neighbourAsn, longer, destination);
    }

    /** Whether this equals what {@link #behind} would make of another route. */
    public boolean isBehind(Crossing entry, Route rest) {
        boolean same = crossings.size() == rest.crossings.size() + 1
                && crossings.get(0).sameHop(entry);
        for (int i = 0; same && i < rest.crossings.size(); i++) {
            same = crossings.get(i + 1).sameHop(rest.crossings.get(i));
        }
        return same && destination.equals(rest.destination);
    }

    /** The rest of this route, from one of its domains on. */
    public Route from(int position) {
        return position == 0
                ? this
                : new Route(asn(position), crossings.subList(position, crossings.size()), destination);
    }

    /** An arbitrary order that every speaker agrees on. */
    @Override
    public int compareTo(Route other) {
        int order = Integer.compare(crossings.size(), other.crossings.size());
        for (int i = 0; order == 0 && i < crossings.size(); i++) {
            order = crossings.get(i).to().compareTo(other.crossings.get(i).to());
            if (order == 0) {
                order = crossings.get(i).from().compareTo(other.crossings.get(i).from());
            }
        }
        return order != 0 ? order : destination.compareTo(other.destination);
    }

    /** Routes are equal if their hops are, whichever links make up a crossing. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Route route && hash == route.hash && compareTo(route) == 0;
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return domains().stream().map(Name::toString).collect(Collectors.joining(" "));
    }
}
