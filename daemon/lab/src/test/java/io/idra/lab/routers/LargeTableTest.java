package io.idra.lab.routers;

import static io.idra.lab.routers.Rig.router;
import static io.idra.lab.routers.ScriptedRouter.networks;
import static io.idra.lab.routers.ScriptedRouter.path;
import static org.assertj.core.api.Assertions.assertThat;

import io.idra.protocol.address.Prefix;
import io.idra.protocol.api.ListPeerRoutesRequest;
import io.idra.protocol.api.ListPeerRoutesRequest.View;
import io.idra.protocol.api.PeerRoute;
import io.idra.protocol.bgp.Nlri;
import io.idra.protocol.bgp.Update;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Many prefixes, and many changes, from one router to another. */
class LargeTableTest {
    private static final int PREFIXES = 200_000;
    private static final String FILE =
            "timers.hold = 3s\n" + router("in", 65001, "") + router("out", 65002, "announce = reachable");

    private final Rig rig = new Rig().start("a", FILE);
    private final ScriptedRouter in = new ScriptedRouter(rig, "a", "in", 65001);

    private int known() {
        return rig.ask("a").domain().getPrefixes();
    }

    private void load(ScriptedRouter router, int prefixes, int perPath) {
        for (int first = 0; first < prefixes; first += perPath) {
            router.send(Update.announce(
                    Nlri.ofIpv4(networks(first, perPath)),
                    path(65001, 100_000 + first).build()));
        }
        rig.runUntil(router::hasSentAll);
    }

    @Test
    void keepalivesGoOutInTimeWhileAVeryLargeTableIsSentAndWithdrawn() {
        load(in, PREFIXES, 10);
        ScriptedRouter out = new ScriptedRouter(rig, "a", "out", 65002);
        rig.runUntil(() -> out.updates.get(out.updates.size() - 1).endOfRib() != null);
        assertThat(out.table).hasSize(PREFIXES);
        assertThat(out.updates.size()).as("about one UPDATE a path").isLessThan(PREFIXES / 10 * 101 / 100);

        in.hangUp();
        rig.turn();
        assertThat(known()).as("one turn drops only a slice").isBetween(PREFIXES * 9 / 10, PREFIXES - 1);
        rig.runUntil(out.table::isEmpty);
        rig.settle();
        assertThat(out.keepaliveTimes).hasSizeGreaterThan(3);
        for (int i = 1; i < out.keepaliveTimes.size(); i++) {
            assertThat(Duration.ofNanos(out.keepaliveTimes.get(i) - out.keepaliveTimes.get(i - 1)))
                    .isLessThan(Duration.ofMillis(1100));
        }
    }

    @Test
    void prefixesWithEqualAttributesFillMessagesOf4096BytesAtMost() throws Exception {
        for (Prefix prefix : networks(0, 2000)) {
            in.send(Update.announce(Nlri.ofIpv4(List.of(prefix)), path(65001).build()));
        }
        rig.settle();
        ScriptedRouter out = new ScriptedRouter(rig, "a", "out", 65002);
        assertThat(out.table).hasSize(2000);
        assertThat(out.updates).filteredOn(update -> update.endOfRib() == null).hasSize(2);
        assertThat(rig.prefixes("a", "out", View.ADVERTISED))
                .extracting(PeerRoute::getPrefix)
                .hasSize(2000)
                .doesNotHaveDuplicates();
    }

    @Test
    void flappingBehindAFullSocketCostsNeitherSlotsNorMessages() throws Exception {
        ScriptedRouter out = new ScriptedRouter(rig, "a", "out", 65002);
        load(in, 500, 500);
        rig.settle();
        out.socket.stalled = true;
        int sent = out.updates.size();
        for (int round = 1; round <= 200; round++) {
            in.send(Update.withdraw(Nlri.ofIpv4(networks(500 * (round - 1), 500))));
            in.send(Update.announce(
                    Nlri.ofIpv4(networks(500 * round, 500)), path(65001, round).build()));
        }
        rig.runUntil(in::hasSentAll);
        // A page's token is a slot: 500 await their withdrawal, and 500 are in use.
        String token = rig.ask("a")
                .peerRoutes(ListPeerRoutesRequest.newBuilder()
                        .setName("in")
                        .setPageSize(499)
                        .build())
                .getNextPageToken();
        assertThat(Integer.parseInt(token)).isLessThan(1000);
        out.socket.stalled = false;
        rig.settle();
        assertThat(out.table.keySet()).isEqualTo(Set.copyOf(networks(100_000, 500)));
        assertThat(out.updates).hasSize(sent + 2);
    }

    @Test
    void aRouterThatReturnsDuringTheSweepKeepsWhatItAnnouncesAgain() throws Exception {
        rig.reload("a", FILE + "routers.in.max-prefixes = " + PREFIXES);
        load(in, PREFIXES, 1000);
        in.hangUp();
        ScriptedRouter again = new ScriptedRouter(rig, "a", "in", 65001);
        again.send(Update.announce(
                Nlri.ofIpv4(networks(PREFIXES - 500, 1000)), path(65001).build()));
        rig.turn();
        assertThat(known()).isGreaterThan(PREFIXES / 2);
        rig.settle();
        assertThat(known()).isEqualTo(1000);
        assertThat(again.socket.open).isTrue();
    }

    @Test
    void afterAnyRunOfChangesTheListenerHoldsWhatASimpleMapDoes() {
        ScriptedRouter out = new ScriptedRouter(rig, "a", "out", 65002);
        Random random = new Random(1);
        Map<Prefix, String> expected = new HashMap<>();
        for (int step = 0; step < 5000; step++) {
            List<Prefix> some = networks(random.nextInt(3000), 1 + random.nextInt(20));
            int origin = random.nextInt(4);
            if (origin == 0) {
                in.send(Update.withdraw(Nlri.ofIpv4(some)));
                some.forEach(expected::remove);
            } else {
                in.send(Update.announce(Nlri.ofIpv4(some), path(65001, origin).build()));
                some.forEach(prefix -> expected.put(prefix, "64501 65001 " + origin));
            }
            if (random.nextInt(30) == 0) {
                out.socket.stalled = random.nextBoolean();
                rig.turn();
            }
        }
        out.socket.stalled = false;
        rig.settle();
        Map<Prefix, String> heard = new HashMap<>();
        out.table.forEach(
                (prefix, attributes) -> heard.put(prefix, attributes.asPath().toString()));
        assertThat(heard).isEqualTo(expected);
        assertThat(known()).isEqualTo(expected.size());
    }
}
