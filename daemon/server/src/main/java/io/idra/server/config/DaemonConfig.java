package io.idra.server.config;

import io.idra.server.security.SecurityConfig;
import io.idra.speaker.config.DomainConfig;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * All that a domain's file says.
 *
 * @param listen where peers connect
 * @param api where clients connect
 * @param pcep empty if it is off
 * @param warnings what is allowed but probably not meant, each a line that is safe to print
 */
public record DaemonConfig(
        DomainConfig domain,
        HostPort listen,
        HostPort api,
        Path dataDir,
        DriverConfig driver,
        SecurityConfig security,
        Optional<PcepConfig> pcep,
        List<String> warnings) {
    public DaemonConfig {
        warnings = List.copyOf(warnings);
    }
}
