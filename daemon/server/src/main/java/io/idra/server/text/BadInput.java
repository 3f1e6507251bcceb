package io.idra.server.text;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** Something that a user gave us is wrong. The message, one problem a line, is all that the user needs to see. */
public final class BadInput extends Exception {
    private static final int MAX_SHOWN = 50;

    private final List<Problem> problems;

    /**
     * One mistake.
     *
     * @param file empty if it is not in a file
     * @param line counted from 1; zero if it is not on any one line
     * @param message the cause and, where there is one, the fix
     */
    public record Problem(String file, int line, String message) {
        /** {@code file:line: message}, on one line that is safe to print. */
        @Override
        public String toString() {
            String place = file.isEmpty() ? "" : file + (line > 0 ? ":" + line : "") + ": ";
            return Printable.of(place + message);
        }
    }

    public BadInput(List<Problem> problems) {
        super(describe(problems));
        this.problems = List.copyOf(problems);
    }

    public BadInput(Path file, int line, String message) {
        this(List.of(new Problem(file.toString(), line, message)));
    }

    public BadInput(Path file, String message) {
        this(file, 0, message);
    }

    /** For input that came from no file, such as an option. */
    public BadInput(String message) {
        this(List.of(new Problem("", 0, message)));
    }

    public List<Problem> problems() {
        return problems;
    }

    private static String describe(List<Problem> problems) {
        if (problems.isEmpty()) {
            throw new IllegalArgumentException("bad input needs a problem");
        }
        String shown = problems.stream().limit(MAX_SHOWN).map(Problem::toString).collect(Collectors.joining("\n"));
        int hidden = problems.size() - MAX_SHOWN;
        return hidden > 0 ? shown + "\n... and " + hidden + " more" : shown;
    }
}
