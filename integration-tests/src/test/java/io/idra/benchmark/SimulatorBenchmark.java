package io.idra.benchmark;

import io.idra.lab.sim.BlockingResult;
import io.idra.lab.sim.Contender;
import io.idra.lab.sim.Experiment;
import io.idra.lab.sim.Messages;
import io.idra.lab.sim.Scenario;
import io.idra.lab.sim.Simulator;
import io.idra.lab.sim.Sweep;
import io.idra.lab.sim.Testbed;
import io.idra.lab.topology.Topologies;
import io.idra.lab.topology.Topology;
import io.idra.lab.virtual.Conditions;
import io.idra.lab.virtual.Network;
import io.idra.protocol.bgp.Family;
import io.idra.protocol.bgp.Keepalive;
import io.idra.protocol.bgp.codec.Codec;
import io.idra.protocol.bgp.codec.Dialect;
import io.idra.protocol.bgp.codec.MalformedMessageException;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.decision.Strategy;
import io.idra.rwa.spectrum.Enaw;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;

/**
 * How many requests the simulator gets through in a second of one core: idra-plus on the pan-European network, at 250
 * Erlangs with a 3 s keepalive. Beside it stands a floor, as many messages and bytes through nothing but the event queue
 * and the codec. Time is the threads' CPU time plus the collector's pauses, so other work on the machine counts little.
 */
public final class SimulatorBenchmark {
    private static final int LOAD = 250;
    private static final int REQUESTS = 3000;
    private static final int WARM_UP_ROUNDS = 12;
    private static final int ROUNDS = 5;
    private static final int FLOOR_STREAMS = 82;
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
    private static final Dialect DIALECT = new Dialect(Set.of(Family.OPTICAL), true, false, false);

    private SimulatorBenchmark() {}

    public static void main(String[] args) throws InterruptedException {
        double[] rates = new double[ROUNDS];
        double[] floors = new double[ROUNDS];
        for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
            AtomicLong requests = new AtomicLong();
            AtomicLong end = new AtomicLong();
            long lastThread = Arrays.stream(THREADS.getAllThreadIds()).max().orElseThrow();
            long start = pauseNanos();
            // The last report of progress comes while the worker's thread, and so its CPU time, is still there.
            BlockingResult result = new Simulator(experiment(round), 1)
                    .blocking((done, expected) -> {
                        if (done == expected) {
                            requests.set(done);
                            end.set(pauseNanos()
                                    + Arrays.stream(THREADS.getAllThreadIds())
                                            .filter(id -> id > lastThread)
                                            .map(THREADS::getThreadCpuTime)
                                            .sum());
                        }
                    })
                    .get(0);
            double rate = (double) requests.get() * 1e9 / (double) (end.get() - start);
            double floor = REQUESTS / floorSeconds(result.messages());
            System.out.printf(
                    Locale.ROOT, "%-8s %6.0f requests/s, floor %6.0f%n", round < 0 ? "warm-up" : "round", rate, floor);
            if (round >= 0) {
                rates[round] = rate;
                floors[round] = floor;
            }
        }
        Arrays.sort(rates);
        Arrays.sort(floors);
        System.out.printf(
                Locale.ROOT,
                "median   %6.0f requests/s, floor %6.0f: %.1f times the floor's cost%n",
                rates[ROUNDS / 2],
                floors[ROUNDS / 2],
                floors[ROUNDS / 2] / rates[ROUNDS / 2]);
    }

    private static Experiment experiment(long seed) {
        Topology topology = Topologies.panEuropean();
        return new Experiment(
                new Testbed(Topologies.PAN_EUROPEAN, topology, 5, 12, 10, false),
                new Sweep(
                        Contender.of(Strategy.IDRA_PLUS),
                        List.of((double) LOAD),
                        List.of(Duration.ofSeconds(3)),
                        List.of(0)),
                Scenario.HOLDING,
                1,
                REQUESTS,
                seed);
    }

    static double floorSeconds(Messages sent) {
        long count = sent.routing() + sent.signalling();
        Wire.PathState.Builder state = Wire.PathState.newBuilder();
        for (int row = 0; state.build().getSerializedSize() < sent.bytes() / count; row++) {
            state.addPathId(row + 1).addSlot(2 * (row % 12)).addEnaw(3).addLoad(Enaw.LOAD_UNIT);
        }
        Network network = new Network(List.of(), Conditions.IDEAL, 1);
        long start = ownNanos();
        for (int i = 0; i < FLOOR_STREAMS; i++) {
            relay(network, state, count / FLOOR_STREAMS);
        }
        network.runFor(Duration.ofDays(1));
        return (ownNanos() - start) / 1e9;
    }

    private static void relay(Network network, Wire.PathState.Builder state, long left) {
        byte[] bytes = Codec.encode(new Keepalive(state.build()), DIALECT);
        network.at(network.now() + 1_000_000, () -> {
            try {
                if (Codec.decode(ByteBuffer.wrap(bytes), DIALECT) instanceof Keepalive && left > 1) {
                    relay(network, state, left - 1);
                }
            } catch (MalformedMessageException e) {
                throw new IllegalStateException(e);
            }
        });
    }

    private static long ownNanos() {
        return THREADS.getCurrentThreadCpuTime() + pauseNanos();
    }

    private static long pauseNanos() {
        return 1_000_000
                * ManagementFactory.getGarbageCollectorMXBeans().stream()
                        .mapToLong(GarbageCollectorMXBean::getCollectionTime)
                        .sum();
    }
}
