package io.idra.cli.daemon;

import io.idra.server.config.ConfigFile;
import io.idra.server.config.DaemonConfig;
import io.idra.server.text.BadInput;
import java.io.PrintWriter;
import java.nio.file.Path;

/** Reads a domain's file for a command. */
final class DomainFile {
    private DomainFile() {}

    static DaemonConfig read(Path file, PrintWriter warnings) throws BadInput {
        DaemonConfig config = ConfigFile.read(file);
        for (String warning : config.warnings()) {
            warnings.println("warning: " + warning);
        }
        return config;
    }
}
