package io.idra.cli.client;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that talks to a daemon. */
public final class ClientOptions {
    @Option(
            names = "--api",
            paramLabel = "HOST:PORT",
            order = 100,
            description = "The daemon's API. Default: IDRA_API, or else 127.0.0.1:7179.")
    @Nullable
    String api;

    @Option(
            names = {"-d", "--domain"},
            paramLabel = "DOMAIN",
            order = 101,
            description = "A domain of a running lab, in place of --api.")
    @Nullable
    String domain;

    @Option(names = "--json", order = 102, description = "Print the API's reply as JSON.")
    boolean json;
}
