package io.idra.lab.routing;

import static io.idra.lab.routing.Scene.request;
import static org.assertj.core.api.Assertions.assertThatNoException;

import io.idra.lab.virtual.Conditions;
import io.idra.lab.virtual.Host;
import io.idra.protocol.api.Lightpath;
import io.idra.rwa.route.Endpoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A random network of siblings, with random traffic and cuts. The names that must stay private start with "secret". */
final class RandomMesh {
    static final int CHANNELS = 3;
    static final double NODE_OSNR_DB = 38;
    static final List<String> DOMAINS = List.of("a", "b", "c", "d", "e");

    private static final List<String> NODES = List.of("n0", "n1", "n2", "secret0", "secret1");
    private static final int PUBLIC_NODES = 3;

    final Scene scene;
    private final Scene.Plan plan;
    private final Random random;
    private final List<List<String>> lit = new ArrayList<>();
    private final List<List<String>> cut = new ArrayList<>();
    private int serial;

    /** @param strategies dealt out to the domains in turn */
    RandomMesh(long seed, int converters, String common, String... strategies) {
        random = new Random(seed);
        plan = new Scene.Plan("grid.channels = " + CHANNELS + "\n" + common);
        for (int d = 0; d < DOMAINS.size(); d++) {
            String domain = DOMAINS.get(d);
            plan.domain(domain, "routing.strategy = " + strategies[d % strategies.length]);
            plan.domain(domain, "nodes { n0 {}, n1 {}, n2 {}, secret0.advertise = false, secret1.advertise = false }");
            for (int i = 1; i < NODES.size() + 3; i++) {
                int node = i < NODES.size() ? i : 1 + random.nextInt(NODES.size() - 1);
                plan.domain(
                        domain,
                        "links.secret-link%d { between = [%s, %s], %s }"
                                .formatted(i, NODES.get(node), NODES.get(random.nextInt(node)), link()));
            }
        }
        for (int i = 1; i < DOMAINS.size() + 6; i++) {
            int domain = i < DOMAINS.size() ? i : 1 + random.nextInt(DOMAINS.size() - 1);
            String border = endpoint(DOMAINS.get(domain));
            plan.domain(
                    DOMAINS.get(domain),
                    "nodes.%s.converters = %d".formatted(Endpoint.parse(border).node(), converters));
            plan.join(border, endpoint(DOMAINS.get(random.nextInt(domain))), "x" + i, "sibling", link());
        }
        scene = plan.start(Conditions.IDEAL, seed);
    }

    private String link() {
        return "fibres = %d, length-km = %d, osnr-db = %d"
                .formatted(1 + random.nextInt(3), 10 + random.nextInt(200), 26 + random.nextInt(10));
    }

    private String endpoint(String domain) {
        return domain + ":" + NODES.get(random.nextInt(PUBLIC_NODES));
    }

    private <T> T any(List<T> list) {
        return list.get(random.nextInt(list.size()));
    }

    /** Makes requests, some with no name, and releases a few lightpaths. Returns how many were served. */
    int traffic(int requests) {
        int served = 0;
        for (int i = 0; i < requests; i++) {
            String domain = any(DOMAINS);
            String name = random.nextBoolean() ? "" : "p" + serial++;
            Lightpath lightpath = scene.create(domain, request(name, any(NODES), endpoint(any(DOMAINS)))).value;
            if (lightpath != null) {
                lit.add(List.of(domain, lightpath.getName()));
                served++;
            }
            if (!lit.isEmpty() && random.nextInt(4) == 0) {
                release(lit.remove(random.nextInt(lit.size())));
            }
        }
        return served;
    }

    private void release(List<String> lightpath) {
        scene.delete(lightpath.get(0), lightpath.get(1));
    }

    void cutOne() {
        String domain = any(DOMAINS);
        String link = any(scene.host(domain).ask().links().getLinksList()).getName();
        scene.setLink(domain, link, false);
        cut.add(List.of(domain, link));
    }

    /** Gives a domain more settings, and reloads it. */
    void reload(String domain, String settings) {
        Host host = scene.host(domain);
        host.reconfigure(plan.domain(domain, settings).config(domain));
        assertThatNoException().isThrownBy(() -> scene.reload(host.config(), false));
    }

    void restartOne() {
        Host host = scene.host(any(DOMAINS));
        host.crash(true);
        host.start();
    }

    void repairAndRelease() {
        cut.forEach(link -> scene.setLink(link.get(0), link.get(1), true));
        cut.clear();
        lit.forEach(this::release);
        lit.clear();
        scene.settle();
    }
}
