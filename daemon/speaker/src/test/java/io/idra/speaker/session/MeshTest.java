package io.idra.speaker.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.idra.protocol.api.Peer;
import io.idra.rwa.route.Name;
import io.idra.speaker.config.PeerConfig;
import io.idra.speaker.config.Relation;
import io.idra.speaker.config.TimerConfig;
import io.idra.speaker.world.Action;
import io.idra.speaker.world.World;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real sessions at both ends, joined by connections with random delays. */
class MeshTest {
    private static final int SIZE = 8;

    private final List<Host> hosts = new ArrayList<>();
    private final Map<End, End> farEnds = new HashMap<>();
    private final Map<End, Long> lastArrival = new HashMap<>();
    private final Set<End> abandoned = new HashSet<>();
    private World network;
    private long maxDelayNanos;

    private record End(Host host, long id) {}

    @ParameterizedTest
    @CsvSource({
        "false, false, 0",
        "false, false, 1",
        "false, false, 200",
        "true, false, 1",
        "true, false, 200",
        "false, true, 5",
        "true, true, 5"
    })
    void eightSpeakersThatStartTogetherGetOneSessionAPairAndNoFlap(
            boolean sharedAddress, boolean equalIds, int delayMillis) {
        maxDelayNanos = delayMillis * 1_000_000L;
        for (int seed = 0; seed < 10; seed++) {
            start(seed, equalIds);
            run(Duration.ofSeconds(4), sharedAddress);
            for (Host host : hosts) {
                assertThat(host.peers()).as("seed %d", seed).allSatisfy(peer -> {
                    assertThat(peer.getState()).isEqualTo(Peer.State.ESTABLISHED);
                    assertThat(peer.getFlaps()).isZero();
                });
                assertThat(host.handlers).hasSize(SIZE - 1);
                assertThat(host.events).noneMatch(event -> event.getWarning());
            }
            assertThat(farEnds.keySet().stream().filter(end -> !abandoned.contains(end)))
                    .hasSize(SIZE * (SIZE - 1));
        }
    }

    private void start(int seed, boolean equalIds) {
        network = new World(seed, 0);
        hosts.clear();
        farEnds.clear();
        abandoned.clear();
        for (int i = 0; i < SIZE; i++) {
            int self = i;
            List<PeerConfig> peers = IntStream.range(0, SIZE)
                    .filter(n -> n != self)
                    .mapToObj(n -> Host.peer(n, Host.asn(n), Relation.PEER, false))
                    .toList();
            hosts.add(new Host(
                    100L * seed + i, i, equalIds ? 1 : network.random().nextInt(), TimerConfig.DEFAULT, peers));
            hosts.get(i).sessions.start();
        }
    }

    private void run(Duration time, boolean sharedAddress) {
        for (long now = 0; now < time.toNanos(); ) {
            network.advanceTo(now);
            hosts.forEach(host -> host.world.advanceTo(network.now()));
            network.fireDueTimers();
            for (Host host : hosts) {
                host.world.fireDueTimers();
                for (Action action = host.world.nextAction(); action != null; action = host.world.nextAction()) {
                    perform(host, action, sharedAddress);
                }
            }
            now = Math.min(
                    network.nextDeadline(),
                    hosts.stream()
                            .mapToLong(host -> host.world.nextDeadline())
                            .min()
                            .orElseThrow());
        }
    }

    private void perform(Host host, Action action, boolean sharedAddress) {
        if (action instanceof Action.Dial dial) {
            End near = new End(host, dial.connection());
            Host target = hosts.get(dial.peer().port());
            List<Name> candidates = sharedAddress
                    ? IntStream.range(0, SIZE).mapToObj(Host::name).toList()
                    : List.of(Host.name(hosts.indexOf(host)));
            inOrder(near, () -> {
                End far = new End(target, target.sessions.accepted(candidates));
                farEnds.put(near, far);
                farEnds.put(far, near);
                inOrder(far, () -> host.sessions.connected(near.id()));
            });
        } else if (action instanceof Action.Send send) {
            for (byte[] bytes = host.sessions.nextMessage(send.connection());
                    bytes != null;
                    bytes = host.sessions.nextMessage(send.connection())) {
                deliver(new End(host, send.connection()), bytes);
            }
        } else if (action instanceof Action.Close close) {
            End near = new End(host, close.connection());
            abandoned.add(near);
            deliver(near, close.farewell().toByteArray());
            inOrder(near, () -> {
                End far = farEnds.get(near);
                abandoned.add(far);
                far.host().sessions.closed(far.id(), "closed by the peer");
            });
        } else if (action instanceof Action.Report report) {
            host.events.add(report.event());
        }
    }

    private void deliver(End from, byte[] bytes) {
        inOrder(
                from,
                () -> farEnds.get(from)
                        .host()
                        .sessions
                        .received(farEnds.get(from).id(), ByteBuffer.wrap(bytes)));
    }

    private void inOrder(End from, Runnable arrival) {
        long at = network.now() + network.random().nextLong(maxDelayNanos + 1);
        network.timer(arrival).setAt(lastArrival.merge(from, at, Math::max));
    }
}
