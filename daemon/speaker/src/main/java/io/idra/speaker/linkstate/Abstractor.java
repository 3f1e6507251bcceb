package io.idra.speaker.linkstate;

import io.idra.protocol.wire.Wire;
import io.idra.rwa.linkstate.Costs;
import io.idra.rwa.route.Crossing;
import io.idra.rwa.route.Hop;
import io.idra.speaker.config.PeerConfig;
import io.idra.speaker.plant.Bundle;
import io.idra.speaker.plant.Link;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.plant.Node;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.wire.Values;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Makes this domain's abstract. It names border nodes, advertised endpoints and inter-domain links, and nothing else. */
final class Abstractor {
    private final Plant plant;
    private final Predicate<Neighbour> ready;

    Abstractor(Plant plant, Predicate<Neighbour> ready) {
        this.plant = plant;
        this.ready = ready;
    }

    Map<Object, Wire.Fact> facts(Disclosure disclosure) {
        boolean idle = disclosure == Disclosure.IDLE_COST;
        Map<Hop, Integer> passages = disclosure == Disclosure.NO_COSTS ? Map.of() : passages(idle);
        Map<Object, Wire.Fact> facts = new LinkedHashMap<>();
        int common = disclosure == Disclosure.VIRTUAL_LINKS
                ? 0
                : Costs.common(
                        passages.values(),
                        plant.interiorLinks().size(),
                        plant.nodes().size());
        facts.put(
                plant.domain(),
                Wire.Fact.newBuilder()
                        .setIdentity(Wire.Identity.newBuilder()
                                .setAsn(plant.config().asn().bits())
                                .addAllServices(Values.texts(plant.config().services())))
                        .setCost(common)
                        .build());
        addVertices(facts);
        for (Neighbour neighbour : plant.neighbours()) {
            for (Bundle bundle : neighbour.bundles()) {
                if (bundle.working() && ready.test(neighbour)) {
                    int cost = disclosure == Disclosure.NO_COSTS ? 0 : cost(bundle.links(), idle);
                    facts.put(
                            new Hop(bundle.local().endpoint(), bundle.remote()),
                            border(bundle).setCost(cost).build());
                }
            }
        }
        if (disclosure == Disclosure.VIRTUAL_LINKS) {
            passages.forEach((hop, cost) -> facts.put(
                    hop,
                    Wire.Fact.newBuilder()
                            .setPassage(Wire.Passage.newBuilder()
                                    .setA(hop.a().node().toString())
                                    .setB(hop.b().node().toString()))
                            .setCost(cost)
                            .build()));
        }
        return facts;
    }

    private void addVertices(Map<Object, Wire.Fact> facts) {
        int[] links = linkCosts(false);
        int[] islands = new int[plant.nodes().size()];
        int count = 0;
        for (Node node : plant.nodes()) {
            if (!node.border() && !node.config().advertise()) {
                continue;
            }
            if (islands[node.index()] == 0 && !node.down()) {
                count++;
                int[] reached = Costs.from(plant.interior(), node.index(), links);
                for (int i = 0; i < reached.length; i++) {
                    islands[i] = reached[i] == Costs.NONE ? islands[i] : count;
                }
            }
            facts.put(
                    node.endpoint(),
                    Wire.Fact.newBuilder()
                            .setVertex(Wire.Vertex.newBuilder()
                                    .setNode(node.name().toString())
                                    .setEndpoint(node.config().advertise())
                                    .setIsland(islands[node.index()])
                                    .setPool(node.hasPool()))
                            .build());
        }
    }

    private static Wire.Fact.Builder border(Bundle bundle) {
        PeerConfig peer = bundle.neighbour().config();
        Crossing inbound = bundle.inbound(0);
        return Wire.Fact.newBuilder()
                .setBorder(Wire.Border.newBuilder()
                        .setRelation(
                                Wire.Border.Relation.valueOf(peer.relation().name()))
                        .setCrossing(Wire.Crossing.newBuilder()
                                .setFromNode(bundle.local().name().toString())
                                .setTo(Values.write(bundle.remote()))
                                .setToAsn(peer.asn().bits())
                                .addAllLinks(Values.texts(inbound.links()))
                                .addAllSrlg(Values.texts(inbound.srlg()))));
    }

    /** The virtual links: one for each pair of border nodes that has a way between them. */
    private Map<Hop, Integer> passages(boolean idle) {
        int[] links = linkCosts(idle);
        List<Node> borders = plant.nodes().stream().filter(Node::border).toList();
        Map<Hop, Integer> passages = new LinkedHashMap<>();
        for (int i = 1; i < borders.size(); i++) {
            int[] least = Costs.from(plant.interior(), borders.get(i).index(), links);
            for (Node other : borders.subList(0, i)) {
                if (least[other.index()] != Costs.NONE) {
                    passages.put(new Hop(borders.get(i).endpoint(), other.endpoint()), least[other.index()]);
                }
            }
        }
        return passages;
    }

    /** By index in the interior. */
    int[] linkCosts(boolean idle) {
        return plant.interiorLinks().stream()
                .mapToInt(link -> idle || link.working() ? cost(List.of(link), idle) : Costs.NONE)
                .toArray();
    }

    /** @param idle as if nothing were lit and nothing had failed */
    int cost(List<Link> parallel, boolean idle) {
        int free = 0;
        for (Link link : parallel) {
            for (int channel = 0; channel < plant.grid().channels(); channel++) {
                free += idle ? link.usable(channel) : link.available(channel);
            }
        }
        return Costs.ofLink(free);
    }
}
