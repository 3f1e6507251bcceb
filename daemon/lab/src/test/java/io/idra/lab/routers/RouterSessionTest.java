package io.idra.lab.routers;

import static io.idra.lab.routers.Rig.router;
import static io.idra.lab.routers.ScriptedRouter.address;
import static io.idra.lab.routers.ScriptedRouter.nlri;
import static io.idra.lab.routers.ScriptedRouter.path;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.google.protobuf.ByteString;
import io.idra.protocol.api.ListPeerRoutesRequest.View;
import io.idra.protocol.api.Peer;
import io.idra.protocol.api.PeerRequest;
import io.idra.protocol.api.PeerRoute;
import io.idra.protocol.api.ReloadResponse;
import io.idra.protocol.bgp.Attributes;
import io.idra.protocol.bgp.Capabilities;
import io.idra.protocol.bgp.ErrorCode;
import io.idra.protocol.bgp.Family;
import io.idra.protocol.bgp.Open;
import io.idra.protocol.bgp.RouteRefresh;
import io.idra.protocol.bgp.Update;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plain BGP with the routers of one domain, AS 64501. */
class RouterSessionTest {
    private static final String NET = "203.0.113.0/24";
    private static final String NET6 = "2001:db8:1::/48";
    private static final String ALL = "announce = reachable, next-hop-v6 = \"2001:db8::1\"";
    private static final String ROUTERS =
            router("x1", 65001, ALL) + router("x2", 65002, ALL) + router("i1", 64501, ALL) + router("i2", 64501, ALL);

    private final Rig rig = new Rig().start("a", ROUTERS);
    private final ScriptedRouter x1 = new ScriptedRouter(rig, "a", "x1", 65001);
    private final ScriptedRouter x2 = new ScriptedRouter(rig, "a", "x2", 65002);
    private final ScriptedRouter i1 = new ScriptedRouter(rig, "a", "i1", 64501);
    private final ScriptedRouter i2 = new ScriptedRouter(rig, "a", "i2", 64501);

    @Test
    void theOpenOffersUnicastAndNothingOptical() throws Exception {
        assertThat(x1.theirs.capabilities().families()).isEqualTo(ScriptedRouter.UNICAST);
        assertThat(x1.theirs.capabilities().optical()).isNull();
        assertThat(x1.theirs.capabilities().gracefulRestart().families()).isEmpty();
        assertThat(x1.updates).extracting(Update::endOfRib).containsExactlyElementsOf(ScriptedRouter.UNICAST);
        assertThat(rig.ask("a").peer("X1"))
                .extracting(Peer::getRelation, Peer::getState, Peer::getAddress)
                .containsExactly("router", Peer.State.ESTABLISHED, "x1.test:179");
    }

    @Test
    void aRouterGetsAKeepaliveASecondAtMostAndNoneWithAHoldTimeOfZero() throws Exception {
        x2.hangUp();
        ScriptedRouter silent = new ScriptedRouter(
                rig, "a", "x2", new Open(x2.ours.asn(), 0, x2.ours.routerId(), x2.ours.capabilities()));
        rig.reload("a", ROUTERS + "timers.keepalive = 100ms");
        x1.keepaliveTimes.clear();
        rig.run(Duration.ofSeconds(10));
        assertThat(x1.keepaliveTimes).hasSize(10);
        assertThat(silent.keepaliveTimes).as("only the answer to its OPEN").hasSize(1);
        assertThat(rig.ask("a").peer("x2").getState()).isEqualTo(Peer.State.ESTABLISHED);
    }

    @Test
    void aReloadThatOnlyChangesTheMemoryLimitIsAChange() throws Exception {
        assertThat(rig.reload("a", ROUTERS + "routers.x1.limits.route-memory-mb = 1")
                        .getChangesList())
                .containsExactly("routers.x1.limits.route-memory-mb: 256 -> 1");
    }

    @Test
    void prefixesOfBothVersionsPassBetweenRoutersWithOurAsAndNextHop() {
        x1.announce(
                path(65001, 7)
                        .med(OptionalLong.of(5))
                        .origin(Attributes.Origin.EGP)
                        .communities(List.of(42)),
                NET,
                NET6);
        assertThat(x1.table).isEmpty();
        assertThat(x2.heard(NET))
                .isEqualTo(Attributes.builder()
                        .asPath(path(64501, 65001, 7).build().asPath())
                        .origin(Attributes.Origin.EGP)
                        .communities(List.of(42))
                        .nextHop(address("198.51.100.1"))
                        .build());
        assertThat(x2.heard(NET6).multiprotocolNextHop()).isEqualTo(address("2001:db8::1"));
        assertThat(i1.heard(NET).asPath()).hasToString("65001 7");
        assertThat(i1.heard(NET).med()).hasValue(5);
        assertThat(i1.heard(NET).localPreference()).hasValue(100);
        x1.withdraw(NET6);
        assertThat(x2.prefixes()).containsExactly(NET);
    }

    @Test
    void betweenInternalRoutersAPrefixIsReflectedAndItsEchoIsIgnored() throws Exception {
        i1.announce(path().localPreference(OptionalLong.of(250)), NET);
        assertThat(i2.heard(NET).localPreference()).hasValue(250);
        assertThat(i2.heard(NET).others())
                .containsExactly(
                        new Attributes.Other(0x80, 9, address(i1.ours.routerId().toString())),
                        new Attributes.Other(0x80, 10, address("192.0.2.1")));
        assertThat(x1.heard(NET).others()).isEmpty();
        i2.announce(i2.heard(NET).toBuilder(), NET);
        assertThat(rig.ask("a").peer("i2").getPrefixesReceived()).isZero();
    }

    @Test
    void unknownAttributesGoOnAsPartialAndExtendedCommunitiesOnlyIfTransitive() {
        ByteString transitive = ByteString.fromHex("0002fde800000001");
        ByteString local = ByteString.fromHex("4300000000000001");
        x1.announce(
                path(65001)
                        .others(List.of(
                                new Attributes.Other(0xc0, 16, transitive.concat(local)),
                                new Attributes.Other(0xc0, 99, local),
                                new Attributes.Other(0x80, 100, local))),
                NET);
        assertThat(x2.heard(NET).others())
                .containsExactly(new Attributes.Other(0xc0, 16, transitive), new Attributes.Other(0xe0, 99, local));
    }

    @Test
    void wellKnownCommunitiesLimitHowFarAPrefixGoes() {
        x1.announce(path(65001).communities(List.of(0xffffff01)), NET);
        x1.announce(path(65001).communities(List.of(0xffffff02)), NET6);
        assertThat(x2.table).isEmpty();
        assertThat(i1.prefixes()).containsExactly(NET);
        assertThat(rig.ask("a").domain().getPrefixes()).isEqualTo(2);
    }

    @Test
    void theShorterPathWinsAndTheOtherTakesOverWhenItsRouterIsLost() {
        x1.announce(path(65001), NET);
        int sent = i1.updates.size();
        x2.announce(path(65002, 7), NET);
        assertThat(i1.updates).hasSize(sent);
        x1.hangUp();
        rig.settle();
        assertThat(i1.heard(NET).asPath()).hasToString("65002 7");
        assertThat(x2.table).isEmpty();
    }

    @Test
    void aLoopIsDroppedAndAWrongFirstAsOrNextHopIsFilteredWithItsReason() throws Exception {
        x1.announce(path(65001, 64501), "10.0.0.0/8");
        x1.announce(path(7), "11.0.0.0/8");
        x1.announce(path(65001).nextHop(address("224.0.0.1")), "12.0.0.0/8");
        assertThat(x2.table).isEmpty();
        assertThat(rig.prefixes("a", "x1", View.RECEIVED))
                .extracting(PeerRoute::getPrefix, PeerRoute::getReason)
                .containsExactly(
                        tuple("11.0.0.0/8", "the AS path does not start with the peer's AS"),
                        tuple("12.0.0.0/8", "the next hop is not a host's address"));
    }

    @Test
    void aTwoOctetRouterWithIpv4AloneGetsTheFullPathAndNoIpv6() {
        x2.hangUp();
        ScriptedRouter old = new ScriptedRouter(
                rig,
                "a",
                "x2",
                65002,
                new Capabilities(Set.of(Family.IPV4_UNICAST), false, false, false, null, null, null));
        x1.announce(path(65001, 4_200_000_000L), NET, NET6);
        old.announce(path(65002, 4_200_000_001L), "10.0.0.0/8");
        assertThat(old.prefixes()).containsExactly(NET);
        assertThat(old.heard(NET).asPath()).hasToString("64501 65001 4200000000");
        assertThat(x1.heard("10.0.0.0/8").asPath()).hasToString("64501 65002 4200000001");
    }

    @Test
    void aRefreshBringsTheFamilyThatWasAskedFor() {
        x1.announce(path(65001), NET, NET6);
        x2.table.clear();
        x2.send(RouteRefresh.of(Family.IPV6_UNICAST));
        rig.settle();
        assertThat(x2.prefixes()).containsExactly(NET6);
    }

    @Test
    void anAnnouncementAndItsWithdrawalInOneSegmentLeaveNothing() {
        x1.send(Update.announce(nlri(NET), path(65001).build()));
        x1.withdraw(NET);
        assertThat(x2.updates).allMatch(update -> update.endOfRib() != null);
        assertThat(rig.ask("a").domain().getPrefixes()).isZero();
    }

    @Test
    void aMalformedAttributeWithdrawsItsPrefixesAndTheSessionStays() {
        x1.announce(path(65001), NET, NET6);
        // ORIGIN 9, then a sound AS_PATH and NEXT_HOP, and 203.0.113.0/24.
        x1.sendHex("ff".repeat(16) + "002f 02 0000 0014 40010109 400206 0201 0000fde9 400304 c6336409 18cb0071");
        rig.settle();
        assertThat(x2.prefixes()).containsExactly(NET6);
        assertThat(x1.socket.open).isTrue();
    }

    @Test
    void attributesThatWouldOutgrowAMessageWithdrawThePrefix() {
        x1.announce(path(65001), NET);
        // 4,095 bytes as received, and 4 more with our AS.
        x1.announce(path(65001).communities(Collections.nCopies(1011, 42)), NET);
        assertThat(rig.ask("a").domain().getPrefixes()).isOne();
        assertThat(x2.table).isEmpty();
        assertThat(x2.socket.open).isTrue();
    }

    @Test
    void aRouterAboveItsLimitIsCutOff() throws Exception {
        rig.reload("a", ROUTERS + "routers.x1.max-prefixes = 2");
        x1.announce(path(65001), NET, NET6, NET);
        assertThat(x1.socket.open).isTrue();
        x1.announce(path(65001), "10.0.0.0/8");
        assertThat(x1.farewell.is(ErrorCode.MAXIMUM_PREFIXES)).isTrue();
        assertThat(rig.ask("a").peer("x1").getLastError()).contains("max-prefixes");
        assertThat(x2.table).isEmpty();
    }

    @Test
    void aReloadResetsOnlyTheRoutersThatItMust() throws Exception {
        x1.announce(path(65001), NET, NET6);
        ReloadResponse done = rig.reload(
                "a",
                router("x1", 65001, "description = moved, node = e")
                        + router("x2", 65002, "announce = reachable, next-hop = \"198.51.100.7\"")
                        + router("i1", 65009, ALL)
                        + router("x3", 65003, ALL));
        assertThat(done.getResetsList()).containsExactly("i1");
        assertThat(done.getChangesList())
                .contains("routers.x1.node: w -> e", "routers.x3: added", "routers.i2: removed");
        assertThat(i2.farewell.is(ErrorCode.PEER_DECONFIGURED)).isTrue();
        assertThat(x2.prefixes()).containsExactly(NET);
        assertThat(x2.heard(NET).nextHop()).isEqualTo(address("198.51.100.7"));
        assertThat(rig.events)
                .filteredOn(event -> event.getMessage().contains("routers.x2.next-hop-v6"))
                .hasSize(1);
        assertThat(rig.prefixes("a", "x1", View.RECEIVED))
                .extracting(PeerRoute::getDestination)
                .containsOnly("a:e");
        assertThat(new ScriptedRouter(rig, "a", "x3", 65003).table).hasSize(2);
        rig.reload("a", router("x1", 65001, "") + router("x2", 65002, "announce = none"));
        assertThat(x2.table).isEmpty();
    }

    @Test
    void aResetTellsTheRouterWhyAndDropsItsPrefixes() throws Exception {
        x1.announce(path(65001), NET);
        rig.ask("a")
                .resetPeer(PeerRequest.newBuilder()
                        .setName("x1")
                        .setMessage("upgrade")
                        .build());
        rig.settle();
        assertThat(x1.farewell.text()).isEqualTo("upgrade");
        assertThat(x2.table).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            routers.x1.node = ww                    | did you mean
            routers.x1.next-hop = "2001:db8::1"     | write an IPv4 address
            routers.x1.next-hop-v6 = "fe80::1"      | link-local
            routers.x1.announce = all               | reachable
            peers.X1 { asn = 7, address = b.test, relation = peer } | a peer has that name
            """)
    void aMistakeInTheFileIsNamed(String line, String message) {
        assertThatThrownBy(() -> rig.reload("a", ROUTERS + line))
                .hasMessageContaining("routers.x1")
                .hasMessageContaining(message);
    }
}
