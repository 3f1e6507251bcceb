package io.idra.speaker.flooding;

import com.google.protobuf.CodedOutputStream;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.route.Area;
import io.idra.rwa.route.Name;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;

/** One version of what a domain says of itself, or of an area that it leads. It never changes. */
public final class Abstract {
    static final int MAX_FACTS = 65_536;
    static final int MAX_BYTES = 4 << 20;

    /** Any one fact fits in an UPDATE. */
    static final int MAX_FACT_BYTES = 3500;

    /**
     * What all the versions share.
     *
     * @param scope the area that it is flooded in
     * @param subject the area that it describes; the root stands for the origin's own domain
     */
    public record Key(Name origin, Area scope, Area subject) implements Comparable<Key> {
        private static final Comparator<Key> ORDER =
                Comparator.comparing(Key::origin).thenComparing(Key::scope).thenComparing(Key::subject);

        /** Whether it describes an area, and not its origin's own domain. */
        public boolean ofArea() {
            return !subject.equals(Area.ROOT);
        }

        /** That of the area or the domain which it describes. */
        public String name() {
            return ofArea() ? subject.toString() : origin.toString();
        }

        static Key read(Wire.AbstractNlri nlri) {
            return new Key(Name.of(nlri.getOrigin()), Area.parse(nlri.getScope()), Area.parse(nlri.getSubject()));
        }

        Wire.AbstractNlri.Builder write() {
            return Wire.AbstractNlri.newBuilder()
                    .setOrigin(origin.toString())
                    .setScope(scope.toString())
                    .setSubject(subject.toString());
        }

        @Override
        public int compareTo(Key other) {
            return ORDER.compare(this, other);
        }
    }

    final Map<Integer, Wire.Fact> byId;

    private final Key key;
    private final long sequence;
    private final long arrivedNanos;
    private final long expiresNanos;
    private final int bytes;
    private final long footprint;

    /** @param byId kept, and not to be changed again */
    Abstract(Key key, long sequence, Map<Integer, Wire.Fact> byId, long arrivedNanos, long expiresNanos) {
        this.key = key;
        this.sequence = sequence;
        this.byId = byId;
        this.arrivedNanos = arrivedNanos;
        this.expiresNanos = expiresNanos;
        int sum = 0;
        long heap = 2048;
        for (Wire.Fact fact : byId.values()) {
            sum += bytes(fact);
            // Short names are the worst case: each is a string here, and again where routes are computed.
            heap += 300 + (fact.hasBorder() ? 64L : 16L) * fact.getSerializedSize();
        }
        this.bytes = sum;
        this.footprint = heap;
    }

    static int bytes(Wire.Fact fact) {
        return CodedOutputStream.computeMessageSize(Wire.AbstractNlri.FACTS_FIELD_NUMBER, fact);
    }

    public Key key() {
        return key;
    }

    public long sequence() {
        return sequence;
    }

    /** In the order of their ids. With none, the origin has withdrawn it. */
    public Collection<Wire.Fact> facts() {
        return Collections.unmodifiableCollection(byId.values());
    }

    public long arrivedNanos() {
        return arrivedNanos;
    }

    public long expiresNanos() {
        return expiresNanos;
    }

    /** What its facts take on the wire. */
    public int bytes() {
        return bytes;
    }

    /** Roughly what it takes of the heap. */
    long footprint() {
        return footprint;
    }
}
