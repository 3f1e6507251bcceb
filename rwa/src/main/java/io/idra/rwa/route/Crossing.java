package io.idra.rwa.route;

import java.util.List;
import java.util.stream.Collectors;

/**
 * An inter-domain hop: all the parallel links between two border nodes.
 *
 * @param srlg the shared-risk groups that every one of the links is in
 */
public record Crossing(Endpoint from, Endpoint to, long toAsn, List<Name> links, List<Name> srlg) {
    public Crossing {
        links = List.copyOf(links);
        srlg = List.copyOf(srlg);
    }

    public Hop hop() {
        return new Hop(from, to);
    }

    /** Whether both are the same hop, taken the same way. */
    public boolean sameHop(Crossing other) {
        return from.equals(other.from) && to.equals(other.to);
    }

    /** The links' names, with a bar between parallel ones. */
    public String label() {
        return links.stream().map(Name::toString).collect(Collectors.joining("|"));
    }
}
