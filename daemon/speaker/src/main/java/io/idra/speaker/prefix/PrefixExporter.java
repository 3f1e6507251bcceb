package io.idra.speaker.prefix;

import io.idra.protocol.address.Prefix;
import io.idra.protocol.bgp.Nlri;
import io.idra.protocol.bgp.Update;
import io.idra.protocol.wire.Wire;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.policy.Policy;
import io.idra.speaker.wire.Values;
import io.idra.speaker.world.Timer;
import io.idra.speaker.world.World;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which prefixes one neighbour has been told of in one session, and the UPDATEs that keep it so. */
public final class PrefixExporter {
    /** An NLRI's type and length, and an IPv6 address and its length with their tags. */
    private static final int PREFIX_BYTES = 3 + 18 + 3;

    private static final int PAYLOAD_BYTES = 4096 - 256;
    private static final int PREFIXES_PER_PULL = 4096;

    private final DomainConfig domain;
    private final PrefixTable table;
    private final Neighbour neighbour;
    private final Runnable wake;
    private final Timer resume;
    private final Set<Prefix> told = new HashSet<>();
    private final Set<Prefix> dirty = new LinkedHashSet<>();

    /** @param wake called when there may be an UPDATE to pull */
    public PrefixExporter(DomainConfig domain, PrefixTable table, World world, Neighbour neighbour, Runnable wake) {
        this.domain = domain;
        this.table = table;
        this.neighbour = neighbour;
        this.wake = wake;
        this.resume = world.timer(wake);
        refresh();
    }

    public void refresh() {
        dirty.addAll(table.all());
    }

    public void changed(Prefix prefix) {
        if (offered(prefix) == null && !told.contains(prefix)) {
            dirty.remove(prefix);
        } else if (dirty.add(prefix)) {
            wake.run();
        }
    }

    public boolean upToDate() {
        return dirty.isEmpty();
    }

    public void close() {
        resume.cancel();
    }

    /** One run of dirty prefixes that share a placement, or that are all withdrawn. */
    public @Nullable Update nextUpdate() {
        List<Prefix> batch = new ArrayList<>();
        Placement shared = null;
        int room = 0;
        Iterator<Prefix> next = dirty.iterator();
        for (int seen = 0; seen < PREFIXES_PER_PULL && next.hasNext(); seen++) {
            Prefix prefix = next.next();
            Placement placement = offered(prefix);
            if (placement != null || told.contains(prefix)) {
                if (batch.isEmpty()) {
                    shared = placement;
                    room = (PAYLOAD_BYTES - (placement == null ? 0 : attributeBytes(placement))) / PREFIX_BYTES;
                } else if (placement != shared || batch.size() >= room) {
                    break;
                }
                batch.add(prefix);
            }
            next.remove();
        }
        if (batch.isEmpty()) {
            if (!dirty.isEmpty()) {
                resume.soon();
            }
            return null;
        }
        if (shared == null) {
            batch.forEach(told::remove);
            return Update.withdraw(Nlri.ofPrefixes(batch));
        }
        told.addAll(batch);
        return Update.announce(
                Nlri.ofPrefixes(batch),
                Policy.attributes(
                        domain,
                        neighbour.config(),
                        shared.lineage,
                        neighbour.config().policy().prepend(),
                        attribute(shared)));
    }

    private @Nullable Placement offered(Prefix prefix) {
        Placement best = table.bestFor(prefix, neighbour.config());
        boolean offer = best != null && best.exported && !best.domainPath.contains(neighbour.name());
        return offer ? best : null;
    }

    private Wire.OpticalAttribute.Builder attribute(Placement placement) {
        return Wire.OpticalAttribute.newBuilder()
                .setPrefix(Wire.PrefixAttribute.newBuilder()
                        .setEndpoint(Values.write(placement.endpoint))
                        .addDomainPath(domain.name().toString())
                        .addAllDomainPath(Values.texts(placement.domainPath)));
    }

    private int attributeBytes(Placement placement) {
        return attribute(placement).build().getSerializedSize()
                + 4 * placement.lineage.asPath().asns().size()
                + 2 * placement.lineage.asPath().segments().size();
    }
}
