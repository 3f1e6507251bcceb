package io.idra.cli.client;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that talks to a daemon. */
public final class ClientOptions {
    /** The options whose value could be taken for a command. */
    public static final List<String> WITH_VALUE = List.of("--api", "-d", "--domain", "--token-file", "--ca-file");

    @Option(
            names = "--api",
            paramLabel = "HOST:PORT",
            order = 100,
            description = "The daemon's API; for TLS, https://HOST:PORT. Default: IDRA_API, or else 127.0.0.1:7179.")
    @Nullable
    String api;

    @Option(
            names = {"-d", "--domain"},
            paramLabel = "DOMAIN",
            order = 101,
            description = "A domain of a running lab, in place of --api.")
    @Nullable
    String domain;

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            order = 102,
            description = "Holds the API's token. Default: the token in IDRA_TOKEN.")
    @Nullable
    Path tokenFile;

    @Option(
            names = "--ca-file",
            paramLabel = "FILE",
            order = 103,
            description =
                    "The authority that signed the API's certificate. Default: IDRA_CA_FILE, or else Java's own list.")
    @Nullable
    Path caFile;

    @Option(names = "--json", order = 104, description = "Print the API's reply as JSON.")
    boolean json;

    /** @param given the options by their long names, each with its value */
    public static ClientOptions of(Map<String, String> given) {
        ClientOptions options = new ClientOptions();
        options.api = given.get("--api");
        options.domain = given.get("--domain");
        options.tokenFile = path(given.get("--token-file"));
        options.caFile = path(given.get("--ca-file"));
        options.json = given.containsKey("--json");
        return options;
    }

    private static @Nullable Path path(@Nullable String name) {
        return name == null ? null : Path.of(name);
    }
}
