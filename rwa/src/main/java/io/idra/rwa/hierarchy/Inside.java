package io.idra.rwa.hierarchy;

import io.idra.rwa.route.Endpoint;
import java.util.List;

/** What is known of the ways through a domain or an area. */
public interface Inside {
    /** None if there is no path, whatever the load. */
    List<Way> between(Endpoint a, Endpoint b);

    /** Whether it knows where a node is, so that the ways to it are more than a guess. */
    default boolean locates(Endpoint node) {
        return true;
    }

    /** On how many of its links a passage is obstruct-sensitive, given that it is on one at least. */
    default int sensitiveLinks(Endpoint a, Endpoint b, int channel, int limit) {
        return 1;
    }

    /** The links that it has, or stands for. */
    List<Edge> edges();
}
