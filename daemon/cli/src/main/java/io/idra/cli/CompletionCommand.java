package io.idra.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/**
 * Fills a script with the tree of commands. Picocli's own script takes any word for a subcommand wherever it stands,
 * offers values only in capitals, and in zsh changes the user's options and aliases.
 */
@Command(
        name = "completion",
        description = "Print a completion script for bash or zsh.",
        footer = {"%nExample:", "  source <(idra completion)"})
@SuppressWarnings("NullAway.Init")
final class CompletionCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        StringBuilder cases = new StringBuilder();
        describe(spec.root(), cases);
        try (InputStream script =
                Objects.requireNonNull(CompletionCommand.class.getResourceAsStream("completion.sh"))) {
            spec.commandLine().getOut().print(new String(script.readAllBytes(), UTF_8).replace("#CASES\n", cases));
        }
        return 0;
    }

    private static void describe(CommandSpec command, StringBuilder cases) {
        String name = command.qualifiedName();
        cases.append(branch(
                name,
                "idra_words='" + String.join(" ", command.subcommands().keySet())
                        + "' idra_flags='"
                        + names(command, option -> option.arity().min() == 0)
                        + "' idra_valued='"
                        + names(command, option -> option.arity().min() > 0) + "'"
                        + (command.positionalParameters().stream().anyMatch(CompletionCommand::isFile)
                                ? " idra_files=1"
                                : "")));
        for (OptionSpec option : command.options()) {
            String values = isFile(option) ? "idra_files=1" : choices(option);
            for (String spelling : values.isEmpty() ? List.<String>of() : List.of(option.names())) {
                cases.append(branch(name + " " + spelling, values));
            }
        }
        command.subcommands().values().forEach(below -> describe(below.getCommandSpec(), cases));
    }

    private static String branch(String pattern, String settings) {
        return "        '" + pattern + "') " + settings + " ;;\n";
    }

    private static String names(CommandSpec command, Predicate<OptionSpec> which) {
        return command.options().stream()
                .filter(which.and(option -> !option.hidden()))
                .flatMap(option -> Arrays.stream(option.names()))
                .collect(Collectors.joining(" "));
    }

    private static boolean isFile(ArgSpec argument) {
        return argument.auxiliaryTypes()[0] == Path.class
                || argument.paramLabel().matches(".*(FILE|DIR|SOURCE).*");
    }

    private static String choices(OptionSpec option) {
        Iterable<String> candidates = option.completionCandidates();
        return candidates == null
                ? ""
                : "idra_words='" + String.join(" ", candidates).toLowerCase(Locale.ROOT) + "'";
    }
}
