package io.idra.rwa.decision;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The routing strategies. Each is a choice of what to offer, how to rank and how to signal. */
@SuppressWarnings("ImmutableEnumChecker") // the lists and rankings never change
public enum Strategy {
    OBGP("obgp", List.of(), Offering.SHORTEST_FREE, Ranking.SHORTEST_FIRST_FIT, 1, false),
    OBGP_PLUS("obgp-plus", List.of("obgp+", "pvp-1"), Offering.BEST_NOW, Ranking.SHORTEST_WIDEST, 1, false),
    IDRA("idra", List.of("pvp-2", "pvp-2-wc"), Offering.BEST_NOW, Ranking.LEAST_COST, 1, false),
    IDRA_PLUS("idra-plus", List.of("idra+"), Offering.STABLE, Ranking.LEAST_COST, 4, true),
    PER_DOMAIN("per-domain", Model.REACHABILITY, Ranking.LEAST_COST, 4, true),
    STATIC_BALANCING("static-balancing", Model.COSTS, Ranking.LEAST_COST, 4, true),
    IDTP("idtp", Model.COSTS, Ranking.LEAST_COST, 4, true),
    IDTP_CCB("idtp-ccb", Model.COSTS, Ranking.LEAST_COST, 4, true),
    FIRST_FIT("first-fit", Model.HIERARCHY, Ranking.SHORTEST_FIRST_FIT, 2, false),
    ALG3H("alg3h", Model.HIERARCHY, Ranking.SHORTEST_FIRST_FIT, 2, false);

    /** Which routes a peer is offered. */
    public enum Offering {
        /** The best that has a channel left, chosen as soon as that changes. Path state says only which are left. */
        SHORTEST_FREE,
        /** The best under the present load, chosen afresh at each keepalive. */
        BEST_NOW,
        /** Diverse routes, whatever the load. */
        STABLE,
        /** None, since origins compute their own. */
        NOTHING
    }

    private final String label;

    private final List<String> aliases;

    private final Model model;
    private final Offering offering;
    private final Ranking ranking;
    private final int defaultPaths;
    private final boolean live;

    Strategy(String label, List<String> aliases, Offering offering, Ranking ranking, int defaultPaths, boolean live) {
        this(label, aliases, Model.PATH_VECTOR, offering, ranking, defaultPaths, live);
    }

    /** A link-state strategy, whose ranking serves only requests within one domain. */
    Strategy(String label, Model model, Ranking ranking, int defaultPaths, boolean live) {
        this(label, List.of(), model, Offering.NOTHING, ranking, defaultPaths, live);
    }

    Strategy(
            String label,
            List<String> aliases,
            Model model,
            Offering offering,
            Ranking ranking,
            int defaultPaths,
            boolean live) {
        this.model = model;
        this.label = label;
        this.aliases = aliases;
        this.offering = offering;
        this.ranking = ranking;
        this.defaultPaths = defaultPaths;
        this.live = live;
    }

    /** Accepts the papers' spellings too, in any letter case. */
    public static Optional<Strategy> named(String name) {
        String key = name.strip().toLowerCase(Locale.ROOT).replace('_', '-').replace("alg3-h", "alg3h");
        return Arrays.stream(values())
                .filter(strategy -> strategy.label.equals(key) || strategy.aliases.contains(key))
                .findFirst();
    }

    public static List<Strategy> pathVector() {
        return Model.PATH_VECTOR.strategies();
    }

    public Model model() {
        return model;
    }

    /** The default of {@code routing.attempts}. */
    public int defaultAttempts() {
        return model.floods() ? 1 : 8;
    }

    /** Whether traffic causes floods, as often as {@code routing.threshold} says. */
    public boolean hasThreshold() {
        return this == IDTP || this == IDTP_CCB || model.aggregates();
    }

    public Offering offering() {
        return offering;
    }

    public Ranking ranking() {
        return ranking;
    }

    /** The default of {@code routing.paths}. */
    public int defaultPaths() {
        return defaultPaths;
    }

    /** How many routes to an endpoint a peer is offered, given {@code routing.paths}. */
    public int paths(int configured) {
        return ranking.equals(Ranking.LEAST_COST) ? configured : 1;
    }

    /** Whether a request carries the set of live channels and cranks back, or one channel and tries once. */
    public boolean signalsLiveChannels() {
        return live;
    }

    @Override
    public String toString() {
        return label;
    }
}
