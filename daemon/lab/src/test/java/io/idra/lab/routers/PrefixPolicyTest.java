package io.idra.lab.routers;

import static io.idra.lab.routers.Rig.peer;
import static io.idra.lab.routers.Rig.router;
import static io.idra.lab.routers.ScriptedRouter.nlri;
import static io.idra.lab.routers.ScriptedRouter.path;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.idra.protocol.address.Asn;
import io.idra.protocol.api.ListPeerRoutesRequest.View;
import io.idra.protocol.api.Peer;
import io.idra.protocol.api.PeerRoute;
import io.idra.protocol.bgp.Update;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A router's prefixes on their way from domain a through b to c, each the next one's customer. */
class PrefixPolicyTest {
    private static final String NET = "203.0.113.0/24";
    private static final String OTHER = "10.1.0.0/16";
    private static final String A = router("ra", 65001, "") + peer("a", "b", "provider");
    private static final String B = peer("b", "a", "customer") + peer("b", "c", "provider");
    private static final String C = router("rc", 65003, "announce = reachable") + peer("c", "b", "customer");

    private final Rig rig = new Rig().start("a", A).start("b", B).start("c", C);
    private final ScriptedRouter ra = new ScriptedRouter(rig, "a", "ra", 65001);
    private final ScriptedRouter rc = new ScriptedRouter(rig, "c", "rc", 65003);

    @BeforeEach
    void converge() {
        rig.settle();
    }

    @Test
    void aRoutersPrefixSitsBehindItsNodeEverywhere() throws Exception {
        ra.announce(path(65001).communities(List.of(42)), NET);
        assertThat(rig.prefixes("c", "b", View.RECEIVED))
                .extracting(
                        PeerRoute::getPrefix,
                        PeerRoute::getDestination,
                        PeerRoute::getDomainPathList,
                        PeerRoute::getLocalPreference)
                .containsExactly(tuple(NET, "a:w", List.of("b", "a"), 300));
        assertThat(rig.prefixes("b", "c", View.ADVERTISED))
                .extracting(PeerRoute::getAsPathList)
                .containsExactly(List.of(64502, 64501, 65001));
        assertThat(rc.heard(NET).asPath()).hasToString("64503 64502 64501 65001");
        assertThat(rc.heard(NET).communities()).containsExactly(42);
        ra.hangUp();
        rig.settle();
        assertThat(rc.table).isEmpty();
    }

    @Test
    void anUnadvertisedNodesPrefixesStayAtHome() throws Exception {
        ra.announce(path(65001), NET);
        rig.reload("a", A + "nodes.w.advertise = false");
        ra.announce(path(65001), OTHER);
        assertThat(rig.prefixes("b", "a", View.RECEIVED)).isEmpty();
        assertThat(rig.ask("a").domain().getPrefixes()).isEqualTo(2);
        rig.reload("a", A);
        assertThat(rc.table).hasSize(2);
    }

    @Test
    void noExportKeepsAPrefixFromOtherAutonomousSystems() throws Exception {
        ra.announce(path(65001).communities(List.of(0xffffff01)), NET);
        assertThat(rig.ask("a").peer("ra").getPrefixesReceived()).isOne();
        assertThat(rig.ask("a").peer("b").getPrefixesAdvertised()).isZero();
    }

    @Test
    void aPrefixMarkedOnlyToCustomerGoesDownAndNeverUp() throws Exception {
        ra.announce(path(65001, 7).onlyToCustomer(new Asn(7)), NET);
        rc.announce(path(65003, 7).onlyToCustomer(new Asn(7)), OTHER);
        assertThat(rig.prefixes("b", "a", View.RECEIVED)).isEmpty();
        assertThat(rig.prefixes("a", "b", View.RECEIVED))
                .extracting(PeerRoute::getPrefix)
                .containsExactly(OTHER);
    }

    @ParameterizedTest
    @CsvSource({"a, routers.ra.import", "a, peers.b.export", "b, peers.a.import", "c, routers.rc.export"})
    void aFilterSplitsOneUpdateAndAReloadAppliesOrLiftsIt(String domain, String key) throws Exception {
        String file = Map.of("a", A, "b", B, "c", C).get(domain);
        String filter = key + ".filter = [{ prefix = [\"192.0.2.0/24\", \"10.0.0.0/8{9,16}\"], then = reject }]";
        Update both = Update.announce(nlri(NET).plus(nlri(OTHER)), path(65001).build());
        assertThat(rig.reload(domain, file + filter).getResetsList()).isEmpty();
        ra.send(both);
        rig.settle();
        assertThat(rc.prefixes()).containsExactly(NET);
        rig.reload(domain, file);
        assertThat(rc.prefixes()).containsExactlyInAnyOrder(NET, OTHER);
        rig.reload(domain, file + filter);
        assertThat(rc.prefixes()).containsExactly(NET);
    }

    @Test
    void aFilteredPrefixIsKeptWithItsReasonAndCounted() throws Exception {
        ra.announce(path(65001), NET, OTHER);
        rig.reload("b", B + "peers.a.import.filter = [{ prefix = \"10.0.0.0/8+\", then = reject }]");
        assertThat(rig.prefixes("b", "a", View.FILTERED))
                .extracting(PeerRoute::getPrefix, PeerRoute::getReason)
                .containsExactly(tuple(OTHER, "rejected by rule 1 of import.filter"));
        assertThat(rig.ask("b").peer("a"))
                .extracting(Peer::getPrefixesReceived, Peer::getPrefixesFiltered)
                .containsExactly(2, 1);
    }

    @Test
    void aRuleCanPrependToOnePrefixOrPreferIt() throws Exception {
        ra.announce(path(65001), NET, OTHER);
        rig.reload("a", A + "peers.b.export.filter = [{ prefix = \"10.0.0.0/8+\", then = accept, prepend = 2 }]");
        assertThat(rc.heard(OTHER).asPath()).hasToString("64503 64502 64501 64501 64501 65001");
        assertThat(rc.heard(NET).asPath().length()).isEqualTo(4);

        rc.announce(path(65003), NET, OTHER);
        assertThat(rc.table).as("its own are best").isEmpty();
        rig.reload(
                "c",
                C + "peers.b.import.filter = [{ prefix = \"10.0.0.0/8+\", then = accept, local-preference = 401 }]");
        assertThat(rc.prefixes()).containsExactly(OTHER);
    }

    @Test
    void aPeerAboveItsLimitIsCutOff() throws Exception {
        rig.reload("b", B + "peers.a.limits.prefixes = 1");
        ra.announce(path(65001), NET);
        assertThat(rig.ask("b").peer("a").getFlaps()).isZero();
        ra.announce(path(65001), OTHER);
        assertThat(rig.ask("b").peer("a").getLastError()).contains("limits.prefixes");
    }
}
