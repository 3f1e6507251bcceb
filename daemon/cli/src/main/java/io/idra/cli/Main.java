package io.idra.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.idra.cli.terminal.Failure;
import io.idra.cli.terminal.StandardOutput;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The entry point. A subcommand prints to its command line's writers, and fails by throwing. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        prepareJvm();
        StandardOutput out = new StandardOutput();
        PrintWriter err = new PrintWriter(System.err, true, UTF_8);
        int status = run(new PrintWriter(out, true, UTF_8), err, args);
        if (status == 0 && out.loss().isPresent()) {
            status = new Errors(err)
                    .report(new Failure(
                            "cannot write to standard output: " + out.loss().get()));
        }
        System.exit(status);
    }

    static void prepareJvm() {
        Locale.setDefault(Locale.ROOT);
        // Both spare picocli a search for classes that no command here uses.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java\\.sql\\..*");
        System.setOut(new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8));
        System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8));
    }

    /** Runs one command and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        CommandLine root = new CommandLine(new Idra());
        for (Subcommands.Entry entry : Subcommands.neededFor(args)) {
            root.addSubcommand(entry.name(), entry.load());
        }
        addHelp(root);
        // Classes, not lambdas: a lambda would keep its picocli interface out of the class-data archive.
        Errors errors = new Errors(err);
        root.setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(28)
                .setExecutionStrategy(new Dispatch())
                .setParameterExceptionHandler(errors)
                .setExecutionExceptionHandler(errors);
        try {
            return root.execute(args);
        } catch (OutOfMemoryError | StackOverflowError | LinkageError e) {
            return errors.report(e);
        } finally {
            out.flush();
            err.flush();
        }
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
