package io.idra.speaker.selection;

import io.idra.rwa.state.Border;
import io.idra.rwa.state.Extender;
import io.idra.rwa.state.Onward;
import io.idra.rwa.state.PathState;
import io.idra.speaker.plant.Node;
import io.idra.speaker.plant.Plant;
import java.util.HashMap;
import java.util.Map;

/**
 * What the way from a source node to a neighbour adds to every route that begins with it. It is kept between requests,
 * and a booking outdates only its own channel.
 */
final class Approaches implements Plant.Listener {
    private static final int MAX_KEPT = 1024;

    private record Key(Node from, Border border) {}

    private final class Approach {
        final PathState added = new PathState(changedAt.length, false);
        long asOf = -1;
    }

    private final Extender extender;
    private final Map<Key, Approach> kept = new HashMap<>();
    private final long[] changedAt;
    private long changes;

    Approaches(Plant plant, Extender extender) {
        this.extender = extender;
        this.changedAt = new long[plant.grid().channels()];
        plant.listen(this);
    }

    PathState of(Node from, Onward.Remote onward) {
        if (kept.size() > MAX_KEPT) {
            kept.clear();
        }
        Approach approach = kept.computeIfAbsent(new Key(from, onward.border()), key -> new Approach());
        for (int channel = 0; approach.asOf != changes && channel < changedAt.length; channel++) {
            if (changedAt[channel] > approach.asOf) {
                approach.added.take(channel, extender.added(onward, from.index(), channel));
            }
        }
        approach.asOf = changes;
        return approach.added;
    }

    @Override
    public void occupancyChanged(int channel, boolean exhausted) {
        changedAt[channel] = ++changes;
    }

    @Override
    public void linksChanged() {
        kept.clear();
    }
}
