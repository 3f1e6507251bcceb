package io.idra.it.web;

import static io.idra.it.web.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.idra.lab.mesh.Mesh;
import io.idra.lab.web.MapServer;
import io.idra.server.Daemon;
import io.idra.server.config.ConfigFile;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The daemon's page and the lab's map in Chromium, on a triangle of domains with a fourth, Sète, behind Nice. */
class PagesIT {
    private static final String MARKUP = "<img src=x onerror=alert(1)><b id=injected>";
    private static final String DIRECT = "Paris\u00a0→ Nice";
    private static final String DETOUR = "Paris\u00a0→ Lyon\u00a0→ Nice";
    private static final String DIRECT_LINK = "edge[id $= '/nice-paris']";

    @TempDir
    static Path folder;

    @AutoClose
    static Browser browser;

    @AutoClose
    static Mesh mesh;

    @AutoClose
    static MapServer map;

    @BeforeAll
    static void start() throws Exception {
        browser = Browser.start(folder);
        Path edges = Files.writeString(folder.resolve("lab.csv"), """
                source,target,length_km
                Paris,Lyon,400
                Lyon,Nice,300
                Paris,Nice,690
                Nice,Sète,290
                """);
        mesh = Mesh.ofSource(edges.toString()).start();
        map = MapServer.start(mesh, 0);
    }

    @BeforeEach
    void converge() throws Exception {
        mesh.awaitConvergence(Duration.ofMinutes(2));
    }

    @AfterEach
    void theConsoleIsQuiet() throws Exception {
        assertThat(browser.complaints()).isEmpty();
    }

    @Test
    void clicksOnTheMapLightAPathAndCutALinkAndTheNewRouteAppears() throws Exception {
        browser.open(map.url());
        browser.awaitText("#figures", "4/4");
        browser.clickOnGraph("node[label = 'Paris']");
        browser.awaitText(".hint", "From Paris");
        assertThat(browser.run("return document.querySelector('.hint a').href").getAsString())
                .isEqualTo(pageOf("Paris"));
        browser.clickOnGraph("node[label = 'Nice']");
        browser.awaitText(".lightpaths tbody", "Active", DIRECT);
        assertThat(browser.onGraph("edge.traced")).containsExactly("link/nice/paris/nice-paris");

        browser.clickOnGraph(DIRECT_LINK);
        browser.awaitText(".lightpaths tbody", "Active", DETOUR);
        browser.awaitText("#result", DETOUR);
        browser.awaitText(".log", "nice-paris down");
        eventually(() -> assertThat(browser.onGraph("edge.down")).containsExactly("link/nice/paris/nice-paris"));
        assertThat(browser.onGraph("edge.traced"))
                .containsExactlyInAnyOrder("link/lyon/paris/lyon-paris", "link/lyon/nice/lyon-nice");

        browser.clickOnGraph(DIRECT_LINK);
        eventually(() -> assertThat(browser.onGraph("edge.down")).isEmpty());
        release();
    }

    @Test
    void theKeyboardAloneExplainsProtectsCutsAndReleasesOnADaemonsPage() throws Exception {
        browser.open(pageOf("Paris"));
        eventually(() -> assertThat(browser.onGraph("node[domain]")).hasSize(3));
        browser.type("[name=to]", "nice:oxc1" + Browser.ENTER);
        browser.awaitText(".candidates li:first-child", "Won", DIRECT);
        browser.awaitText(".candidates li:nth-child(2)", "Lost", DETOUR, "higher cost");

        press("details:nth-of-type(1) summary");
        browser.type("[name=channel]", "7");
        press("details:nth-of-type(2) summary");
        browser.type("[name=name]", "gold");
        browser.type("[name=protection]", "Use");
        press("[value=light]");
        browser.awaitText(".lightpaths tbody", "gold", "Active", "Backup: " + DETOUR);

        press("a[href='#links']");
        eventually(() -> {
            browser.type(".strip[aria-label='nice-paris: 59 of 60 free']", Browser.HOME + Browser.RIGHT.repeat(6));
            assertThat(browser.text(".links output")).contains("channel 7 ", "4 of 5 fibres free");
        });
        press("[aria-label='Report cut nice-paris']");
        press("dialog [value=yes]");
        press("a[href='#overview']");
        browser.awaitText(".lightpaths .working", DETOUR);

        press("a[href='#links']");
        press("[aria-label='Report repair nice-paris']");
        press("dialog [value=yes]");
        browser.awaitText("#notice", "nice-paris is up");
        press("a[href='#overview']");
        release();
    }

    @Test
    void partOfANameFindsItsRoutes() throws Exception {
        browser.open(pageOf("Paris") + "#routes");
        browser.awaitText(".routes tbody", "Lyon:oxc1");
        browser.type(".routes input", "SÈ");
        eventually(() ->
                assertThat(browser.text(".routes td.name").lines()).isNotEmpty().allMatch(n -> n.startsWith("Sète:")));
    }

    @Test
    void theNetworkViewShowsDomainsBeyondThePeersAndListsTheHopsOfOne() throws Exception {
        browser.open(pageOf("Paris") + "#network");
        browser.awaitText(".abstracts", "Lyon", "Nice", "Sète", "floods nothing");
        press("[aria-label='Hops of Nice']");
        browser.awaitText(".hops", "Hops of Nice", "nice-sete");
    }

    @Test
    void markupFromAPeerStaysText() throws Exception {
        browser.open(pageOf("Paris"));
        browser.awaitText("#live", "Live");
        HttpRequest farewell = HttpRequest.newBuilder(URI.create(pageOf("Lyon") + "v1/peers/Paris/reset"))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString("{\"message\": \"" + MARKUP + "\"}"))
                .build();
        HttpClient.newHttpClient().send(farewell, HttpResponse.BodyHandlers.discarding());
        browser.awaitText(".log", MARKUP);
        press("a[href='#peers']");
        browser.awaitText(".peers", MARKUP);
        assertThat(browser.run("return document.querySelector('#injected, [src=x]')")
                        .isJsonNull())
                .isTrue();
    }

    @Test
    void aTokenIsAskedForAndKeptForTheTabOnly() throws Exception {
        String token = "correct-horse-battery-staple";
        Path file = Files.writeString(folder.resolve("guarded.conf"), """
                domain { name = guarded, asn = 64999, router-id = "192.0.2.1" }
                listen = "127.0.0.1:0"
                api { listen = "127.0.0.1:0", tokens.admin { env = TOKEN, access = read-write } }
                nodes { a {}, b {} }
                links.ab.between = [a, b]
                """);
        try (Daemon daemon = Daemon.start(ConfigFile.read(file, Map.of("TOKEN", token)))) {
            String page = "http://" + daemon.apiAddress() + "/";
            browser.open(page);
            browser.type("[name=token]", "wrong" + Browser.ENTER);
            browser.awaitText("dialog", "not accepted");
            browser.type("[name=token]", token + Browser.ENTER);
            browser.awaitText(".top", "guarded", "Live");

            browser.open(page);
            browser.awaitText(".top", "guarded", "Live");
            browser.type("[name=to]", "guarded:b");
            press("[value=light]");
            browser.awaitText(".log", "active");
            assertThat(browser.run("return localStorage.length + document.cookie.length")
                            .getAsInt())
                    .isZero();
            browser.open("about:blank");
        }
        assertThat(browser.complaints()).isNotEmpty().allMatch(complaint -> complaint.contains("status of 401"));
    }

    private static String pageOf(String domain) {
        return "http://" + mesh.apiOf(domain) + "/";
    }

    private static void press(String selector) {
        browser.type(selector, Browser.ENTER);
    }

    private static void release() {
        press("[aria-label^=Release]");
        press("dialog [value=yes]");
        browser.awaitText(".lightpaths", "No lightpaths yet");
    }
}
