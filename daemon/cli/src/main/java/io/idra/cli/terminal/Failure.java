package io.idra.cli.terminal;

/** Ends a command with a message on standard error and an exit status. */
public class Failure extends RuntimeException {
    /** Exit statuses, which scripts depend on. */
    public static final int FAILED = 1;

    public static final int BAD_INPUT = 2;
    public static final int NO_PATH = 3;

    private final int status;

    public Failure(int status, String message) {
        super(message);
        this.status = status;
    }

    public Failure(String message) {
        this(FAILED, message);
    }

    public int status() {
        return status;
    }
}
