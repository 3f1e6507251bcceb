package io.idra.cli.route;

import io.idra.protocol.api.GetPathRequest;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The two ends and the constraints, which {@code path} and {@code lightpath create} share. */
public final class PathRequest {
    @Parameters(index = "0", paramLabel = "FROM", description = "A local node.")
    String from = "";

    @Parameters(index = "1", paramLabel = "TO", description = "domain:node, or an IP address or prefix.")
    String to = "";

    @Option(
            names = "--min-osnr",
            paramLabel = "DB",
            order = 20,
            converter = Quantities.Decibels.class,
            description = "The least OSNR on every segment. A stricter receiver still applies.")
    @Nullable
    Double minOsnrDb;

    @Option(
            names = "--max-latency",
            paramLabel = "TIME",
            order = 21,
            converter = Quantities.Milliseconds.class,
            description = "The most one-way latency, such as 10ms. A bare number is in ms.")
    @Nullable
    Double maxLatencyMs;

    @Option(
            names = "--channel",
            paramLabel = "N",
            order = 22,
            converter = Quantities.Channel.class,
            description = "Use only this channel, counted from 1.")
    @Nullable
    Integer channel;

    @Option(names = "--avoid", paramLabel = "DOMAIN", order = 23, split = ",", description = "Domains not to cross.")
    List<String> avoid = new ArrayList<>();

    @Option(
            names = {"--require", "--service"},
            paramLabel = "SERVICE",
            order = 24,
            split = ",",
            description = "Services that the route must have.")
    List<String> services = new ArrayList<>();

    public GetPathRequest build() {
        GetPathRequest.Builder request =
                GetPathRequest.newBuilder().setFrom(from).setTo(to);
        if (minOsnrDb != null) {
            request.setMinOsnrDb(minOsnrDb);
        }
        if (maxLatencyMs != null) {
            request.setMaxLatencyMs(maxLatencyMs);
        }
        if (channel != null) {
            request.setChannel(channel);
        }
        return request.addAllAvoid(names(avoid)).addAllServices(names(services)).build();
    }

    private static List<String> names(List<String> given) {
        List<String> names = new ArrayList<>();
        for (String name : given) {
            if (!name.isBlank()) {
                names.add(name.strip());
            }
        }
        return names;
    }
}
