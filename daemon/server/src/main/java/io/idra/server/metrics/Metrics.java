package io.idra.server.metrics;

import io.idra.protocol.api.Cause;
import io.idra.protocol.api.Circuit;
import io.idra.protocol.api.Domain;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.Link;
import io.idra.protocol.api.Node;
import io.idra.protocol.api.Peer;
import io.idra.server.host.Activity;
import io.idra.server.host.Snapshot;
import io.idra.speaker.circuit.CircuitCensus;
import io.idra.speaker.report.Census;
import io.idra.speaker.report.Statistics;
import io.idra.speaker.world.Histogram;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.prometheus.metrics.model.registry.Collector;
import io.prometheus.metrics.model.snapshots.ClassicHistogramBuckets;
import io.prometheus.metrics.model.snapshots.HistogramSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * One scrape. Its meters are made from a snapshot and thrown away, so the figures agree with each other, a daemon that
 * nobody scrapes pays nothing, and a peer or link that has gone leaves no series behind.
 */
public final class Metrics {
    private static final double BYTES_PER_MEGABIT = 1e6 / 8;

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
            requests(snapshot.statistics());
            lightpaths(snapshot.census());
            circuits(snapshot.circuits());
            activity("store", "commit", snapshot.store());
            activity("driver", "call", snapshot.driver());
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
            gauge("node.converters", "Converters in the pool", tags, node.getConverters());
            gauge("node.converters.free", "Converters not in use", tags, node.getConvertersFree());
        }
    }

    private void peer(Peer peer) {
        Tags tags = common.and("peer", peer.getName());
        gauge("peer.up", "1 if the session is established", tags, peer.getState() == Peer.State.ESTABLISHED);
        gauge("peer.ready", "1 if new lightpaths may cross to the peer", tags, peer.getReady());
        gauge("peer.disabled", "1 if an operator has disabled the session", tags, peer.getDisabled());
        gauge("peer.routes.received", "Routes held from the peer", tags, peer.getRoutesReceived());
        gauge("peer.routes.filtered", "Routes from the peer that were turned down", tags, peer.getRoutesFiltered());
        gauge("peer.routes.advertised", "Routes offered to the peer", tags, peer.getRoutesAdvertised());
        gauge("peer.prefixes.received", "Prefixes held from the peer or router", tags, peer.getPrefixesReceived());
        gauge("peer.prefixes.filtered", "Those of them that policy refused", tags, peer.getPrefixesFiltered());
        gauge("peer.prefixes.advertised", "Prefixes sent to the peer or router", tags, peer.getPrefixesAdvertised());
        gauge("peer.lightpaths", "Lightpaths that come in from the peer", tags, peer.getLightpaths());
        gauge("peer.circuits", "Circuits that come in through the peer", tags, peer.getCircuits());
        gauge("peer.circuit.bytes.per.second", "Their bandwidth", tags, BYTES_PER_MEGABIT * peer.getCircuitMbps());
        gauge("peer.holds", "The peer's requests that are probed or held here", tags, peer.getHolds());
        if (peer.getState() == Peer.State.ESTABLISHED && !peer.getRelation().equals("router")) {
            gauge("peer.hold.seconds", "The hold time agreed", tags, peer.getHoldSeconds());
            gauge(
                    "peer.path.state.age.seconds",
                    "Time since a keepalive vouched for the peer's path state",
                    tags,
                    peer.getPathStateAgeSeconds());
        }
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
        gauge("link.drained", "1 if the link is drained at either end", tags, link.getDrained());
        gauge("link.lightpaths", "Lightpaths on the link", tags, link.getLightpaths());
        gauge("link.channels.usable", "Usable channels, over all fibres", tags, sum(link.getUsableList()));
        gauge("link.channels.free", "Free channels, over all fibres", tags, sum(link.getFreeList()));
    }

    private static double sum(List<Integer> counts) {
        return counts.stream().mapToDouble(Integer::doubleValue).sum();
    }

    private void lightpaths(Census census) {
        for (Lightpath.State state : EnumSet.range(Lightpath.State.SETTING_UP, Lightpath.State.RELEASING)) {
            Tags tags = common.and("state", state.name().toLowerCase(Locale.ROOT));
            gauge(
                    "lightpaths.originated",
                    "Lightpaths that start in the domain",
                    tags,
                    census.byState().getOrDefault(state, 0));
        }
        gauge(
                "lightpaths.unprotected",
                "Lit lightpaths that lack their dedicated backup",
                common,
                census.unprotected());
    }

    private void requests(Statistics statistics) {
        histogram("lightpath.setup", "Time from request to ACTIVE", statistics.setUps());
        counter("lightpath.attempts", "Routes that requests have tried", common, (double) statistics.attempts());
        counter("lightpath.restorations", "Lightpaths restored after a cut", common, (double)
                statistics.restorations());
        refusals("lightpath", statistics.refusals());
    }

    private void circuits(CircuitCensus census) {
        for (Circuit.State state : EnumSet.range(Circuit.State.SETTING_UP, Circuit.State.FAILED)) {
            Tags tags = common.and("state", state.name().toLowerCase(Locale.ROOT));
            gauge(
                    "circuits.originated",
                    "Circuits that start in the domain",
                    tags,
                    census.byState().getOrDefault(state, 0));
        }
        gauge("circuit.lightpaths", "Lightpaths that circuits had lit here", common, census.lightpaths());
        gauge(
                "circuit.capacity.bytes.per.second",
                "What the domain's lightpaths have for circuits",
                common,
                BYTES_PER_MEGABIT * (double) census.capacityMbps());
        gauge(
                "circuit.booked.bytes.per.second",
                "What circuits have booked of that",
                common,
                BYTES_PER_MEGABIT * (double) census.bookedMbps());
        refusals("circuit", census.refusals());
    }

    private void refusals(String of, Map<Cause, Long> refusals) {
        // Every cause is there from the start, so that a rate sees its first refusal.
        for (Cause cause : EnumSet.complementOf(
                EnumSet.of(Cause.CAUSE_UNSPECIFIED, Cause.UNRECOGNIZED, Cause.IN_USE, Cause.SHUTTING_DOWN))) {
            Tags tags = common.and("cause", cause.name().toLowerCase(Locale.ROOT));
            long count = refusals.getOrDefault(cause, 0L);
            counter(of + ".refusals", "Requests refused", tags, (double) count);
        }
    }

    private void activity(String part, String call, Activity activity) {
        String name = part + "." + call;
        histogram(name, "Time taken by a " + call + " to the " + part, activity.times());
        counter(name + ".failures", "Failed " + call + "s to the " + part, common, (double) activity.failures());
        gauge(part + ".failing", "1 if the latest " + call + " to the " + part + " failed", common, activity.failing());
    }

    private void gauge(String name, String help, Tags tags, boolean value) {
        gauge(name, help, tags, value ? 1 : 0);
    }

    private void gauge(String name, String help, Tags tags, double value) {
        Gauge.builder("idra." + name, () -> value).description(help).tags(tags).register(registry);
    }

    // Micrometer holds a function's object weakly; the snapshot outlives the scrape.
    private void counter(String name, String help, Tags tags, double value) {
        FunctionCounter.builder("idra." + name, snapshot, unused -> value)
                .description(help)
                .tags(tags)
                .register(registry);
    }

    /** Micrometer's histograms can only be fed one sample at a time, so these go straight to the registry under it. */
    private void histogram(String name, String help, Histogram times) {
        HistogramSnapshot histogram = HistogramSnapshot.builder()
                .name("idra_" + name.replace('.', '_') + "_seconds")
                .help(help)
                .dataPoint(HistogramSnapshot.HistogramDataPointSnapshot.builder()
                        .labels(Labels.of("domain", snapshot.domain().getName()))
                        .classicHistogramBuckets(
                                ClassicHistogramBuckets.of(Histogram.upperBoundsSeconds(), times.counts()))
                        .sum(times.sumNanos() / 1e9)
                        .build())
                .build();
        Collector collector = () -> histogram;
        registry.getPrometheusRegistry().register(collector);
    }
}
