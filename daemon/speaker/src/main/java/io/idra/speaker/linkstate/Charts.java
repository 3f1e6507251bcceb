package io.idra.speaker.linkstate;

import io.idra.protocol.api.AbstractLink;
import io.idra.protocol.api.AbstractNode;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.hierarchy.Slope;
import io.idra.rwa.linkstate.Atlas;
import io.idra.rwa.linkstate.Chart;
import io.idra.rwa.linkstate.Costs;
import io.idra.rwa.route.Crossing;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Hop;
import io.idra.rwa.route.Name;
import io.idra.rwa.spectrum.Enaw;
import io.idra.speaker.flooding.Abstract;
import io.idra.speaker.flooding.Database;
import io.idra.speaker.wire.Slopes;
import io.idra.speaker.wire.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;

/** The database as charts. An abstract is read only when a route is wanted, and once for each version. */
final class Charts {
    private static final int MAX_SERVICES = 64;
    private static final Name ANYONE = Name.of("anyone");

    private record Read(long sequence, Chart chart, List<Endpoint> endpoints) {}

    private final Database database;
    private final NavigableSet<Endpoint> endpoints = new TreeSet<>();
    private Map<Name, Read> byDomain = Map.of();
    private Atlas atlas = new Atlas(List.of());
    private long version;

    Charts(Database database) {
        this.database = database;
    }

    Atlas atlas() {
        catchUp();
        return atlas;
    }

    NavigableSet<Endpoint> endpoints() {
        catchUp();
        return Collections.unmodifiableNavigableSet(endpoints);
    }

    private void catchUp() {
        if (version == database.version()) {
            return;
        }
        version = database.version();
        Map<Name, Read> next = new LinkedHashMap<>();
        List<Read> fresh = new ArrayList<>();
        for (Abstract held : database.all()) {
            Name domain = held.key().origin();
            Read read = byDomain.get(domain);
            if (held.key().ofArea()) {
                continue;
            }
            if (read != null && read.sequence == held.sequence()) {
                byDomain.remove(domain);
            } else {
                Chart chart = read(domain, held.facts());
                read = new Read(held.sequence(), chart, endpointsOf(chart));
                fresh.add(read);
            }
            next.put(domain, read);
        }
        byDomain.values().forEach(old -> old.endpoints.forEach(endpoints::remove));
        fresh.forEach(read -> endpoints.addAll(read.endpoints));
        byDomain = next;
        atlas = new Atlas(next.values().stream().map(Read::chart).toList());
    }

    private static List<Endpoint> endpointsOf(Chart chart) {
        return chart.nodes().entrySet().stream()
                .filter(node -> node.getValue().endpoint())
                .map(node -> new Endpoint(chart.domain(), node.getKey()))
                .toList();
    }

    /** @throws IllegalArgumentException if the fact is malformed */
    static void check(Wire.Fact fact) {
        read(ANYONE, List.of(fact));
    }

    private static Chart read(Name domain, Collection<Wire.Fact> facts) {
        List<Name> services = List.of();
        int common = 0;
        Map<Name, Chart.Spot> nodes = new LinkedHashMap<>();
        Map<Hop, Integer> passages = new LinkedHashMap<>();
        List<Chart.Exit> exits = new ArrayList<>();
        for (Wire.Fact fact : facts) {
            int cost = fact.getCost();
            Values.require(cost >= 0 && cost <= Costs.FULL, "a cost in an abstract is out of range");
            if (fact.hasIdentity()) {
                Values.require(
                        fact.getIdentity().getServicesCount() <= MAX_SERVICES, "an abstract has too many services");
                services = Values.names(fact.getIdentity().getServicesList());
                common = cost;
            } else if (fact.hasVertex()) {
                Wire.Vertex vertex = fact.getVertex();
                nodes.put(
                        Name.of(vertex.getNode()),
                        new Chart.Spot(vertex.getEndpoint(), vertex.getIsland(), vertex.getPool()));
            } else if (fact.hasPassage()) {
                Endpoint a = new Endpoint(domain, Name.of(fact.getPassage().getA()));
                passages.put(
                        new Hop(
                                a,
                                new Endpoint(domain, Name.of(fact.getPassage().getB()))),
                        cost);
            } else if (fact.hasBorder()) {
                Crossing crossing = Values.crossings(
                                domain, List.of(fact.getBorder().getCrossing()))
                        .get(0);
                exits.add(new Chart.Exit(crossing, slope(fact.getBorder().getRelation()), cost));
            }
        }
        // Ids depend on the order in which things came up, and ties between routes must not.
        exits.sort(Comparator.comparing((Chart.Exit exit) -> exit.crossing().to())
                .thenComparing(exit -> exit.crossing().from()));
        return new Chart(domain, services, nodes, passages, common, exits);
    }

    private static Slope slope(Wire.Border.Relation relation) {
        return switch (relation) {
            case SIBLING -> Slope.LEVEL;
            case CUSTOMER -> Slope.DOWN;
            case PEER -> Slope.PEAK;
            case PROVIDER, UNRECOGNIZED -> Slope.UP;
        };
    }

    static void describe(Abstract held, io.idra.protocol.api.Abstract.Builder view) {
        Chart chart = read(held.key().origin(), held.facts());
        held.facts().stream()
                .filter(Wire.Fact::hasIdentity)
                .forEach(fact -> view.setAsn(fact.getIdentity().getAsn()));
        if (chart.commonCost() > 0) {
            view.setCost(Enaw.cost(1, chart.commonCost()));
        }
        Set<Name> borders = new HashSet<>();
        for (Chart.Exit exit : chart.exits()) {
            Crossing crossing = exit.crossing();
            borders.add(crossing.from().node());
            view.addLinks(link(crossing.from(), crossing.to(), exit.cost())
                    .setCrossing(true)
                    .addAllLinks(Values.texts(crossing.links()))
                    .setRelation(Slopes.relation(exit.slope()).toString()));
        }
        chart.passages().forEach((hop, cost) -> {
            borders.addAll(List.of(hop.a().node(), hop.b().node()));
            view.addLinks(link(hop.a(), hop.b(), cost));
        });
        chart.nodes()
                .forEach((name, spot) -> view.addNodes(AbstractNode.newBuilder()
                        .setName(new Endpoint(chart.domain(), name).toString())
                        .setEndpoint(spot.endpoint())
                        .setBorder(!spot.endpoint() || borders.contains(name))
                        .setUp(spot.island() != 0)));
    }

    private static AbstractLink.Builder link(Endpoint from, Endpoint to, int cost) {
        AbstractLink.Builder link = AbstractLink.newBuilder()
                .setFrom(from.toString())
                .setTo(to.toString())
                .setFull(cost == Costs.FULL);
        return cost == 0 || cost == Costs.FULL ? link : link.setCost(Enaw.cost(1, cost));
    }
}
