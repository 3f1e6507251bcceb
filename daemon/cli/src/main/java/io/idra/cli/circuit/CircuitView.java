package io.idra.cli.circuit;

import io.idra.cli.terminal.Fields;
import io.idra.cli.terminal.Figures;
import io.idra.cli.terminal.Table;
import io.idra.protocol.api.Circuit;
import io.idra.protocol.api.Lightpath;
import io.idra.server.text.Printable;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.stream.Collectors;

/** Prints circuits. */
final class CircuitView {
    private CircuitView() {}

    static void print(Circuit circuit, PrintWriter out) {
        new Fields(out)
                .add("Circuit", name(circuit))
                .add("State", circuit.getState())
                .add("Problem", circuit.getProblem())
                .add("Role", ours(circuit) ? "" : role(circuit))
                .add("From", circuit.getFrom())
                .add("To", circuit.getTo())
                .add("Bandwidth", circuit.getBandwidth())
                .add("Arrives on", circuit.getArrivesOn())
                .add("Created", circuit.hasCreated() ? Figures.time(circuit.getCreated()) : "");
        Table stretches = new Table("FROM", "TO", "LIGHTPATH");
        for (Circuit.Stretch stretch : circuit.getStretchesList()) {
            String theirs = "(groomed by " + stretch.getFrom().replaceFirst(":.*", "") + ")";
            stretches.add(
                    stretch.getFrom(),
                    stretch.getTo(),
                    stretch.getLightpath().isEmpty() ? theirs : stretch.getLightpath());
        }
        if (!stretches.isEmpty()) {
            out.println();
            stretches.print(out);
        }
    }

    static void printRelease(Circuit circuit, PrintWriter out) {
        out.println(Printable.of("Circuit " + name(circuit) + " is " + circuit.getState()
                + (ours(circuit) ? "." : " here. Its origin will seek a way again.")));
    }

    static void printList(Iterable<Circuit> circuits, PrintWriter out) {
        Table table = new Table(
                "NAME", "STATE", "ROLE", "FROM", "TO", ">BANDWIDTH", ">AGE", "ARRIVES ON?", "LIGHTPATHS?", "PROBLEM?");
        for (Circuit circuit : circuits) {
            table.add(
                    name(circuit),
                    circuit.getState(),
                    role(circuit),
                    circuit.getFrom(),
                    circuit.getTo(),
                    circuit.getBandwidth(),
                    circuit.hasCreated() ? Figures.age(circuit.getCreated()) : "",
                    circuit.getArrivesOn(),
                    circuit.getStretchesList().stream()
                            .map(Circuit.Stretch::getLightpath)
                            .filter(lightpath -> !lightpath.isEmpty())
                            .collect(Collectors.joining(" ")),
                    circuit.getProblem());
        }
        if (table.isEmpty()) {
            out.println("No circuits.");
        } else {
            table.print(out);
        }
    }

    private static boolean ours(Circuit circuit) {
        return circuit.getRole() == Lightpath.Role.ORIGIN;
    }

    /** The name as {@code show} takes it. */
    private static String name(Circuit circuit) {
        return ours(circuit) ? circuit.getName() : circuit.getOrigin() + ":" + circuit.getName();
    }

    private static String role(Circuit circuit) {
        return circuit.getRole().name().toLowerCase(Locale.ROOT);
    }
}
