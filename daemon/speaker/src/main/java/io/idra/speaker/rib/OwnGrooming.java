package io.idra.speaker.rib;

import org.jspecify.annotations.Nullable;

/** This domain's own part in the available bandwidth of the routes that it offers. */
public interface OwnGrooming {
    /** That of a domain with no circuits. */
    OwnGrooming NONE = new OwnGrooming() {
        @Override
        public long version() {
            return 0;
        }

        @Override
        public @Nullable Groomer along(RibRoute route) {
            return null;
        }
    };

    /** It changes whenever the room on our own lightpaths may have changed what {@link #along} gives. */
    long version();

    /** Null if this domain does not offer grooming. */
    @Nullable
    Groomer along(RibRoute route);
}
