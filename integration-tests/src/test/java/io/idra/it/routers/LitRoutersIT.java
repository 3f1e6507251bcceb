package io.idra.it.routers;

import static io.idra.it.Daemons.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import io.idra.it.Idra;
import io.idra.it.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;
import org.awaitility.core.ConditionTimeoutException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Two domains, each with a real BIRD that has {@code announce = lit}. */
@Execution(ExecutionMode.CONCURRENT)
class LitRoutersIT {
    /** Its number gives its AS, its addresses and its router's. */
    private record Site(String name, int number) {
        String daemon() {
            return "192.0.2." + number;
        }

        String router() {
            return "192.0.2.1" + number;
        }

        String routerV6() {
            return "2001:db8::1" + number;
        }

        List<String> networks() {
            return List.of("10." + number + ".0.0/16", "2001:db8:" + number + "::/48");
        }

        String api() {
            return "127.0.0.1:718" + number;
        }

        Site other() {
            return number == 1 ? LYON : PARIS;
        }
    }

    private static final Site PARIS = new Site("paris", 1);
    private static final Site LYON = new Site("lyon", 2);
    private static final List<Site> SITES = List.of(PARIS, LYON);

    @TempDir
    Path folder;

    @Test
    void eachRouterLearnsTheOthersPrefixesWhileTheLightpathIsLitAndKeepsThemThroughACrash() throws Exception {
        Stream.of("bird", "birdc", "curl").forEach(Tools::require);
        try (Namespace net = new Namespace(folder)) {
            for (Site site : SITES) {
                net.addAddress(site.daemon());
                net.addAddress(site.router());
                write(site);
                net.start("Started", "bird", "-f", "-c", site.name + ".bird", "-s", site.name + ".ctl");
            }
            startDaemon(net, PARIS);
            Process lyon = startDaemon(net, LYON);
            try {
                lightCrashAndRelease(net, lyon);
            } catch (ConditionTimeoutException | AssertionError e) {
                throw new AssertionError(e.getMessage() + net.logs(), e);
            }
        }
    }

    private void lightCrashAndRelease(Namespace net, Process lyon) throws Exception {
        for (Site site : SITES) {
            String path = "path?from=oxc&to=" + site.other().networks().get(1);
            soon().untilAsserted(
                            () -> assertThat(api(net, site, "GET", path, "")).contains("domainPath"));
        }
        assertApart(net);
        assertThat(api(net, PARIS, "POST", "lightpaths", "{\"name\": \"x\", \"from\": \"oxc\", \"to\": \"10.2.0.1\"}"))
                .contains("ACTIVE");
        soon().untilAsserted(() -> assertJoined(net));

        lyon.destroyForcibly().waitFor();
        soon().until(() -> birdc(net, LYON, "show protocols all idra").contains("graceful restart active"));
        assertJoined(net);
        startDaemon(net, LYON);
        soon().until(() -> !birdc(net, LYON, "show protocols all idra").contains("graceful restart active"));
        assertJoined(net);
        for (Site site : SITES) {
            assertThat(Files.readString(folder.resolve(site.name + ".trace")))
                    .contains("> added")
                    .doesNotContain("> removed");
        }

        api(net, PARIS, "DELETE", "lightpaths/x", "");
        soon().untilAsserted(() -> assertApart(net));
        assertThat(Files.readString(folder.resolve("lyon.trace"))).contains("> removed");
    }

    private static void assertJoined(Namespace net) throws Exception {
        for (Site site : SITES) {
            Site far = site.other();
            assertThat(birdc(net, site, "show route all protocol idra"))
                    .containsSubsequence(
                            far.networks().get(0),
                            "BGP.next_hop: " + far.router(),
                            "BGP.community: (64512," + site.number + ")",
                            far.networks().get(1),
                            "BGP.next_hop: " + far.routerV6(),
                            "BGP.community: (64512," + site.number + ")");
        }
    }

    private static void assertApart(Namespace net) throws Exception {
        for (Site site : SITES) {
            assertThat(birdc(net, site, "show route"))
                    .contains(site.networks())
                    .doesNotContain(site.other().networks());
        }
    }

    private void write(Site site) throws IOException {
        Site far = site.other();
        Files.writeString(folder.resolve(site.name + ".conf"), """
                domain { name = %1$s, asn = 6450%2$d, router-id = "%3$s" }
                listen = "%3$s:1790", api.listen = "%4$s", timers.connect-retry = 1s
                nodes.oxc {}
                peers.%5$s { asn = 6450%6$d, address = "%7$s", relation = peer, links.l { local = oxc, remote = oxc } }
                routers.edge { asn = 6500%2$d, address = "%8$s", node = oxc, announce = lit, community = "64512:%2$d" }
                """.formatted(
                site.name, site.number, site.daemon(), site.api(), far.name, far.number, far.daemon(), site.router()));
        Files.writeString(folder.resolve(site.name + ".bird"), """
                router id %1$s;
                log stderr all;
                log "%7$s.trace" { trace };
                protocol static { ipv4; route %2$s blackhole; }
                protocol static { ipv6; route %3$s blackhole; }
                protocol bgp idra {
                  local %1$s as 6500%4$d; neighbor %5$s as 6450%4$d;
                  strict bind; passive; multihop; debug { routes };
                  ipv4 { import all; export all; };
                  ipv6 { import all; export all; next hop address %6$s; };
                }
                """.formatted(
                        site.router(),
                        site.networks().get(0),
                        site.networks().get(1),
                        site.number,
                        site.daemon(),
                        site.routerV6(),
                        site.name));
    }

    private static Process startDaemon(Namespace net, Site site) throws IOException {
        return net.start("API on", Idra.ROOT.resolve("idra").toString(), "daemon", "--config", site.name + ".conf");
    }

    private static ConditionFactory soon() {
        return patiently().atMost(Duration.ofMinutes(1)).pollInterval(Duration.ofMillis(200));
    }

    private static String birdc(Namespace net, Site site, String command) throws Exception {
        return net.run("birdc", "-s", site.name + ".ctl", command);
    }

    private static String api(Namespace net, Site site, String method, String resource, String body) throws Exception {
        String url = "http://" + site.api() + "/v1/" + resource;
        return net.run(
                "curl", "-sS", "--noproxy", "*", "-X", method, "-H", "Content-Type: application/json", "-d", body, url);
    }
}
