package io.idra.lab.routing;

import static io.idra.lab.routing.Mishaps.await;
import static io.idra.lab.routing.Mishaps.nodes;
import static io.idra.lab.routing.Scene.request;
import static io.idra.protocol.api.Lightpath.State.ACTIVE;
import static io.idra.protocol.api.Lightpath.State.FAILED;
import static io.idra.protocol.api.Lightpath.State.RESTORING;
import static org.assertj.core.api.Assertions.assertThat;

import io.idra.lab.virtual.Host;
import io.idra.lab.virtual.Observer;
import io.idra.protocol.api.Booking;
import io.idra.protocol.api.Cause;
import io.idra.protocol.api.CreateLightpathRequest;
import io.idra.protocol.api.Disjointness;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.Link;
import io.idra.protocol.api.Path;
import io.idra.protocol.api.Protection;
import io.idra.protocol.driver.CrossConnect;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Hop;
import io.idra.speaker.wire.Values;
import io.idra.speaker.world.Refused;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What happens after a cut. */
class ProtectionTest {
    private final Mishaps mishaps = new Mishaps();

    private static CreateLightpathRequest.Builder pair(String from, String to, Disjointness disjoint) {
        return request("pair", from, to).setProtection(Protection.DEDICATED).setDisjoint(disjoint);
    }

    private static String transit(Path path) {
        return path.getDomainPath(1);
    }

    @ParameterizedTest
    @CsvSource({"a, a-b", "b, a-b", "b, inside", "b, b-z", "z, b-z"})
    void aCutInAnyDomainIsRoutedAroundAndTheOldRouteFreed(String domain, String link) throws Exception {
        Scene scene = Mishaps.diamond().start();
        assertThat(transit(scene.create("a", request("one", "n", "z:n")).get().getPath()))
                .isEqualTo("b");
        scene.setLink(domain, link, false);
        scene.network.runFor(Duration.ofMillis(20));

        assertThat(scene.show("a", "one").getState()).isEqualTo(ACTIVE);
        assertThat(transit(scene.show("a", "one").getPath())).isEqualTo("c");
        assertThat(scene.lightpaths("b")).isEmpty();
        assertThat(scene.host("z").nodes()).hasSize(1);
    }

    @Test
    void restorationKeepsTryingThroughARestartUntilThereIsARoute() throws Exception {
        Scene scene = Mishaps.diamond().start();
        scene.create("a", request("one", "n", "z:n")).get();
        scene.setNode("c", "w", false);
        scene.setNode("b", "e", false);
        scene.network.runFor(Duration.ofMinutes(5));
        scene.host("a").crash(true);
        scene.host("a").start();
        scene.settle();
        assertThat(scene.show("a", "one").getState()).isEqualTo(RESTORING);
        assertThat(scene.link("b", "inside").getUp()).isFalse();
        assertThat(scene.link("z", "b-z").getUp()).isFalse();

        scene.setNode("c", "w", true);
        scene.network.runFor(Duration.ofMillis(50));
        assertThat(transit(scene.show("a", "one").getPath())).isEqualTo("c");
    }

    @Test
    void aDeleteInATransitDomainCountsDuringARestoration() throws Exception {
        Scene scene = Mishaps.diamond().start(mishaps, 1);
        scene.create("a", request("one", "n", "z:n")).get();
        mishaps.slowDriver.add("z");
        scene.setLink("b", "inside", false);
        await(scene, () -> !scene.host("c").nodes().isEmpty());
        scene.delete("c", "a:one");
        scene.settle();
        scene.assertEmpty();
    }

    @Test
    void withNoProtectionACutIsOnlyReported() throws Exception {
        Scene scene = Mishaps.diamond().start();
        scene.create("a", request("one", "n", "z:n").setProtection(Protection.NONE))
                .get();
        var lit = nodes(scene);
        scene.setLink("b", "inside", false);
        scene.settle();
        assertThat(scene.show("a", "one").getState()).isEqualTo(FAILED);
        assertThat(scene.show("a", "one").getProblem()).isEqualTo("cut inside b");

        scene.setLink("b", "inside", true);
        scene.settle();
        assertThat(scene.show("a", "one").getState()).isEqualTo(ACTIVE);
        assertThat(nodes(scene)).isEqualTo(lit);
    }

    @Test
    void aPairSwitchesToItsBackupAndIsProtectedAgainAfterTheRepair() throws Exception {
        Scene scene = Mishaps.diamond().start();
        Lightpath lit = scene.create("a", pair("n", "z:n", Disjointness.DOMAIN)).get();
        assertThat(List.of(transit(lit.getPath()), transit(lit.getBackup()))).containsExactly("b", "c");
        Set<String> backup = Set.copyOf(scene.host("c").nodes().keySet());

        scene.setLink("b", "inside", false);
        scene.network.runFor(Duration.ofMillis(4));
        assertSelected(scene, backup);

        scene.setLink("b", "inside", true);
        scene.settle();
        Lightpath after = scene.show("a", "pair");
        assertThat(List.of(transit(after.getPath()), transit(after.getBackup())))
                .containsExactly("c", "b");
    }

    private static void assertSelected(Scene scene, Set<String> leg) {
        for (String end : List.of("a", "z")) {
            assertThat(scene.host(end).nodes().values())
                    .filteredOn(crossConnect -> !crossConnect.getStandby())
                    .extracting(CrossConnect::getId)
                    .containsExactlyElementsOf(leg);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"a", "z"})
    void aCrashDoesNotUndoASwitchThatWasNotYetWritten(String end) {
        Scene scene = Mishaps.diamond().start(mishaps, 1);
        scene.create("a", pair("n", "z:n", Disjointness.LINK)).get();
        String backup = scene.host("c").nodes().keySet().iterator().next();
        scene.settle();
        mishaps.slowDisk.add(end);
        scene.setLink("b", "inside", false);
        scene.network.runFor(Duration.ofMillis(10));
        Host host = scene.host(end);
        host.crash(true);
        host.start();

        assertThat(scene.network.runUntil(() -> host.nodes().get(backup).getStandby(), Duration.ofSeconds(15)))
                .isFalse();
        assertSelected(scene, Set.of(backup));
    }

    @Test
    void aPairIsSetUpWhollyOrNotAtAll() {
        Scene scene = Mishaps.diamond().start(mishaps, 1);
        mishaps.failingConnect.add("c");
        assertThat(scene.create("a", pair("n", "z:n", Disjointness.LINK))
                        .refusal()
                        .getCause())
                .isEqualTo(Cause.DEVICE_FAILED);
        scene.settle();
        scene.assertEmpty();
    }

    @ParameterizedTest
    @CsvSource({"duct, false", "bridge, true"})
    void linksInOneRiskGroupAreNotDisjointWhereverTheyAre(String group, boolean served) {
        Scene scene = Mishaps.diamond("srlg = [duct]", "srlg = [" + group + "]").start();
        assertServed(scene, scene.create("a", pair("n", "z:n", Disjointness.LINK)), served);
    }

    private static void assertServed(Scene scene, Scene.Answer<Lightpath> answer, boolean served) {
        if (served) {
            assertThat(answer.get().hasBackup()).isTrue();
        } else {
            assertThat(answer.refusal().getCause()).isEqualTo(Cause.NOT_DISJOINT);
            scene.settle();
            scene.assertEmpty();
        }
    }

    /** Both legs cross m: one from w1 to e1, the other from w2 to e2. */
    private static Scene throughOneDomain(String interior) {
        return new Scene.Plan("grid.channels = 2")
                .domain("a", "nodes.n {}")
                .domain("m", "nodes { w1 {}, w2 {}, hub {}, e1 {}, e2 {} }\n" + interior)
                .domain("z", "nodes.n {}")
                .join("a:n", "m:w1", "in1", "sibling", "fibres = 1")
                .join("a:n", "m:w2", "in2", "sibling", "fibres = 1")
                .join("m:e1", "z:n", "out1", "sibling", "fibres = 1")
                .join("m:e2", "z:n", "out2", "sibling", "fibres = 1")
                .start();
    }

    /** From words such as {@code x-y} or {@code x-y/group}. */
    private static String links(String words) {
        return Stream.of(words.split(" "))
                .map(word -> word.split("/"))
                .map(parts -> "links.%s { between = [%s], srlg = [%s] }"
                        .formatted(parts[0], parts[0].replace("-", ", "), parts.length > 1 ? parts[1] : ""))
                .collect(Collectors.joining("\n"));
    }

    @ParameterizedTest
    @CsvSource({
        "w1-hub w2-hub hub-e1 hub-e2, LINK, true",
        "w1-hub w2-hub hub-e1 hub-e2, NODE, false",
        "w1-hub w2-hub hub-e1 e1-e2, LINK, false",
        "w1-e1 w2-hub hub-e2, NODE, true",
        "w1-e1 w2-hub hub-e2, DOMAIN, false",
        "w1-e1/duct w2-hub hub-e2/duct, LINK, false"
    })
    void disjointnessHoldsInsideADomainThatBothLegsCross(String interior, Disjointness disjoint, boolean served) {
        Scene scene = throughOneDomain(links(interior));
        assertServed(scene, scene.create("a", pair("n", "z:n", disjoint)), served);
    }

    /** The shortest way, s x y t, leaves no second one. */
    private static final String TRAP = "s-x x-y y-t s-p p-q q-y x-u u-v v-t";

    @ParameterizedTest
    @EnumSource(names = {"LINK", "NODE"})
    void aPairInsideOneDomainAvoidsTheTrap(Disjointness disjoint) {
        Scene scene = new Scene.Plan("grid.channels = 2")
                .domain("a", "nodes { s {}, x {}, y {}, t {}, p {}, q {}, u {}, v {} }\n" + links(TRAP))
                .start();
        Lightpath lit = scene.create("a", pair("s", "t", disjoint)).get();
        assertThat(Stream.concat(lit.getBookingsList().stream(), lit.getBackupBookingsList().stream()))
                .extracting(Booking::getLink)
                .containsExactlyInAnyOrder(TRAP.replace("x-y ", "").split(" "));
    }

    @Test
    void aPairOfRoutesAvoidsTheTrap() {
        Scene.Plan plan = new Scene.Plan("grid.channels = 2");
        "sxytpquv".chars().forEach(name -> plan.domain(Character.toString(name), "nodes.n {}"));
        for (String link : TRAP.split(" ", -1)) {
            plan.join(link.charAt(0) + ":n", link.charAt(2) + ":n", link, "sibling", "fibres = 1");
        }
        Scene scene = plan.start();
        assertThat(scene.path("s", Scene.query("n", "t:n")).get().getPath().getLinksList())
                .contains("x-y");

        Lightpath lit = scene.create("s", pair("n", "t:n", Disjointness.LINK)).get();
        assertThat(Stream.of(lit.getPath(), lit.getBackup()).map(path -> String.join("", path.getDomainPathList())))
                .containsExactlyInAnyOrder("spqyt", "sxuvt");
    }

    @Test
    void aLegThatWasSetUpForADrainIsNotKeptAsABackup() throws Exception {
        Scene scene =
                Mishaps.diamond().domain("b", "links.second.between = [w, e]").start(mishaps, 1);
        Lightpath lit = scene.create("a", pair("n", "z:n", Disjointness.LINK)).get();
        assertThat(transit(lit.getPath())).isEqualTo("b");
        String used = scene.show("b", "a:pair").getBookings(1).getLink();
        scene.setLink("c", "inside", false);
        scene.settle();
        mishaps.slowDriver.add("z");
        scene.await(scene.<Link>begin("b", (commands, reply) -> commands.drainLink(used, true, reply)));
        await(scene, () -> scene.host("b").nodes().size() == 2);
        scene.await(scene.<Link>begin("b", (commands, reply) -> commands.drainLink(used, false, reply)));
        scene.settle();

        assertThat(scene.show("a", "pair").hasBackup()).isFalse();
        assertThat(scene.host("b").nodes()).hasSize(1);
    }

    @Test
    void withdrawalsThatNameTheFailedLinkCutExplorationShort() throws Exception {
        long with = updatesAfterACut(true);
        long without = updatesAfterACut(false);
        assertThat(with).isLessThan(without / 2);
    }

    /** A full mesh of six loses its only link to z. */
    private static long updatesAfterACut(boolean hints) throws Refused {
        Scene.Plan plan = new Scene.Plan("grid.channels = 2");
        String mesh = "abcdef";
        (mesh + "z").chars().forEach(name -> plan.domain(Character.toString(name), "nodes.n {}"));
        for (int i = 0; i < mesh.length(); i++) {
            for (int j = 0; j < i; j++) {
                plan.join(mesh.charAt(i) + ":n", mesh.charAt(j) + ":n", "l" + i + j, "sibling", "fibres = 1");
            }
        }
        Scene scene = plan.join("a:n", "z:n", "a-z", "sibling", "fibres = 1").start();
        if (!hints) {
            scene.network.observe(hintEraser(new Hop(Endpoint.parse("a:n"), Endpoint.parse("z:n"))));
        }
        scene.sent.clear();
        scene.setLink("a", "a-z", false);
        scene.settle();
        assertThat(scene.routes("f", "z:n")).isEmpty();
        return scene.count(Scene.UPDATE);
    }

    /** Renumbers the hint's field in flight, so that receivers skip it as one that they do not know. */
    private static Observer hintEraser(Hop failed) {
        String hint = Wire.RouteNlri.newBuilder()
                .setFailed(Values.write(failed))
                .build()
                .toByteString()
                .toString(StandardCharsets.ISO_8859_1);
        return new Observer() {
            @Override
            public void sent(Host from, Host to, byte[] message) {
                String text = new String(message, StandardCharsets.ISO_8859_1);
                for (int at = text.indexOf(hint); at >= 0; at = text.indexOf(hint, at + 1)) {
                    message[at] = (15 << 3) | 2;
                }
            }
        };
    }
}
