package io.idra.speaker.circuit;

import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.rwa.route.Route;
import io.idra.speaker.rib.Groomer;
import io.idra.speaker.rib.OwnGrooming;
import io.idra.speaker.rib.RibRoute;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * This domain's aggregated available bandwidth on a route. Like the ENAW it is a bottleneck: the least room on a row of
 * lightpaths, and the most of that over all rows. Room on parallel lightpaths does not add up, since a circuit is never split.
 */
final class Headroom implements OwnGrooming {
    private final Layer layer;

    Headroom(Layer layer) {
        this.layer = layer;
    }

    @Override
    public long version() {
        return layer.grooms() ? layer.trunks().version() : -1;
    }

    @Override
    public @Nullable Groomer along(RibRoute held) {
        if (!layer.grooms()) {
            return null;
        }
        Route route = held.route();
        Map<Endpoint, Integer> widest = new HashMap<>();
        if (route.domainCount() == 1) {
            widest.put(route.destination(), Integer.MAX_VALUE);
        } else {
            leave(route, route.destination(), Integer.MAX_VALUE, widest);
        }
        for (Groomer groomer : held.groomers()) {
            groomer.availableMbps()
                    .forEach((node, mbps) -> leave(route, new Endpoint(groomer.domain(), node), mbps, widest));
        }
        List<Trunk> interior = widest.isEmpty() ? List.of() : layer.trunks().interior();
        for (boolean widened = true; widened; ) {
            widened = false;
            for (Trunk trunk : interior) {
                widened |= widen(trunk.from, trunk, widest.getOrDefault(trunk.to, 0), widest);
                widened |= widen(trunk.to, trunk, widest.getOrDefault(trunk.from, 0), widest);
            }
        }
        widest.remove(route.destination());
        Map<Name, Integer> available = new HashMap<>();
        widest.entrySet().stream()
                // A node that is not advertised is no peer's to light to, or to know of.
                .filter(node -> layer.rib().all().containsKey(node.getKey()))
                .sorted(Map.Entry.<Endpoint, Integer>comparingByValue()
                        .reversed()
                        .thenComparing(Map.Entry::getKey))
                .limit(Groomer.MAX_NODES)
                .forEach(node -> available.put(node.getKey().node(), node.getValue()));
        return new Groomer(layer.plant().domain(), available);
    }

    private void leave(Route route, Endpoint far, int onwardMbps, Map<Endpoint, Integer> widest) {
        for (Trunk trunk : layer.trunks().to(far)) {
            if (trunk.startsLike(route)) {
                widen(trunk.from, trunk, onwardMbps, widest);
            }
        }
    }

    private static boolean widen(Endpoint node, Trunk trunk, int onwardMbps, Map<Endpoint, Integer> widest) {
        int mbps = trunk.lit() ? Math.min(trunk.freeMbps(), onwardMbps) : 0;
        if (mbps <= widest.getOrDefault(node, 0)) {
            return false;
        }
        widest.put(node, mbps);
        return true;
    }
}
