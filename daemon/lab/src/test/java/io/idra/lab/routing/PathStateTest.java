package io.idra.lab.routing;

import static io.idra.lab.routing.Scene.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.idra.protocol.api.ChannelState;
import io.idra.protocol.api.Link;
import io.idra.protocol.api.ListRoutesRequest;
import io.idra.protocol.api.Route;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.route.Endpoint;
import io.idra.speaker.world.Refused;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PathStateTest {
    /** One channel along a stretch of route. */
    private record Truth(int enaw, double load, double noise) {
        static final Truth NOWHERE = new Truth(Integer.MAX_VALUE, 0, 0);

        static Truth hop(int enaw, double noise) {
            return new Truth(enaw, enaw == Integer.MAX_VALUE ? 0 : 1.0 / enaw, noise);
        }

        Truth then(Truth next) {
            return new Truth(Math.min(enaw, next.enaw), load + next.load, noise + next.noise);
        }
    }

    private static final double NODE_NOISE = noise(RandomMesh.NODE_OSNR_DB);

    private static double noise(double osnrDb) {
        return Math.pow(10, -osnrDb / 10);
    }

    private static int free(Link link, int channel) {
        return link.getUp() ? link.getFree(channel) : 0;
    }

    /** The greatest width and the least noise over every simple path, both end nodes included. */
    private static Truth passage(List<Link> links, String at, String to, int channel, Set<String> seen) {
        if (at.equals(to)) {
            return Truth.hop(Integer.MAX_VALUE, NODE_NOISE);
        }
        int widest = 0;
        double cleanest = Double.POSITIVE_INFINITY;
        seen.add(at);
        for (Link link : links) {
            int end = link.getBetweenList().indexOf(at);
            if (link.getPeer().isEmpty()
                    && end >= 0
                    && free(link, channel) > 0
                    && !seen.contains(link.getBetween(1 - end))) {
                Truth rest = passage(links, link.getBetween(1 - end), to, channel, seen);
                widest = Math.max(widest, Math.min(free(link, channel), rest.enaw));
                cleanest = Math.min(cleanest, NODE_NOISE + noise(link.getOsnrDb()) + rest.noise);
            }
        }
        seen.remove(at);
        return Truth.hop(widest, cleanest);
    }

    private static Truth truth(Map<String, List<Link>> plant, Route route, int channel) {
        Truth truth = Truth.NOWHERE;
        String at = route.getFrom();
        for (int i = 0; i < route.getLinksCount(); i++) {
            List<Link> links = plant.get(route.getDomainPath(i));
            List<String> names = List.of(route.getLinks(i).split("\\|", -1));
            List<Link> parallel = links.stream()
                    .filter(link -> names.contains(link.getName()))
                    .toList();
            assertThat(parallel).as("a route over a cut").anyMatch(Link::getUp);
            int free = parallel.stream().mapToInt(link -> free(link, channel)).sum();
            double noise = parallel.stream()
                    .filter(link -> free(link, channel) > 0)
                    .mapToDouble(link -> noise(link.getOsnrDb()))
                    .min()
                    .orElse(0);
            truth = truth.then(passage(links, at, parallel.get(0).getBetween(0), channel, new HashSet<>()))
                    .then(Truth.hop(free, noise));
            at = Endpoint.parse(parallel.get(0).getBetween(1)).node().toString();
        }
        Endpoint end = Endpoint.parse(route.getDestination());
        return truth.then(
                passage(plant.get(end.domain().toString()), at, end.node().toString(), channel, new HashSet<>()));
    }

    private static void assertRibsAreTrue(Scene scene, boolean onlyWhichAreLeft) throws Refused {
        Map<String, List<Link>> plant = new HashMap<>();
        RandomMesh.DOMAINS.forEach(
                domain -> plant.put(domain, scene.host(domain).ask().links().getLinksList()));
        for (String domain : RandomMesh.DOMAINS) {
            ListRoutesRequest all = ListRoutesRequest.newBuilder()
                    .setFrom("secret1")
                    .setPageSize(1000)
                    .build();
            List<Route> routes = scene.host(domain).ask().routes(all).getRoutesList();
            assertThat(routes).isNotEmpty();
            for (Route route : routes) {
                assertThat(route.getChannelsCount()).isEqualTo(RandomMesh.CHANNELS);
                for (ChannelState state : route.getChannelsList()) {
                    Truth truth = truth(plant, route, state.getChannel() - 1);
                    String what =
                            route.getDomainPathList() + " to " + route.getDestination() + " on " + state.getChannel();
                    assertThat(state.getEnaw() > 0).as(what).isEqualTo(truth.enaw > 0);
                    if (truth.enaw > 0) {
                        assertThat(state.getOsnrDb()).as(what).isCloseTo(-10 * Math.log10(truth.noise), within(1e-4));
                    }
                    if (truth.enaw > 0 && !onlyWhichAreLeft) {
                        assertThat(state.getEnaw()).as(what).isEqualTo(truth.enaw);
                        assertThat(state.getCost()).as(what).isCloseTo(route.getHops() * truth.load, within(1e-6));
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "idra-plus, 1",
        "idra-plus, 2",
        "idra-plus, 3",
        "idra-plus, 4",
        "idra, 5",
        "idra, 6",
        "idra, 7",
        "obgp-plus, 8",
        "obgp-plus, 9",
        "obgp, 10",
        "obgp, 11",
        "idra idra-plus obgp-plus, 12",
        "obgp idra-plus obgp-plus idra, 13"
    })
    void onceKeepalivesSettleEveryRouteHasItsTrueFiguresAndSessionsFallSilent(String strategies, long seed)
            throws Exception {
        String[] dealt = strategies.split(" ", -1);
        boolean onlyWhichAreLeft = dealt[0].equals("obgp");
        RandomMesh mesh = new RandomMesh(seed, 0, "", dealt);
        assertRibsAreTrue(mesh.scene, onlyWhichAreLeft);
        int served = 0;
        for (int round = 0; round < 4; round++) {
            served += mesh.traffic(15);
            if (round > 0) {
                mesh.cutOne();
            }
            mesh.scene.settle();
            mesh.scene.settle();
            assertRibsAreTrue(mesh.scene, onlyWhichAreLeft);
        }
        assertThat(served).isGreaterThan(10);

        mesh.repairAndRelease();
        assertRibsAreTrue(mesh.scene, onlyWhichAreLeft);
        mesh.scene.assertEmpty();
        assertThat(mesh.scene.network.hosts())
                .allSatisfy(host ->
                        assertThat(host.ask().domain().getDestinations()).isEqualTo(12));
        mesh.scene.sent.clear();
        mesh.scene.settle();
        assertThat(mesh.scene.sent)
                .isNotEmpty()
                .allMatch(sent -> sent.type() == Scene.KEEPALIVE && sent.length() == 19);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void figuresStayTrueThroughRestartsAndReloadsThatChangeHowTheyAreMade(long seed) throws Exception {
        RandomMesh mesh = new RandomMesh(seed, 0, "", "idra-plus", "idra");
        for (String change : List.of(
                "nodes { n0.converters = 9, n1.converters = 9 }", "routing.paths = 2", "nodes.n2.converters = 9")) {
            mesh.traffic(8);
            mesh.restartOne();
            mesh.traffic(4);
            RandomMesh.DOMAINS.subList(1, 4).forEach(domain -> mesh.reload(domain, change));
            mesh.traffic(4);
            mesh.scene.settle();
            mesh.scene.settle();
            assertRibsAreTrue(mesh.scene, false);
        }
    }

    /** A reload has every offer picked afresh, so it would bring out any change that was passed over. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void stableOffersThatFollowedEachChangeAreThoseOfAFreshPick(long seed) {
        RandomMesh mesh = new RandomMesh(seed, 0, "", "idra-plus");
        for (int round = 0; round < 3; round++) {
            mesh.cutOne();
            mesh.scene.settle();
            mesh.scene.sent.clear();
            String harmless = "timers.connect-retry = " + (20 + round) + "s";
            RandomMesh.DOMAINS.forEach(domain -> mesh.reload(domain, harmless));
            mesh.scene.settle();
            assertThat(mesh.scene.sent)
                    .isNotEmpty()
                    .allMatch(sent -> sent.type() == Scene.KEEPALIVE && sent.length() == 19);
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void trafficCausesNoUpdateUnderStableRoutes(long seed) {
        RandomMesh mesh = new RandomMesh(seed, 1, "", "idra-plus");
        mesh.scene.sent.clear();

        assertThat(mesh.traffic(120)).isBetween(20, 119);
        mesh.scene.settle();
        mesh.repairAndRelease();

        assertThat(mesh.scene.count(Scene.UPDATE)).isZero();
        mesh.scene.assertEmpty();
    }

    @ParameterizedTest
    @CsvSource({"idra-plus, 1", "idra-plus, 2", "idra, 3", "obgp-plus, 4", "obgp, 5"})
    void noInteriorNameIsEverSent(String strategy, long seed) {
        String common = "nodes.secret0.prefixes = [\"10.0.0.0/8\"], optics.receiver.min-osnr-db = 21";
        RandomMesh mesh = new RandomMesh(seed, 1, common, strategy);
        for (int round = 0; round < 4; round++) {
            mesh.traffic(20);
            mesh.cutOne();
            mesh.scene.setNode(RandomMesh.DOMAINS.get(round), "secret0", false);
            mesh.restartOne();
            mesh.scene.settle();
        }
        mesh.repairAndRelease();

        assertThat(mesh.scene.count(Scene.SIGNALLING)).isGreaterThan(200);
        assertThat(mesh.scene.sent).noneMatch(sent -> sent.text().contains("secret"));
    }

    private static Scene line(int channels, String more) {
        String link = "fibres = 2, length-km = 90";
        return new Scene.Plan("grid { channels = " + channels
                        + ", spacing-ghz = 6.25 }, optics { baud-gbd = 5, launch-dbm = -8 }, optics.receiver.min-osnr-db = 5\n"
                        + more)
                .pairs(link, "a", "b", "c")
                .chain(link, "a", "b", "c")
                .start();
    }

    @Test
    void aKeepaliveCarriesOnlyTheRowsThatChangedAndOnlyOnce() throws Exception {
        Scene scene = line(40, "");
        scene.sent.clear();
        scene.create("c", request("local", "w", "c:e").setChannel(7)).get();
        scene.settle();

        List<Scene.Sent> news =
                scene.sent.stream().filter(sent -> sent.length() > 19).toList();
        assertThat(news)
                .extracting(Scene.Sent::from, Scene.Sent::to, Scene.Sent::type)
                .containsExactly(tuple("c", "b", Scene.KEEPALIVE), tuple("b", "a", Scene.KEEPALIVE));
        for (Scene.Sent sent : news) {
            Wire.PathState state =
                    Wire.PathState.parseFrom(sent.text().substring(19).getBytes(StandardCharsets.ISO_8859_1));
            assertThat(state.getSlotList()).containsExactly(12);
            assertThat(state.getEnawList()).containsExactly(1);
            assertThat(state.getBudgetRowList()).isEmpty();
        }
    }

    @Test
    void theWidestGridArrivesWholeInMessagesOfAtMost4096Bytes() throws Exception {
        Scene scene = line(1024, "nodes.w.converters = 3");

        assertThat(scene.routes("a", "c:e").get(0).getChannelsList())
                .hasSize(1024)
                .allMatch(state -> state.getEnaw() == 2 && state.getRegeneratedEnaw() == 2 && state.getFeasible());
        assertThat(scene.create("a", request("p", "w", "c:e").setChannel(1024))
                        .get()
                        .getPath()
                        .getChannel())
                .isEqualTo(1024);
        assertThat(scene.create("a", request("q", "w", "c:e")).get().getPath().getChannel())
                .isEqualTo(1);
        scene.settle();
        assertThat(scene.routes("a", "c:e").get(0).getChannels(1023).getEnaw()).isEqualTo(1);
        assertThat(scene.sent).allMatch(sent -> sent.length() <= 4096);
    }
}
