package io.idra.speaker.report;

import static java.util.Objects.requireNonNull;

import io.idra.protocol.api.AbstractLink;
import io.idra.protocol.api.AbstractNode;
import io.idra.protocol.api.GetTopologyRequest;
import io.idra.protocol.api.Topology;
import io.idra.rwa.route.Crossing;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Hop;
import io.idra.rwa.route.Name;
import io.idra.speaker.flooding.Abstract;
import io.idra.speaker.flooding.Flooding;
import io.idra.speaker.linkstate.Scheme;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.rib.Rib;
import io.idra.speaker.rib.RibRoute;
import io.idra.speaker.wire.Values;
import io.idra.speaker.world.Paging;
import io.idra.speaker.world.Refused;
import io.idra.speaker.world.World;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What this speaker knows of the network, a page at a time. A token is a position, so a page may shift. */
public final class TopologyListing {
    /** A page ends once it has so many nodes and links. */
    private static final int MAX_ITEMS = 20_000;

    /** What routes reveal of one domain. */
    private record Glimpse(long asn, Set<Endpoint> endpoints, Set<Endpoint> borders, Map<Hop, Crossing> exits) {}

    private final Plant plant;
    private final World world;
    private final Rib rib;
    private final Flooding flooding;
    private final @Nullable Scheme scheme;

    public TopologyListing(Plant plant, World world, Rib rib, Flooding flooding, @Nullable Scheme scheme) {
        this.plant = plant;
        this.world = world;
        this.rib = rib;
        this.flooding = flooding;
        this.scheme = scheme;
    }

    public Topology list(GetTopologyRequest request) throws Refused {
        int size = Paging.size(request.getPageSize());
        long next = Paging.position(request.getPageToken());
        List<Abstract> held = flooding.database().all();
        Flooding.Tally tally = flooding.tally();
        Topology.Builder page = Topology.newBuilder()
                .setStrategy(plant.config().routing().strategy().toString())
                .setArea(plant.config().routing().area().toString())
                .setDatabaseAbstracts(held.size())
                .setDatabaseFacts(
                        held.stream().mapToInt(one -> one.facts().size()).sum())
                .setDatabaseBytes(held.stream().mapToDouble(Abstract::bytes).sum())
                .setOriginated((double) tally.originated())
                .setFloodsSent((double) tally.updates())
                .setFloodBytesSent((double) tally.bytes())
                .setRoutes(rib.learntRoutes());
        List<Supplier<io.idra.protocol.api.Abstract.Builder>> all = new ArrayList<>();
        if (scheme == null) {
            glimpses().forEach((name, glimpse) -> all.add(() -> describe(name, glimpse)));
        } else {
            scheme.describe(page);
            held.forEach(one -> all.add(() -> describe(one)));
        }
        for (int items = 0; next < all.size() && page.getAbstractsCount() < size && items < MAX_ITEMS; next++) {
            io.idra.protocol.api.Abstract.Builder view = all.get((int) next).get();
            items += view.getNodesCount() + view.getLinksCount();
            page.addAbstracts(view);
        }
        return page.setNextPageToken(next < all.size() ? Long.toString(next) : "")
                .build();
    }

    private io.idra.protocol.api.Abstract.Builder describe(Abstract held) {
        Abstract.Key key = held.key();
        io.idra.protocol.api.Abstract.Builder view = io.idra.protocol.api.Abstract.newBuilder()
                .setName(key.name())
                .setAreaLevel(key.ofArea())
                .setOrigin(key.origin().toString())
                .setScope(key.scope().toString())
                .setSequence(held.sequence())
                .setAgeSeconds((world.now() - held.arrivedNanos()) / 1e9)
                .setLifetimeSeconds((held.expiresNanos() - world.now()) / 1e9)
                .setBytes(held.bytes());
        requireNonNull(scheme).describe(held, view);
        return view;
    }

    private Map<Name, Glimpse> glimpses() {
        Map<Name, Glimpse> all = new TreeMap<>();
        rib.all().values().stream().flatMap(List::stream).map(RibRoute::route).forEach(route -> {
            for (int i = 0; i < route.domainCount(); i++) {
                long asn = route.asn(i);
                Glimpse glimpse = all.computeIfAbsent(
                        route.domain(i),
                        unused -> new Glimpse(asn, new HashSet<>(), new HashSet<>(), new LinkedHashMap<>()));
                if (i > 0) {
                    glimpse.borders.add(route.crossings().get(i - 1).to());
                }
                if (i == route.crossings().size()) {
                    glimpse.endpoints.add(route.destination());
                } else {
                    glimpse.borders.add(route.exit(i));
                    glimpse.exits.put(
                            route.crossings().get(i).hop(), route.crossings().get(i));
                }
            }
        });
        return all;
    }

    private static io.idra.protocol.api.Abstract.Builder describe(Name domain, Glimpse glimpse) {
        io.idra.protocol.api.Abstract.Builder view = io.idra.protocol.api.Abstract.newBuilder()
                .setName(domain.toString())
                .setAsn((int) glimpse.asn);
        Stream.concat(glimpse.endpoints.stream(), glimpse.borders.stream())
                .distinct()
                .sorted()
                .forEach(node -> view.addNodes(AbstractNode.newBuilder()
                        .setName(node.toString())
                        .setEndpoint(glimpse.endpoints.contains(node))
                        .setBorder(glimpse.borders.contains(node))
                        .setUp(true)));
        glimpse.exits
                .values()
                .forEach(crossing -> view.addLinks(AbstractLink.newBuilder()
                        .setFrom(crossing.from().toString())
                        .setTo(crossing.to().toString())
                        .setCrossing(true)
                        .addAllLinks(Values.texts(crossing.links()))));
        return view;
    }
}
