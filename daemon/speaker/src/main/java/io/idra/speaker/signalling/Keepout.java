package io.idra.speaker.signalling;

import com.google.common.collect.Sets;
import io.idra.rwa.interior.Exclusion;
import io.idra.rwa.route.Name;
import io.idra.speaker.plant.Bundle;
import io.idra.speaker.plant.Link;
import io.idra.speaker.plant.Node;
import io.idra.speaker.plant.Plant;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a leg must keep off in this domain, because its partner uses it or shares a risk with it, or on request. */
public record Keepout(Set<Link> links, Set<Name> srlg, Set<Node> nodes) {
    static final Keepout NOTHING = new Keepout(Set.of(), Set.of(), Set.of());

    /**
     * @param elsewhere the risk groups of the partner's links in other domains
     * @param nodes those to keep off; none, unless the two must be node-disjoint
     */
    static Keepout around(Collection<Link> links, Collection<Name> elsewhere, Collection<Node> nodes) {
        Set<Name> srlg = new HashSet<>(elsewhere);
        links.forEach(link -> srlg.addAll(link.srlg()));
        return new Keepout(Set.copyOf(links), srlg, Set.copyOf(nodes));
    }

    public static Keepout of(Collection<Link> links, Collection<Node> nodes) {
        return links.isEmpty() && nodes.isEmpty()
                ? NOTHING
                : new Keepout(Set.copyOf(links), Set.of(), Set.copyOf(nodes));
    }

    Keepout and(Keepout other) {
        return other.isEmpty()
                ? this
                : new Keepout(
                        Sets.union(links, other.links), Sets.union(srlg, other.srlg), Sets.union(nodes, other.nodes));
    }

    boolean isEmpty() {
        return links.isEmpty() && srlg.isEmpty() && nodes.isEmpty();
    }

    boolean bars(Link link) {
        return !isEmpty() && (links.contains(link) || !Collections.disjoint(srlg, link.srlg()));
    }

    boolean bars(Node node) {
        return nodes.contains(node);
    }

    boolean bars(@Nullable Bundle bundle) {
        return bundle != null && bundle.links().stream().allMatch(link -> bars(link) || !link.working());
    }

    Exclusion interior(Plant plant) {
        if (isEmpty()) {
            return Exclusion.NONE;
        }
        return new Exclusion(
                plant.interiorLinks().stream()
                        .filter(this::bars)
                        .map(Link::index)
                        .collect(Collectors.toSet()),
                nodes.stream().map(Node::index).collect(Collectors.toSet()));
    }
}
