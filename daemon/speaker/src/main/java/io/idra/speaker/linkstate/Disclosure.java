package io.idra.speaker.linkstate;

import io.idra.speaker.plant.Plant;

/** How much a flat strategy's abstract tells. */
enum Disclosure {
    /** Only what is joined to what. */
    NO_COSTS,
    /** One cost for every passage and one for each crossing, as they are with nothing lit. */
    IDLE_COST,
    /** The same, by occupancy. */
    COMMON_COST,
    /** A cost for each virtual link and each crossing, by occupancy. */
    VIRTUAL_LINKS;

    static Disclosure of(Plant plant) {
        return switch (plant.config().routing().strategy()) {
            case STATIC_BALANCING -> IDLE_COST;
            case IDTP_CCB -> COMMON_COST;
            case IDTP -> VIRTUAL_LINKS;
            default -> NO_COSTS;
        };
    }

    boolean followsTraffic() {
        return this == COMMON_COST || this == VIRTUAL_LINKS;
    }
}
