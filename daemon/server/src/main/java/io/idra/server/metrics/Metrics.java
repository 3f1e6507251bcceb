package io.idra.server.metrics;

import io.idra.protocol.api.Cause;
import io.idra.protocol.api.Domain;
import io.idra.protocol.api.Link;
import io.idra.protocol.api.Node;
import io.idra.protocol.api.Peer;
import io.idra.server.host.Activity;
import io.idra.server.host.Snapshot;
import io.idra.speaker.report.Statistics;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.FunctionTimer;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/**
 * One scrape. Its meters are made from a snapshot and thrown away, so the figures agree with each other, a daemon that
 * nobody scrapes pays nothing, and a peer or link that has gone leaves no series behind.
 */
public final class Metrics {
    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Snapshot snapshot;
    private final Tags common;

    private Metrics(Snapshot snapshot) {
        this.snapshot = snapshot;
        this.common = Tags.of("domain", snapshot.domain().getName());
    }

    /** Prometheus's text format, version 0.0.4. */
    public static String scrape(Snapshot snapshot, boolean reloadRefused) {
        return new Metrics(snapshot).scrape(reloadRefused);
    }

    private String scrape(boolean reloadRefused) {
        try {
            domain(snapshot.domain());
            snapshot.peers().forEach(this::peer);
            snapshot.links().forEach(this::link);
            lightpaths(snapshot.statistics());
            activity("store.commit", "commits to the store", snapshot.store());
            activity("driver.call", "calls to the driver", snapshot.driver());
            gauge(
                    "store.failing",
                    "1 if the latest commit failed",
                    common,
                    snapshot.store().failing());
            gauge("config.reload.refused", "1 if the latest reload was refused", common, reloadRefused);
            new JvmMemoryMetrics().bindTo(registry);
            new FileDescriptorMetrics().bindTo(registry);
            new UptimeMetrics().bindTo(registry);
            return registry.scrape();
        } finally {
            registry.close();
        }
    }

    private void domain(Domain domain) {
        gauge("rib.destinations", "Remote endpoints with a route", common, domain.getDestinations());
        gauge("rib.routes", "Routes in the lightpath RIB", common, domain.getRoutes());
        gauge("rib.prefixes", "Prefixes known", common, domain.getPrefixes());
        gauge("lightpaths", "Lightpaths that start in, cross or end in the domain", common, domain.getLightpaths());
        gauge("problems", "Things that need an operator's attention", common, domain.getProblemsCount());
        for (Node node : domain.getNodesList()) {
            Tags tags = common.and("node", node.getName());
            gauge("node.up", "1 unless the node is reported down", tags, node.getUp());
            gauge("node.converters.free", "Converters not in use", tags, node.getConvertersFree());
        }
    }

    private void peer(Peer peer) {
        Tags tags = common.and("peer", peer.getName());
        gauge("peer.up", "1 if the session is established", tags, peer.getState() == Peer.State.ESTABLISHED);
        gauge("peer.ready", "1 if new lightpaths may cross to the peer", tags, peer.getReady());
        gauge("peer.routes.received", "Routes held from the peer", tags, peer.getRoutesReceived());
        gauge("peer.routes.advertised", "Routes offered to the peer", tags, peer.getRoutesAdvertised());
        gauge("peer.prefixes.received", "Prefixes held from the peer or router", tags, peer.getPrefixesReceived());
        gauge("peer.prefixes.filtered", "Those of them that policy refused", tags, peer.getPrefixesFiltered());
        gauge("peer.prefixes.advertised", "Prefixes sent to the peer or router", tags, peer.getPrefixesAdvertised());
        counter("peer.flaps", "Times that the session was lost", tags, peer.getFlaps());
        counter("peer.received.bytes", "Bytes from the peer", tags, peer.getBytesReceived());
        counter("peer.sent.bytes", "Bytes to the peer", tags, peer.getBytesSent());
        messages(tags.and("type", "update"), peer.getUpdatesReceived(), peer.getUpdatesSent());
        messages(tags.and("type", "keepalive"), peer.getKeepalivesReceived(), peer.getKeepalivesSent());
        messages(tags.and("type", "signalling"), peer.getSignallingReceived(), peer.getSignallingSent());
    }

    private void messages(Tags tags, double received, double sent) {
        counter("peer.messages.received", "Messages from the peer", tags, received);
        counter("peer.messages.sent", "Messages to the peer", tags, sent);
    }

    private void link(Link link) {
        Tags tags = common.and("link", link.getName());
        gauge("link.up", "1 if the link is up", tags, link.getUp());
        gauge("link.channels.usable", "Usable channels, over all fibres", tags, sum(link.getUsableList()));
        gauge("link.channels.free", "Free channels, over all fibres", tags, sum(link.getFreeList()));
    }

    private static long sum(List<Integer> counts) {
        return counts.stream().mapToLong(Integer::longValue).sum();
    }

    private void lightpaths(Statistics statistics) {
        timer("lightpath.setup", "Time from request to ACTIVE", statistics.setUps(), statistics.setUpNanos());
        counter("lightpath.restorations", "Lightpaths restored after a cut", common, (double)
                statistics.restorations());
        // Every cause is there from the start, so that a rate sees its first refusal.
        for (Cause cause : EnumSet.complementOf(EnumSet.of(Cause.CAUSE_UNSPECIFIED, Cause.UNRECOGNIZED))) {
            Tags tags = common.and("cause", cause.name().toLowerCase(Locale.ROOT));
            long count = statistics.refusals().getOrDefault(cause, 0L);
            counter("lightpath.refusals", "Requests refused", tags, (double) count);
        }
    }

    private void activity(String name, String what, Activity activity) {
        timer(name, "Time taken by " + what, activity.calls(), activity.nanos());
        counter(name + ".failures", "Failed " + what, common, (double) activity.failures());
    }

    private void gauge(String name, String help, Tags tags, boolean value) {
        gauge(name, help, tags, value ? 1 : 0);
    }

    private void gauge(String name, String help, Tags tags, long value) {
        Gauge.builder("idra." + name, () -> value).description(help).tags(tags).register(registry);
    }

    // Micrometer holds a function's object weakly; the snapshot outlives the scrape.
    private void counter(String name, String help, Tags tags, double value) {
        FunctionCounter.builder("idra." + name, snapshot, unused -> value)
                .description(help)
                .tags(tags)
                .register(registry);
    }

    private void timer(String name, String help, long count, long nanos) {
        FunctionTimer.builder("idra." + name, snapshot, unused -> count, unused -> (double) nanos, TimeUnit.NANOSECONDS)
                .description(help)
                .tags(common)
                .register(registry);
    }
}
