package io.idra.server.api;

import static java.util.Objects.requireNonNull;

import com.google.common.util.concurrent.Uninterruptibles;
import com.linecorp.armeria.common.HttpHeaderNames;
import com.linecorp.armeria.common.HttpMethod;
import com.linecorp.armeria.common.HttpResponse;
import com.linecorp.armeria.common.HttpStatus;
import com.linecorp.armeria.common.MediaType;
import com.linecorp.armeria.common.SessionProtocol;
import com.linecorp.armeria.common.TlsKeyPair;
import com.linecorp.armeria.common.metric.NoopMeterRegistry;
import com.linecorp.armeria.common.util.BlockingTaskExecutor;
import com.linecorp.armeria.server.Server;
import com.linecorp.armeria.server.ServerBuilder;
import io.idra.rwa.route.Name;
import io.idra.server.host.SpeakerHost;
import io.idra.server.metrics.Metrics;
import io.idra.server.reload.Reloads;
import io.idra.server.security.ApiSecurity;
import io.idra.server.web.Page;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The port for clients, served on the speaker's loop. */
public final class ApiServer implements AutoCloseable {
    static {
        // Otherwise Armeria unpacks and loads a native TLS library at every start.
        System.getProperties().putIfAbsent("com.linecorp.armeria.tlsEngineType", "JDK");
    }

    static final int MAX_REQUEST_BYTES = 64 * 1024;

    private static final Logger LOG = LoggerFactory.getLogger(ApiServer.class);
    private static final int MAX_CONNECTIONS = 2048;
    private static final int MAX_STREAMS_PER_CONNECTION = 1024;
    private static final int MAX_CLOSE_MILLIS = 2000;
    private static final MediaType PROMETHEUS_TEXT = MediaType.parse("text/plain; version=0.0.4; charset=utf-8");

    /** Longer than the two minutes within which the speaker answers everything. */
    private static final Duration REQUEST_TIMEOUT = Duration.ofSeconds(150);

    /** Turns long answers into text, for every daemon in the process. */
    private static final BlockingTaskExecutor PRINTERS = BlockingTaskExecutor.builder()
            .numThreads(2)
            .threadNamePrefix("idra-api")
            .daemon(true)
            .build();

    private final Name domain;
    private final EventFeed feed;
    private final Clients clients = new Clients();
    private final TokenGuard tokens;
    private final Server server;
    private volatile @Nullable TlsKeyPair keyPair;

    private ApiServer(
            Name domain, InetSocketAddress address, EventLoop loop, SpeakerHost host, Reloads reloads, EventFeed feed) {
        this.domain = domain;
        this.feed = feed;
        Errors errors = new Errors(domain);
        Audit audit = new Audit(domain);
        List<Operation<?, ?>> operations = Operation.all(host.requests(), reloads).stream()
                .<Operation<?, ?>>map(operation -> operation.auditedBy(audit))
                .toList();
        ApiSecurity security = reloads.apiSecurity();
        this.tokens = new TokenGuard(security, operations);
        ServerBuilder builder = Server.builder()
                .defaultHostname("localhost")
                .workerGroup(loop, false)
                .blockingTaskExecutor(PRINTERS, false)
                .meterRegistry(NoopMeterRegistry.get())
                .channelOption(ChannelOption.SO_REUSEADDR, true)
                .childChannelPipelineCustomizer(clients::connected)
                .maxNumConnections(MAX_CONNECTIONS)
                .http2MaxStreamsPerConnection(MAX_STREAMS_PER_CONNECTION)
                .maxRequestLength(MAX_REQUEST_BYTES)
                .requestTimeout(REQUEST_TIMEOUT)
                .idleTimeout(Duration.ofMinutes(1))
                .unloggedExceptionsReportInterval(Duration.ZERO)
                .disableServerHeader()
                .setHeader(HttpHeaderNames.X_CONTENT_TYPE_OPTIONS, "nosniff")
                .setHeader(HttpHeaderNames.CACHE_CONTROL, "no-store")
                .errorHandler(errors)
                .decorator(clients)
                .decorator(tokens)
                .decorator(new BrowserGuard(
                        address.getHostString(), address.getAddress().isLoopbackAddress(), tokens::security))
                .service(new RpcPaths(operations, () -> GrpcApi.of(operations, feed, errors)));
        routes(operations, host, reloads, feed).bindTo(builder);
        if (security.tls().isPresent()) {
            // Plain HTTP stays, for health checks and to tell other clients what is wrong.
            builder.port(address, SessionProtocol.HTTP, SessionProtocol.HTTPS)
                    .tlsProvider(name -> requireNonNull(keyPair));
        } else {
            builder.http(address);
        }
        secure(security);
        reloads.onApiSecurity(this::secure);
        this.server = builder.build();
    }

    private static Routes routes(List<Operation<?, ?>> operations, SpeakerHost host, Reloads reloads, EventFeed feed) {
        Routes routes = new Routes();
        operations.forEach(operation -> JsonService.addTo(routes, operation));
        Page.PATHS.forEach(path -> routes.add(HttpMethod.GET, path, new Page()));
        routes.add(HttpMethod.GET, "/v1/events", (context, request) -> EventStream.serve(context, feed));
        routes.add(
                HttpMethod.GET,
                "/healthz",
                (context, request) -> HttpResponse.of(host.requests()
                        .query(commands ->
                                HttpResponse.of(HttpStatus.OK, MediaType.JSON_UTF_8, "{\"status\":\"ok\"}\n"))));
        routes.add(
                HttpMethod.GET,
                "/metrics",
                (context, request) -> HttpResponse.of(host.snapshot()
                        .thenApplyAsync(
                                snapshot -> HttpResponse.of(
                                        HttpStatus.OK, PROMETHEUS_TEXT, Metrics.scrape(snapshot, reloads.refused())),
                                PRINTERS)));
        return routes;
    }

    public static ApiServer start(
            Name domain, InetSocketAddress address, EventLoop loop, SpeakerHost host, Reloads reloads, EventFeed feed)
            throws IOException {
        // Armeria leaves a thread running when it cannot bind, so the port is tried first.
        try (ServerSocket trial = new ServerSocket()) {
            trial.setReuseAddress(true);
            trial.bind(address);
        }
        ApiServer api = new ApiServer(domain, address, loop, host, reloads, feed);
        try {
            api.server.start().join();
        } catch (CompletionException e) {
            throw new IOException(e);
        }
        return api;
    }

    /** Takes new tokens and a new certificate. Whether there is TLS at all is fixed at the start. */
    private void secure(ApiSecurity security) {
        security.tls().ifPresent(identity -> keyPair = TlsKeyPair.of(identity.privateKey(), identity.chain()));
        tokens.update(security);
    }

    public int port() {
        return requireNonNull(server.activePort()).localAddress().getPort();
    }

    /** Returns once the port is free. Armeria's idle accepting thread ends by itself two seconds later. */
    @Override
    public void close() {
        feed.close();
        if (!clients.close()) {
            LOG.debug("{}: closed on clients that had not taken their answers", domain);
        }
        CompletableFuture<?> stopped = server.stop();
        for (int waited = 0; waited < MAX_CLOSE_MILLIS && !stopped.isDone() && server.activePort() != null; waited++) {
            Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(1));
        }
    }
}
