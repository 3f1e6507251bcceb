package io.idra.speaker.hierarchy;

import io.idra.protocol.api.AbstractLink;
import io.idra.protocol.api.AbstractNode;
import io.idra.protocol.api.Topology;
import io.idra.rwa.hierarchy.Edge;
import io.idra.rwa.hierarchy.Figures;
import io.idra.rwa.hierarchy.Slope;
import io.idra.rwa.hierarchy.Way;
import io.idra.rwa.route.Area;
import io.idra.rwa.route.Endpoint;
import io.idra.speaker.wire.Slopes;
import io.idra.speaker.wire.Values;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Portraits and areas, as the API shows them. */
final class Descriptions {
    private Descriptions() {}

    static void areas(View view, Area own, Topology.Builder topology) {
        for (Area area = own; view.own() != null && area.depth() > 0; area = area.parent()) {
            List<Portrait> members = view.members(area.depth());
            Set<String> children = new TreeSet<>();
            for (Portrait member : members) {
                boolean child = member.key().scope().depth() == area.depth();
                children.add(
                        child ? member.key().name() : new Area(own.path().subList(0, area.depth() + 1)).toString());
            }
            topology.addAreasBuilder()
                    .setName(area.toString())
                    .setLeader(View.leader(members).toString())
                    .addAllMembers(children);
        }
    }

    static void portrait(Portrait portrait, boolean used, io.idra.protocol.api.Abstract.Builder view) {
        view.setTerm(portrait.term()).setUnused(!used);
        Set<Endpoint> borders = portrait.gates().stream().map(Gate::exit).collect(Collectors.toSet());
        Set<Endpoint> nodes = new TreeSet<>(portrait.endpoints());
        nodes.addAll(borders);
        for (Edge edge : portrait.summary().givenEdges()) {
            nodes.addAll(List.of(edge.a(), edge.b()));
            view.addLinks(
                    link(edge.a(), edge.b(), edge.way().slope(), edge.way().figures()));
        }
        for (Gate gate : portrait.gates()) {
            view.addLinks(link(gate.exit(), gate.entry(), gate.slope(), gate.figures())
                    .setCrossing(true)
                    .setRelation(Slopes.relation(gate.slope()).toString())
                    .addAllLinks(Values.texts(gate.crossing().links())));
        }
        for (Endpoint node : nodes) {
            AbstractNode.Builder shown = AbstractNode.newBuilder()
                    .setName(node.toString())
                    .setEndpoint(portrait.endpoints().contains(node))
                    .setBorder(borders.contains(node))
                    .setUp(true);
            portrait.summary().spokes().getOrDefault(node, List.of()).stream()
                    .map(Way::figures)
                    .reduce(Figures::best)
                    .ifPresent(
                            best -> shown.setDelayMs(best.delayMicros() / 1e3).addAllEnaw(best.free()));
            view.addNodes(shown);
        }
    }

    private static AbstractLink.Builder link(Endpoint from, Endpoint to, Slope slope, Figures figures) {
        return AbstractLink.newBuilder()
                .setFrom(from.toString())
                .setTo(to.toString())
                .setSlope(slope.name().toLowerCase(Locale.ROOT))
                .setDelayMs(figures.delayMicros() / 1e3)
                .addAllEnaw(figures.free())
                .setFull(figures.free().stream().allMatch(free -> free == 0));
    }
}
