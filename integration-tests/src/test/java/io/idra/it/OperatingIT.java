package io.idra.it;

import static io.idra.it.Daemons.patiently;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The daemon as an operator's tools see it: Prometheus, a log collector and a service manager. */
class OperatingIT {
    @TempDir
    Path folder;

    private static String succeed(ProcessBuilder command) throws Exception {
        Process process = command.redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    private static ProcessBuilder promtool(String verb, String what, Path file) {
        return new ProcessBuilder(Tools.require("promtool"), verb, what, file.toString());
    }

    @Test
    void promtoolAcceptsTheMetrics() throws Exception {
        ProcessBuilder check = new ProcessBuilder(Tools.require("promtool"), "check", "metrics");
        LabFiles files = LabFiles.chain(folder, 1, 2, "paris", "lyon");
        Path scrape = folder.resolve("scrape");
        try (Daemons daemons = new Daemons(files)) {
            daemons.startLab();
            daemons.awaitDestinations(2);
            files.api("paris").create("gold", "w", "lyon:e").ok();
            URI metrics = URI.create("http://" + files.api("paris").address() + "/metrics");
            try (InputStream in = metrics.toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
                Files.copy(in, scrape);
            }
        }
        assertThat(scrape).content().contains("# TYPE idra_lightpath_setup_seconds histogram");
        assertThat(succeed(check.redirectInput(scrape.toFile()))).isEmpty();
    }

    @Test
    void theAlertsFireWhenTheyShould() throws Exception {
        assertThat(succeed(promtool("check", "rules", Idra.ROOT.resolve("conf/alerts.yml"))))
                .contains("SUCCESS");
        assertThat(succeed(promtool(
                        "test", "rules", Idra.ROOT.resolve("integration-tests/src/test/resources/alerts-test.yml"))))
                .contains("SUCCESS");
    }

    @Test
    void theDashboardsQueriesParse() throws Exception {
        List<Map<String, String>> rules = new ArrayList<>();
        String dashboard = Files.readString(Idra.ROOT.resolve("conf/grafana-dashboard.json"));
        for (JsonElement panel : JsonParser.parseString(dashboard.replace("$__rate_interval", "5m"))
                .getAsJsonObject()
                .getAsJsonArray("panels")) {
            if (panel.getAsJsonObject().has("targets")) {
                for (JsonElement target : panel.getAsJsonObject().getAsJsonArray("targets")) {
                    String query = target.getAsJsonObject().get("expr").getAsString();
                    rules.add(Map.of("record", "query_" + rules.size(), "expr", query));
                }
            }
        }
        Path file = Files.writeString(
                folder.resolve("queries.yml"),
                new Gson().toJson(Map.of("groups", List.of(Map.of("name", "dashboard", "rules", rules)))));
        assertThat(rules).isNotEmpty();
        assertThat(succeed(promtool("check", "rules", file))).contains(rules.size() + " rules found");
    }

    @Test
    void sighupReloadsAndEveryChangeIsAuditedInJson() throws Exception {
        Tools.require(
                !ignoresSighup(), "this build was started with SIGHUP ignored, as by nohup, which daemons inherit");
        LabFiles files = LabFiles.chain(folder, 1, 2, "paris");
        Api api = files.api("paris");
        try (Idra daemon = Idra.start(
                folder,
                Map.of("IDRA_LOG_FORMAT", "json"),
                "daemon",
                "-c",
                files.file("paris").toString())) {
            patiently()
                    .ignoreException(CompletionException.class)
                    .until(() -> !api.list("links").isEmpty());
            ProcessBuilder hangUp = new ProcessBuilder(
                    "sh", "-c", "kill -HUP " + daemon.process().pid());

            files.set("paris", "links.second.between = [w, e]");
            succeed(hangUp);
            patiently().until(() -> audited(daemon).size() == 1);
            files.set("paris", "links.third.between = [w, nowhere]");
            succeed(hangUp);
            patiently().until(() -> audited(daemon).size() == 2);
            assertThat(api.list("links")).hasSize(2);
            api.post("/v1/links/second/drain", Map.of()).ok();
            patiently().until(() -> audited(daemon).size() == 3);

            assertThat(audited(daemon))
                    .containsExactly(
                            "SIGHUP Reload {} OK",
                            "SIGHUP Reload {} BAD_REQUEST",
                            "127.0.0.1 DrainLink {\"name\":\"second\"} OK");
        }
    }

    private static boolean ignoresSighup() throws Exception {
        return new ProcessBuilder("sh", "-c", "kill -HUP $$").start().waitFor() == 0;
    }

    private static List<String> audited(Idra daemon) throws Exception {
        String log = daemon.err();
        return log.substring(0, log.lastIndexOf('\n') + 1)
                .lines()
                .map(line -> JsonParser.parseString(line).getAsJsonObject())
                .filter(line -> text(line, "logger").equals("io.idra.audit"))
                .map(line -> String.join(
                        " ",
                        text(line, "source").replaceFirst(":\\d+$", ""),
                        text(line, "action"),
                        text(line, "request"),
                        text(line, "outcome")))
                .toList();
    }

    private static String text(JsonObject line, String field) {
        return line.get(field).getAsString();
    }
}
