package io.idra.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.idra.cli.terminal.Failure;
import io.idra.cli.terminal.StandardOutput;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The entry point. A subcommand prints to its command line's writers, and fails by throwing. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        Locale.setDefault(Locale.ROOT);
        // Both spare picocli a search for classes that no command here uses.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java\\.sql\\..*");
        System.setOut(new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8));
        System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8));
        StandardOutput out = new StandardOutput();
        PrintWriter err = new PrintWriter(System.err, true, UTF_8);
        int status = run(new PrintWriter(out, true, UTF_8), err, args);
        if (status == 0 && out.loss().isPresent()) {
            status = Errors.report(
                    new Failure("cannot write to standard output: " + out.loss().get()), err);
        }
        System.exit(status);
    }

    /** Runs one command and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        CommandLine root = new CommandLine(new Idra());
        for (Subcommands.Entry entry : Subcommands.neededFor(args)) {
            root.addSubcommand(entry.name(), entry.load());
        }
        addHelp(root);
        root.setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(28)
                .setExecutionStrategy(Main::execute)
                .setParameterExceptionHandler((e, unused) -> Errors.reportUsage(e, err))
                .setExecutionExceptionHandler((e, command, parsed) -> Errors.report(e, err));
        try {
            return root.execute(args);
        } catch (OutOfMemoryError | StackOverflowError | LinkageError e) {
            return Errors.report(e, err);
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

    private static int execute(ParseResult parsed) {
        Integer helped = CommandLine.executeHelpRequest(parsed);
        if (helped != null) {
            return helped;
        }
        ParseResult last = parsed;
        while (last.hasSubcommand()) {
            last = last.subcommand();
        }
        CommandLine command = last.commandSpec().commandLine();
        Object action = command.getCommand();
        if (!command.getSubcommands().isEmpty() && !(action instanceof Runnable || action instanceof Callable)) {
            command.usage(command.getErr());
            return Failure.BAD_INPUT;
        }
        for (ParseResult outer = parsed; outer.hasSubcommand(); outer = outer.subcommand()) {
            handDown(outer, last);
        }
        return new CommandLine.RunLast().execute(parsed);
    }

    /** Lets {@code --api}, {@code -d} and {@code --json} stand before the subcommand as well as after it. */
    private static void handDown(ParseResult outer, ParseResult last) {
        CommandSpec spec = last.commandSpec();
        for (OptionSpec given : outer.matchedOptions()) {
            String name = given.longestName();
            OptionSpec own = spec.findOption(name);
            if (own == null) {
                throw new ParameterException(spec.commandLine(), name + " does not apply to " + spec.qualifiedName());
            }
            if (!last.hasMatchedOption(name)) {
                own.setValue(given.getValue());
            }
        }
    }
}
