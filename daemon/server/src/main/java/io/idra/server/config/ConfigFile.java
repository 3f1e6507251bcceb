package io.idra.server.config;

import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import io.idra.rwa.route.Name;
import io.idra.server.security.SecurityConfig;
import io.idra.server.text.BadInput;
import io.idra.server.text.TextFile;
import io.idra.speaker.config.DomainConfig;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reads a domain's file.
 *
 * <p>Each part of the file has a class named for its keys, which takes them from a {@link Section} and returns a checked
 * value. To add a setting, read it there; to add a block, add such a class and call it from here or {@link DomainKeys}.
 */
public final class ConfigFile {
    private static final ConfigObject DEFAULTS = ConfigFactory.parseResources(ConfigFile.class, "reference.conf")
            .resolve()
            .root();

    private ConfigFile() {}

    /** @throws BadInput with every mistake in the file */
    public static DaemonConfig read(Path file) throws BadInput {
        return read(file, System.getenv());
    }

    /** @param environment the variables that {@code ${NAME}} and {@code env = NAME} may use */
    public static DaemonConfig read(Path file, Map<String, String> environment) throws BadInput {
        return read(file.toString(), TextFile.read(file, HoconParser.MAX_BYTES), file.resolveSibling(""), environment);
    }

    /** Reads text as if it were a file in a folder, where its relative paths and includes start. */
    public static DaemonConfig read(String text, Path folder) throws BadInput {
        return read("config", TextFile.normalise(text), folder, System.getenv());
    }

    private static DaemonConfig read(String name, String text, Path folder, Map<String, String> environment)
            throws BadInput {
        Sources sources = new Sources();
        Findings findings = new Findings(sources);
        Section top = new Section(findings, new HoconParser(sources, environment).parse(name, text, folder), DEFAULTS);

        HostPort listen = top.get("listen", Forms.address(HostPort.PEER_PORT));
        Section apiKeys = top.section("api");
        HostPort api = apiKeys.get("listen", Forms.address(HostPort.API_PORT));
        if (listen.collidesWith(api)) {
            apiKeys.error("listen", "peers already connect to port " + api.port() + "; give the API another");
        }
        Credentials credentials = new Credentials(folder, environment);
        SecurityKeys securityKeys = new SecurityKeys(credentials);
        PcepKeys pcepKeys = new PcepKeys(top, credentials);
        Optional<DomainConfig> domain = DomainKeys.read(top, listen, securityKeys, pcepKeys);
        Optional<PcepConfig> pcep = pcepKeys.read(List.of(listen, api));
        SecurityConfig security = securityKeys.read(top, domain.map(DomainConfig::name), apiKeys, api);
        Optional<Path> dataDir = top.has("data-dir")
                ? top.optional("data-dir", Forms.path(folder))
                : domain.flatMap(read -> defaultDataDir(top, folder, read.name()));
        DriverConfig driver = DriverKeys.read(top.section("driver"), folder);
        // Any keys may stand in this block, for substitutions to use.
        top.allow("define");

        top.rejectUnknownKeys();
        findings.throwIfErrors();
        return new DaemonConfig(
                domain.orElseThrow(), listen, api, dataDir.orElseThrow(), driver, security, pcep, findings.warnings());
    }

    /** In lower case, so that respelling the name does not lose the store. */
    private static Optional<Path> defaultDataDir(Section top, Path folder, Name domain) {
        try {
            return Optional.of(Forms.path(folder).read("data/" + domain.key()));
        } catch (IllegalArgumentException e) {
            top.error("data-dir", "this locale cannot name a folder after " + domain + "; set data-dir");
            return Optional.empty();
        }
    }
}
