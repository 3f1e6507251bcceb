package io.idra.speaker.config;

import java.util.Locale;

/** What a neighbour is to us. */
public enum Relation {
    CUSTOMER,
    PEER,
    PROVIDER,
    SIBLING;

    /** What we are to that neighbour. */
    public Relation inverse() {
        return switch (this) {
            case CUSTOMER -> PROVIDER;
            case PROVIDER -> CUSTOMER;
            case PEER, SIBLING -> this;
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
