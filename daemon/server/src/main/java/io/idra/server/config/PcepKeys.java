package io.idra.server.config;

import io.idra.protocol.address.Prefix;
import io.idra.protocol.pcep.Lambda;
import io.idra.protocol.pcep.Message;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.rwa.spectrum.Grid;
import io.idra.server.security.MutualTls;
import io.idra.server.security.Secret;
import io.idra.server.security.Trust;
import io.idra.speaker.lightpath.Lightpaths;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The {@code pcep} block, and the numbers that nodes and links have for it. */
final class PcepKeys {
    private static final int MAX_RANGES = 256;
    private static final int MAX_DIALLED = 8;
    private static final int MAX_REMOTE = 10_000;
    private static final int MAX_TIMER_SECONDS = 255;
    private static final List<Prefix> LOOPBACK = List.of(Prefix.parse("127.0.0.0/8"), Prefix.parse("::1"));
    private static final List<Prefix> LOCALHOST = List.of(Prefix.parse("127.0.0.1"), Prefix.parse("::1"));

    private static final Form<Prefix> NODE_ADDRESS = Forms.PREFIX.that(
            address -> !address.ipv6() && address.length() == 32 && address.high() != 0,
            "write one IPv4 address, such as \"192.0.2.11\"");
    private static final Form<Duration> TIMER = Forms.duration(Duration.ZERO, Duration.ofSeconds(MAX_TIMER_SECONDS))
            .that(time -> time.toNanosPart() == 0, "PCEP carries it in whole seconds");

    private final Section top;
    private final Section keys;
    private final Credentials credentials;
    private final boolean on;
    private Numbering numbering = new Numbering(Map.of(), Map.of());

    PcepKeys(Section top, Credentials credentials) {
        this.top = top;
        this.keys = top.section("pcep");
        this.credentials = credentials;
        this.on = keys.has("listen");
    }

    /** Reads the numbers. They have to be distinct only when PCEP is on. */
    void plant(Optional<Name> domain, Grid grid, Map<Name, Section> nodeKeys, Map<Name, Section> linkKeys) {
        Name own = domain.orElse(Name.of("unknown"));
        Map<Endpoint, Section> nodes = new LinkedHashMap<>();
        nodeKeys.forEach((name, node) -> nodes.put(new Endpoint(own, name), node));
        keys.named("domains", MAX_REMOTE).forEach((other, block) -> {
            if (other.equals(own)) {
                block.error("this is our own domain; give its nodes their addresses in nodes { }");
            }
            block.named("nodes", MAX_REMOTE).forEach((name, node) -> {
                node.require("address", "\"192.0.2.21\"");
                nodes.putIfAbsent(new Endpoint(other, name), node);
            });
        });
        Map<Endpoint, Prefix> addresses = new HashMap<>();
        nodes.forEach(
                (node, block) -> block.optional("address", NODE_ADDRESS).ifPresent(at -> addresses.put(node, at)));
        Map<Name, Integer> ids = new HashMap<>();
        linkKeys.forEach((link, block) ->
                block.optional("id", Forms.whole(1, Integer.MAX_VALUE)).ifPresent(id -> ids.put(link, id)));
        numbering = new Numbering(addresses, ids);
        if (on) {
            requireDistinct(nodes, numbering::address, "address");
            requireDistinct(new TreeMap<>(linkKeys), numbering::linkId, "id");
            if (IntStream.range(0, grid.channels())
                    .anyMatch(channel -> Lambda.of(grid.frequencyMhz(channel), grid.spacingMhz())
                            .isEmpty())) {
                keys.error("listen", "PCEP's labels need every channel to be a multiple of 12.5 GHz from 193.1 THz");
            }
        }
    }

    private static <T> void requireDistinct(Map<T, Section> blocks, Function<T, Object> number, String key) {
        Map<Object, T> owners = new HashMap<>();
        blocks.forEach((name, block) -> {
            T other = owners.putIfAbsent(number.apply(name), name);
            if (other != null) {
                block.error(key, other + " has the same " + key + "; give one of them another");
            }
        });
    }

    /** @param taken where the daemon listens already */
    Optional<PcepConfig> read(List<HostPort> taken) {
        Optional<HostPort> listen = keys.optional("listen", Forms.address(Message.PORT));
        if (listen.isPresent() && taken.stream().anyMatch(listen.get()::collidesWith)) {
            keys.error("listen", "peers or the API have port " + listen.get().port() + "; give PCEP another");
        }
        if (!on && top.has("pcep")) {
            top.warning("pcep", "it is off until pcep.listen is set");
        }
        boolean signed = keys.has("md5");
        Optional<Secret> md5 = credentials.md5(keys);
        Form<Prefix> range = Forms.PREFIX.that(
                prefix -> !signed || prefix.length() == (prefix.ipv6() ? 128 : 32),
                "TCP-MD5 has a key for each address, so list addresses and not ranges");
        List<Prefix> allow = keys.has("allow") ? keys.list("allow", range, MAX_RANGES) : signed ? LOCALHOST : LOOPBACK;
        List<Prefix> initiate = keys.list("initiate", range, MAX_RANGES);
        List<HostPort> connect = keys.distinct(
                "connect",
                Forms.address(Message.PORT)
                        .that(pce -> pce.host().matches("[0-9.]+|[0-9a-f.]*:[0-9a-f:.]*"), "write an IP address")
                        .that(pce -> pce.port() != 0, "write a port above 0"),
                MAX_DIALLED);
        Optional<MutualTls> tls = keys.has("tls") ? tls(keys.section("tls")) : Optional.empty();
        int keepalive =
                (int) keys.get("keepalive", TIMER, Duration.ofSeconds(30)).toSeconds();
        int dead = (int) keys.get("dead", TIMER, Duration.ofSeconds(Math.min(MAX_TIMER_SECONDS, 4 * keepalive)))
                .toSeconds();
        if (keepalive > 0 && dead <= keepalive) {
            keys.error("dead", "it must be longer than the keepalive, " + keepalive + "s");
        }
        int most = keys.get("max-lightpaths", Forms.whole(0, Lightpaths.MAX_LIGHTPATHS), 1000);
        Optional<Duration> stateTimeout =
                keys.optional("state-timeout", PcepKeys::timeout).flatMap(set -> set);
        Optional<PcepConfig> config = listen.map(at ->
                new PcepConfig(at, allow, initiate, connect, md5, tls, keepalive, dead, most, stateTimeout, numbering));
        if (!signed
                && !keys.has("tls")
                && config.stream()
                        .flatMap(PcepConfig::initiators)
                        .anyMatch(pce -> LOOPBACK.stream().noneMatch(local -> local.contains(pce)))) {
            keys.warning(
                    keys.has("initiate") ? "initiate" : "connect",
                    "only its address proves who may change lightpaths; add pcep.tls or pcep.md5");
        }
        return config;
    }

    private static Optional<Duration> timeout(String text) {
        return text.strip().equalsIgnoreCase("off")
                ? Optional.empty()
                : Optional.of(Forms.duration(Duration.ofSeconds(1), Duration.ofDays(365))
                        .read(text));
    }

    private Optional<MutualTls> tls(Section block) {
        Trust trust = credentials.trust(block);
        return credentials.identity(block).map(identity -> new MutualTls(identity, trust));
    }
}
