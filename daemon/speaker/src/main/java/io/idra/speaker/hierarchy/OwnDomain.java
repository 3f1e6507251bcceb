package io.idra.speaker.hierarchy;

import static java.util.Objects.requireNonNull;

import io.idra.rwa.budget.Impairment;
import io.idra.rwa.hierarchy.Edge;
import io.idra.rwa.hierarchy.Figures;
import io.idra.rwa.hierarchy.Inside;
import io.idra.rwa.hierarchy.Mesh;
import io.idra.rwa.hierarchy.Slope;
import io.idra.rwa.hierarchy.Way;
import io.idra.rwa.interior.Exclusion;
import io.idra.rwa.interior.Interior;
import io.idra.rwa.interior.InteriorPath;
import io.idra.rwa.interior.PathFinder;
import io.idra.rwa.route.Area;
import io.idra.rwa.route.Crossing;
import io.idra.rwa.route.Endpoint;
import io.idra.speaker.config.LinkStateConfig;
import io.idra.speaker.flooding.Abstract;
import io.idra.speaker.plant.Bundle;
import io.idra.speaker.plant.Link;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.plant.Node;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.wire.Slopes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** This domain as it is now, which is more than anybody else is told. */
final class OwnDomain implements Inside, Plant.Listener {
    private final Plant plant;

    /** The working links with their delays alone, since the plant keeps the widths. */
    private @Nullable Mesh delays;

    OwnDomain(Plant plant) {
        this.plant = plant;
        plant.listen(this);
    }

    @Override
    public void linksChanged() {
        delays = null;
    }

    /** @param areaOf that of a neighbour whose session is ready, or null */
    Portrait portrait(Function<Neighbour, @Nullable Area> areaOf) {
        List<Gate> gates = new ArrayList<>();
        for (Neighbour neighbour : plant.neighbours()) {
            Area far = areaOf.apply(neighbour);
            for (Bundle bundle : far == null ? List.<Bundle>of() : neighbour.bundles()) {
                Figures figures = figures(bundle);
                if (figures != null) {
                    gates.add(new Gate(
                            bundle.outbound(),
                            requireNonNull(far),
                            Slopes.towards(neighbour.config().relation()),
                            figures,
                            neighbour.config().export().channels()));
                }
            }
        }
        LinkStateConfig config = plant.config().routing().linkState();
        return Portrait.of(
                new Abstract.Key(plant.domain(), config.area(), Area.ROOT),
                0,
                endpoints(),
                gates,
                borders -> config.aggregation().summarise(plant.grid().channels(), borders, this));
    }

    Set<Endpoint> endpoints() {
        return plant.nodes().stream()
                .filter(node -> node.config().advertise())
                .map(Node::endpoint)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Null if we do not have the crossing, or none of its links works. */
    @Nullable
    Figures figures(Crossing crossing) {
        Neighbour neighbour = plant.neighbour(crossing.to().domain());
        Bundle bundle = neighbour == null ? null : neighbour.bundle(crossing.from(), crossing.to());
        return bundle == null ? null : figures(bundle);
    }

    private @Nullable Figures figures(Bundle bundle) {
        return bundle.working()
                ? Figures.of(Figures.delayOf(bundle.idleFloor()), plant.grid().channels(), bundle::free)
                : null;
    }

    @Override
    public List<Way> between(Endpoint a, Endpoint b) {
        Node from = plant.node(a.node());
        Node to = plant.node(b.node());
        if (from == null || to == null || from.down() || to.down()) {
            return List.of();
        }
        if (delays == null) {
            delays = new Mesh(0, edges(0));
        }
        // Searches are kept by their root, and border nodes are few.
        Node root = to.border() ? to : from;
        Node leaf = to.border() ? from : to;
        return delays.between(root.endpoint(), leaf.endpoint()).stream()
                .map(way -> new Way(
                        Slope.LEVEL,
                        Figures.of(
                                way.figures().delayMicros(),
                                plant.grid().channels(),
                                channel -> plant.interior()
                                        .towards(root.index(), channel)
                                        .enaw(leaf.index()))))
                .toList();
    }

    /** On the path that a set-up would take. */
    @Override
    public int sensitiveLinks(Endpoint a, Endpoint b, int channel, int limit) {
        Interior interior = plant.interior();
        int from = requireNonNull(plant.node(a.node())).index();
        int to = requireNonNull(plant.node(b.node())).index();
        InteriorPath path = new PathFinder(interior, from, to, channel, Impairment.UNLIMITED).widest(Exclusion.NONE);
        return path == null
                ? 1
                : (int) path.links().stream()
                        .filter(link -> interior.free(link, channel) <= limit)
                        .count();
    }

    @Override
    public List<Edge> edges() {
        return edges(plant.grid().channels());
    }

    private List<Edge> edges(int channels) {
        List<Edge> edges = new ArrayList<>();
        for (Link link : plant.interiorLinks()) {
            if (link.working()) {
                Figures figures = Figures.of(Figures.delayOf(link.impairment().best()), channels, link::available);
                edges.add(new Edge(
                        new Endpoint(plant.domain(), link.config().a()),
                        new Endpoint(plant.domain(), link.config().b()),
                        new Way(Slope.LEVEL, figures)));
            }
        }
        return edges;
    }
}
