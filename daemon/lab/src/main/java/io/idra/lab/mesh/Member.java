package io.idra.lab.mesh;

import io.idra.rwa.route.Name;
import io.idra.server.config.DaemonConfig;
import java.nio.file.Path;

/** One domain of a lab, and the file that it was read from. */
public record Member(Path file, DaemonConfig config) {
    public Name name() {
        return config.domain().name();
    }
}
