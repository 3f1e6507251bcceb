package io.idra.speaker.flooding;

import io.idra.protocol.wire.Wire;
import io.idra.speaker.wire.Values;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The difference between two versions of an abstract, as it is written and as it is read. */
final class Delta {
    /** What an UPDATE has room for, less its header and its attributes. */
    static final int MAX_PART_BYTES = 4096 - 80;

    private static final long SECOND = 1_000_000_000;
    private static final int ID_BYTES = 10;

    private final Abstract.Key key;
    private final long sequence;
    private final Map<Integer, Wire.Fact> facts;
    private int bytes;

    /** Starts to read one. */
    Delta(Abstract.Key key, long sequence, @Nullable Abstract base) {
        this.key = key;
        this.sequence = sequence;
        this.facts = base == null ? new TreeMap<>() : new TreeMap<>(base.byId);
        this.bytes = base == null ? 0 : base.bytes();
    }

    /** @throws IllegalArgumentException if the part is malformed, or takes the abstract beyond the limits */
    void apply(Wire.AbstractNlri part, Consumer<Wire.Fact> check) {
        Values.require(
                part.getSequence() == sequence && Abstract.Key.read(part).equals(key),
                "an abstract breaks off in the middle");
        for (int id : part.getRemovedList()) {
            Wire.Fact gone = facts.remove(id);
            bytes -= gone == null ? 0 : Abstract.bytes(gone);
        }
        for (Wire.Fact told : part.getFactsList()) {
            Wire.Fact before = facts.get(told.getId());
            Wire.Fact fact = before != null && told.equals(figures(told))
                    ? before.toBuilder()
                            .setCost(told.getCost())
                            .clearFigures()
                            .addAllFigures(told.getFiguresList())
                            .build()
                    : told;
            Values.require(!fact.equals(figures(fact)), "an abstract changes a fact that it does not have");
            Values.require(Abstract.bytes(fact) <= Abstract.MAX_FACT_BYTES, "a fact of an abstract is too long");
            check.accept(fact);
            facts.put(fact.getId(), fact);
            bytes += Abstract.bytes(fact) - (before == null ? 0 : Abstract.bytes(before));
        }
        // Until the last part, a fact that has yet to shrink may stand beside one that has grown.
        int slack = part.getMore() ? 2 : 1;
        Values.require(
                facts.size() <= Abstract.MAX_FACTS && bytes <= slack * Abstract.MAX_BYTES,
                "an abstract is larger than any may be");
    }

    Abstract finish(long now, Duration lifetime) {
        return new Abstract(key, sequence, facts, now, now + lifetime.toNanos());
    }

    /** What takes a peer from one version, or from none, to another. Removals come first. */
    static List<Wire.AbstractNlri> between(@Nullable Abstract base, Abstract next, long now) {
        Map<Integer, Wire.Fact> before = base == null ? Map.of() : base.byId;
        // Rounding down makes every hop cost some life, so that no copy can circle for ever.
        Wire.AbstractNlri head = next.key()
                .write()
                .setSequence(next.sequence())
                .setLifetimeS((int) Math.max(0, (next.expiresNanos() - now - 1) / SECOND))
                .build();
        Parts parts = new Parts(head);
        for (int id : before.keySet()) {
            if (!next.byId.containsKey(id)) {
                parts.withRoomFor(ID_BYTES).addRemoved(id);
            }
        }
        for (Wire.Fact fact : next.facts()) {
            Wire.Fact old = before.get(fact.getId());
            if (!fact.equals(old)) {
                Wire.Fact told = old != null && shape(old).equals(shape(fact)) ? figures(fact) : fact;
                parts.withRoomFor(Abstract.bytes(told)).addFacts(told);
            }
        }
        return parts.all();
    }

    private static Wire.Fact shape(Wire.Fact fact) {
        return fact.toBuilder().clearCost().clearFigures().build();
    }

    /** Without its shape, be that one that we know or not. */
    private static Wire.Fact figures(Wire.Fact fact) {
        return Wire.Fact.newBuilder()
                .setId(fact.getId())
                .setCost(fact.getCost())
                .addAllFigures(fact.getFiguresList())
                .build();
    }

    private static final class Parts {
        private final Wire.AbstractNlri head;
        private final List<Wire.AbstractNlri> full = new ArrayList<>();
        private Wire.AbstractNlri.Builder open;
        private int used;

        Parts(Wire.AbstractNlri head) {
            this.head = head;
            this.open = head.toBuilder();
        }

        Wire.AbstractNlri.Builder withRoomFor(int more) {
            if (used > 0 && head.getSerializedSize() + used + more + ID_BYTES > MAX_PART_BYTES) {
                full.add(open.setMore(true).build());
                open = head.toBuilder();
                used = 0;
            }
            used += more;
            return open;
        }

        List<Wire.AbstractNlri> all() {
            full.add(open.build());
            return full;
        }
    }
}
