package io.idra.speaker.config;

import io.idra.protocol.address.Prefix;
import io.idra.rwa.budget.Impairment;
import io.idra.rwa.route.Name;
import io.idra.rwa.spectrum.Enaw;
import java.util.List;

/**
 * An optical cross-connect.
 *
 * @param advertise whether it is offered to peers as an endpoint
 * @param converters the size of its pool, which is used only if it is a border node
 * @param noise what crossing it adds, in the units of {@link Impairment}
 * @param receiver the limits of a signal that ends, starts or is regenerated here
 */
public record NodeConfig(
        Name name, boolean advertise, List<Prefix> prefixes, int converters, int noise, Impairment receiver) {
    public static final int MAX_CONVERTERS = 10_000;

    /** A pool that never runs out, and so adds no load. */
    public static final int UNLIMITED = Enaw.UNBOUNDED;

    public NodeConfig {
        prefixes = List.copyOf(prefixes);
    }

    /** The size of a pool as a file gives it. */
    public static String pool(int converters) {
        return converters == UNLIMITED ? "unlimited" : Integer.toString(converters);
    }
}
