package io.idra.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.idra.cli.terminal.Failure;
import io.idra.cli.terminal.StandardOutput;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.Locale;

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
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        System.setOut(new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8));
        System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8));
    }

    /** Runs one command and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        try {
            Shortcut shortcut = Shortcut.of(args);
            if (shortcut == null) {
                return Parser.run(out, err, args);
            }
            shortcut.run(out, err);
            return 0;
        } catch (Exception | OutOfMemoryError | StackOverflowError | LinkageError e) {
            return new Errors(err).report(e);
        } finally {
            out.flush();
            err.flush();
        }
    }
}
