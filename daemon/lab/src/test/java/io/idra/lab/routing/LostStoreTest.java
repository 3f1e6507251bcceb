package io.idra.lab.routing;

import static io.idra.lab.routing.Mishaps.nodes;
import static io.idra.lab.routing.Scene.request;
import static io.idra.protocol.api.Lightpath.State.ACTIVE;
import static org.assertj.core.api.Assertions.assertThat;

import io.idra.lab.virtual.Host;
import io.idra.protocol.api.Cause;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.Protection;
import io.idra.speaker.world.Row;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A daemon that returns with an empty store, or with an old one. */
class LostStoreTest {
    private final Scene scene = new Mishaps().chain(1, "a", "b", "c");

    private static void loseStore(Scene scene, String domain) {
        scene.host(domain).crash(true);
        scene.host(domain).loseStore();
        scene.host(domain).start();
    }

    private void light(String name) {
        scene.create("a", request(name, "w", "c:e")).get();
    }

    @ParameterizedTest
    @ValueSource(strings = {"a", "b", "c", "a b", "b c", "a c"})
    void nothingIsTornDownAndTheChannelsAreTakenBack(String domains) throws Exception {
        light("one");
        var lit = nodes(scene);
        Stream.of(domains.split(" ")).forEach(domain -> loseStore(scene, domain));
        scene.settle();
        assertThat(nodes(scene)).isEqualTo(lit);
        assertThat(scene.show("a", "one").getState()).isEqualTo(ACTIVE);
        assertThat(scene.create("b", request("two", "w", "e")).refusal().getCause())
                .isEqualTo(Cause.NO_CHANNEL);

        scene.delete("a", "one");
        scene.settle();
        scene.assertEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"b", "c"})
    void aDomainWhoseNodesAreBlankTooRebuildsItsPart(String domain) {
        light("one");
        var lit = nodes(scene);
        scene.host(domain).resetNodes();
        loseStore(scene, domain);
        scene.settle();
        assertThat(nodes(scene)).isEqualTo(lit);
    }

    @Test
    void aLegIsNotRebuiltOntoAPortThatTheOtherNeighbourHasReused() {
        light("old");
        scene.host("a").crash(true);
        scene.delete("b", "a:old");
        scene.settle();
        scene.create("c", request("new", "e", "b:e")).get();
        scene.host("c").crash(true);
        scene.host("b").resetNodes();
        loseStore(scene, "b");
        scene.host("a").start();
        scene.settle();
        assertThat(scene.host("b").nodes()).isEmpty();
    }

    @Test
    void whatOnlyTheNodesHaveIsSetAsideUntilItIsDeleted() throws Exception {
        scene.create("b", request("local", "w", "e")).get();
        loseStore(scene, "b");
        scene.settle();
        assertThat(scene.show("b", "local").getProblem()).contains("set aside");
        assertThat(scene.create("b", request("local", "e", "c:e")).refusal().getCause())
                .isEqualTo(Cause.NAME_TAKEN);
        assertThat(scene.link("b", "inside").getFreeList()).containsExactly(0);

        scene.delete("b", "local");
        scene.assertEmpty();
    }

    @ParameterizedTest
    @CsvSource({"a, one", "b, a:one"})
    void aReleasePassesThroughWhatIsSetAside(String domain, String name) {
        light("one");
        loseStore(scene, "b");
        scene.delete(domain, name);
        scene.settle();
        scene.assertEmpty();
    }

    @Test
    void anOriginThatLostItsStoreKeepsBothLegsOfAPairAsTheyWere() throws Exception {
        Scene diamond = Mishaps.diamond().start();
        diamond.create("a", request("pair", "n", "z:n").setProtection(Protection.DEDICATED))
                .get();
        var lit = nodes(diamond);
        loseStore(diamond, "a");
        diamond.settle();
        assertThat(nodes(diamond)).isEqualTo(lit);
        assertThat(diamond.show("a", "pair").hasBackup()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"b", "c"})
    void anOldBackUpIsNotProgrammedOverANewerLightpath(String domain) throws Exception {
        light("old");
        Host host = scene.host(domain);
        List<Row> backUp = host.stored();
        scene.delete("a", "old");
        scene.settle();
        light("new");
        var lit = nodes(scene);

        host.crash(true);
        host.restore(backUp);
        host.start();
        assertThat(scene.network.runUntil(() -> !nodes(scene).equals(lit), Duration.ofSeconds(15)))
                .isFalse();
        assertThat(scene.lightpaths(domain)).extracting(Lightpath::getName).containsExactly("new");
    }

    @Test
    void anOldBackUpDoesNotBookAConverterThatAnotherLightpathHasNow() throws Exception {
        Scene.Plan plan = new Scene.Plan("grid.channels = 2").domain("hub", "nodes.n.converters = 1");
        for (String spoke : List.of("a", "b", "x", "y")) {
            String usable = "ax".contains(spoke) ? "usable = [1, 0]" : "usable = [0, 1]";
            plan = plan.domain(spoke, "nodes.n {}").join(spoke + ":n", "hub:n", spoke + "-hub", "sibling", usable);
        }
        Scene star = plan.start();
        Host hub = star.host("hub");
        star.create("a", request("old", "n", "b:n")).get();
        List<Row> backUp = hub.stored();
        star.delete("a", "old");
        star.settle();
        star.create("x", request("new", "n", "y:n")).get();

        List.of("a", "b", "hub").forEach(domain -> star.host(domain).crash(true));
        hub.restore(backUp);
        hub.start();
        star.settle();
        star.delete("x", "new");
        star.settle();
        assertThat(hub.ask().domain().getNodes(0).getConvertersFree()).isEqualTo(1);
    }

    /** A back-up of a's store from the middle of a delete, which has then been completed. */
    private List<Row> backUpWhileDeleting(String name) {
        scene.host("c").crash(true);
        scene.delete("a", name);
        List<Row> backUp = scene.host("a").stored();
        scene.host("c").start();
        scene.settle();
        return backUp;
    }

    @Test
    void anOldDeleteInABackUpSparesANewerLightpathOfTheSameName() {
        light("one");
        loseStore(scene, "a");
        scene.settle();
        List<Row> backUp = backUpWhileDeleting("one");
        light("one");
        var lit = nodes(scene);

        scene.host("a").crash(true);
        scene.host("a").restore(backUp);
        scene.host("a").start();
        scene.settle();
        assertThat(nodes(scene)).isEqualTo(lit);
    }

    @Test
    void aDarkLegThatComesBackUnderADeletedNameIsReleased() {
        light("one");
        List<Row> backUp = backUpWhileDeleting("one");
        light("one");

        scene.host("a").crash(true);
        scene.host("a").resetNodes();
        scene.host("a").restore(backUp);
        scene.host("a").start();
        scene.settle();
        scene.assertEmpty();
    }
}
