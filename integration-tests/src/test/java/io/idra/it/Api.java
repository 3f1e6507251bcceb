package io.idra.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** One daemon's HTTP/JSON API, as a script sees it: with none of the project's own classes. */
public record Api(String address) {
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    /** A status and its body. */
    public record Answer(int status, JsonObject body) {
        public JsonObject ok() {
            assertThat(status).as("%s", body).isEqualTo(200);
            return body;
        }

        public String message() {
            return body.get("message").getAsString();
        }
    }

    public Answer get(String path) {
        return send("GET", path, "").join();
    }

    public Answer post(String path, Map<String, ?> body) {
        return beginPost(path, body).join();
    }

    public CompletableFuture<Answer> beginPost(String path, Map<String, ?> body) {
        return send("POST", path, new Gson().toJson(body));
    }

    public Answer delete(String path) {
        return send("DELETE", path, "").join();
    }

    public Answer create(String name, String from, String to) {
        return post("/v1/lightpaths", Map.of("name", name, "from", from, "to", to));
    }

    /** The first page of a listing, such as {@code peers} or {@code links}. */
    public List<JsonObject> list(String what) {
        return get("/v1/" + what).ok().getAsJsonArray(what).asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }

    /** One entry of {@code peers}. */
    public JsonObject peer(String name) {
        return get("/v1/peers/" + name).ok();
    }

    /** The domains that a lightpath or a computed path crosses. */
    public static List<String> domains(JsonObject reply) {
        return texts(reply.getAsJsonObject("path"), "domainPath");
    }

    /** An array's elements, as text. */
    public static List<String> texts(JsonObject object, String field) {
        return object.getAsJsonArray(field).asList().stream()
                .map(JsonElement::getAsString)
                .toList();
    }

    private CompletableFuture<Answer> send(String method, String path, String body) {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://" + address + path))
                .header("Content-Type", "application/json")
                .timeout(Duration.ofMinutes(2))
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .build();
        return HTTP.sendAsync(request, HttpResponse.BodyHandlers.ofString())
                .thenApply(response -> new Answer(
                        response.statusCode(),
                        JsonParser.parseString(response.body()).getAsJsonObject()));
    }
}
