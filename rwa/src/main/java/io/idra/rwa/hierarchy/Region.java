package io.idra.rwa.hierarchy;

import io.idra.rwa.route.Endpoint;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A domain or an area as one speaker sees it. A course passes through it at most once. */
public final class Region {
    /** A crossing out of a region. */
    public record Door(Endpoint exit, Endpoint entry, Way way, Region beyond) {}

    private final int level;
    private final int depth;
    private final Inside inside;
    private final List<Door> doors = new ArrayList<>();

    /**
     * @param level 0 for the speaker's own domain, 1 for the rest of its innermost area, and so on outwards
     * @param depth how deep it is nested: 1 if no area holds it
     */
    public Region(int level, int depth, Inside inside) {
        this.level = level;
        this.depth = depth;
        this.inside = inside;
    }

    public void open(Endpoint exit, Endpoint entry, Way way, Region beyond) {
        doors.add(new Door(exit, entry, way, beyond));
    }

    public int level() {
        return level;
    }

    public int depth() {
        return depth;
    }

    public Inside inside() {
        return inside;
    }

    public List<Door> doors() {
        return Collections.unmodifiableList(doors);
    }
}
