package io.idra.cli;

import io.idra.cli.terminal.Failure;
import io.idra.server.text.BadInput;
import io.idra.server.text.Printable;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever ended a command into a message and an exit status. */
final class Errors implements CommandLine.IParameterExceptionHandler, CommandLine.IExecutionExceptionHandler {
    private final PrintWriter err;

    Errors(PrintWriter err) {
        this.err = err;
    }

    @Override
    public int handleParseException(ParameterException e, String[] args) {
        print(String.valueOf(e.getMessage()));
        UnmatchedArgumentException.printSuggestions(e, err);
        err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return Failure.BAD_INPUT;
    }

    @Override
    public int handleExecutionException(Exception e, CommandLine command, CommandLine.ParseResult parsed) {
        return report(e);
    }

    int report(Throwable thrown) {
        Failure failure = explain(thrown);
        print(String.valueOf(failure.getMessage()));
        if (System.getenv("IDRA_DEBUG") != null) {
            thrown.printStackTrace(err);
        }
        return failure.status();
    }

    private static Failure explain(Throwable e) {
        if (e instanceof Failure failure) {
            return failure;
        }
        if (e instanceof BadInput) {
            return new Failure(Failure.BAD_INPUT, String.valueOf(e.getMessage()));
        }
        boolean wraps = e instanceof CompletionException
                || e instanceof ExecutionException
                || e instanceof UncheckedIOException;
        if (wraps
                && e.getCause() != null
                && String.valueOf(e.getMessage()).equals(e.getCause().toString())) {
            return explain(e.getCause());
        }
        return new Failure(describe(e));
    }

    private static String describe(Throwable e) {
        String message = e.getMessage();
        if (e instanceof NoSuchFileException) {
            return message + ": no such file or folder";
        } else if (e instanceof AccessDeniedException) {
            return message + ": permission denied";
        } else if (e instanceof FileAlreadyExistsException) {
            return message + ": already exists";
        } else if (e instanceof OutOfMemoryError) {
            return "out of memory; allow more with, for example, IDRA_JAVA_OPTS=-Xmx4g";
        }
        boolean meantForUsers = e instanceof IOException
                || e instanceof UncheckedIOException
                || e instanceof IllegalStateException
                || e.getClass().getName().startsWith("io.idra.");
        return meantForUsers && message != null ? message : "unexpected " + e + " (IDRA_DEBUG=1 shows where)";
    }

    private void print(String message) {
        err.println("idra: " + Printable.lines(message));
    }
}
