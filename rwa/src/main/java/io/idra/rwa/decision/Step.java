package io.idra.rwa.decision;

/** One step of a decision process. Each gives a number, and the lower number wins. */
public enum Step {
    LOCAL_PREFERENCE("lower local preference"),
    AS_PATH("longer AS path"),
    COST("higher cost"),
    ENAW("lower ENAW"),
    HOPS("more hops"),
    EXTERNAL("internal, not external"),
    NEXT_HOP_ENAW("lower ENAW to the next hop"),
    CHANNEL("higher channel"),
    ROUTER_ID("higher router id"),
    ROUTE("later in the fixed order of routes");

    private final String loss;

    Step(String loss) {
        this.loss = loss;
    }

    /** Why a route loses at this step. */
    public String loss() {
        return loss;
    }

    int compare(Choice a, Choice b) {
        return this == ROUTE ? a.standing().route().compareTo(b.standing().route()) : Long.compare(key(a), key(b));
    }

    private long key(Choice choice) {
        Standing standing = choice.standing();
        return switch (this) {
            case LOCAL_PREFERENCE -> -(long) standing.localPreference();
            case AS_PATH -> standing.route().asPathLength() + standing.prepends();
            case COST -> (long) standing.rankedHops() * choice.load();
            case ENAW -> -choice.enaw();
            case HOPS -> standing.rankedHops();
            case EXTERNAL -> standing.external() ? 0 : 1;
            case NEXT_HOP_ENAW -> -choice.nextHopEnaw();
            case CHANNEL -> choice.channel();
            case ROUTER_ID -> standing.routerId();
            case ROUTE -> 0;
        };
    }
}
