package io.idra.speaker.wire;

import io.idra.protocol.wire.Wire;
import io.idra.rwa.hierarchy.Slope;
import io.idra.speaker.config.Relation;

/** Slopes, to and from relations and the wire. */
public final class Slopes {
    private Slopes() {}

    /** That of a crossing to a neighbour which is this to us. */
    public static Slope towards(Relation relation) {
        return switch (relation) {
            case SIBLING -> Slope.LEVEL;
            case PROVIDER -> Slope.UP;
            case CUSTOMER -> Slope.DOWN;
            case PEER -> Slope.PEAK;
        };
    }

    /** What the neighbour beyond a crossing of this slope is. */
    public static Relation relation(Slope slope) {
        return switch (slope) {
            case LEVEL -> Relation.SIBLING;
            case UP -> Relation.PROVIDER;
            case DOWN -> Relation.CUSTOMER;
            case PEAK -> Relation.PEER;
        };
    }

    /** One that we do not know is taken for the steepest. */
    public static Slope read(Wire.Slope slope) {
        return slope == Wire.Slope.UNRECOGNIZED ? Slope.PEAK : Slope.valueOf(slope.name());
    }

    public static Wire.Slope write(Slope slope) {
        return Wire.Slope.valueOf(slope.name());
    }
}
