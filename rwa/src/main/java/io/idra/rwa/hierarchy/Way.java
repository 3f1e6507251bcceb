package io.idra.rwa.hierarchy;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The best figures among the paths of one slope between two nodes. */
public record Way(Slope slope, Figures figures) {
    public Way reversed() {
        return new Way(slope.reversed(), figures);
    }

    /** At most one for each slope, and none that a milder one makes pointless. */
    public static List<Way> merge(Collection<Way> ways) {
        Map<Slope, Figures> bySlope = new EnumMap<>(Slope.class);
        ways.forEach(way -> bySlope.merge(way.slope, way.figures, Figures::best));
        List<Way> kept = new ArrayList<>();
        bySlope.forEach((slope, figures) -> {
            if (kept.stream().noneMatch(milder -> milder.slope.fits(slope) && milder.figures.covers(figures))) {
                kept.add(new Way(slope, figures));
            }
        });
        return kept;
    }
}
