package io.idra.lab.faults;

/** What the fault simulation demands. docs/guarantees.md has them in words. */
enum Invariant {
    NO_DOUBLE_BOOKING,
    WITHIN_CAPACITY,
    LINK_ENDS_AGREE,
    LIT_BEFORE_ACKNOWLEDGED,
    DURABLE_BEFORE_ACKNOWLEDGED,
    DURABLE_BEFORE_PROGRAMMED,
    STAYS_LIT,
    WITHIN_BUDGET,
    DISJOINT,
    ANSWERED_ONCE,
    GONE_WHEN_ENDED,
    ALL_OR_NONE,
    RESTORED,
    SETTLES,
    ROUTES_AS_IF_FRESH,
    NO_LEAK,
    NO_OVERSUBSCRIPTION,
    CARRIED_BEFORE_ACKNOWLEDGED,
    CIRCUIT_KEPT,
    CIRCUIT_WHOLE,
    CIRCUIT_RESTORED;

    /** @param detail a format for the arguments */
    @SuppressWarnings("AnnotateFormatMethod")
    void require(boolean holds, String detail, Object... arguments) {
        if (!holds) {
            throw new AssertionError(this + ": " + detail.formatted(arguments));
        }
    }
}
