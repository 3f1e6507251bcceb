package io.idra.speaker.prefix;

import io.idra.protocol.wire.Wire;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.plant.Node;
import io.idra.speaker.policy.Lineage;
import io.idra.speaker.policy.Policy;
import io.idra.speaker.wire.Values;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where some prefixes are, and how we heard of it. All the prefixes of one UPDATE share one. */
public final class Placement {
    static final Comparator<Placement> BEST_FIRST = Comparator.<Placement>comparingInt(p -> -p.localPreference)
            .thenComparingInt(p -> p.lineage.asPath().length())
            .thenComparingInt(p -> p.domainPath.size())
            .thenComparing(p -> p.endpoint)
            .thenComparing(
                    p -> p.domainPath.isEmpty() ? "" : p.domainPath.get(0).key());

    final Endpoint endpoint;
    final List<Name> domainPath;
    final Lineage lineage;
    final int localPreference;
    final @Nullable Neighbour from;
    final boolean exported;

    /** The sender's session, counted from the first; an earlier one than the present is stale. */
    final int session;

    /** One of our own nodes. */
    Placement(Node node) {
        this.endpoint = node.endpoint();
        this.domainPath = List.of();
        this.lineage = Lineage.OWN;
        this.localPreference = Policy.OWN_PREFERENCE;
        this.from = null;
        this.exported = node.config().advertise();
        this.session = 0;
    }

    /** @throws IllegalArgumentException if the attribute is malformed */
    public Placement(Neighbour from, int session, Wire.OpticalAttribute attribute, Policy.Verdict verdict) {
        this.endpoint = Values.read(attribute.getPrefix().getEndpoint());
        this.domainPath = Values.names(attribute.getPrefix().getDomainPathList());
        Values.require(
                !domainPath.isEmpty()
                        && domainPath.get(0).equals(from.name())
                        && domainPath.get(domainPath.size() - 1).equals(endpoint.domain()),
                "a prefix's domain path does not lead from the sender to the endpoint");
        this.lineage = verdict.lineage();
        this.localPreference = verdict.localPreference();
        this.from = from;
        // Paths this long would leave no room for prefixes in an UPDATE.
        this.exported =
                attribute.getSerializedSize() + 4 * lineage.asPath().asns().size() < 3000;
        this.session = session;
    }

    /** Whether a peer would be told the same of both. */
    boolean looksLike(@Nullable Placement other) {
        return other != null
                && endpoint.equals(other.endpoint)
                && domainPath.equals(other.domainPath)
                && lineage.equals(other.lineage);
    }
}
