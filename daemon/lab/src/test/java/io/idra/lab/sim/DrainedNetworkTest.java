package io.idra.lab.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.idra.lab.topology.Topology;
import io.idra.protocol.api.ListRoutesRequest;
import io.idra.rwa.decision.Strategy;
import io.idra.rwa.route.Endpoint;
import io.idra.speaker.world.Refused;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DrainedNetworkTest {
    /** Keepalives carry only what changed. A network that was never loaded shows what must be left at the end. */
    @ParameterizedTest
    @CsvSource({"IDRA_PLUS, 4, 0", "IDRA_PLUS, 70, 0", "IDRA_PLUS, 4, 2", "IDRA, 4, 0", "OBGP, 4, 0"})
    void noTraceOfTrafficIsLeftOnceItHasGone(Strategy strategy, int channels, int converters) throws Refused {
        Topology topology = SimulatorTest.graph(5, 300, 0, 1, 1, 2, 2, 3, 3, 4, 4, 0, 1, 3);
        Sweep sweep = new Sweep(
                Contender.of(strategy), List.of(2.0 * channels), List.of(Duration.ofSeconds(1)), List.of(converters));
        Experiment experiment = new Experiment(
                new Testbed("test", topology, 1, channels, 2, true), sweep, Duration.ofSeconds(10), 1, 1, 3);
        Draw draw = Draw.of(experiment, sweep.settings().get(0), 0);
        Speakers idle = new Speakers(draw.domains(true), 1);
        Speakers used = new Speakers(draw.domains(true), 1);

        Traffic traffic = new Traffic(draw, 2.0 * channels, experiment.holding());
        for (int i = 0; i < 300; i++) {
            Request request = traffic.next();
            used.advanceTo(request.atNanos());
            used.offer(request, Carrier.Outcome.IGNORED);
        }
        assertThat(state(used, draw)).isNotEqualTo(state(idle, draw));
        used.advanceTo(used.now() + 30 * experiment.holding().toNanos());

        assertThat(state(used, draw)).isEqualTo(state(idle, draw));
    }

    private static Set<Object> state(Speakers speakers, Draw draw) throws Refused {
        Set<Object> state = new HashSet<>();
        for (Endpoint source : draw.sources()) {
            speakers.host(source.domain())
                    .ask()
                    .routes(ListRoutesRequest.getDefaultInstance())
                    .getRoutesList()
                    .forEach(route -> state.add(List.of(route.getDomainPathList(), route.getChannelsList())));
        }
        return state;
    }
}
