package io.idra.server.config;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** What programs the domain's cross-connects. A timeout bounds one call. */
public sealed interface DriverConfig {
    /** A switch fabric in memory. */
    record Emulated() implements DriverConfig {}

    /** JSON over HTTP to the domain's own controller. */
    record Webhook(URI url, Duration timeout) implements DriverConfig {
        /** The rest of the URL may hold a password. */
        @Override
        public String toString() {
            return "Webhook[host=" + url.getHost() + ", timeout=" + timeout + "]";
        }
    }

    /**
     * The operator's program, run with no shell.
     *
     * @param command the program, then its arguments
     */
    record Command(List<String> command, Path workingDirectory, Duration timeout) implements DriverConfig {
        public Command {
            command = List.copyOf(command);
        }
    }
}
