package io.idra.lab.web;

import com.google.common.net.InetAddresses;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.linecorp.armeria.common.HttpHeaderNames;
import com.linecorp.armeria.common.HttpResponse;
import com.linecorp.armeria.common.MediaType;
import com.linecorp.armeria.common.metric.NoopMeterRegistry;
import com.linecorp.armeria.server.Server;
import com.linecorp.armeria.server.ServerBuilder;
import io.idra.lab.mesh.Member;
import io.idra.lab.mesh.Mesh;
import io.idra.lab.plan.Placement;
import io.idra.server.api.BrowserGuard;
import io.idra.server.web.Page;
import io.netty.channel.ChannelOption;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.time.Duration;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Semaphore;

/** Serves a lab's map on loopback. It has no rights of its own: a daemon sees the page's request, with the page's token. */
public final class MapServer implements AutoCloseable {
    private static final int MAX_CONNECTIONS = 128;
    private static final int MAX_STREAMS_PER_CONNECTION = 16;
    private static final int MAX_REQUEST_BYTES = 64 * 1024;

    /** Each open map takes one of every daemon's 64 places for watchers. */
    private static final int MAX_WATCHERS = 16;

    private final Server server;

    private MapServer(Mesh mesh, InetSocketAddress address) {
        Relay relay = new Relay(mesh.members());
        Semaphore watchers = new Semaphore(MAX_WATCHERS);
        String description = describe(mesh);
        ServerBuilder builder = Server.builder()
                .http(address)
                .defaultHostname("localhost")
                .workerGroup(1)
                .meterRegistry(NoopMeterRegistry.get())
                .channelOption(ChannelOption.SO_REUSEADDR, true)
                .maxNumConnections(MAX_CONNECTIONS)
                .http2MaxStreamsPerConnection(MAX_STREAMS_PER_CONNECTION)
                .maxRequestLength(MAX_REQUEST_BYTES)
                .requestTimeout(Relay.TIMEOUT)
                .unloggedExceptionsReportInterval(Duration.ZERO)
                .disableServerHeader()
                .setHeader(HttpHeaderNames.X_CONTENT_TYPE_OPTIONS, "nosniff")
                .setHeader(HttpHeaderNames.CACHE_CONTROL, "no-store")
                .decorator(new BrowserGuard(Placement.LOOPBACK, true))
                .service("/v1/lab", (context, request) -> HttpResponse.of(MediaType.JSON_UTF_8, description))
                .service("/v1/events", (context, request) -> MergedEvents.serve(context, relay, watchers))
                .service(Relay.ROUTE, relay);
        Page.PATHS.forEach(path -> builder.route().get(path).build(new Page(MapServer.class)));
        this.server = builder.build();
    }

    /** @param port 0 for any that is free */
    public static MapServer start(Mesh mesh, int port) throws IOException {
        InetSocketAddress address = new InetSocketAddress(InetAddresses.forString(Placement.LOOPBACK), port);
        try {
            // Armeria leaves a thread running when it cannot bind.
            new ServerSocket(port, 1, address.getAddress()).close();
            MapServer map = new MapServer(mesh, address);
            map.server.start().join();
            return map;
        } catch (IOException | CompletionException e) {
            throw new IOException("the map cannot listen on port " + port + ": " + e.getMessage(), e);
        }
    }

    public URI url() {
        return URI.create("http://" + Placement.LOOPBACK + ":" + server.activeLocalPort() + "/");
    }

    private static String describe(Mesh mesh) {
        JsonArray domains = new JsonArray();
        for (Member member : mesh.members()) {
            JsonObject domain = new JsonObject();
            domain.addProperty("name", member.name().toString());
            domain.addProperty("page", Relay.root(member));
            mesh.positionOf(member.name()).ifPresent(position -> {
                domain.addProperty("latitude", position.latitude());
                domain.addProperty("longitude", position.longitude());
            });
            domains.add(domain);
        }
        JsonObject lab = new JsonObject();
        lab.add("domains", domains);
        return lab.toString();
    }

    /** It does not wait, since there is nothing to save. */
    @Override
    public void close() {
        var unused = server.closeAsync();
    }
}
