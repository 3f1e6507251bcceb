package io.idra.cli.lab;

import io.idra.cli.daemon.Signals;
import io.idra.lab.mesh.Convergence;
import io.idra.lab.mesh.Launch;
import io.idra.lab.mesh.Mesh;
import io.idra.lab.topology.Topologies;
import io.idra.lab.web.MapServer;
import io.idra.server.log.Logs;
import io.idra.server.text.BadInput;
import io.idra.server.text.Printable;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import org.slf4j.event.Level;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "up", description = "Run every domain of a lab over loopback TCP, until Ctrl-C.")
final class UpCommand implements Callable<Integer> {
    /** By name, since the root package depends on this one. */
    private static final String MAIN_CLASS = "io.idra.cli.Main";

    /** Longer than the wait between two tries at dialling, so that what is still down by then has a reason. */
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    private static final Duration RECHECK = Duration.ofSeconds(5);

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(
            arity = "0..1",
            paramLabel = "SOURCE|DIR",
            description = "A folder of domain files; or " + LabCommand.SOURCE + " Default: ${DEFAULT-VALUE}.")
    String source = Topologies.PAN_EUROPEAN;

    @Option(names = "--processes", order = 1, description = "Give each domain a process and a log file of its own.")
    boolean processes;

    @Option(
            names = "--base-port",
            paramLabel = "PORT",
            order = 2,
            description = "The first port; each domain takes two. Default: any that are free.")
    @Nullable
    Integer basePort;

    @Option(
            names = "--map-port",
            paramLabel = "PORT",
            order = 2,
            description = "The port of the lab's map, a web page. Default: any that is free.")
    int mapPort;

    @Mixin
    PlanFlags flags = new PlanFlags();

    @Override
    public Integer call() throws BadInput, IOException {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        if (mapPort < 0 || mapPort > 65_535) {
            throw new BadInput("--map-port is 1 to 65535, or 0 for any free port, not " + mapPort);
        }
        Launch launch = launch(out).listedAs(source);
        if (processes) {
            launch.processes(MAIN_CLASS, exit -> err.println("idra: " + Printable.of(exit)));
            out.println("Starting a process for each domain...");
        }
        // Dozens of daemons on one terminal would bury the table.
        Logs.setDefaultLevel(Level.ERROR);
        try (Mesh mesh = launch.start();
                MapServer map = MapServer.start(mesh, mapPort)) {
            // Not before: an interrupt would fail a start midway, where the mesh's own shutdown hook undoes it cleanly.
            Signals.on("INT", Thread.currentThread()::interrupt);
            Signals.on("TERM", Thread.currentThread()::interrupt);
            mesh.members().forEach(member -> member.config().warnings().forEach(err::println));
            LabView.printDomains(mesh, out);
            out.println("The map is at " + map.url());
            Convergence state = mesh.survey(PATIENCE);
            out.println(state.describe());
            LabView.printHints(mesh, out);
            while (!state.isComplete()) {
                Thread.sleep(RECHECK.toMillis());
                state = mesh.survey(Duration.ofSeconds(1));
                if (state.isComplete()) {
                    out.println(state.describe());
                }
            }
            new CountDownLatch(1).await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return 0;
    }

    private Launch launch(PrintWriter out) throws BadInput {
        if (source.isEmpty() || !Files.isDirectory(Path.of(source))) {
            Launch launch = Mesh.of(flags.plan(source, out));
            return basePort == null ? launch : launch.basePort(basePort);
        }
        for (var option : spec.commandLine().getParseResult().matchedOptions()) {
            if (!List.of("--processes", "--map-port").contains(option.longestName())) {
                throw new BadInput(
                        option.longestName() + " applies to a topology, and " + source
                                + " is a folder, whose files run as they are; edit them, or write new ones with `idra lab init`");
            }
        }
        return Mesh.ofFolder(Path.of(source));
    }
}
