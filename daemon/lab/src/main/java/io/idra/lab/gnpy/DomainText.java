package io.idra.lab.gnpy;

import static java.util.Objects.requireNonNull;

import io.idra.rwa.fibre.Fibre;
import io.idra.rwa.fibre.Receiver;
import io.idra.rwa.fibre.Span;
import io.idra.rwa.route.Name;
import io.idra.rwa.spectrum.Grid;
import io.idra.server.config.Hocon;
import io.idra.server.text.BadInput;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the imported network in the daemon's own terms. */
final class DomainText {
    private final Equipment equipment;
    private final Map<String, Name> nodeNames;
    private final StringBuilder out = new StringBuilder();

    private DomainText(Equipment equipment, Map<String, Name> nodeNames) {
        this.equipment = equipment;
        this.nodeNames = nodeNames;
    }

    /** @param nodeNames by uid */
    static String of(List<Element> nodes, Map<String, Name> nodeNames, List<Line> lines, Equipment equipment)
            throws BadInput {
        DomainText text = new DomainText(equipment, nodeNames);
        List<Double> osnrsDb = new ArrayList<>();
        for (Element node : nodes) {
            osnrsDb.add(rounded(equipment.nodeOsnrDb(node)));
        }
        double usualOsnrDb = commonest(osnrsDb.stream()).orElseThrow();
        Fibre usualFibre = commonest(lines.stream()
                        .flatMap(line -> line.spans().stream())
                        .filter(span -> span.lengthKm() > 0)
                        .map(Span::fibre))
                .orElse(Fibre.STANDARD);
        text.optics(usualFibre, usualOsnrDb);
        text.nodes(nodes, osnrsDb, usualOsnrDb);
        text.links(lines, usualFibre);
        return text.out.toString();
    }

    private void optics(Fibre fibre, double nodeOsnrDb) throws BadInput {
        Grid grid = equipment.grid();
        line("grid { channels = " + grid.channels() + ", spacing-ghz = " + Hocon.value(grid.spacingMhz() / 1e3)
                + ", first-thz = " + Hocon.value(grid.frequencyThz(0)) + " }");
        Map<String, Double> keys = keysOf(fibre);
        keys.put("baud-gbd", equipment.baudGbd());
        keys.put("launch-dbm", equipment.referenceDbm());
        keys.put("node-osnr-db", nodeOsnrDb);
        line("optics {");
        keys.forEach((key, value) -> line("  " + key + " = " + Hocon.value(value)));
        Receiver receiver = Receiver.DEFAULT;
        line("  receiver { min-osnr-db = " + Hocon.value(receiver.minOsnrDb()) + ", max-cd-ps-nm = "
                + Hocon.value(receiver.maxCdPsNm()) + ", max-pmd-ps = " + Hocon.value(receiver.maxPmdPs()) + " }");
        line("}");
    }

    private void nodes(List<Element> nodes, List<Double> osnrsDb, double usualDb) {
        line("\nnodes {");
        for (int i = 0; i < nodes.size(); i++) {
            double osnrDb = osnrsDb.get(i);
            String keys = Hocon.block(osnrDb == usualDb ? Map.of() : Map.of("node-osnr-db", osnrDb));
            line("  " + Hocon.key(nameOf(nodes.get(i))) + " " + keys + "  "
                    + Hocon.comment(nodes.get(i).uid()));
        }
        line("}");
    }

    private void links(List<Line> lines, Fibre usual) {
        Names names = new Names();
        line("\nlinks {");
        for (Line link : lines) {
            List<Name> ends = List.of(nameOf(link.a()), nameOf(link.b()));
            String label = ends.stream().sorted().map(Name::toString).collect(Collectors.joining("-"));
            line("  " + Hocon.key(names.take(label)) + " {");
            line("    between = " + Hocon.value(ends));
            // ROADMs joined directly one way still need a list to go with the other's.
            boolean direct = link.spans().isEmpty() && !link.reverseSpans().isEmpty();
            spans("spans", direct ? List.of(new Span(0, usual, 0, 0, Span.NO_AMPLIFIER)) : link.spans(), usual);
            spans("reverse-spans", link.reverseSpans(), usual);
            line("  }");
        }
        line("}");
    }

    private void spans(String key, List<Span> spans, Fibre usual) {
        if (spans.isEmpty()) {
            return;
        }
        line("    " + key + " = [");
        for (Span span : spans) {
            Map<String, Object> keys = new LinkedHashMap<>();
            keys.put("length-km", rounded(span.lengthKm()));
            keys.put("launch-dbm", rounded(span.launchDbm()));
            if (span.lengthKm() > 0) {
                keys.putAll(keysOf(span.fibre()));
                keysOf(usual).forEach(keys::remove);
            }
            if (rounded(span.extraLossDb()) > 0) {
                keys.put("extra-loss-db", rounded(span.extraLossDb()));
            }
            keys.put("noise-figure-db", span.amplified() ? rounded(span.noiseFigureDb()) : "off");
            line("      " + Hocon.block(keys));
        }
        line("    ]");
    }

    private static Map<String, Double> keysOf(Fibre fibre) {
        Map<String, Double> keys = new LinkedHashMap<>();
        keys.put("loss-db-per-km", rounded(fibre.lossDbPerKm()));
        keys.put("cd-ps-nm-km", rounded(fibre.cdPsNmKm()));
        keys.put("pmd-ps-sqrt-km", rounded(fibre.pmdPsSqrtKm()));
        keys.put("effective-area-um2", rounded(fibre.effectiveAreaUm2()));
        return keys;
    }

    private Name nameOf(Element node) {
        return requireNonNull(nodeNames.get(node.uid()));
    }

    private void line(String text) {
        out.append(text).append('\n');
    }

    private static double rounded(double value) {
        return Math.round(value * 1e4) / 1e4;
    }

    private static <T> Optional<T> commonest(Stream<T> values) {
        Map<T, Long> counts =
                values.collect(Collectors.groupingBy(value -> value, LinkedHashMap::new, Collectors.counting()));
        return counts.entrySet().stream().max(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
    }
}
