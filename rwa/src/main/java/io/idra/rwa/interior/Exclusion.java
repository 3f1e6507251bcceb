package io.idra.rwa.interior;

import java.util.HashSet;
import java.util.Set;

/** Links and nodes that a path must keep off. A search's two ends are never tested against it. */
public record Exclusion(Set<Integer> links, Set<Integer> nodes) {
    public static final Exclusion NONE = new Exclusion(Set.of(), Set.of());

    public Exclusion {
        links = Set.copyOf(links);
        nodes = Set.copyOf(nodes);
    }

    public boolean isEmpty() {
        return links.isEmpty() && nodes.isEmpty();
    }

    boolean barsLink(int link) {
        return !links.isEmpty() && links.contains(link);
    }

    boolean barsNode(int node) {
        return !nodes.isEmpty() && nodes.contains(node);
    }

    Exclusion withLink(int link) {
        Set<Integer> more = new HashSet<>(links);
        more.add(link);
        return new Exclusion(more, nodes);
    }
}
