package io.idra.server.security;

import io.idra.rwa.route.Name;
import java.util.Locale;

/** Lets a client use the API. Its name is no secret. */
public record Token(Name name, Access access, Secret secret) {
    public enum Access {
        READ_ONLY,
        READ_WRITE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
