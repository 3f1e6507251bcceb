package io.idra.lab.mesh;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/**
 * Runs another main class for as long as standard input stays open. A lab holds the other end of that pipe, and the
 * kernel closes it however the lab ends, so its daemons stop even when it is killed outright.
 */
final class Tether {
    private static final long GRACE_MILLIS = 10_000;

    private Tether() {}

    /** @param args the main class, and then its arguments */
    public static void main(String[] args) throws ReflectiveOperationException {
        inBackground(Tether::exitAtEndOfInput);
        Object rest = Arrays.copyOfRange(args, 1, args.length);
        Class.forName(args[0]).getMethod("main", String[].class).invoke(null, rest);
    }

    private static void exitAtEndOfInput() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException broken) {
            // The lab is just as gone.
        }
        inBackground(Tether::haltIfStuck);
        System.exit(0);
    }

    private static void haltIfStuck() {
        try {
            Thread.sleep(GRACE_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        Runtime.getRuntime().halt(1);
    }

    private static void inBackground(Runnable task) {
        Thread thread = new Thread(task, "tether");
        thread.setDaemon(true);
        thread.start();
    }
}
