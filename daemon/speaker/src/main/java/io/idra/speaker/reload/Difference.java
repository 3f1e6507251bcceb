package io.idra.speaker.reload;

import io.idra.rwa.route.Bandwidth;
import io.idra.rwa.route.Name;
import io.idra.speaker.config.CircuitConfig;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.config.LinkConfig;
import io.idra.speaker.config.NodeConfig;
import io.idra.speaker.config.PeerConfig;
import io.idra.speaker.config.RouterConfig;
import io.idra.speaker.config.SessionConfig;
import io.idra.speaker.config.TimerConfig;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/** What differs between two configurations, in the file's own words. Order in the file makes no difference. */
final class Difference {
    private final List<String> lines = new ArrayList<>();

    private Difference() {}

    static List<String> between(DomainConfig before, DomainConfig after) {
        Difference difference = new Difference();
        difference.domain(before, after);
        return difference.lines;
    }

    private void domain(DomainConfig a, DomainConfig b) {
        value("routing.strategy", a, b, domain -> domain.routing().strategy());
        value("routing.paths", a, b, domain -> domain.routing().paths());
        value("routing.attempts", a, b, domain -> domain.routing().attempts());
        value("domain.area", a, b, domain -> domain.routing().linkState().area());
        value("routing.threshold", a, b, domain -> domain.routing().linkState().threshold());
        value(
                "routing.aggregation",
                a,
                b,
                domain -> domain.routing().linkState().aggregation());
        value(
                "routing.sensitivity",
                a,
                b,
                domain -> domain.routing().linkState().sensitivityPercent());
        value(
                "routing.refresh",
                a,
                b,
                domain -> domain.routing().linkState().refresh().toNanos() / 1e9 + " s");
        timer("keepalive", a, b, TimerConfig::keepalive);
        timer("hold", a, b, TimerConfig::hold);
        timer("connect-retry", a, b, TimerConfig::connectRetry);
        timer("restart", a, b, TimerConfig::restart);
        timer("reservation", a, b, TimerConfig::reservation);
        timer("set-up", a, b, TimerConfig::setUp);
        value("services", a, b, domain -> new TreeSet<>(domain.services()));
        value(
                "circuits.lightpath-capacity",
                a,
                b,
                domain -> Bandwidth.format(domain.circuits().capacityMbps()));
        value("circuits.idle", a, b, domain -> domain.circuits().idle().toNanos() / 1e9 + " s");
        named("nodes", a.nodes(), b.nodes(), NodeConfig::name, this::node);
        named("links", a.links(), b.links(), LinkConfig::name, this::link);
        named("peers", a.peers(), b.peers(), PeerConfig::name, this::peer);
        named("routers", a.routers(), b.routers(), RouterConfig::name, this::router);
    }

    private void timer(String key, DomainConfig a, DomainConfig b, Function<TimerConfig, Duration> timer) {
        value("timers." + key, a, b, domain -> timer.apply(domain.timers()).toNanos() / 1e9 + " s");
    }

    private void node(String key, NodeConfig a, NodeConfig b) {
        value(key + ".advertise", a, b, NodeConfig::advertise);
        value(key + ".converters", a, b, node -> NodeConfig.pool(node.converters()));
        block(key + ".prefixes", a, b, node -> Set.copyOf(node.prefixes()));
        block(key + ".node-osnr-db", a, b, NodeConfig::noise);
        block(key + ".receiver", a, b, NodeConfig::receiver);
    }

    private void link(String key, LinkConfig a, LinkConfig b) {
        value(key + " ends", a, b, link -> List.of(link.a(), link.b()));
        value(key + ".fibres", a, b, LinkConfig::fibres);
        value(key + ".length-km", a, b, LinkConfig::lengthKm);
        value(key + ".srlg", a, b, link -> new TreeSet<>(link.srlg()));
        block(key + ".usable", a, b, LinkConfig::usable);
        block(key + " impairments", a, b, LinkConfig::impairment);
    }

    private void session(String key, SessionConfig a, SessionConfig b) {
        value(key + ".asn", a, b, SessionConfig::asn);
        value(key + ".address", a, b, SessionConfig::address);
        value(key + ".relation", a, b, SessionConfig::relation);
        value(key + ".passive", a, b, SessionConfig::passive);
        block(key + ".description", a, b, SessionConfig::description);
        value(
                key + ".local-preference",
                a,
                b,
                peer -> peer.localPreference().isPresent()
                        ? peer.localPreference().getAsInt() + ""
                        : "by class");
        block(key + ".import.filter", a, b, peer -> peer.policy().imports());
        block(key + ".export.filter", a, b, peer -> peer.policy().exports());
        value(key + ".export.prepend", a, b, peer -> peer.policy().prepend());
    }

    private void peer(String key, PeerConfig a, PeerConfig b) {
        session(key, a, b);
        block(key + ".export.channels", a, b, peer -> peer.export().channels());
        value(key + ".export.multiplicity", a, b, peer -> peer.export().multiplicity());
        value(key + ".export.grooming", a, b, peer -> peer.policy().circuits().grooming());
        block(key + ".limits", a, b, peer -> {
            CircuitConfig.Allowance more = peer.policy().circuits();
            return List.of(peer.policy().limits(), more.circuits(), more.bandwidthMbps(), more.lightpaths());
        });
        named(key + ".links", a.links(), b.links(), LinkConfig::name, this::link);
    }

    private void router(String key, RouterConfig a, RouterConfig b) {
        session(key, a, b);
        value(key + ".node", a, b, RouterConfig::node);
        value(key + ".announce", a, b, RouterConfig::announce);
        block(key + ".next-hop", a, b, RouterConfig::nextHop);
        block(key + ".next-hop-v6", a, b, RouterConfig::nextHopV6);
        block(key + ".community", a, b, RouterConfig::communities);
        block(key + ".lightpath-address", a, b, RouterConfig::lightpathAddress);
        block(key + ".lightpath-address-v6", a, b, RouterConfig::lightpathAddressV6);
        value(
                key + ".limits.route-memory-mb",
                a,
                b,
                router -> router.policy().limits().routeMemoryMb());
        value(key + ".max-prefixes", a, b, router -> router.policy().limits().prefixes());
        value(
                key + ".limits.path-length",
                a,
                b,
                router -> router.policy().limits().pathLength());
    }

    private interface Comparison<T> {
        void compare(String key, T before, T after);
    }

    private <T> void named(String key, List<T> before, List<T> after, Function<T, Name> name, Comparison<T> both) {
        Map<Name, T> old = new LinkedHashMap<>();
        before.forEach(item -> old.put(name.apply(item), item));
        for (T item : after) {
            T was = old.remove(name.apply(item));
            if (was == null) {
                lines.add(key + "." + name.apply(item) + ": added");
            } else {
                both.compare(key + "." + name.apply(item), was, item);
            }
        }
        old.keySet().forEach(gone -> lines.add(key + "." + gone + ": removed"));
    }

    private <T> void value(String key, T before, T after, Function<T, Object> part) {
        if (!part.apply(before).equals(part.apply(after))) {
            lines.add(key + ": " + part.apply(before) + " -> " + part.apply(after));
        }
    }

    /** For what is too long to show. */
    private <T> void block(String key, T before, T after, Function<T, Object> part) {
        if (!part.apply(before).equals(part.apply(after))) {
            lines.add(key + ": changed");
        }
    }
}
