package io.idra.benchmark;

import io.idra.it.LabFiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A client of a lab, with a connection to each domain, who asks for lightpaths between random ones. */
final class Customer implements AutoCloseable {
    /** A lightpath that is lit. */
    record Lit(Http origin, String name) {
        void release() throws IOException {
            origin.delete(name);
        }
    }

    private final int number;
    private final Random random;
    private final List<String> domains;
    private final List<Http> connections = new ArrayList<>();
    private int serial;

    Customer(LabFiles files, int number) throws IOException {
        this.number = number;
        this.random = new Random(number);
        this.domains = List.copyOf(files.domains());
        for (String domain : domains) {
            connections.add(new Http(files.api(domain)));
        }
    }

    /** Null if it is blocked. */
    Lit light() throws IOException {
        int from = random.nextInt(domains.size());
        int to = (from + 1 + random.nextInt(domains.size() - 1)) % domains.size();
        String name = "c" + number + "-" + serial++;
        Http origin = connections.get(from);
        return origin.create(name, "oxc1", domains.get(to) + ":oxc1") ? new Lit(origin, name) : null;
    }

    @Override
    public void close() throws IOException {
        for (Http connection : connections) {
            connection.close();
        }
    }
}
