package io.idra.speaker.prefix;

import io.idra.protocol.api.ListPeerRoutesRequest;
import io.idra.protocol.api.ListPeerRoutesResponse;
import io.idra.protocol.api.PeerRoute;
import io.idra.speaker.world.Paging;
import io.idra.speaker.world.Refused;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Listings of prefixes. A page's token is a slot, so a table that changes between pages does not shift. */
final class Pages {
    /** A page ends after this many, however few of them gave a row. */
    private static final int SLOTS_PER_PAGE = 1 << 17;

    private Pages() {}

    interface Rows {
        PeerRoute.@Nullable Builder at(int slot);
    }

    /** @param next gives the first slot worth a look from a given one on, or a negative number */
    static ListPeerRoutesResponse of(ListPeerRoutesRequest request, IntUnaryOperator next, Rows rows) throws Refused {
        int size = Paging.size(request.getPageSize());
        ListPeerRoutesResponse.Builder page = ListPeerRoutesResponse.newBuilder();
        int slot = next.applyAsInt((int) Math.min(Integer.MAX_VALUE, Paging.position(request.getPageToken())));
        for (int seen = 0; slot >= 0 && seen < SLOTS_PER_PAGE && page.getRoutesCount() < size; seen++) {
            PeerRoute.Builder row = rows.at(slot);
            if (row != null) {
                page.addRoutes(row);
            }
            slot = next.applyAsInt(slot + 1);
        }
        return page.setNextPageToken(slot < 0 ? "" : Integer.toString(slot)).build();
    }
}
