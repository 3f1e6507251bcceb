package io.idra.lab.routers;

import static io.idra.lab.routers.Rig.peer;
import static io.idra.lab.routers.Rig.router;
import static io.idra.lab.routers.ScriptedRouter.address;
import static io.idra.lab.routers.ScriptedRouter.path;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.idra.protocol.api.CreateLightpathRequest;
import io.idra.protocol.api.Event;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.Link;
import io.idra.protocol.api.Protection;
import io.idra.protocol.bgp.Attributes;
import io.idra.protocol.bgp.Family;
import io.idra.protocol.bgp.Update;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code announce = lit} between a router at a:w and one at d:w. The way leads through b, or through c. */
class LitTest {
    private static final String[] NEAR = {"10.1.0.0/16", "2001:db8:a::/48"};
    private static final String[] FAR = {"10.4.0.0/16", "2001:db8:d::/48"};
    private static final String LIT = "announce = lit";
    private static final String INSIDE = "grid.channels = 4\nlinks { one.between = [w, e], two.between = [w, e] }\n";
    private static final String A = INSIDE + peer("a", "b", "sibling") + peer("a", "c", "sibling");
    private static final String D = INSIDE + peer("d", "b", "sibling") + peer("d", "c", "sibling");

    private final Rig rig = new Rig()
            .start("a", A + router("near", 65001, LIT + ", community = [\"64501:100\", no-export]"))
            .start("b", INSIDE + peer("b", "a", "sibling") + peer("b", "d", "sibling"))
            .start("c", INSIDE + peer("c", "a", "sibling") + peer("c", "d", "sibling"))
            .start("d", D + router("far", 65004, LIT));
    private ScriptedRouter near = connect("a");
    private ScriptedRouter far = connect("d");

    private ScriptedRouter connect(String domain) {
        return domain.equals("a") ? connect("a", "near", 1, NEAR) : connect("d", "far", 4, FAR);
    }

    private ScriptedRouter connect(String domain, String name, int number, String... prefixes) {
        ScriptedRouter router = new ScriptedRouter(rig, domain, name, 65000 + number);
        router.announce(
                path(65000 + number)
                        .communities(List.of(7))
                        .nextHop(address("203.0.113." + number))
                        .multiprotocolNextHop(address("2001:db8::" + number).concat(address("fe80::1"))),
                prefixes);
        ScriptedRouter.UNICAST.forEach(family -> router.send(Update.endOfRib(family)));
        rig.settle();
        return router;
    }

    private Lightpath light(String domain, String name, String from, String to, Protection protection) {
        CreateLightpathRequest request = CreateLightpathRequest.newBuilder()
                .setName(name)
                .setFrom(from)
                .setTo(to)
                .setProtection(protection)
                .build();
        return rig.command(reply -> rig.ask(domain).create(request, reply));
    }

    private Lightpath light(Protection protection) {
        return light("a", "x", "w", "d:w", protection);
    }

    private void delete(String domain, String name) {
        rig.<Lightpath>command(reply -> rig.ask(domain).delete(name, reply));
    }

    /** The link from a to the domain that the lightpath crosses. */
    private static String firstLink(Lightpath lightpath) {
        return "l" + 'a' * lightpath.getPath().getDomainPath(1).charAt(0);
    }

    private void setLink(String link, boolean up) {
        rig.<Link>command(reply -> rig.ask("a").setLink(link, up, reply));
    }

    private void assertJoined() {
        assertThat(near.prefixes()).containsExactlyInAnyOrder(FAR);
        assertThat(near.heard(FAR[0]).nextHop()).isEqualTo(address("203.0.113.4"));
        assertThat(near.heard(FAR[1]).multiprotocolNextHop()).isEqualTo(address("2001:db8::4"));
        assertThat(far.prefixes()).containsExactlyInAnyOrder(NEAR);
        assertThat(far.heard(NEAR[0]).nextHop()).isEqualTo(address("203.0.113.1"));
        assertThat(far.heard(NEAR[1]).multiprotocolNextHop()).isEqualTo(address("2001:db8::1"));
    }

    private void assertApart() {
        assertThat(near.table).isEmpty();
        assertThat(far.table).isEmpty();
    }

    private static void assertNothingWithdrawn(ScriptedRouter router) {
        assertThat(router.updates).allSatisfy(update -> {
            assertThat(update.withdrawn().ipv4()).isEmpty();
            assertThat(update.withdrawn().ipv6()).isEmpty();
        });
    }

    @Test
    void eachRouterHasTheOthersPrefixesForAsLongAsAnyLightpathJoinsThem() {
        assertApart();
        light(Protection.RESTORE);
        assertJoined();
        assertThat(near.heard(FAR[0]).communities()).containsExactly(7, 0xfbf5_0064, 0xffff_ff01);
        assertThat(far.heard(NEAR[0]).communities()).containsExactly(7);
        assertThat(rig.events)
                .extracting(Event::getMessage)
                .contains("a lightpath leads to d:w, whose router is 203.0.113.4 and 2001:db8::4");

        int updates = near.updates.size();
        light("d", "y", "w", "a:w", Protection.RESTORE);
        delete("a", "x");
        assertJoined();
        assertThat(near.updates).hasSize(updates);
        delete("d", "y");
        assertApart();
    }

    @Test
    void onlyTheTwoNodesCountAndTheirPrefixesAreFollowed() throws Exception {
        rig.reload(
                "d",
                D + router("far", 65004, LIT)
                        + "nodes.w.prefixes = \"10.5.0.0/16\", nodes.e.prefixes = \"10.6.0.0/16\"");
        light("a", "other-source", "e", "d:w", Protection.RESTORE);
        light("a", "no-router", "w", "d:e", Protection.RESTORE);
        assertApart();
        assertThat(rig.events)
                .filteredOn(Event::getWarning)
                .anyMatch(event -> event.getMessage().contains("d:e, which names no router"));

        light(Protection.RESTORE);
        far.withdraw(FAR[0]);
        far.announce(path(65004), "10.7.0.0/16");
        assertThat(near.prefixes()).containsExactlyInAnyOrder(FAR[1], "10.5.0.0/16", "10.7.0.0/16");
        assertThat(near.heard("10.5.0.0/16").nextHop()).isEqualTo(address("203.0.113.4"));
    }

    @Test
    void aLightpathInsideOneDomainJoinsItsTwoRouters() throws Exception {
        rig.reload("a", A + router("near", 65001, LIT) + router("east", 65002, LIT) + "routers.east.node = e");
        ScriptedRouter east = connect("a", "east", 2, "10.2.0.0/16");
        light("a", "x", "w", "a:e", Protection.RESTORE);
        assertThat(near.prefixes()).containsExactly("10.2.0.0/16");
        assertThat(near.heard("10.2.0.0/16").nextHop()).isEqualTo(address("203.0.113.2"));
        assertThat(east.prefixes()).containsExactlyInAnyOrder(NEAR);
        delete("a", "x");
        assertThat(near.table).isEmpty();
        assertThat(east.table).isEmpty();
    }

    @Test
    void aCutFarFromTheDestinationWithdrawsAtBothEndsUntilItIsRepaired() {
        String link = firstLink(light(Protection.NONE));
        setLink(link, false);
        assertApart();
        setLink(link, true);
        assertJoined();
    }

    @Test
    void prefixesReturnWithTheRestoredLightpath() {
        setLink(firstLink(light(Protection.RESTORE)), false);
        assertJoined();
        setLink("one", false);
        setLink("two", false);
        assertApart();
        setLink("one", true);
        assertJoined();
    }

    @Test
    void routersDoNotNoticeASwitchToTheBackup() throws Exception {
        Lightpath before = light(Protection.DEDICATED);
        setLink(firstLink(before), false);
        assertThat(firstLink(rig.ask("a").lightpath("x"))).isNotEqualTo(firstLink(before));
        assertJoined();
        assertThat(rig.events).extracting(Event::getState).doesNotContain("UNLIT");
    }

    @Test
    void routersDoNotNoticeAMoveOffADrainedLink() throws Exception {
        Lightpath before = light(Protection.RESTORE);
        rig.<Link>command(reply -> rig.ask("a").drainLink(firstLink(before), true, reply));
        assertThat(firstLink(rig.ask("a").lightpath("x"))).isNotEqualTo(firstLink(before));
        assertJoined();
        assertNothingWithdrawn(near);
        assertNothingWithdrawn(far);
    }

    @Test
    void aBackupThatNobodySwitchesToCarriesNothing() {
        char transit = light(Protection.DEDICATED).getPath().getDomainPath(1).charAt(0);
        rig.crash("a");
        rig.<Link>command(reply -> rig.ask("d").setLink("l" + transit * 'd', false, reply));
        assertThat(far.table).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"a", "d"})
    void aRestartedEndHasEverythingBackBeforeItsEndOfRib(String domain) {
        light(Protection.RESTORE);
        boolean origin = domain.equals("a");
        assertThat(near.theirs.capabilities().gracefulRestart().forwarding()).isEqualTo(ScriptedRouter.UNICAST);
        rig.crash(domain);
        rig.settle();
        rig.restart(domain);
        near = origin ? connect("a") : near;
        far = origin ? far : connect("d");
        assertJoined();
        assertThat((origin ? near : far).updates)
                .extracting(Update::endOfRib)
                .containsExactly(null, null, Family.IPV4_UNICAST, Family.IPV6_UNICAST);
        assertNothingWithdrawn(origin ? far : near);
    }

    @Test
    void aDestinationThatLostItsStoreAnnouncesWhatItTakesBack() {
        light(Protection.RESTORE);
        rig.crash("d");
        rig.loseStore("d");
        rig.restart("d");
        far = connect("d");
        assertJoined();
        assertNothingWithdrawn(near);
    }

    @Test
    void aTransitRestartChangesNothingAndANeighbourThatStaysDownHoldsNothingUp() {
        String transit = light(Protection.RESTORE).getPath().getDomainPath(1);
        rig.crash(transit);
        rig.settle();
        rig.restart(transit);
        rig.settle();
        assertNothingWithdrawn(near);
        assertNothingWithdrawn(far);

        rig.crash(transit.equals("b") ? "c" : "b");
        rig.crash("d");
        rig.restart("d");
        far = connect("d");
        assertThat(far.updates).isEmpty();
        rig.run(Duration.ofSeconds(15));
        assertJoined();
    }

    @Test
    void aReloadAppliesToWhatIsLitWithNoReset() throws Exception {
        rig.reload("a", A + router("near", 65001, "announce = none"));
        light(Protection.RESTORE);
        assertThat(near.table).isEmpty();
        assertThat(far.prefixes()).containsExactlyInAnyOrder(NEAR);

        rig.reload("a", A + router("near", 65001, LIT));
        assertJoined();
        rig.reload("a", A + router("near", 65001, LIT + ", community = \"1:2\""));
        rig.reload("d", D + router("far", 65004, LIT + ", lightpath-address = \"203.0.113.44\""));
        assertThat(near.heard(FAR[0]))
                .extracting(Attributes::nextHop, Attributes::communities)
                .containsExactly(address("203.0.113.44"), List.of(7, 0x1_0002));

        rig.reload("d", D + router("far", 65004, LIT) + "routers.far.node = e");
        assertApart();
        assertThat(near.farewell).isNull();
        assertThat(far.farewell).isNull();
    }

    @Test
    void aRouterIsNotSentItselfAsNextHop() throws Exception {
        rig.reload("d", D + router("far", 65004, LIT + ", lightpath-address = \"203.0.113.1\""));
        light(Protection.RESTORE);
        assertThat(near.prefixes()).containsExactly(FAR[1]);
    }

    @Test
    void aNodeThatIsNotAdvertisedStaysUnnamed() throws Exception {
        rig.reload("a", A + router("near", 65001, LIT) + "nodes.w.advertise = false");
        light(Protection.RESTORE);
        assertThat(near.prefixes()).containsExactlyInAnyOrder(FAR);
        assertThat(rig.events).noneMatch(event -> event.getMessage().contains("leads to a:w"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "community = \"65536:1\" | two numbers up to 65535",
                "community = 100 | two numbers up to 65535",
                "community = [\"1:1\", \"1:01\"] | listed twice",
                "lightpath-address = \"2001:db8::1\" | an IPv4 address",
                "lightpath-address-v6 = \"fe80::1\" | not a link-local one"
            })
    void aBadValueIsRefused(String setting, String advice) {
        assertThatThrownBy(() -> rig.reload("a", A + router("near", 65001, setting)))
                .hasMessageContaining(advice);
    }
}
