package io.idra.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import io.idra.lab.virtual.Conditions;
import io.idra.lab.virtual.Host;
import io.idra.lab.virtual.Network;
import io.idra.protocol.api.CreateLightpathRequest;
import io.idra.protocol.api.GetTopologyRequest;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.ListLightpathsRequest;
import io.idra.protocol.api.ListPeerRoutesRequest;
import io.idra.protocol.api.ListRoutesRequest;
import io.idra.protocol.api.Peer;
import io.idra.rwa.route.Name;
import io.idra.server.config.ConfigFile;
import io.idra.server.text.BadInput;
import io.idra.server.text.Printable;
import io.idra.speaker.Commands;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.world.Refused;
import io.idra.speaker.world.Reply;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Three real speakers in virtual time, {@code rogue - hub - good}, with a lightpath lit each way between the last two. */
final class Trio {
    static final List<String> STRATEGIES = List.of("idra-plus", "idra", "obgp-plus", "obgp", "idtp", "alg3h");

    private static final String DOMAIN = """
            domain { name = %s, asn = %d, router-id = "192.0.2.%d" }
            grid.channels = 3, routing.strategy = "%s"
            timers { keepalive = 5s, hold = 15s, restart = 5s }
            nodes { w { converters = 1 }, e { prefixes = ["10.%3$d.0.0/16"] } }
            links { inside { between = [w, e], fibres = 2, length-km = 50 }, beside { between = [w, e], srlg = [duct] } }
            """;
    private static final String PEER = """
            peers.%1$s { asn = %2$d, address = "127.0.0.1:%2$d", relation = %3$s
              links { %4$s { %5$s, fibres = 2, length-km = 100, srlg = [%4$s] }, %4$s-2 { %5$s } } }
            """;
    private static final String EAST = "local = e, remote = w";
    private static final String WEST = "local = w, remote = e";
    private static final Map<String, List<DomainConfig>> CONFIGS = new HashMap<>();

    final Network network;
    final Host rogue;
    final Host hub;
    final Host good;

    Trio(String strategy, Conditions conditions) {
        this(strategy, "", conditions);
    }

    /** @param settings added to each domain's file */
    Trio(String strategy, String settings, Conditions conditions) {
        network = new Network(
                CONFIGS.computeIfAbsent(strategy + settings, key -> configs(strategy, settings)), conditions, 1);
        rogue = network.host(Name.of("rogue"));
        hub = network.host(Name.of("hub"));
        good = network.host(Name.of("good"));
    }

    private static List<DomainConfig> configs(String strategy, String settings) {
        return List.of(
                config(settings
                        + DOMAIN.formatted("rogue", 64501, 1, strategy)
                        + "domain.area = \"X/1\"\n"
                        + PEER.formatted("hub", 64502, "provider", "hub-rogue", EAST)),
                config(settings
                        + DOMAIN.formatted("hub", 64502, 2, strategy)
                        + "domain.area = X\n"
                        + PEER.formatted("rogue", 64501, "customer", "hub-rogue", WEST)
                        + PEER.formatted("good", 64503, "customer", "hub-good", EAST)),
                config(settings
                        + DOMAIN.formatted("good", 64503, 3, strategy)
                        + PEER.formatted("hub", 64502, "provider", "hub-good", WEST)));
    }

    private static DomainConfig config(String text) {
        try {
            return ConfigFile.read(text, Path.of(".")).domain();
        } catch (BadInput e) {
            throw new AssertionError(e);
        }
    }

    /** Waits for the sessions, and lights the two lightpaths. */
    Trio light() {
        run(3000);
        create(hub, request("kept", "w", "good:e"));
        run(100);
        create(good, request("kept", "e", "hub:w"));
        run(100);
        assertUndisturbed();
        return this;
    }

    void run(int millis) {
        network.runFor(Duration.ofMillis(millis));
    }

    static CreateLightpathRequest.Builder request(String name, String from, String to) {
        return CreateLightpathRequest.newBuilder().setName(name).setFrom(from).setTo(to);
    }

    static void create(Host host, CreateLightpathRequest.Builder request) {
        host.command(commands -> commands.create(request.build(), eitherWay()));
    }

    static <T> Reply<T> eitherWay() {
        return new Reply<>() {
            @Override
            public void done(T result) {}

            @Override
            public void refused(Refused refusal) {
                assertThat(refusal.error().getMessage()).isNotBlank();
            }
        };
    }

    void assertUndisturbed() {
        try {
            assertThat(hub.ask().peer("good").getLastError()).isEmpty();
            assertThat(good.ask().peer("hub").getLastError()).isEmpty();
            for (Host host : List.of(hub, good)) {
                assertThat(host.ask().lightpath("hub:kept").getState()).isEqualTo(Lightpath.State.ACTIVE);
                assertThat(host.ask().lightpath("good:kept").getState()).isEqualTo(Lightpath.State.ACTIVE);
            }
        } catch (Refused e) {
            throw new AssertionError(e);
        }
    }

    /** Asks for all that an operator can see, and returns the lightpaths as {@code origin:name}. */
    static List<String> inspect(Commands commands) throws Refused {
        commands.domain();
        commands.links();
        commands.topology(GetTopologyRequest.getDefaultInstance());
        commands.routes(ListRoutesRequest.getDefaultInstance());
        for (Peer peer : commands.peers().getPeersList()) {
            assertThat(peer.getLastError()).isEqualTo(Printable.of(peer.getLastError()));
            commands.peerRoutes(
                    ListPeerRoutesRequest.newBuilder().setName(peer.getName()).build());
        }
        List<String> names =
                commands.lightpaths(ListLightpathsRequest.getDefaultInstance()).getLightpathsList().stream()
                        .map(lightpath -> lightpath.getOrigin() + ":" + lightpath.getName())
                        .toList();
        for (String name : names) {
            commands.lightpath(name);
        }
        return names;
    }
}
