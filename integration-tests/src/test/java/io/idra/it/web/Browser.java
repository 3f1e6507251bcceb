package io.idra.it.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import io.idra.it.Tools;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.awaitility.core.ConditionFactory;
import org.awaitility.core.ThrowingRunnable;

/** Headless Chromium, driven over the W3C WebDriver protocol. Elements are named by CSS selectors. */
final class Browser implements AutoCloseable {
    static final String ENTER = "\uE007";
    static final String HOME = "\uE011";
    static final String RIGHT = "\uE014";

    private static final Duration PATIENCE = Duration.ofSeconds(90);
    private static final Pattern STARTED = Pattern.compile("started successfully on port (\\d+)");
    private static final String ELEMENT = "element-6066-11e4-a52e-4f735466cecf";

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Process driver;
    private String url = "";

    private Browser(Process driver) {
        this.driver = driver;
    }

    static Browser start(Path folder) throws Exception {
        String chromium = Tools.require("chromium");
        Path log = folder.resolve("chromedriver.log");
        ProcessBuilder driver = new ProcessBuilder(Tools.require("chromedriver"), "--port=0")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        driver.environment().put("TMPDIR", folder.toString());
        Browser browser = new Browser(driver.start());
        try {
            Matcher started = patiently().until(() -> STARTED.matcher(Files.readString(log)), Matcher::find);
            browser.url = "http://127.0.0.1:" + started.group(1) + "/session";
            browser.openSession(chromium, folder.resolve("profile"));
            return browser;
        } catch (Exception e) {
            browser.close();
            throw e;
        }
    }

    private void openSession(String chromium, Path profile) throws Exception {
        List<String> flags = new ArrayList<>(List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--disable-dev-shm-usage",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--window-size=1366,1000",
                "--user-data-dir=" + profile));
        if (System.getProperty("user.name").equals("root")) {
            flags.add("--no-sandbox");
        }
        Map<String, Object> wanted = Map.of(
                "goog:chromeOptions", Map.of("binary", chromium, "args", flags),
                "goog:loggingPrefs", Map.of("browser", "WARNING"));
        JsonElement session = post("", Map.of("capabilities", Map.of("alwaysMatch", wanted)));
        url += "/" + session.getAsJsonObject().get("sessionId").getAsString();
    }

    private static ConditionFactory patiently() {
        return await().atMost(PATIENCE).pollInSameThread().ignoreException(IOException.class);
    }

    static void eventually(ThrowingRunnable assertion) {
        patiently().untilAsserted(assertion);
    }

    void open(Object address) throws Exception {
        post("/url", Map.of("url", "about:blank"));
        post("/url", Map.of("url", address.toString()));
    }

    JsonElement run(String script, Object... arguments) throws Exception {
        return post("/execute/sync", Map.of("script", script, "args", arguments));
    }

    /** Of every element that matches, a line each. */
    String text(String selector) throws Exception {
        return run("return [...document.querySelectorAll(arguments[0])].map(e => e.innerText).join('\\n')", selector)
                .getAsString();
    }

    void awaitText(String selector, String... parts) {
        eventually(() -> assertThat(text(selector)).contains(parts));
    }

    /** Focuses the element first. */
    void type(String selector, String keys) {
        retried(() -> post(find(selector) + "/value", Map.of("text", keys)));
    }

    /** Moves the mouse to the graph's node or edge that a Cytoscape selector names, and clicks. */
    void clickOnGraph(String selector) {
        JsonElement point = retried(() -> run("""
                const canvas = document.querySelector('.canvas');
                const element = canvas._cyreg.cy.$(arguments[0]);
                const { x, y } = element.isNode() ? element.renderedPosition() : element.renderedMidpoint();
                const box = canvas.getBoundingClientRect();
                return { type: 'pointerMove', x: Math.round(box.x + x), y: Math.round(box.y + y) };
                """, selector));
        List<Object> steps =
                List.of(point, Map.of("type", "pointerDown", "button", 0), Map.of("type", "pointerUp", "button", 0));
        retried(() -> post(
                "/actions", Map.of("actions", List.of(Map.of("type", "pointer", "id", "mouse", "actions", steps)))));
    }

    /** The ids of the graph's elements that a Cytoscape selector names. */
    List<String> onGraph(String selector) throws Exception {
        return run("return document.querySelector('.canvas')._cyreg.cy.$(arguments[0]).map(e => e.id())", selector)
                .getAsJsonArray()
                .asList()
                .stream()
                .map(JsonElement::getAsString)
                .toList();
    }

    /** The console's errors and warnings since the last call. */
    List<String> complaints() throws Exception {
        return post("/se/log", Map.of("type", "browser")).getAsJsonArray().asList().stream()
                .map(entry -> entry.getAsJsonObject().get("message").getAsString())
                .toList();
    }

    /** An element may not be there yet, or be replaced by a refresh. */
    private static JsonElement retried(Callable<JsonElement> command) {
        return patiently().until(command, reply -> true);
    }

    private String find(String selector) throws Exception {
        JsonElement found = post("/element", Map.of("using", "css selector", "value", selector));
        return "/element/" + found.getAsJsonObject().get(ELEMENT).getAsString();
    }

    private JsonElement post(String path, Object body) throws IOException, InterruptedException {
        HttpResponse<String> reply = http.send(
                HttpRequest.newBuilder(URI.create(url + path))
                        .timeout(PATIENCE)
                        .POST(HttpRequest.BodyPublishers.ofString(new Gson().toJson(body)))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        if (reply.statusCode() != 200) {
            throw new IOException(path + ": " + reply.body());
        }
        return JsonParser.parseString(reply.body()).getAsJsonObject().get("value");
    }

    @Override
    public void close() {
        List<ProcessHandle> children = driver.descendants().toList();
        children.forEach(ProcessHandle::destroyForcibly);
        driver.destroyForcibly().onExit().join();
    }
}
