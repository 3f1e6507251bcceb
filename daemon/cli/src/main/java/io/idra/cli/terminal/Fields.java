package io.idra.cli.terminal;

import io.idra.server.text.Printable;
import java.io.PrintWriter;

/** One thing's properties, a label and a value to a line. */
public final class Fields {
    private static final int LABEL_WIDTH = 12;

    private final PrintWriter out;

    public Fields(PrintWriter out) {
        this.out = out;
    }

    /** Prints the line, unless the value is empty. */
    public Fields add(String label, Object value) {
        String text = Printable.of(value.toString());
        if (!text.isEmpty()) {
            out.println(label + " ".repeat(Math.max(1, LABEL_WIDTH - label.length())) + text);
        }
        return this;
    }
}
