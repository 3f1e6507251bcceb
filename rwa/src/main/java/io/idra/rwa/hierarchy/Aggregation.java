package io.idra.rwa.hierarchy;

import io.idra.rwa.route.Endpoint;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** How a domain or an area sums up its inside for those outside. */
public enum Aggregation {
    /** Lightpath aggregation: the least delay and each channel's ENAW, for each pair of border nodes. */
    LAS,
    /** Node aggregation: for each border node, the best of each figure over all the others. */
    NAS,
    /** Every link. */
    NONE;

    public Summary summarise(int channels, List<Endpoint> borders, Inside inside) {
        List<Edge> edges = new ArrayList<>();
        Map<Endpoint, List<Way>> spokes = new LinkedHashMap<>();
        switch (this) {
            case LAS -> edges.addAll(Summary.pairs(borders, inside));
            case NAS -> borders.forEach(border -> spokes.put(border, Summary.outOf(border, borders, inside)));
            case NONE -> edges.addAll(inside.edges());
        }
        spokes.values().removeIf(List::isEmpty);
        return new Summary(channels, borders, edges, spokes);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
