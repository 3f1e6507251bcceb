package io.idra.cli;

import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Sets picocli up for one command line. */
final class Parser {
    private Parser() {}

    /** Parses the arguments, runs their command and returns its exit status. */
    static int run(PrintWriter out, PrintWriter err, String... args) {
        CommandLine root = new CommandLine(new Idra());
        for (Subcommands.Entry entry : Subcommands.neededFor(args)) {
            root.addSubcommand(entry.name(), entry.load());
        }
        addHelp(root);
        // Classes, not lambdas: a lambda would keep its picocli interface out of the class-data archive.
        Errors errors = new Errors(err);
        return root.setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(28)
                .setExecutionStrategy(new Dispatch())
                .setParameterExceptionHandler(errors)
                .setExecutionExceptionHandler(errors)
                .execute(args);
    }

    private static void addHelp(CommandLine command) {
        CommandSpec spec = command.getCommandSpec();
        spec.usageMessage().sortOptions(false).abbreviateSynopsis(true);
        if (spec.findOption("--help") == null) {
            spec.addOption(OptionSpec.builder("-h", "--help")
                    .usageHelp(true)
                    .order(200)
                    .description("Print this help.")
                    .build());
        }
        for (CommandLine subcommand : command.getSubcommands().values()) {
            addHelp(subcommand);
        }
    }
}
