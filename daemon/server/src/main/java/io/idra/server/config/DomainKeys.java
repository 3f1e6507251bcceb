package io.idra.server.config;

import io.idra.protocol.address.Asn;
import io.idra.protocol.address.RouterId;
import io.idra.rwa.decision.Strategy;
import io.idra.rwa.fibre.Optics;
import io.idra.rwa.hierarchy.Aggregation;
import io.idra.rwa.route.Area;
import io.idra.rwa.route.Name;
import io.idra.rwa.spectrum.Grid;
import io.idra.speaker.config.CircuitConfig;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.config.LinkConfig;
import io.idra.speaker.config.LinkStateConfig;
import io.idra.speaker.config.NodeConfig;
import io.idra.speaker.config.PeerConfig;
import io.idra.speaker.config.RouterConfig;
import io.idra.speaker.config.RoutingConfig;
import io.idra.speaker.config.TimerConfig;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The keys that make up what the speaker is told. */
final class DomainKeys {
    private static final int MAX_SERVICES = 16;

    /** RFC 4271 section 4.2 and RFC 4724 section 3. */
    private static final Duration MIN_HOLD = Duration.ofSeconds(3);

    private static final Duration MAX_HOLD = Duration.ofSeconds(65535);
    private static final Duration MAX_RESTART = Duration.ofSeconds(4095);
    private static final Duration SHORTEST = Duration.ofMillis(10);

    private static final Form<RouterId> ROUTER_ID = ((Form<RouterId>) RouterId::parse)
            .that(id -> id.bits() != 0, "a router id is not zero (RFC 6286); use one of the host's IPv4 addresses");
    private static final Form<Strategy> STRATEGY = text -> Strategy.named(text)
            .orElseThrow(() -> new IllegalArgumentException(Spelling.advice(text, List.of(Strategy.values()))));

    private DomainKeys() {}

    /** Empty only after an error. */
    static Optional<DomainConfig> read(Section top, HostPort listen, SecurityKeys security, PcepKeys pcep) {
        Section identity = top.section("domain");
        Optional<Name> name = identity.required("name", Forms.NAME, "paris");
        Optional<Asn> asn = identity.required("asn", Forms.ASN, "64512");
        Optional<RouterId> routerId = identity.required("router-id", ROUTER_ID, "\"192.0.2.1\"");

        int errors = top.errorCount();
        Grid grid = grid(top.section("grid"));
        ChannelKeys channels = new ChannelKeys(grid, top.errorCount() == errors);
        RoutingConfig routing = routing(top.section("routing"), identity);
        TimerConfig timers = timers(top.section("timers"));
        List<Name> services = top.distinct("services", Forms.NAME, MAX_SERVICES);
        CircuitConfig circuits = CircuitKeys.read(top.section("circuits"));
        Optics optics = OpticsKeys.read(top.section("optics"), Optics.DEFAULT, grid);

        NodeKeys nodeKeys = new NodeKeys(top, optics);
        LinkKeys linkKeys = new LinkKeys(channels, optics, nodeKeys.declared());
        List<LinkConfig> links = linkKeys.interior(top);
        List<PeerConfig> peers = new PeerKeys(name, listen, channels, linkKeys, security).read(top);
        List<RouterConfig> routers = new RouterKeys(listen, nodeKeys.declared(), peers, security).read(top);
        List<NodeConfig> nodes = nodeKeys.read(linkKeys.borderNodes());
        pcep.plant(name, grid, nodeKeys.sections(), linkKeys.sections());

        return name.isPresent() && asn.isPresent() && routerId.isPresent()
                ? Optional.of(new DomainConfig(
                        name.get(),
                        asn.get(),
                        routerId.get(),
                        grid,
                        routing,
                        timers,
                        services,
                        nodes,
                        links,
                        peers,
                        routers,
                        circuits))
                : Optional.empty();
    }

    private static Grid grid(Section keys) {
        return Grid.of(
                keys.get("channels", Forms.whole(1, Grid.MAX_CHANNELS)),
                keys.get("spacing-ghz", Forms.number(1, 1000)),
                keys.get("first-thz", Forms.number(150, 250)));
    }

    private static RoutingConfig routing(Section keys, Section identity) {
        RoutingConfig usual = RoutingConfig.of(keys.get("strategy", STRATEGY));
        return new RoutingConfig(
                usual.strategy(),
                keys.get("paths", Forms.whole(1, RoutingConfig.MAX_PATHS), usual.paths()),
                keys.get("attempts", Forms.whole(1, RoutingConfig.MAX_ATTEMPTS), usual.attempts()),
                linkState(keys, identity));
    }

    private static LinkStateConfig linkState(Section keys, Section identity) {
        LinkStateConfig usual = LinkStateConfig.DEFAULT;
        return new LinkStateConfig(
                identity.get("area", text -> Area.parse(text.strip()), usual.area()),
                keys.get("threshold", Forms.whole(1, LinkStateConfig.MAX_THRESHOLD), usual.threshold()),
                keys.get("aggregation", Forms.oneOf(List.of(Aggregation.values())), usual.aggregation()),
                keys.get("sensitivity", Forms.whole(0, 100), usual.sensitivityPercent()),
                keys.get(
                        "refresh",
                        Forms.duration(LinkStateConfig.MIN_REFRESH, LinkStateConfig.MAX_REFRESH),
                        usual.refresh()));
    }

    private static TimerConfig timers(Section keys) {
        Duration keepalive =
                keys.get("keepalive", Forms.duration(SHORTEST, MAX_HOLD.dividedBy(3)), TimerConfig.DEFAULT.keepalive());
        TimerConfig usual = TimerConfig.withKeepalive(keepalive);
        Duration hold = keys.get("hold", onTheWire(MIN_HOLD, MAX_HOLD), usual.hold());
        if (hold.compareTo(keepalive.multipliedBy(3)) < 0) {
            hold = keepalive.multipliedBy(3);
            keys.warning("hold", "raised to three keepalives, " + Hocon.value(hold));
        }
        Form<Duration> wait = Forms.duration(SHORTEST, Duration.ofHours(1));
        return new TimerConfig(
                keepalive,
                hold,
                keys.get("connect-retry", wait, usual.connectRetry()),
                keys.get("restart", onTheWire(Duration.ZERO, MAX_RESTART), usual.restart()),
                keys.get("reservation", wait, usual.reservation()),
                keys.get("set-up", wait, usual.setUp()));
    }

    private static Form<Duration> onTheWire(Duration min, Duration max) {
        return Forms.duration(min, max).that(time -> time.toNanosPart() == 0, "BGP carries it in whole seconds");
    }
}
