package io.idra.cli.lab;

import io.idra.lab.plan.Plan;
import io.idra.server.text.BadInput;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** A command that plans a lab from a source, and writes it to a folder. */
abstract class WriteCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(index = "0", paramLabel = "SOURCE", description = LabCommand.SOURCE)
    String source = "";

    @Parameters(index = "1", paramLabel = "DIR", description = "Where to write. Nothing is overwritten.")
    Path folder = Path.of("");

    @Mixin
    PlanFlags flags = new PlanFlags();

    /** Writes the folder, and says how to run it. */
    abstract void write(Plan plan, PrintWriter out) throws BadInput, IOException;

    @Override
    public final Integer call() throws BadInput, IOException {
        PrintWriter out = spec.commandLine().getOut();
        write(flags.plan(source, out), out);
        return 0;
    }
}
