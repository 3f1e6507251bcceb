package io.idra.speaker.selection;

import io.idra.rwa.decision.Separation;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Route;
import java.util.List;
import java.util.NavigableSet;
import org.jspecify.annotations.Nullable;

/** Computes routes to other domains, under a strategy in which no peer offers any. */
public interface Computer {
    /** Every endpoint that it knows of, our own included. */
    NavigableSet<Endpoint> endpoints();

    /** Best first, each made by {@link Computed}. */
    List<Option> options(Demand demand);

    /** Null unless routes are loose, and {@link #options} therefore has only some of them. */
    default @Nullable Explorer explorer() {
        return null;
    }

    /** Further options, which could back up a leg on this route. */
    default List<Option> apartFrom(Demand demand, Route route, Separation separation) {
        return List.of();
    }

    /** Why an option with no objection comes after the best one. */
    String whyBehind(Option option, Option best);
}
