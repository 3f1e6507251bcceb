package io.idra.benchmark;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Domain a has 16 routes to z: through any of four neighbours, and then any of four domains that they all reach. */
final class Fan {
    static final int ROUTES = 16;
    private static final int WIDTH = 4;
    private static final String PEER = "peers.%s { asn = %d, address = \"127.0.0.1:%<d\", relation = %s, "
            + "links.%s { local = %s, remote = %s, fibres = 5, length-km = %d } }\n";

    private final Map<String, String> texts = new LinkedHashMap<>();

    private Fan() {}

    /** Each domain's file. */
    static Map<String, String> files(int channels) {
        Fan fan = new Fan();
        fan.domain("a", channels);
        fan.domain("z", channels);
        for (int i = 0; i < WIDTH; i++) {
            fan.domain("m" + i, channels);
            fan.domain("t" + i, channels);
        }
        for (int i = 0; i < WIDTH; i++) {
            fan.join("a", "m" + i, 200 + 30 * i);
            fan.join("t" + i, "z", 300 + 10 * i);
            for (int j = 0; j < WIDTH; j++) {
                fan.join("m" + i, "t" + j, 400 + 20 * j);
            }
        }
        return fan.texts;
    }

    private void domain(String name, int channels) {
        texts.put(name, """
                domain { name = %1$s, asn = %2$d, router-id = "192.0.2.%3$d" }
                listen = "127.0.0.1:%2$d", api.listen = "127.0.0.1:%3$d"
                grid.channels = %4$d
                nodes { w {}, e {} }
                links.inside { between = [w, e], fibres = 5, length-km = 40 }
                """.formatted(name, 64512 + texts.size(), 1 + texts.size(), channels));
    }

    private void join(String provider, String customer, int km) {
        String link = provider + "-" + customer;
        texts.merge(provider, PEER.formatted(customer, asn(customer), "customer", link, "e", "w", km), String::concat);
        texts.merge(customer, PEER.formatted(provider, asn(provider), "provider", link, "w", "e", km), String::concat);
    }

    private int asn(String domain) {
        return 64512 + List.copyOf(texts.keySet()).indexOf(domain);
    }
}
