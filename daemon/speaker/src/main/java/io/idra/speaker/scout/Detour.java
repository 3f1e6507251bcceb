package io.idra.speaker.scout;

import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import java.util.List;

/**
 * A bypass as a scout carries it.
 *
 * @param first the domain that it starts in
 * @param steps the last is that at which it has rejoined the route
 */
public record Detour(Endpoint aroundFrom, Endpoint aroundTo, Name first, List<Step> steps) {
    public Detour {
        steps = List.copyOf(steps);
    }
}
