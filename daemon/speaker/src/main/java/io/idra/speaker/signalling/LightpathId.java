package io.idra.speaker.signalling;

import io.idra.rwa.route.Name;

/** A lightpath's identity, written {@code origin:name}. */
public record LightpathId(Name origin, Name name) implements Comparable<LightpathId> {
    @Override
    public int compareTo(LightpathId other) {
        int order = origin.compareTo(other.origin);
        return order != 0 ? order : name.compareTo(other.name);
    }

    @Override
    public String toString() {
        return origin + ":" + name;
    }
}
