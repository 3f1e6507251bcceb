package io.idra.lab.export;

import static java.util.stream.Collectors.joining;

import io.idra.lab.plan.Plan;
import io.idra.lab.plan.PlannedDomain;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A Compose project, in the part of the format that docker-compose 1.29 reads too. Names enter the YAML only as DNS
 * labels, and in quotes, since YAML would take a domain called {@code no} or {@code true} for something else.
 */
final class ComposeProject {
    /** A Linux bridge has 1,023 ports. */
    static final int MAX_DOMAINS = 1000;

    static final String DOMAINS = "domains";
    static final String PROMETHEUS_CONFIG = "prometheus.yml";
    static final String METRICS_TOKEN = "secrets/metrics.token";

    private static final String VARIABLES = "secrets/domains.env";

    private static final String HEAD = """
            # Start with `docker compose up -d`. `docker compose down --volumes` removes it all.

            x-service: &service
              read_only: true
              cap_drop: [ALL]
              security_opt: ["no-new-privileges:true"]
              logging: {driver: json-file, options: {max-size: 10m, max-file: "2"}}

            x-domain: &domain
              <<: *service
              image: "%s"
              env_file: [%s]
              environment:
                IDRA_JAVA_OPTS: "%s"
              # SQLite and Netty unpack their native libraries here.
              tmpfs: ["/tmp:exec"]
              # Each check starts a process, and those of many domains would hold up their start.
              healthcheck: {interval: 30s}

            services:
            """;

    private static final String DOMAIN = """
              "%1$s":
                <<: *domain
                command: [daemon, --config, "%2$s/%3$s"]
                ports: ["127.0.0.1:%4$s:%5$s"]
                volumes: ["./%6$s:%2$s:ro", "%1$s-data:%7$s"]
            """;

    private static final String PROMETHEUS = """
              prometheus:
                <<: *service
                image: "prom/prometheus:v3.5.0"
                ports: ["127.0.0.1:%s:9090"]
                volumes:
                  - "./%s:/etc/prometheus/prometheus.yml:ro"
                  - "./%s:/etc/prometheus/metrics.token:ro"
                  - "prometheus-data:/prometheus"
            """;

    private static final String SCRAPING = """
            global:
              scrape_interval: 15s

            scrape_configs:
              - job_name: idra
                authorization:
                  credentials_file: metrics.token
                static_configs:
                  - targets:
            """;

    private ComposeProject() {}

    static Map<String, String> files(Plan plan, ExportOptions options, Tokens tokens) {
        Map<String, String> files = new LinkedHashMap<>();
        files.put("compose.yaml", services(plan, options));
        for (PlannedDomain domain : plan.domains()) {
            files.put(DOMAINS + "/" + Containers.fileName(domain), Containers.fileText(plan, domain));
        }
        // Compose reads this file as its owner, so no container's user needs access to it.
        files.put(
                VARIABLES,
                Tokens.ADMIN_VARIABLE + "=" + tokens.admin + "\n" + Tokens.METRICS_VARIABLE + "=" + tokens.metrics
                        + "\n");
        if (options.prometheus()) {
            files.put(PROMETHEUS_CONFIG, SCRAPING + targets(plan));
            files.put(METRICS_TOKEN, tokens.metrics + "\n");
        }
        return files;
    }

    private static String services(Plan plan, ExportOptions options) {
        StringBuilder text = new StringBuilder(HEAD.formatted(options.image(), VARIABLES, Containers.JAVA_OPTIONS));
        StringBuilder volumes = new StringBuilder("\nvolumes:\n");
        for (PlannedDomain domain : plan.domains()) {
            text.append(DOMAIN.formatted(
                    Containers.host(domain),
                    Containers.CONFIG_DIR,
                    Containers.fileName(domain),
                    options.apiPort(domain),
                    Containers.API_PORT,
                    DOMAINS,
                    Containers.DATA_DIR));
            volumes.append("  \"" + Containers.host(domain) + "-data\":\n");
        }
        if (options.prometheus()) {
            text.append(PROMETHEUS.formatted(options.lastPort(plan), PROMETHEUS_CONFIG, METRICS_TOKEN));
            volumes.append("  prometheus-data:\n");
        }
        return text.append(volumes).toString();
    }

    private static String targets(Plan plan) {
        return plan.domains().stream()
                .map(domain -> "          - \"" + Containers.host(domain) + ":" + Containers.API_PORT + "\"\n")
                .collect(joining());
    }
}
