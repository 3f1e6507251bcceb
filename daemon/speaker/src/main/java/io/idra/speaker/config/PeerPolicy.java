package io.idra.speaker.config;

/**
 * The operator's rules for one peer, beyond what its relation implies.
 *
 * @param prepend how many more times our AS is put on what it is sent
 */
public record PeerPolicy(Filter imports, Filter exports, int prepend, Limits limits, CircuitConfig.Allowance circuits) {
    public static final int MAX_PREPEND = 10;
    public static final PeerPolicy DEFAULT = new PeerPolicy(Filter.NONE, Filter.NONE, 0, Limits.DEFAULT);

    /** With the default allowance for circuits. */
    public PeerPolicy(Filter imports, Filter exports, int prepend, Limits limits) {
        this(imports, exports, prepend, limits, CircuitConfig.Allowance.DEFAULT);
    }

    /**
     * The most that the peer may do. Too many routes or prefixes end its session, a longer path is filtered, and a
     * request beyond the other limits is refused.
     *
     * @param routeMemoryMb for its routes and its prefixes' attributes, filtered and stale ones included
     * @param lightpaths those that come in from it
     * @param holds its requests that are probed or held here at one time
     * @param pathLength in domains, and in AS numbers
     */
    public record Limits(
            int routes,
            int routeMemoryMb,
            int prefixes,
            int lightpaths,
            int holds,
            int requestsPerSecond,
            int pathLength) {
        public static final Limits DEFAULT = new Limits(100_000, 256, 2_000_000, 100_000, 4096, 10_000, 128);
    }
}
