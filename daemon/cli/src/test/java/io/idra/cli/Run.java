package io.idra.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;

/** What one command printed, and how it ended. */
record Run(int status, String out, String err) {
    static Run idra(String... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(new PrintWriter(out), new PrintWriter(err), args);
        return new Run(status, out.toString(), err.toString());
    }

    /** The lines of standard output, with each run of spaces made one. */
    List<String> rows() {
        return out.lines().map(line -> line.strip().replaceAll(" +", " ")).toList();
    }
}
