package io.idra.speaker.lightpath;

import io.idra.speaker.selection.Objection;
import org.jspecify.annotations.Nullable;

/** Where a lightpath is kept. */
interface Home {
    /** Its first set-up is over; {@code objection} is null if it is lit. */
    void settled(OwnLightpath lightpath, @Nullable Objection objection);

    /** Whether it is waiting to try again, and should be told of new routes. */
    void waiting(OwnLightpath lightpath, boolean waiting);

    /** It has noted an event. */
    void changed(OwnLightpath lightpath);

    void restored();

    /** Its time is up, or another domain has deleted it. */
    void delete(OwnLightpath lightpath, String why);
}
