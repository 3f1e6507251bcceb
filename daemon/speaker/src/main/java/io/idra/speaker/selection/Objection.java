package io.idra.speaker.selection;

import io.idra.protocol.api.Candidate;
import io.idra.protocol.api.Cause;
import io.idra.rwa.budget.Excess;
import io.idra.speaker.world.Refused;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Why a route does not serve a request.
 *
 * @param excess by how much, if a budget is the cause
 */
public record Objection(Cause cause, String text, @Nullable Excess excess) {
    public Objection(Cause cause, String text) {
        this(cause, text, null);
    }

    /** @param where the words that follow the shortfall */
    public static Objection of(Excess excess, String where) {
        Cause cause = switch (excess.part()) {
            case NOISE -> Cause.OSNR;
            case DISPERSION -> Cause.DISPERSION;
            case PMD -> Cause.PMD;
            case LATENCY -> Cause.LATENCY;
        };
        return new Objection(cause, excess.describe() + where, excess);
    }

    /** As the answer to a request that tried so many routes. */
    public Refused refusal(int attempts, List<Candidate> candidates) {
        String prefix = Refused.httpStatus(cause) == 429 ? "blocked: " : "";
        return new Refused(
                cause, prefix + text + (attempts > 1 ? "; " + attempts + " attempts failed" : ""), candidates);
    }

    /** Of an earlier objection and a later one, that which a refusal gives: the earlier, unless the later came nearer. */
    public static Objection telling(@Nullable Objection earlier, Objection later) {
        if (earlier == null) {
            return later;
        }
        boolean nearer = earlier.excess != null
                && later.excess != null
                && !earlier.excess.equals(Excess.nearer(earlier.excess, later.excess));
        return nearer ? later : earlier;
    }
}
