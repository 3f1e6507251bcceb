package io.idra.it.routers;

import static io.idra.it.Daemons.patiently;
import static io.idra.it.routers.StockRouter.DAEMON_ASN;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.idra.it.Idra;
import io.idra.it.Tools;
import io.idra.it.routers.StockRouter.Bird;
import io.idra.it.routers.StockRouter.Frr;
import io.idra.it.routers.StockRouter.GoBgp;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;
import org.awaitility.core.ConditionTimeoutException;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The daemon with real BIRD, FRR and GoBGP, and tshark's opinion of what passed between them. */
@Execution(ExecutionMode.CONCURRENT)
class StockRoutersIT {
    private static final int HOLD_SECONDS = 6;
    private static final List<String> OWN = List.of("203.0.113.0/24", "2001:db8:ffff::/48");

    @TempDir
    Path folder;

    static Stream<List<StockRouter>> routers() {
        return Stream.of(
                // External. GoBGP's AS takes four octets, which one BIRD does not know.
                List.of(
                        new Bird(2, 65002, Bird.Quirk.OVER_IPV6),
                        new Bird(3, 65003, Bird.Quirk.TWO_OCTET_AS),
                        new Frr(4, 65004),
                        new GoBgp(5, 4_200_000_005L)),
                // Internal, with the daemon as their reflector.
                List.of(
                        new Bird(2, DAEMON_ASN, Bird.Quirk.MD5_AND_TTL),
                        new Frr(4, DAEMON_ASN),
                        new GoBgp(5, DAEMON_ASN)));
    }

    @ParameterizedTest
    @MethodSource("routers")
    void sessionsHoldAndPrefixesGoBothWaysInCleanPlainBgp(List<StockRouter> routers) throws Exception {
        Stream.of("tshark", "dumpcap", "curl").forEach(Tools::require);
        routers.forEach(router -> router.programs.forEach(Tools::require));
        try (Namespace net = new Namespace(folder)) {
            net.addAddress("192.0.2.1");
            net.addAddress("2001:db8::1");
            Process capture = net.start("File:", "dumpcap", "-q", "-i", "lo", "-f", "tcp port 179", "-w", "bgp.pcapng");
            for (StockRouter router : routers) {
                net.addAddress(router.ipv4());
                net.addAddress(router.ipv6());
                router.start(net, folder);
            }
            Files.writeString(folder.resolve("idra.conf"), file(routers));
            net.start("API on", Idra.ROOT.resolve("idra").toString(), "daemon", "--config", "idra.conf");
            try {
                exchange(net, routers);
            } catch (ConditionTimeoutException | AssertionError e) {
                throw new AssertionError(e.getMessage() + net.logs(), e);
            }
            capture.destroy();
            assertThat(capture.waitFor(1, TimeUnit.MINUTES)).isTrue();
            inspect(net);
            // tshark guesses how wide an AS number is, and with two octets often wrongly, so it is told.
            String narrow = routers.stream()
                    .filter(StockRouter::twoOctetAs)
                    .map(router -> "ip.addr == " + router.ipv4())
                    .collect(Collectors.joining(" || "));
            assertNothingWrong(net, "4 octet", narrow.isEmpty() ? "tcp" : "!(" + narrow + ")");
            if (!narrow.isEmpty()) {
                assertNothingWrong(net, "2 octet", narrow);
            }
        }
    }

    private static String file(List<StockRouter> routers) {
        return """
                domain { name = paris, asn = %d, router-id = "192.0.2.1" }
                listen = "192.0.2.1:179"
                timers { hold = %ds, connect-retry = 1s }
                nodes { west { prefixes = ["%s", "%s"] }, east {} }
                links.ring.between = [west, east]
                """.formatted(DAEMON_ASN, HOLD_SECONDS, OWN.get(0), OWN.get(1))
                + routers.stream()
                        .map(router -> "routers.%s { asn = %d, node = east, announce = reachable, %s }\n"
                                .formatted(router.name(), router.asn, router.settings()))
                        .collect(Collectors.joining());
    }

    private static ConditionFactory soon() {
        return patiently().atMost(Duration.ofMinutes(1)).pollInterval(Duration.ofMillis(500));
    }

    private static void exchange(Namespace net, List<StockRouter> routers) throws Exception {
        for (StockRouter router : routers) {
            List<String> expected = new ArrayList<>(OWN);
            routers.stream()
                    .filter(other -> other.number != router.number)
                    .forEach(other -> expected.addAll(other.networks()));
            // Each prints the AS paths too, which must have come through whole.
            routers.stream()
                    .filter(other -> other.number != router.number && other.asn != DAEMON_ASN)
                    .forEach(other -> expected.add(DAEMON_ASN + " " + other.asn));
            soon().untilAsserted(() ->
                    assertThat(router.learnt(net)).as("%s", router).contains(expected));
            for (String network : router.networks()) {
                assertThat(get(net, "path?from=west&to=" + network).toString()).contains("paris:east");
            }
        }
        for (StockRouter router : routers) {
            router.withdraw(net);
        }
        String[] withdrawn =
                routers.stream().flatMap(router -> router.networks().stream()).toArray(String[]::new);
        for (StockRouter router : routers) {
            soon().untilAsserted(() -> assertThat(router.learnt(net))
                    .as("%s", router)
                    .contains(OWN)
                    .doesNotContain(withdrawn));
        }
        // Routers send a keepalive every third of the hold time, so by the fifth it has passed.
        soon().untilAsserted(() -> assertThat(get(net, "peers").getAsJsonArray("peers"))
                .hasSameSizeAs(routers)
                .allSatisfy(element -> {
                    JsonObject peer = element.getAsJsonObject();
                    assertThat(peer.get("keepalivesReceived").getAsInt()).isGreaterThanOrEqualTo(5);
                    assertThat(peer.get("state").getAsString()).isEqualTo("ESTABLISHED");
                    assertThat(peer.get("flaps").getAsInt()).isZero();
                    assertThat(peer.get("prefixesReceived").getAsInt()).isZero();
                }));
    }

    private static JsonObject get(Namespace net, String resource) throws Exception {
        String body = net.run("curl", "-sS", "--noproxy", "*", "http://127.0.0.1:7179/v1/" + resource);
        return JsonParser.parseString(body).getAsJsonObject();
    }

    private static void inspect(Namespace net) throws Exception {
        // Each field, and all the values that plain BGP with these routers may give it.
        Map<String, String> allowed = new LinkedHashMap<>();
        allowed.put("bgp.type", "[1-5]");
        allowed.put("bgp.cap.type", "(?!239$)\\d+");
        allowed.put("bgp.cap.mp.safi", "1");
        allowed.put("bgp.update.path_attribute.mp_reach_nlri.safi", "1");
        allowed.put("bgp.update.path_attribute.mp_unreach_nlri.safi", "1");
        allowed.put("bgp.update.path_attribute.type_code", "(?!255$)\\d+");
        List<String> args = new ArrayList<>(List.of("-n", "-r", "bgp.pcapng", "-Y", "bgp", "-T", "fields"));
        allowed.keySet().forEach(field -> args.addAll(List.of("-e", field)));
        List<String[]> frames = net.run("tshark", args.toArray(String[]::new))
                .lines()
                .map(line -> line.split("\t", -1))
                .toList();
        List<String> fields = List.copyOf(allowed.keySet());
        for (String field : fields) {
            assertThat(frames.stream()
                            .flatMap(frame -> Stream.of(frame[fields.indexOf(field)].split(",", -1)))
                            .filter(value -> !value.isEmpty()))
                    .as(field)
                    .isNotEmpty()
                    .allMatch(value -> value.matches(allowed.get(field)));
        }
    }

    private static void assertNothingWrong(Namespace net, String asWidth, String frames) throws Exception {
        String wrong =
                "_ws.malformed || _ws.expert.severity == error || tcp contains \"IDRA\" || tcp contains \"paris\"";
        assertThat(net.run(
                        "tshark",
                        "-n",
                        "-r",
                        "bgp.pcapng",
                        "-o",
                        "bgp.asn_len:" + asWidth,
                        "-Y",
                        "(" + frames + ") && (" + wrong + ")"))
                .isEmpty();
    }
}
