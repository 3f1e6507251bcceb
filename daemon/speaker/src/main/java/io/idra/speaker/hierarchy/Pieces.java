package io.idra.speaker.hierarchy;

import io.idra.protocol.wire.Wire;
import io.idra.rwa.hierarchy.Edge;
import io.idra.rwa.hierarchy.Figures;
import io.idra.rwa.hierarchy.Slope;
import io.idra.rwa.hierarchy.Summary;
import io.idra.rwa.hierarchy.Way;
import io.idra.rwa.route.Area;
import io.idra.rwa.route.Crossing;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.rwa.route.Route;
import io.idra.rwa.spectrum.ChannelSet;
import io.idra.rwa.spectrum.Grid;
import io.idra.speaker.flooding.Abstract;
import io.idra.speaker.wire.Slopes;
import io.idra.speaker.wire.Values;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A portrait, to and from the facts of an abstract. Names are a fact's shape, and what traffic changes its figures. */
final class Pieces {
    private final Abstract.Key key;
    private final Grid grid;
    private final Set<Endpoint> endpoints = new LinkedHashSet<>();
    private final List<Gate> gates = new ArrayList<>();
    private final List<Edge> edges = new ArrayList<>();
    private final Map<Endpoint, List<Way>> spokes = new LinkedHashMap<>();
    private final int[] column;
    private long term;

    private Pieces(Abstract.Key key, Grid grid) {
        this.key = key;
        this.grid = grid;
        this.column = new int[grid.channels()];
    }

    static Map<Object, Wire.Fact> write(Portrait portrait, Grid grid) {
        Map<Object, Wire.Fact> facts = new LinkedHashMap<>();
        Wire.Piece.Heading.Builder heading = Wire.Piece.Heading.newBuilder()
                .setFirstMhz(grid.firstMhz())
                .setSpacingMhz(grid.spacingMhz())
                .setTerm(portrait.term());
        put(facts, Wire.Piece.newBuilder().setHeading(heading), null);
        for (Gate gate : portrait.gates()) {
            Wire.Piece.Gate.Builder wire = Wire.Piece.Gate.newBuilder()
                    .setDomain(gate.exit().domain().toString())
                    .setCrossing(Values.crossings(new Route(0, List.of(gate.crossing()), gate.entry()))
                            .get(0))
                    .setFarArea(gate.farArea().toString());
            if (!gate.exported().equals(ChannelSet.all(grid))) {
                wire.setExported(Values.write(gate.exported(), grid));
            }
            put(facts, Wire.Piece.newBuilder().setGate(wire).setSlope(Slopes.write(gate.slope())), gate.figures());
        }
        for (Endpoint endpoint : portrait.endpoints()) {
            put(facts, Wire.Piece.newBuilder().setEndpoint(Values.write(endpoint)), null);
        }
        portrait.summary()
                .spokes()
                .forEach((node, ways) -> ways.forEach(
                        way -> putWay(facts, Wire.Piece.newBuilder().setSpoke(Values.write(node)), way)));
        for (Edge edge : portrait.summary().givenEdges()) {
            Wire.Hop.Builder ends =
                    Wire.Hop.newBuilder().setA(Values.write(edge.a())).setB(Values.write(edge.b()));
            putWay(facts, Wire.Piece.newBuilder().setEdge(ends), edge.way());
        }
        return facts;
    }

    private static void putWay(Map<Object, Wire.Fact> facts, Wire.Piece.Builder shape, Way way) {
        put(facts, shape.setSlope(Slopes.write(way.slope())), way.figures());
    }

    private static void put(Map<Object, Wire.Fact> facts, Wire.Piece.Builder shape, @Nullable Figures figures) {
        Wire.Piece piece = shape.build();
        Wire.Fact.Builder fact = Wire.Fact.newBuilder().setPiece(piece);
        if (figures != null) {
            fact.addFigures(figures.delayMicros()).addAllFigures(figures.free());
        }
        // Parallel links have the same shape.
        int twin = 0;
        while (facts.putIfAbsent(List.of(piece, twin), fact.build()) != null) {
            twin++;
        }
    }

    /** @throws IllegalArgumentException if the fact is malformed */
    static void check(Wire.Fact fact) {
        Values.require(
                fact.getFiguresCount() <= 1 + Grid.MAX_CHANNELS
                        && fact.getFiguresList().stream().allMatch(figure -> figure >= 0),
                "an abstract's figures are out of range");
        Wire.Piece piece = fact.getPiece();
        switch (piece.getKindCase()) {
            case HEADING -> {
                Wire.Piece.Heading heading = piece.getHeading();
                Values.require(
                        heading.getFirstMhz() > 0 && heading.getSpacingMhz() > 0 && heading.getTerm() >= 0,
                        "an abstract's heading is out of range");
            }
            case ENDPOINT -> Values.read(piece.getEndpoint());
            case SPOKE -> Values.read(piece.getSpoke());
            case EDGE -> Values.read(piece.getEdge());
            case GATE -> {
                Wire.Piece.Gate gate = piece.getGate();
                crossing(gate);
                Area.parse(gate.getFarArea());
                Values.require(
                        !gate.hasExported() || gate.getExported().getSpacingMhz() > 0,
                        "a set of channels has no spacing");
            }
            case KIND_NOT_SET -> {}
        }
    }

    private static Crossing crossing(Wire.Piece.Gate gate) {
        return Values.crossings(Name.of(gate.getDomain()), List.of(gate.getCrossing()))
                .get(0);
    }

    /** Its facts have been checked. */
    static Portrait read(Abstract held, Grid grid) {
        Pieces pieces = new Pieces(held.key(), grid);
        held.facts().stream()
                .filter(fact -> fact.getPiece().hasHeading())
                .findFirst()
                .ifPresent(fact -> pieces.head(fact.getPiece().getHeading()));
        held.facts().forEach(pieces::add);
        pieces.spokes.replaceAll((node, ways) -> Way.merge(ways));
        return Portrait.of(
                held.key(),
                pieces.term,
                pieces.endpoints,
                pieces.gates,
                borders -> new Summary(grid.channels(), borders, pieces.edges, pieces.spokes));
    }

    /** Finds which figure is each of our channels'; 0 where the abstract's grid does not have it. */
    private void head(Wire.Piece.Heading heading) {
        term = heading.getTerm();
        for (int channel = 0; channel < column.length; channel++) {
            int offset = grid.frequencyMhz(channel) - heading.getFirstMhz();
            boolean onGrid = offset >= 0 && offset % heading.getSpacingMhz() == 0;
            column[channel] = onGrid ? 1 + offset / heading.getSpacingMhz() : 0;
        }
    }

    private void add(Wire.Fact fact) {
        Wire.Piece piece = fact.getPiece();
        Slope slope = Slopes.read(piece.getSlope());
        Figures figures = fact.getFiguresCount() == 0
                ? null
                : Figures.of(
                        fact.getFigures(0),
                        column.length,
                        c -> column[c] > 0 && column[c] < fact.getFiguresCount() ? fact.getFigures(column[c]) : 0);
        if (piece.hasEndpoint()) {
            Endpoint endpoint = Values.read(piece.getEndpoint());
            if (speaksFor(endpoint)) {
                endpoints.add(endpoint);
            }
        } else if (piece.hasGate() && figures != null) {
            Wire.Piece.Gate gate = piece.getGate();
            ChannelSet exported = gate.hasExported() ? Values.read(gate.getExported(), grid) : ChannelSet.all(grid);
            Gate read = new Gate(crossing(gate), Area.parse(gate.getFarArea()), slope, figures, exported);
            if (speaksFor(read.exit())) {
                gates.add(read);
            }
        } else if (piece.hasSpoke() && figures != null) {
            spokes.computeIfAbsent(Values.read(piece.getSpoke()), node -> new ArrayList<>())
                    .add(new Way(slope, figures));
        } else if (piece.hasEdge() && figures != null) {
            Edge edge = new Edge(
                    Values.read(piece.getEdge().getA()),
                    Values.read(piece.getEdge().getB()),
                    new Way(slope, figures));
            if (speaksFor(edge.a()) && speaksFor(edge.b())) {
                edges.add(edge);
            }
        }
    }

    /** A domain's abstract has no say on another's nodes. */
    private boolean speaksFor(Endpoint node) {
        return key.ofArea() || node.domain().equals(key.origin());
    }
}
