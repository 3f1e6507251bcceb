package io.idra.cli;

import io.idra.cli.terminal.Failure;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Runs the innermost subcommand of a parsed command line. */
final class Dispatch implements CommandLine.IExecutionStrategy {
    @Override
    public int execute(ParseResult parsed) {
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
