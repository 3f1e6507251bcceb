package io.idra.speaker.world;

import io.idra.protocol.api.Cause;
import io.idra.rwa.route.Endpoint;
import org.jspecify.annotations.Nullable;

/** The size of a page of a listing. */
public final class Paging {
    private static final int DEFAULT = 200;
    private static final int MOST = 1000;

    private Paging() {}

    public static int size(int asked) {
        return asked == 0 ? DEFAULT : (int) Math.min(MOST, Integer.toUnsignedLong(asked));
    }

    /** A token is two names and a colon; null stands for the first page. */
    public static @Nullable Endpoint token(String text) throws Refused {
        try {
            return text.isEmpty() ? null : Endpoint.parse(text);
        } catch (IllegalArgumentException e) {
            throw foreign();
        }
    }

    /** A token that is a position in the listing. */
    public static long position(String text) throws Refused {
        if (!text.matches("[0-9]{0,12}")) {
            throw foreign();
        }
        return text.isEmpty() ? 0 : Long.parseLong(text);
    }

    public static Refused unknownView() {
        return new Refused(Cause.BAD_REQUEST, "view is RECEIVED, FILTERED or ADVERTISED");
    }

    private static Refused foreign() {
        return new Refused(Cause.BAD_REQUEST, "the page token is not one that this daemon gave");
    }
}
