package io.idra.speaker.signalling;

import io.idra.rwa.route.Crossing;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Route;
import io.idra.speaker.plant.Bundle;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.plant.Node;
import io.idra.speaker.plant.Plant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a route enters and leaves this domain.
 *
 * @param in null at the origin, where {@code entry} is the source
 * @param out null at the destination, where {@code exit} is the endpoint
 */
record Ends(
        @Nullable Bundle in,
        Node entry,
        Node exit,
        @Nullable Bundle out) {
    /**
     * Null if the route names a node or a crossing that we do not have.
     *
     * @param source needed only at the origin
     */
    static @Nullable Ends of(Plant plant, Route route, int position, @Nullable Node source) {
        List<Crossing> crossings = route.crossings();
        Bundle in = position == 0
                ? null
                : bundle(
                        plant,
                        crossings.get(position - 1).to(),
                        crossings.get(position - 1).from());
        boolean last = position == crossings.size();
        Bundle out = last
                ? null
                : bundle(
                        plant,
                        crossings.get(position).from(),
                        crossings.get(position).to());
        Node entry = position == 0 ? source : in == null ? null : in.local();
        Node exit = last ? plant.node(route.destination().node()) : out == null ? null : out.local();
        return entry == null || exit == null ? null : new Ends(in, entry, exit, out);
    }

    private static @Nullable Bundle bundle(Plant plant, Endpoint local, Endpoint remote) {
        Neighbour neighbour = plant.neighbour(remote.domain());
        return neighbour == null ? null : neighbour.bundle(local, remote);
    }

    /** Whether a node is one of the lightpath's two ends, which a protected pair has to share. */
    boolean terminates(Node node) {
        return (in == null && node == entry) || (out == null && node == exit);
    }

    /** Regenerating at either end of a lightpath would be of no use. */
    boolean mayConvertAt(Node node) {
        return (node == entry || node == exit) && node.hasPool() && !terminates(node);
    }
}
