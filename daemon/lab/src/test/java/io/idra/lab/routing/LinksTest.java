package io.idra.lab.routing;

import static io.idra.lab.routing.Scene.query;
import static io.idra.lab.routing.Scene.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.idra.protocol.api.Cause;
import io.idra.protocol.api.ChannelState;
import io.idra.protocol.api.Error;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.Peer;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinksTest {
    private static Scene.Plan line(String common) {
        return new Scene.Plan("grid { channels = 4, first-thz = 193.1 }\n" + common)
                .pairs("fibres = 1", "a", "b", "c")
                .chain("fibres = 1", "a", "b", "c");
    }

    /** From s to d through near, or through far and farther. */
    private static Scene.Plan detour(String common) {
        return new Scene.Plan("grid.channels = 1\n" + common)
                .pairs("fibres = 4", "s", "near", "far", "farther", "d")
                .domain("near", "links.inside.fibres = 2")
                .chain("fibres = 4", "s", "near", "d")
                .chain("fibres = 4", "s", "far", "farther", "d");
    }

    @Test
    void channelsAreMatchedByFrequencyBetweenGridsThatOverlap() throws Exception {
        Scene scene = line("").domain("b", "grid { first-thz = 193.15, channels = 8 }")
                .domain("c", "grid.first-thz = 193.2")
                .start();

        assertThat(scene.routes("a", "c:e").get(0).getChannelsList())
                .extracting(ChannelState::getChannel, ChannelState::getEnaw)
                .containsExactly(tuple(3, 1), tuple(4, 1));
        assertThat(scene.create("a", request("p", "w", "c:e")).get().getPath().getFrequencyThz())
                .isEqualTo(193.2);
        assertThat(scene.show("b", "a:p").getPath().getChannel()).isEqualTo(2);
        assertThat(scene.create("c", request("q", "e", "a:w")).get().getPath().getChannel())
                .isEqualTo(2);
        assertThat(scene.create("c", request("r", "e", "a:w")).refusal().getCause())
                .isEqualTo(Cause.NO_CHANNEL);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "peers.a.links.a-b.fibres = 2 | fibres",
                "peers.a.links.a-b.local = e | but we have it from",
                "grid.spacing-ghz = 100 | grid spacing",
                "grid.first-thz = 193.125 | no channel of ours"
            })
    void aLinkThatItsEndsDescribeDifferentlyStaysUnusedAndSaysWhy(String setting, String why) throws Exception {
        Scene scene = line("").domain("b", setting).start();

        for (String end : List.of("a", "b")) {
            assertThat(scene.link(end, "a-b").getUp()).isFalse();
            assertThat(scene.link(end, "a-b").getProblem()).contains(why);
        }
        assertThat(scene.routes("a", "")).isEmpty();
        assertThat(scene.host("a").ask().peers().getPeers(0).getState()).isEqualTo(Peer.State.ESTABLISHED);
    }

    @Test
    void parallelLinksFormOneHopAndOutliveEachOther() throws Exception {
        Scene scene = new Scene.Plan("grid.channels = 1")
                .pairs("fibres = 9", "a", "b")
                .join("a:e", "b:w", "one", "peer", "fibres = 2")
                .join("a:e", "b:w", "two", "peer", "fibres = 3")
                .start();
        assertThat(scene.routes("a", "b:e"))
                .singleElement()
                .matches(route -> route.getChannels(0).getEnaw() == 5);

        scene.setLink("b", "two", false);
        scene.settle();
        assertThat(scene.routes("a", "b:e"))
                .singleElement()
                .matches(route -> route.getChannels(0).getEnaw() == 2);
        assertThat(scene.create("a", request("p", "w", "b:e")).get().getPath().getLinksList())
                .containsExactly("one");
    }

    @ParameterizedTest
    @CsvSource({"idra-plus, near-d", "idra-plus, inside", "idra, inside", "obgp-plus, s-near", "obgp, near-d"})
    void aCutMovesNewRequestsAtOnceAndARepairBringsThemBack(String strategy, String link) {
        Scene scene = detour("routing.strategy = " + strategy).start();

        scene.setLink("near", link, false);
        scene.network.runFor(Duration.ofMillis(10));
        assertThat(scene.path("s", query("w", "d:e")).get().getPath().getDomainPath(1))
                .isEqualTo("far");

        scene.setLink("near", link, true);
        scene.settle();
        assertThat(scene.path("s", query("w", "d:e")).get().getPath().getDomainPath(1))
                .isEqualTo("near");
    }

    @Test
    void aRequestOnStaleStateCranksBackToTheNextRoute() {
        Scene scene = detour("").start();
        scene.create("near", request("x", "w", "near:e")).get();
        scene.create("near", request("y", "w", "near:e")).get();
        Lightpath lit = scene.create("s", request("p", "w", "d:e")).get();

        assertThat(lit.getAttempts()).isEqualTo(2);
        assertThat(lit.getPath().getDomainPathList()).containsExactly("s", "far", "farther", "d");
    }

    @ParameterizedTest
    @ValueSource(strings = {"strategy = obgp-plus", "strategy = idra", "attempts = 1"})
    void withOneAttemptItIsRefusedNamingTheHopAndNothingStaysReserved(String routing) {
        Scene scene = detour("routing." + routing).start();
        scene.create("near", request("x", "w", "near:e")).get();
        scene.create("near", request("y", "w", "near:e")).get();
        Error error = scene.create("s", request("p", "w", "d:e")).refusal();

        assertThat(error.getCause()).isEqualTo(Cause.NO_CHANNEL);
        assertThat(error.getMessage()).contains("no free channel inside near", "hop 3");
        scene.delete("near", "x");
        scene.delete("near", "y");
        scene.settle();
        scene.assertEmpty();
    }

    @Test
    void aRouteThatLooksFullIsStillTried() throws Exception {
        Scene scene = line("grid.channels = 1").start();
        scene.create("c", request("x", "w", "c:e")).get();
        scene.settle();
        scene.delete("c", "x");

        assertThat(scene.routes("a", "c:e").get(0).getChannels(0).getEnaw()).isZero();
        assertThat(scene.create("a", request("p", "w", "c:e")).get().getAttempts())
                .isEqualTo(1);
    }

    @Test
    void aLightpathInsideOneDomainNeedsNoSignallingAndMayEndAtAHiddenNode() {
        Scene scene = line("").domain("b", "nodes.hidden.advertise = false, links.spur.between = [e, hidden]")
                .start();
        scene.sent.clear();
        Lightpath lit = scene.create("b", request("p", "w", "b:hidden")).get();

        assertThat(lit.getBookingsList())
                .extracting(booking -> booking.getLink())
                .containsExactly("inside", "spur");
        assertThat(scene.create("a", request("p", "w", "b:hidden")).refusal().getCode())
                .isEqualTo(404);
        assertThat(scene.count(Scene.SIGNALLING)).isZero();
        scene.delete("b", "p");
        scene.settle();
        scene.assertEmpty();
    }
}
