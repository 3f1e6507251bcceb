package io.idra.speaker.hierarchy;

import static java.util.Objects.requireNonNull;

import io.idra.rwa.hierarchy.Figures;
import io.idra.rwa.hierarchy.Region;
import io.idra.rwa.hierarchy.Stage;
import io.idra.rwa.route.Area;
import io.idra.rwa.route.Crossing;
import io.idra.rwa.route.Endpoint;
import io.idra.speaker.flooding.Abstract;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A view as regions to route over. The others are kept as long as the view; our own is live, and made each time. */
final class Terrain {
    private final View view;
    private final OwnDomain own;
    private final int ownDepth;
    private final Map<Abstract.Key, Region> regions = new HashMap<>();
    private final Map<Region, Portrait> portraits = new LinkedHashMap<>();
    private final Map<Endpoint, Region> places = new HashMap<>();
    private final Map<List<Endpoint>, Crossing> crossings = new HashMap<>();

    Terrain(View view, OwnDomain own, Area area) {
        this.view = view;
        this.own = own;
        this.ownDepth = area.depth() + 1;
        for (Portrait portrait : view.reached().stream().skip(1).toList()) {
            int depth = portrait.key().scope().depth() + 1;
            Region region = new Region(1 + ownDepth - depth, depth, portrait.summary());
            regions.put(portrait.key(), region);
            portraits.put(region, portrait);
            portrait.endpoints().forEach(endpoint -> places.putIfAbsent(endpoint, region));
            portrait.gates().forEach(gate -> places.putIfAbsent(gate.exit(), region));
        }
        portraits.forEach((region, portrait) -> open(region, portrait, Gate::figures));
    }

    View view() {
        return view;
    }

    Region here() {
        Region here = new Region(0, ownDepth, own);
        Portrait advertised = view.own();
        if (advertised != null) {
            open(here, advertised, gate -> own.figures(gate.crossing()));
        }
        return here;
    }

    private void open(Region region, Portrait portrait, Function<Gate, @Nullable Figures> figures) {
        for (View.Joint joint : view.joints(portrait)) {
            Gate gate = joint.gate();
            Region beyond = regions.get(joint.beyond().key());
            Figures free = figures.apply(gate);
            if (beyond != null && free != null) {
                region.open(gate.exit(), gate.entry(), gate.way(free, joint.facing()), beyond);
                crossings.put(List.of(gate.exit(), gate.entry()), gate.crossing());
            }
        }
    }

    /** The region of another domain's endpoint or border node, or null. */
    @Nullable
    Region holding(Endpoint node) {
        return places.get(node);
    }

    Crossing crossing(Region.Door door) {
        return requireNonNull(crossings.get(List.of(door.exit(), door.entry())));
    }

    /** That of the domain or the area that a stage passes through. */
    String name(Stage stage) {
        Portrait portrait = portraits.get(stage.region());
        return portrait == null
                ? stage.entry().domain().toString()
                : portrait.key().name();
    }
}
