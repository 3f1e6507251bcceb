package io.idra.server.config;

import io.idra.server.text.BadInput;

/** Where a reload gets a daemon's configuration. Reading may block. */
public interface ConfigSource {
    ConfigSource NONE = () -> {
        throw new BadInput("this daemon was not started from a file, so it has none to read again");
    };

    DaemonConfig read() throws BadInput;
}
