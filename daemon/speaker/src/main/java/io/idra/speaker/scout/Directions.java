package io.idra.speaker.scout;

import java.util.List;

/** Steps from this domain on, and the bypasses that go with them. */
public record Directions(List<Step> steps, List<Detour> bypasses) {
    public Directions {
        steps = List.copyOf(steps);
        bypasses = List.copyOf(bypasses);
    }
}
