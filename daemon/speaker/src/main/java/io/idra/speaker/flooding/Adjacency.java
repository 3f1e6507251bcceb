package io.idra.speaker.flooding;

import io.idra.protocol.bgp.AsPath;
import io.idra.protocol.bgp.Attributes;
import io.idra.protocol.bgp.Nlri;
import io.idra.protocol.bgp.Update;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.route.Area;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.config.PeerPolicy;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.wire.Values;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Flooding over one session. It starts with nothing known of the peer, which resynchronises the two databases. */
public final class Adjacency {
    private static final int NLRI_HEADER_BYTES = 3;

    final Neighbour neighbour;
    final Map<Abstract.Key, Abstract> heard = new HashMap<>();

    private final Flooding flooding;
    final Area area;
    private final Runnable wake;
    private final Map<Abstract.Key, Abstract> sent = new HashMap<>();
    private final Set<Abstract.Key> dirty = new LinkedHashSet<>();
    private final Queue<Wire.AbstractNlri> parts = new ArrayDeque<>();
    private @Nullable Delta incoming;
    private long heardBytes;

    Adjacency(Flooding flooding, Neighbour neighbour, Area area, Runnable wake) {
        this.flooding = flooding;
        this.neighbour = neighbour;
        this.area = area;
        this.wake = wake;
        flooding.database().keys().stream()
                .filter(key -> key.scope().holds(area))
                .forEach(dirty::add);
    }

    void changed(Abstract.Key key) {
        if (flooding.database().get(key) == null && !sent.containsKey(key)) {
            dirty.remove(key);
        } else if (key.scope().holds(area)) {
            dirty.add(key);
            wake.run();
        }
    }

    /**
     * Returns false if the peer has gone beyond its limits, and the session must end.
     *
     * @throws IllegalArgumentException if an abstract is malformed: later differences would then have no base
     */
    public boolean received(Update update) {
        for (Wire.AbstractNlri aged : update.withdrawn().abstracts()) {
            Values.require(update.fault() == null, "an UPDATE with an abstract is malformed");
            Abstract gone = heard.remove(Abstract.Key.read(aged));
            heardBytes -= gone == null ? 0 : gone.footprint();
        }
        for (Wire.AbstractNlri part : update.announced().abstracts()) {
            Abstract whole = read(part);
            if (whole != null) {
                Abstract before = heard.put(whole.key(), whole);
                heardBytes += whole.footprint() - (before == null ? 0 : before.footprint());
                if (overLimit()) {
                    flooding.disown(this);
                    return false;
                }
                flooding.consider(whole, neighbour.name());
            }
        }
        return true;
    }

    private boolean overLimit() {
        PeerPolicy.Limits limits = neighbour.config().policy().limits();
        long held = Math.max(heardBytes, flooding.database().chargedTo(neighbour.name()));
        return heard.size() > limits.routes() || held > (long) limits.routeMemoryMb() << 20;
    }

    /** Null until its last part. */
    private @Nullable Abstract read(Wire.AbstractNlri part) {
        Delta delta = incoming;
        if (delta == null) {
            Abstract.Key key = Abstract.Key.read(part);
            Values.require(
                    key.scope().holds(area) && key.scope().holds(flooding.area()), "an abstract has left its area");
            Values.require(part.getSequence() > 0, "an abstract's sequence number is out of range");
            Abstract held = flooding.database().get(key);
            if (held != null && held.sequence() == part.getSequence() && !part.getMore()) {
                return held;
            }
            delta = new Delta(key, part.getSequence(), heard.get(key));
        }
        delta.apply(part, flooding::check);
        incoming = part.getMore() ? delta : null;
        if (part.getMore()) {
            return null;
        }
        long seconds = Math.min(Integer.toUnsignedLong(part.getLifetimeS()), Flooding.MAX_LIFETIME.toSeconds());
        return delta.finish(flooding.world.now(), Duration.ofSeconds(seconds));
    }

    /** Null once the peer has all that we have. */
    public @Nullable Update nextUpdate() {
        List<Wire.AbstractNlri> batch = new ArrayList<>();
        int bytes = 0;
        while (!parts.isEmpty() || !dirty.isEmpty()) {
            if (!parts.isEmpty()) {
                int more = NLRI_HEADER_BYTES + parts.element().getSerializedSize();
                if (!batch.isEmpty() && bytes + more > Delta.MAX_PART_BYTES) {
                    break;
                }
                bytes += more;
                batch.add(parts.remove());
                continue;
            }
            Abstract.Key key = dirty.iterator().next();
            Abstract held = flooding.database().get(key);
            if (held == null && !batch.isEmpty()) {
                break;
            }
            dirty.remove(key);
            if (held == null) {
                sent.remove(key);
                Wire.AbstractNlri aged = key.write().build();
                flooding.sent(NLRI_HEADER_BYTES + aged.getSerializedSize());
                return Update.withdraw(Nlri.ofAbstracts(List.of(aged)));
            }
            Abstract theirs = heard.get(key);
            if (theirs == null || theirs.sequence() < held.sequence()) {
                parts.addAll(Delta.between(sent.put(key, held), held, flooding.world.now()));
            }
        }
        if (batch.isEmpty()) {
            return null;
        }
        flooding.sent(bytes);
        return Update.announce(Nlri.ofAbstracts(batch), attributes());
    }

    /** Only because BGP demands them: an abstract has no path. */
    private Attributes attributes() {
        DomainConfig own = flooding.plant.config();
        boolean internal = own.asn().equals(neighbour.config().asn());
        return Attributes.optical(
                        internal ? AsPath.EMPTY : AsPath.EMPTY.prepend(own.asn()),
                        own.routerId(),
                        Wire.OpticalAttribute.getDefaultInstance())
                .localPreference(internal ? OptionalLong.of(100) : OptionalLong.empty())
                .build();
    }

    public void close() {
        flooding.closed(this);
    }
}
