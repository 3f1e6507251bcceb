package io.idra.rwa.route;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** A place in the hierarchy of areas, written {@code X/X1} with the outermost first. */
public record Area(List<Name> path) implements Comparable<Area> {
    /** The whole network. */
    public static final Area ROOT = new Area(List.of());

    /** What an OPEN's capability has room for beside the domain's name. */
    public static final int MAX_BYTES = 160;

    public Area {
        path = List.copyOf(path);
    }

    /** @throws IllegalArgumentException with the rule that the text breaks */
    public static Area parse(String text) {
        if (text.isEmpty()) {
            return ROOT;
        }
        Area area = new Area(Arrays.stream(text.split("/", -1)).map(Name::of).toList());
        if (area.toString().getBytes(StandardCharsets.UTF_8).length > MAX_BYTES) {
            throw new IllegalArgumentException("an area has at most " + MAX_BYTES + " bytes");
        }
        return area;
    }

    public int depth() {
        return path.size();
    }

    /** Whether the other is this area, or lies within it. */
    public boolean holds(Area other) {
        return other.depth() >= depth() && other.path.subList(0, depth()).equals(path);
    }

    /** The root is its own parent. */
    public Area parent() {
        return path.isEmpty() ? this : new Area(path.subList(0, depth() - 1));
    }

    @Override
    public int compareTo(Area other) {
        for (int i = 0; i < Math.min(depth(), other.depth()); i++) {
            int order = path.get(i).compareTo(other.path.get(i));
            if (order != 0) {
                return order;
            }
        }
        return Integer.compare(depth(), other.depth());
    }

    @Override
    public String toString() {
        return path.stream().map(Name::toString).collect(Collectors.joining("/"));
    }
}
