package io.idra.speaker.config;

import io.idra.rwa.budget.LinkImpairment;
import io.idra.rwa.route.Name;
import java.util.List;

/**
 * A two-way link. On an inter-domain link, {@code a} is our node and {@code b} the peer's.
 *
 * @param usable for each channel, how many of the fibres may carry it: always the first ones
 * @param lengthKm zero if unknown
 * @param srlg the shared-risk groups that it is in
 */
public record LinkConfig(
        Name name,
        Name a,
        Name b,
        int fibres,
        List<Integer> usable,
        double lengthKm,
        LinkImpairment impairment,
        List<Name> srlg) {
    public static final int MAX_FIBRES = 1000;
    public static final int MAX_SRLG = 8;

    public LinkConfig {
        usable = List.copyOf(usable);
        srlg = List.copyOf(srlg);
    }
}
