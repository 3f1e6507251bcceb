package io.idra.cli;

import io.idra.cli.client.ClientCommand;
import io.idra.cli.client.ClientOptions;
import java.io.PrintWriter;
import java.lang.reflect.Constructor;
import java.nio.file.InvalidPathException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A look at a daemon that needs no parser: one of a few commands, with nothing but the options of every client.
 *
 * <p>Starting picocli takes longer than all the rest of such a call. Whatever is unusual or wrong is left to picocli, so
 * no rule or message is repeated here.
 */
record Shortcut(Subcommands.Entry command, ClientOptions options) {
    /** Commands that require no argument, and whose defaults are the first values of their fields. */
    static final List<String> COMMANDS = List.of("status", "peers", "links", "rib", "topology");

    /** Null if the arguments need the parser. */
    static @Nullable Shortcut of(String... args) {
        Subcommands.Entry command = null;
        Map<String, String> given = new HashMap<>();
        for (int i = 0; i < args.length; i++) {
            String word = args[i].equals("-d") ? "--domain" : args[i];
            boolean understood;
            if (ClientOptions.WITH_VALUE.contains(word)) {
                understood = ++i < args.length && isPlainValue(args[i]) && given.put(word, args[i]) == null;
            } else if (word.equals("--json")) {
                understood = given.put(word, "") == null;
            } else {
                understood = command == null && COMMANDS.contains(word);
                command = Subcommands.named(word);
            }
            if (!understood) {
                return null;
            }
        }
        try {
            return command == null ? null : new Shortcut(command, ClientOptions.of(given));
        } catch (InvalidPathException e) {
            return null;
        }
    }

    private static boolean isPlainValue(String word) {
        return !word.startsWith("-") && Subcommands.named(word) == null;
    }

    void run(PrintWriter out, PrintWriter err) throws Exception {
        Constructor<? extends ClientCommand> constructor =
                command.load().asSubclass(ClientCommand.class).getDeclaredConstructor();
        constructor.setAccessible(true);
        constructor.newInstance().call(options, out, err);
    }
}
