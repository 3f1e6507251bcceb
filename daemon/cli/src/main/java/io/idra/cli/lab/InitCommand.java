package io.idra.cli.lab;

import io.idra.cli.terminal.Shell;
import io.idra.lab.plan.DomainFiles;
import io.idra.lab.plan.Placement;
import io.idra.lab.plan.Plan;
import io.idra.server.text.BadInput;
import io.idra.server.text.Printable;
import java.io.IOException;
import java.io.PrintWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "init", description = "Write a file for each domain of a topology, to edit and then run.")
final class InitCommand extends WriteCommand {
    @Option(
            names = "--base-port",
            paramLabel = "PORT",
            order = 2,
            description = "The first port; each domain takes two. Default: ${DEFAULT-VALUE}.")
    int basePort = Placement.DEFAULT_BASE_PORT;

    @Override
    void write(Plan plan, PrintWriter out) throws BadInput, IOException {
        new DomainFiles(plan, Placement.loopback(plan, basePort)).write(folder);
        int lastPort = basePort + Placement.PORTS_PER_DOMAIN * plan.domains().size() - 1;
        String name = Printable.of(folder.toString());
        out.println("Wrote a file for each domain to " + name + ", on ports " + basePort + " to " + lastPort + ".");
        out.println("Run them with: idra lab up " + Shell.word(folder));
    }
}
