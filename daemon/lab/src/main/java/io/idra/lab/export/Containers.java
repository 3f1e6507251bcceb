package io.idra.lab.export;

import io.idra.lab.plan.DomainFiles;
import io.idra.lab.plan.Placement;
import io.idra.lab.plan.Plan;
import io.idra.lab.plan.PlannedDomain;
import io.idra.server.config.HostPort;
import java.util.Set;

/** How a domain runs in the image of docker/Dockerfile, whatever starts it. */
final class Containers {
    static final int PEER_PORT = 1790;
    static final int API_PORT = 7179;
    static final int USER_ID = 17_900;
    static final String CONFIG_DIR = "/etc/idra";
    static final String DATA_DIR = "/var/lib/idra";

    /** A lab's daemons are many and mostly idle, so the optimising compiler would cost more than it gives. */
    static final String JAVA_OPTIONS = "-XX:TieredStopAtLevel=1";

    /** Host names that already mean something in a container or a cluster. */
    private static final Set<String> TAKEN = Set.of(
            "localhost",
            "ip6-localhost",
            "ip6-loopback",
            "ip6-localnet",
            "ip6-mcastprefix",
            "ip6-allnodes",
            "ip6-allrouters",
            "kubernetes",
            "prometheus");

    private static final String ACCESS = """

            # The API has tokens but no TLS, so it must stay on loopback and the lab's own network.
            api.insecure = true
            api.tokens {
              admin { env = %s, access = read-write }
              metrics { env = %s, access = read-only }
            }
            """.formatted(Tokens.ADMIN_VARIABLE, Tokens.METRICS_VARIABLE);

    private Containers() {}

    /** The name of its service. No slug has two hyphens in a row, so these stay unique. */
    static String host(PlannedDomain domain) {
        return TAKEN.contains(domain.slug()) ? domain.slug() + "--domain" : domain.slug();
    }

    static String fileName(PlannedDomain domain) {
        return domain.slug() + DomainFiles.SUFFIX;
    }

    static String fileText(Plan plan, PlannedDomain domain) {
        return new DomainFiles(plan, Containers::place).text(domain) + ACCESS;
    }

    private static Placement place(PlannedDomain domain) {
        return new Placement(
                new HostPort("0.0.0.0", PEER_PORT),
                new HostPort(host(domain), PEER_PORT),
                new HostPort("0.0.0.0", API_PORT),
                DATA_DIR);
    }
}
