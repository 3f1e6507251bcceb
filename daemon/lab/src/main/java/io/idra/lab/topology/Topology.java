package io.idra.lab.topology;

import io.idra.protocol.address.Asn;
import io.idra.rwa.route.Name;
import io.idra.speaker.config.Relation;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A map of domains. Names are unique in any letter case, no link joins a site to itself, and parallel links agree on
 * their relation.
 *
 * @param adjustments what was changed or assumed in reading it, each a phrase that is safe to print
 */
public record Topology(List<Site> sites, List<Link> links, List<String> adjustments) {
    public static final int MAX_SITES = 5_000;
    public static final int MAX_LINKS = 50_000;

    /** Eight links may join two nodes, and a planned domain has up to six nodes. */
    public static final int MAX_PARALLEL = 48;

    public Topology {
        sites = List.copyOf(sites);
        links = List.copyOf(links);
        adjustments = List.copyOf(adjustments);
    }

    /** A node of the map, which becomes a domain. */
    public record Site(Name name, Optional<Position> position, Optional<Asn> asn) {}

    /**
     * A two-way link between the sites at two indexes.
     *
     * @param relation what {@code b} is to {@code a}
     * @param lengthKm as stated, or else the great-circle distance; empty if neither is known
     */
    public record Link(int a, int b, Relation relation, OptionalDouble lengthKm) {}

    /** One line that gives the size and what was adjusted. */
    public String summary() {
        String size = Notes.count(sites.size(), "domain") + ", " + Notes.count(links.size(), "link");
        return adjustments.isEmpty() ? size : size + "; " + String.join("; ", adjustments);
    }
}
