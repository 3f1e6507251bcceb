package io.idra.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.concurrent.CompletableFuture;

/** What this machine's disk and loopback take with no idra in the way. */
final class Floors {
    private static final int SAMPLES = 500;
    private static final int BYTES = 300;

    /** SQLite starts its log again after so many pages, by default. */
    private static final int LOG_PAGES = 1000;

    private Floors() {}

    /** One row, as durable as the store makes it. */
    static double commitMillis(Path folder) throws Exception {
        try (Connection store =
                        DriverManager.getConnection("jdbc:sqlite:" + Files.createTempFile(folder, "floor", ".db"));
                Statement sql = store.createStatement()) {
            sql.execute("PRAGMA journal_mode = WAL");
            sql.execute("PRAGMA synchronous = FULL");
            sql.execute("CREATE TABLE rows (value BLOB)");
            Figures.Work commit = () -> sql.execute("INSERT INTO rows VALUES (zeroblob(" + BYTES + "))");
            // A store in service overwrites its log, which is quicker than making it longer.
            Figures.medianMillis(LOG_PAGES, commit);
            return Figures.medianMillis(SAMPLES, commit);
        }
    }

    /** A message from one thread to another over TCP. */
    static double hopMillis() throws Exception {
        try (ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Socket near = new Socket(listener.getInetAddress(), listener.getLocalPort());
                Socket far = listener.accept()) {
            near.setTcpNoDelay(true);
            far.setTcpNoDelay(true);
            CompletableFuture<Void> echo = CompletableFuture.runAsync(() -> {
                try {
                    far.getInputStream().transferTo(far.getOutputStream());
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
            double roundTrip = Figures.medianMillis(20 * SAMPLES, () -> {
                near.getOutputStream().write(new byte[BYTES]);
                near.getInputStream().readNBytes(BYTES);
            });
            near.shutdownOutput();
            echo.join();
            return roundTrip / 2;
        }
    }
}
