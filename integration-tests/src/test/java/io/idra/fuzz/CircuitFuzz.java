package io.idra.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import com.google.protobuf.InvalidProtocolBufferException;
import io.idra.lab.virtual.Host;
import io.idra.protocol.api.Circuit;
import io.idra.protocol.api.CreateCircuitRequest;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.ListCircuitsRequest;
import io.idra.protocol.store.CircuitRecord;
import io.idra.speaker.Commands;
import io.idra.speaker.Speaker;
import io.idra.speaker.world.Recovered;
import io.idra.speaker.world.Refused;
import io.idra.speaker.world.Row;
import java.util.ArrayList;
import java.util.List;

/** Three grooming domains, of which one lies about its circuits and its available bandwidth. */
class CircuitFuzz {
    private static final int MAX_STEPS = 30;
    private static final List<String> NAMES = List.of("a", "b", "c");

    @FuzzTest(maxDuration = "10m")
    void fuzz(byte[] input) throws Refused, InvalidProtocolBufferException {
        Choices choices = new Choices(input);
        Forger forger = new Forger();
        Trio trio = new Trio("idra-plus", "services = [grooming], circuits.idle = 20s\n", forger).light();
        Trio.create(trio.rogue, Trio.request("access", "w", "hub:w"));
        create(trio.hub, "kept", "w", "good:e", "10G");
        trio.run(100);
        for (int step = 0; step < MAX_STEPS && choices.remain(); step++) {
            step(trio, forger, choices);
            trio.run(choices.among(List.of(50, 0, 1, 3)));
        }
        trio.run(1000);
        trio.assertUndisturbed();
        assertThat(trio.hub.ask().circuit("kept").getHistoryList()).hasSize(1);
        for (Host host : List.of(trio.hub, trio.good)) {
            inspect(host.ask());
            new Speaker(host.config(), new Recovered(1, host.stored(), List.of()), 1, trio.network.now());
        }
        startFromAlteredRow(trio, new Choices(input));
    }

    private static void step(Trio trio, Forger forger, Choices choices) {
        String name = choices.among(NAMES);
        String from = choices.flag() ? "e" : "w";
        String bandwidth = choices.among(List.of("10G", "60G"));
        switch (choices.below(8)) {
            case 0, 1 -> create(trio.rogue, name, from, choices.among(List.of("good:e", "good:w", "hub:e")), bandwidth);
            case 2 -> create(choices.flag() ? trio.hub : trio.good, name, from, "rogue:w", bandwidth);
            case 3 ->
                choices.among(List.of(trio.rogue, trio.hub, trio.good))
                        .command(commands -> commands.deleteCircuit(name, Trio.eitherWay()));
            case 4, 5 -> forger.ambush(choices);
            case 6 -> {
                byte[] echo = forger.echo(choices);
                trio.rogue.sockets().forEach(socket -> socket.write(echo));
            }
            default -> trio.run(choices.among(List.of(300, 5000, 16_000)));
        }
    }

    private static void create(Host host, String name, String from, String to, String bandwidth) {
        CreateCircuitRequest request = CreateCircuitRequest.newBuilder()
                .setName(name)
                .setFrom(from)
                .setTo(to)
                .setBandwidth(bandwidth)
                .build();
        host.command(commands -> commands.createCircuit(request, Trio.eitherWay()));
    }

    private static void inspect(Commands commands) throws Refused {
        for (Circuit circuit :
                commands.circuits(ListCircuitsRequest.getDefaultInstance()).getCircuitsList()) {
            commands.circuit(circuit.getOrigin() + ":" + circuit.getName());
        }
        for (String name : Trio.inspect(commands)) {
            Lightpath lightpath = commands.lightpath(name);
            assertThat(lightpath.getBookedMbps()).isBetween(0, lightpath.getCapacityMbps());
        }
    }

    /** A corrupt row may keep a speaker from starting, but one that has started must work. */
    private static void startFromAlteredRow(Trio trio, Choices choices) throws Refused, InvalidProtocolBufferException {
        List<Row> rows = new ArrayList<>(trio.hub.stored());
        Row row = choices.among(
                rows.stream().filter(each -> each.table() == Row.Table.CIRCUITS).toList());
        CircuitRecord altered = Tampering.of(CircuitRecord.parseFrom(row.value()), choices);
        rows.set(rows.indexOf(row), new Row(row.table(), row.key(), altered.toByteString()));
        long now = trio.network.now();
        Speaker speaker;
        try {
            speaker = new Speaker(trio.hub.config(), new Recovered(1, rows, List.of()), 1, now);
        } catch (IllegalArgumentException corrupt) {
            assertThat(corrupt).hasMessageContaining("stored circuit");
            return;
        }
        speaker.tick(now + 1);
        speaker.tick(now + 2);
        inspect(speaker.commands(now + 2));
    }
}
