package io.idra.server.driver;

import com.google.common.base.Throwables;
import io.idra.server.config.DriverConfig;
import java.net.ConnectException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.channels.UnresolvedAddressException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Posts each request to one URL. Errors name only its host, since the rest of a URL may hold a secret. */
final class WebhookController implements Controller {
    private final DriverConfig.Webhook config;
    private final String who;
    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    WebhookController(DriverConfig.Webhook config) {
        this.config = config;
        int port = config.url().getPort();
        this.who = "the webhook at " + config.url().getHost() + (port < 0 ? "" : ":" + port);
    }

    @Override
    public String call(String request, boolean answerWanted) throws DriverFailure, InterruptedException {
        Capture body = new Capture(answerWanted);
        Future<HttpResponse<Void>> exchange = client.sendAsync(
                post(request), HttpResponse.BodyHandlers.ofByteArrayConsumer(chunk -> chunk.ifPresent(body::add)));
        try {
            // The request's own timeout stops at the headers; this one covers the body too.
            int status = exchange.get(config.timeout().toNanos(), TimeUnit.NANOSECONDS)
                    .statusCode();
            if (status / 100 != 2) {
                throw new DriverFailure(who + " answered " + status, body.text());
            }
            return body.answer();
        } catch (TimeoutException e) {
            throw DriverFailure.timedOut(who, config.timeout());
        } catch (ExecutionException e) {
            throw new DriverFailure("cannot reach " + who, describe(e));
        } finally {
            exchange.cancel(true);
        }
    }

    private HttpRequest post(String json) {
        HttpRequest.Builder request = HttpRequest.newBuilder(config.url())
                .header("Content-Type", "application/json")
                .header("User-Agent", "idra")
                .timeout(config.timeout().plusSeconds(1))
                .POST(HttpRequest.BodyPublishers.ofString(json));
        String login = config.url().getUserInfo();
        if (login != null) {
            byte[] credentials = (login.contains(":") ? login : login + ":").getBytes(StandardCharsets.UTF_8);
            request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(credentials));
        }
        return request.build();
    }

    private static String describe(ExecutionException failure) {
        Throwable root = Throwables.getRootCause(failure);
        if (root instanceof UnresolvedAddressException) {
            return "unknown host";
        }
        if (root.getMessage() != null) {
            return root.getMessage();
        }
        return failure.getCause() instanceof ConnectException ? "connection refused" : root.toString();
    }
}
