package io.idra.cli.lab;

import io.idra.lab.plan.DomainFiles;
import io.idra.lab.plan.Placement;
import io.idra.lab.plan.Plan;
import io.idra.server.text.BadInput;
import io.idra.server.text.Printable;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "init", description = "Write a file for each domain of a topology, to edit and then run.")
final class InitCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(index = "0", paramLabel = "SOURCE", description = LabCommand.SOURCE)
    String source = "";

    @Parameters(index = "1", paramLabel = "DIR", description = "Where to write. Nothing is overwritten.")
    Path folder = Path.of("");

    @Option(
            names = "--base-port",
            paramLabel = "PORT",
            order = 2,
            description = "The first port; each domain takes two. Default: ${DEFAULT-VALUE}.")
    int basePort = Placement.DEFAULT_BASE_PORT;

    @Mixin
    PlanFlags flags = new PlanFlags();

    @Override
    public Integer call() throws BadInput, IOException {
        PrintWriter out = spec.commandLine().getOut();
        Plan plan = flags.plan(source, out);
        new DomainFiles(plan, Placement.loopback(plan, basePort)).write(folder);
        int lastPort = basePort + Placement.PORTS_PER_DOMAIN * plan.domains().size() - 1;
        String name = Printable.of(folder.toString());
        out.println("Wrote a file for each domain to " + name + ", on ports " + basePort + " to " + lastPort + ".");
        out.println("Run them with: idra lab up " + LabCommand.forShell(folder));
        return 0;
    }
}
