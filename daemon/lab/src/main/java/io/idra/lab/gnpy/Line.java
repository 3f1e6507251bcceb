package io.idra.lab.gnpy;

import io.idra.rwa.budget.LinkImpairment;
import io.idra.rwa.fibre.LinkModel;
import io.idra.rwa.fibre.Span;
import io.idra.server.text.BadInput;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A two-way link, made of two of GNPy's one-way chains.
 *
 * @param spans from {@code a} to {@code b}
 * @param reverseSpans empty if the way back does the same to a signal
 */
record Line(Element a, Element b, List<Span> spans, List<Span> reverseSpans) {
    private static final int MAX_PARALLEL = 256;

    /** Directions closer than this are not worth a remark. */
    private static final double NOTABLE_DB = 0.05;

    private static final double NOTABLE_KM = 0.1;

    private record Direction(Network.Chain chain, List<Span> spans, double km) {}

    /** GNPy does not say which chains belong together, so of several between two nodes, the closest in length do. */
    static List<Line> pairUp(Network network, Equipment equipment, Remarks remarks) throws BadInput {
        Map<Set<String>, List<Direction>> byEnds = new LinkedHashMap<>();
        for (Network.Chain chain : network.chains()) {
            List<Span> spans = PowerPlan.spans(chain, equipment, remarks);
            List<Direction> parallel =
                    byEnds.computeIfAbsent(Set.of(chain.from().uid(), chain.to().uid()), ends -> new ArrayList<>());
            parallel.add(new Direction(
                    chain, spans, spans.stream().mapToDouble(Span::lengthKm).sum()));
            if (parallel.size() > 2 * MAX_PARALLEL) {
                throw chain.from().json().error("at most " + MAX_PARALLEL + " lines may join two nodes");
            }
        }
        LinkModel model = new LinkModel(equipment.grid());
        List<Line> lines = new ArrayList<>();
        for (List<Direction> all : byEnds.values()) {
            Network.Chain first = all.get(0).chain();
            if (all.size() > 2) {
                remarks.add("paired the directions of parallel lines by length, between", ends(first));
            }
            List<Direction> out = new ArrayList<>();
            List<Direction> back = new ArrayList<>();
            all.forEach(one -> (one.chain().from().uid().equals(first.from().uid()) ? out : back).add(one));
            while (!out.isEmpty() && !back.isEmpty()) {
                int[] pair = closest(out, back);
                lines.add(join(out.remove(pair[0]), back.remove(pair[1]), model, equipment.baudGbd(), remarks));
            }
            Stream.concat(out.stream(), back.stream())
                    .forEach(one -> remarks.add(
                            "left out the lines with no way back, since lightpaths are two-way", ends(one.chain())));
        }
        return lines;
    }

    private static int[] closest(List<Direction> out, List<Direction> back) {
        int[] best = {0, 0};
        double leastKm = Double.POSITIVE_INFINITY;
        for (int i = 0; i < out.size(); i++) {
            for (int j = 0; j < back.size(); j++) {
                double km = Math.abs(out.get(i).km() - back.get(j).km());
                if (km < leastKm) {
                    leastKm = km;
                    best = new int[] {i, j};
                }
            }
        }
        return best;
    }

    private static Line join(Direction out, Direction back, LinkModel model, double baudGbd, Remarks remarks) {
        LinkImpairment outward = model.ofSpans(out.spans(), baudGbd);
        LinkImpairment inward = model.ofSpans(back.spans(), baudGbd);
        if (Math.abs(outward.worst().osnrDb() - inward.worst().osnrDb()) > NOTABLE_DB
                || Math.abs(out.km() - back.km()) > NOTABLE_KM) {
            remarks.add("the directions differ, and routing will take the worse, on", ends(out.chain()));
        }
        List<Span> reverse = outward.equals(inward) ? List.of() : back.spans();
        return new Line(out.chain().from(), out.chain().to(), out.spans(), reverse);
    }

    private static String ends(Network.Chain chain) {
        return chain.from().uid() + " to " + chain.to().uid();
    }
}
