package io.idra.speaker.selection;

import io.idra.protocol.api.Candidate;
import io.idra.rwa.decision.Separation;
import io.idra.rwa.route.Route;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds options under a strategy whose routes are loose, so that other domains must be asked first. */
public interface Explorer {
    /**
     * What is sought.
     *
     * @param insistent any channel will do, since one that the strategy keeps choosing wrongly would never be lit
     * @param separation null for one route; else for a backup to {@code partner}, or a pair if that is null
     */
    record Wish(
            Demand demand,
            boolean insistent,
            @Nullable Separation separation,
            @Nullable Route partner) {}

    /**
     * @param options the primary first; none if there is an objection
     * @param refusals the attempts that were used up on the way
     * @param losers what else was weighed, each with its reason
     */
    record Findings(
            List<Option> options, @Nullable Objection objection, int refusals, Supplier<List<Candidate>> losers) {}

    /** Returns what calls it off. The client may hear the outcome before this returns. */
    Runnable explore(Wish wish, Consumer<Findings> client);

    /** The routes as they look from here, best first and with areas in place of their domains. Nobody is asked. */
    List<Candidate> outlook(Demand demand);
}
