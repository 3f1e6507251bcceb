package io.idra.cli.sim;

import static java.util.Objects.requireNonNull;

import io.idra.cli.terminal.Shell;
import io.idra.cli.terminal.Table;
import io.idra.lab.sim.Experiment;
import io.idra.lab.sim.Scenario;
import io.idra.lab.sim.Simulator;
import io.idra.lab.sim.Testbed;
import io.idra.lab.sim.report.BlockingFindings;
import io.idra.lab.sim.report.ConvergenceFindings;
import io.idra.lab.sim.report.Exports;
import io.idra.lab.sim.report.Findings;
import io.idra.lab.sim.report.HtmlReport;
import io.idra.lab.sim.report.Plot;
import io.idra.lab.sim.report.Sheet;
import io.idra.lab.sim.report.StabilisationFindings;
import io.idra.server.text.BadInput;
import io.idra.server.text.Printable;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "sim",
        description = "Run an experiment on real speakers in virtual time.",
        footer = {
            "%nOptions that take lists run every combination, except --areas, whose list gives levels.",
            "%nExamples:",
            "  idra sim --scenario idra --quick --report idra.html",
            "  idra sim --scenario hierarchy --quick --threshold 1,6 --aggregation las,nas",
            "  idra sim --strategy obgp,idra-plus --load 250,300 --runs 20 --json",
            "  idra sim --topology Geant2012.gml --load 400 --keepalive 5s --csv"
        })
@SuppressWarnings("NullAway.Init")
final class SimCommand implements Callable<Integer> {
    @Mixin
    ExperimentFlags flags;

    @Option(
            names = "--threads",
            paramLabel = "N",
            order = 20,
            description = "Runs at once. Default: one for each core.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--json", order = 21, description = "Print JSON.")
    boolean json;

    @Option(names = "--csv", order = 22, description = "Print CSV.")
    boolean csv;

    @Option(
            names = "--report",
            paramLabel = "FILE",
            order = 23,
            description = "Also write a web page with plots and tables.")
    @Nullable
    Path report;

    @Option(names = "--plots", paramLabel = "DIR", order = 24, description = "Also write each plot as an SVG file.")
    @Nullable
    Path plots;

    @Spec
    CommandSpec spec;

    @Override
    public Integer call() throws BadInput, IOException, InterruptedException {
        if (json && csv) {
            throw new BadInput("give --json or --csv, not both");
        }
        Experiment experiment;
        Simulator simulator;
        try {
            experiment = flags.experiment();
            simulator = new Simulator(experiment, threads);
        } catch (IllegalArgumentException e) {
            throw new BadInput("--" + e.getMessage());
        }
        checkOutputs(experiment.testbed().source());
        PrintWriter err = spec.commandLine().getErr();
        Testbed testbed = experiment.testbed();
        err.println(Printable.of(testbed.source() + ": " + testbed.network().summary()));

        Findings findings;
        try (ProgressDisplay progress = new ProgressDisplay(err)) {
            findings = flags.scenario() == Scenario.CONVERGENCE
                    ? ConvergenceFindings.of(experiment, simulator.convergence(progress))
                    : StabilisationFindings.added(
                            BlockingFindings.of(experiment, simulator.blocking(progress)), simulator.stabilisation());
        }
        // First, so that a file which cannot be written does not cost the results.
        print(findings, spec.commandLine().getOut());
        if (report != null) {
            String command = spec.root().commandLine().getParseResult().originalArgs().stream()
                    .map(Shell::word)
                    .collect(Collectors.joining(" ", "idra ", ""));
            write(report, HtmlReport.of(findings, command));
            err.println(Printable.of("Wrote " + report));
        }
        if (plots != null) {
            for (Plot plot : findings.plots()) {
                write(plots.resolve(plot.name() + ".svg"), plot.svg());
            }
            err.println(Printable.of("Wrote the plots to " + plots));
        }
        return 0;
    }

    /** Before the runs, which may take hours. */
    private void checkOutputs(String topology) throws BadInput, IOException {
        if (report != null) {
            if (Files.isDirectory(report)) {
                throw new BadInput(report, "is a folder; give --report the name of a file");
            }
            checkFolder(report, requireNonNull(report.toAbsolutePath().getParent()));
            if (Files.exists(report) && !Files.isWritable(report)) {
                throw new BadInput(report, "permission denied");
            }
            Path source = Path.of(topology);
            if (Files.exists(report) && Files.exists(source) && Files.isSameFile(report, source)) {
                throw new BadInput(report, "is the topology; give --report another name");
            }
        }
        if (plots != null) {
            checkFolder(plots, plots.toAbsolutePath());
        }
    }

    private static void checkFolder(Path given, Path folder) throws BadInput {
        Path existing = folder;
        while (!Files.exists(existing)) {
            existing = requireNonNull(existing.getParent());
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new BadInput(given, existing + " is not a folder that can be written");
        }
    }

    private static void write(Path file, String text) throws IOException {
        try {
            Path folder = requireNonNull(file.toAbsolutePath().getParent());
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            Files.writeString(file, text);
        } catch (IOException e) {
            throw new IOException("cannot write " + file + ": " + e.getMessage(), e);
        }
    }

    private void print(Findings findings, PrintWriter out) throws IOException {
        if (json || csv) {
            out.print(json ? Exports.json(findings) : Exports.csv(findings));
        } else {
            for (Sheet sheet : findings.sheets()) {
                out.println(sheet.title());
                List<String> headings = sheet.headings();
                Table table = new Table(IntStream.range(0, headings.size())
                        .mapToObj(i -> (i == 0 ? "" : ">") + headings.get(i))
                        .toArray(String[]::new));
                sheet.rows().forEach(row -> table.add(row.toArray()));
                table.print(out);
                out.println();
            }
            findings.notes().forEach(out::println);
        }
        out.flush();
    }
}
