package io.idra.speaker.report;

import io.idra.rwa.route.Endpoint;
import io.idra.speaker.selection.Demands;
import io.idra.speaker.world.Refused;
import org.jspecify.annotations.Nullable;

/** The size of a page of a listing. */
final class Paging {
    private static final int DEFAULT = 200;
    private static final int MOST = 1000;

    private Paging() {}

    static int size(int asked) {
        return asked == 0 ? DEFAULT : (int) Math.min(MOST, Integer.toUnsignedLong(asked));
    }

    /** A token is two names and a colon; null stands for the first page. */
    static @Nullable Endpoint token(String text) throws Refused {
        try {
            return text.isEmpty() ? null : Endpoint.parse(text);
        } catch (IllegalArgumentException e) {
            throw Demands.bad("the page token is not one that this daemon gave");
        }
    }
}
