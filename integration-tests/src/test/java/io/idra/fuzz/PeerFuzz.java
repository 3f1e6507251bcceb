package io.idra.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.idra.lab.virtual.Host;
import io.idra.protocol.api.CreateLightpathRequest;
import io.idra.speaker.Speaker;
import io.idra.speaker.world.Recovered;
import io.idra.speaker.world.Refused;
import java.util.List;

/**
 * A speaker with lightpaths lit, and a neighbour that lies. The neighbour is a real speaker whose messages are altered,
 * lost and mixed with replays, so they come in an order that gets deep into signalling.
 */
class PeerFuzz {
    private static final int MAX_STEPS = 40;
    private static final List<String> NAMES = List.of("a", "b", "c");

    @FuzzTest(maxDuration = "10m")
    void fuzz(byte[] input) throws Refused {
        Choices choices = new Choices(input);
        Forger forger = new Forger();
        Trio trio = new Trio(choices.among(Trio.STRATEGIES), forger).light();
        for (int step = 0; step < MAX_STEPS && choices.remain(); step++) {
            step(trio, forger, choices);
        }
        trio.run(1000);
        Trio.inspect(trio.hub.ask());
        trio.rogue.crash(true);
        trio.run(31_000);
        trio.assertUndisturbed();
        assertNothingLeaks(trio);
    }

    private static void step(Trio trio, Forger forger, Choices choices) {
        Host rogue = trio.rogue;
        switch (choices.below(12)) {
            case 0 -> Trio.create(rogue, request(choices, List.of("good:e", "good:w", "hub:e", "10.3.0.1")));
            case 1 ->
                Trio.create(
                        choices.flag() ? trio.hub : trio.good,
                        request(choices, List.of("rogue:w", "rogue:e", "10.1.0.1")));
            case 2 ->
                choices.among(List.of(rogue, trio.hub, trio.good))
                        .command(commands -> commands.delete(choices.among(NAMES), Trio.eitherWay()));
            case 3 ->
                rogue.command(commands -> commands.setLink(
                        choices.among(List.of("inside", "beside", "hub-rogue")), choices.flag(), Trio.eitherWay()));
            case 4 -> {
                rogue.crash(choices.flag());
                if (choices.flag()) {
                    rogue.loseStore();
                }
                rogue.start();
            }
            case 5, 6, 7 -> forger.ambush(choices);
            case 8, 9 -> send(rogue, forger.echo(choices));
            case 10 -> send(rogue, CodecFuzz.framed(choices));
            default -> trio.run(choices.among(List.of(2, 300, 5000)));
        }
        trio.run(choices.among(List.of(50, 0, 1, 3)));
    }

    private static CreateLightpathRequest.Builder request(Choices choices, List<String> destinations) {
        return Trio.request(choices.among(NAMES), choices.flag() ? "e" : "w", choices.among(destinations))
                .setProtectionValue(choices.below(3));
    }

    private static void send(Host from, byte[] bytes) {
        from.sockets().forEach(socket -> socket.write(bytes));
    }

    /** What the rogue lit stays lit when it goes. Once operators have deleted that too, all must be free. */
    private static void assertNothingLeaks(Trio trio) throws Refused {
        List<Host> honest = List.of(trio.hub, trio.good);
        for (Host host : honest) {
            // What a peer made us store must not keep us from starting.
            new Speaker(host.config(), new Recovered(1, host.stored(), List.of()), 1, trio.network.now());
        }
        for (Host host : honest) {
            for (String name : Trio.inspect(host.ask())) {
                host.command(commands -> commands.delete(name, Trio.eitherWay()));
            }
        }
        trio.run(1000);
        for (Host host : honest) {
            assertThat(host.nodes()).isEmpty();
            assertThat(host.ask().peers().getPeersList()).allMatch(peer -> peer.getHolds() == 0);
            assertThat(host.ask().domain().getNodesList())
                    .allMatch(node -> node.getConvertersFree() == node.getConverters());
            assertThat(host.ask().links().getLinksList())
                    .allMatch(link -> !link.getUp() || link.getFreeList().equals(link.getUsableList()));
        }
    }
}
