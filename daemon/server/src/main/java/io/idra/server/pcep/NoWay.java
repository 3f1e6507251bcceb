package io.idra.server.pcep;

import io.idra.protocol.pcep.NoPath;
import io.idra.protocol.pcep.ObjectClass;
import io.idra.protocol.pcep.PcepObject;
import java.util.Set;
import java.util.function.Predicate;

/** A request that is understood, and that nothing can meet. */
final class NoWay extends Exception {
    private final Set<NoPath.Why> why;
    private final Predicate<PcepObject> unmet;

    /** @param unmet which of the request's objects are to blame */
    NoWay(Set<NoPath.Why> why, Predicate<PcepObject> unmet, String reason) {
        super(reason, null, false, false);
        this.why = why;
        this.unmet = unmet;
    }

    NoWay(Set<NoPath.Why> why, String reason) {
        this(why, none -> false, reason);
    }

    static NoWay unmet(ObjectClass kind, String reason) {
        return new NoWay(Set.of(), object -> object.kind() == kind, reason);
    }

    Set<NoPath.Why> why() {
        return why;
    }

    boolean blames(PcepObject object) {
        return unmet.test(object);
    }
}
