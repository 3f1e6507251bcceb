package io.idra.lab.mesh;

import java.util.List;

/**
 * How far a lab has come. Sessions with domains outside the lab are not counted.
 *
 * @param problems one for each session that is not ready and each daemon that does not answer, safe to print
 * @param settled whether every UPDATE sent has arrived, and no more follow
 */
public record Convergence(int sessions, int ready, List<String> problems, boolean settled) {
    public Convergence {
        problems = List.copyOf(problems);
    }

    public boolean isComplete() {
        return problems.isEmpty() && settled;
    }

    /** A sentence, and then a line for each problem. */
    public String describe() {
        if (!problems.isEmpty()) {
            return ready + " of " + sessions + " sessions are up:\n  " + String.join("\n  ", problems);
        }
        String up = sessions == 0
                ? "There are no sessions"
                : sessions == 1 ? "The session is up" : "All " + sessions + " sessions are up";
        return up + (settled ? " and routes have settled." : ", but routes are still changing.");
    }
}
