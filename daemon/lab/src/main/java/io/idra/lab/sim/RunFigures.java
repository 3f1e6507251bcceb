package io.idra.lab.sim;

/**
 * What one run measured. Run n meets the same network and requests under every setting, so these pair up.
 *
 * @param remoteRequests those between two domains
 * @param database at the end of the run
 */
public record RunFigures(long blocked, long remoteRequests, long remoteBlocked, Messages messages, Database database) {
    /** The abstracts that one speaker holds, on average: their facts, and what those take on the wire. */
    public record Database(double facts, double bytes) {
        /** Where nothing is flooded. */
        public static final Database NONE = new Database(Double.NaN, Double.NaN);
    }
}
