package io.idra.benchmark;

import io.idra.it.Api;
import io.idra.it.LabFiles;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The query of {@link PathBenchmark} as HTTP/JSON, beside {@code /healthz} on the same connections. */
public final class HttpBenchmark {
    private static final int CLIENTS = 16;
    private static final Duration ROUND = Duration.ofSeconds(3);
    private static final int WARM_UP_ROUNDS = 6;
    private static final int ROUNDS = 3;

    private HttpBenchmark() {}

    public static void main(String[] args) throws Exception {
        for (int channels : new int[] {96, 10}) {
            try (Workshop workshop = new Workshop()) {
                LabFiles files = workshop.files(Fan.files(channels));
                workshop.lab(files);
                measure(files.api("a"), channels);
            }
        }
    }

    private static void measure(Api api, int channels) throws Exception {
        List<Http> clients = new ArrayList<>();
        for (int i = 0; i < CLIENTS; i++) {
            clients.add(new Http(api));
        }
        List<Double> queries = new ArrayList<>();
        List<Double> floors = new ArrayList<>();
        for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
            double query = rate(clients, "/v1/path?from=w&to=z:e");
            double floor = rate(clients, "/healthz");
            if (round >= 0) {
                queries.add(query);
                floors.add(floor);
            }
        }
        Figures.print(
                "path queries over HTTP, " + channels + " channels",
                Figures.median(queries),
                "/s",
                "/healthz",
                Figures.median(floors));
        for (Http client : clients) {
            client.close();
        }
    }

    private static double rate(List<Http> clients, String path) throws Exception {
        return Crowd.rate(clients.size(), ROUND, client -> {
            clients.get(client).require("GET", path);
            return true;
        });
    }
}
