package io.idra.cli.route;

import io.idra.cli.terminal.Figures;
import io.idra.cli.terminal.Table;
import io.idra.protocol.api.Bypass;
import io.idra.protocol.api.Candidate;
import io.idra.protocol.api.LevelWeight;
import io.idra.protocol.api.Path;
import io.idra.rwa.spectrum.Enaw;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** Prints the candidates of a hierarchy: each course with Fp at each level, then the chosen one's bypasses. */
final class WeightView {
    private WeightView() {}

    static void print(List<Candidate> candidates, PrintWriter out) {
        Table table = new Table("?", "COURSE", "VIA?", ">CH", ">Fp", "H x L / F BY LEVEL", "REASON");
        List<List<String>> courses = candidates.stream().map(WeightView::course).toList();
        for (Candidate candidate : candidates) {
            Path path = candidate.getPath();
            table.add(
                    candidate.getChosen() ? "*" : "",
                    PathView.domains(course(candidate)),
                    PathView.via(course(candidate), path.getLinksList(), courses),
                    PathView.channels(path),
                    Figures.fixed(candidate.hasFp(), candidate.getFp(), 3),
                    levels(candidate),
                    candidate.getChosen() ? "chosen" : candidate.getReason());
        }
        table.print(out);
        List<Bypass> bypasses = candidates.get(0).getBypassesList();
        if (!bypasses.isEmpty()) {
            Table around = new Table("BYPASS ROUND", "THROUGH");
            for (Bypass bypass : bypasses) {
                around.add(
                        bypass.getAroundFrom() + " to " + bypass.getAroundTo(),
                        PathView.domains(bypass.getCourseList()));
            }
            out.println();
            around.print(out);
        }
    }

    private static List<String> course(Candidate candidate) {
        return candidate.getCourseCount() > 0
                ? candidate.getCourseList()
                : candidate.getPath().getDomainPathList();
    }

    private static String levels(Candidate candidate) {
        List<String> levels = new ArrayList<>();
        for (LevelWeight level : candidate.getLevelsList()) {
            String free = level.getFree() >= Enaw.UNBOUNDED ? "any" : Integer.toString(level.getFree());
            levels.add(level.getLevel() + ": " + Figures.fixed(level.getDelayMs(), 3) + " x " + level.getSensitive()
                    + " / " + free + " = " + Figures.fixed(level.getFp(), 3));
        }
        return String.join(", ", levels);
    }
}
