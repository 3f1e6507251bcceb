package io.idra.lab.sim;

/** A network that takes requests. Times count from the start of the traffic. */
interface Carrier {
    /** Hears what came of a request, once. */
    interface Outcome {
        Outcome IGNORED = new Outcome() {};

        default void lit(long setUpNanos) {}

        default void blocked(Blockage cause) {}
    }

    void advanceTo(long nanos);

    /** Makes the request now. Its lightpath is released when its holding time is up. */
    void offer(Request request, Outcome outcome);

    /** Goes on until every request has its answer. */
    void finish();

    /** Since the start. */
    Messages messages();

    /** As it is now. */
    default RunFigures.Database database() {
        return RunFigures.Database.NONE;
    }

    /** The routes tried for all the requests that have been answered. */
    long attempts();
}
