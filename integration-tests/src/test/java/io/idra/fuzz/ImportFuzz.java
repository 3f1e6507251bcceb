package io.idra.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.idra.lab.gnpy.GnpyImport;
import io.idra.lab.virtual.Conditions;
import io.idra.lab.virtual.Host;
import io.idra.lab.virtual.Network;
import io.idra.protocol.address.Asn;
import io.idra.protocol.address.Prefix;
import io.idra.protocol.address.RouterId;
import io.idra.protocol.api.CreateLightpathRequest;
import io.idra.protocol.api.GetPathRequest;
import io.idra.protocol.api.ListLightpathsRequest;
import io.idra.protocol.api.ListRoutesRequest;
import io.idra.protocol.driver.CrossConnect;
import io.idra.protocol.store.LegRecord;
import io.idra.protocol.store.LightpathRecord;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.server.api.JsonRequests;
import io.idra.server.config.ConfigFile;
import io.idra.server.config.HostPort;
import io.idra.server.driver.DriverAnswers;
import io.idra.server.text.BadInput;
import io.idra.server.text.Printable;
import io.idra.speaker.Commands;
import io.idra.speaker.Speaker;
import io.idra.speaker.world.Recovered;
import io.idra.speaker.world.Refused;
import io.idra.speaker.world.Row;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** GNPy's files, and the small parsers. The input's first character says which reads the rest. */
class ImportFuzz {
    private static final List<Function<String, ?>> VALUES = List.of(
            Name::of, Endpoint::parse, Asn::parse, Prefix::parse, RouterId::parse, text -> HostPort.parse(text, 1790));

    @FuzzTest(maxDuration = "10m")
    void fuzz(byte[] input) throws Exception {
        Choices choices = new Choices(input);
        int kind = choices.below(256);
        switch (kind) {
            case 'n' -> gnpy(choices.rest(), seed("equipment"));
            case 'e' -> gnpy(seed("network"), choices.rest());
            case 'c', 'p', 'r', 'l' -> request(kind, new String(choices.rest(), UTF_8));
            case 'd' -> start(List.of(), DriverAnswers.list(new String(choices.rest(), UTF_8)));
            case 'k' -> credentials(choices.rest());
            case 's' -> storedRows(choices);
            default -> values(new String(choices.rest(), UTF_8));
        }
    }

    private static byte[] seed(String name) throws IOException {
        try (var in = ImportFuzz.class.getResourceAsStream("ImportFuzzInputs/fuzz/" + name)) {
            in.skipNBytes(1);
            return in.readAllBytes();
        }
    }

    private static void gnpy(byte[] network, byte[] equipment) throws IOException {
        Sandbox.write("fitted.json", "{\"nf_fit_coeff\": [-0.5, 5]}".getBytes(UTF_8));
        try {
            GnpyImport imported = GnpyImport.read(
                    Sandbox.write("network.json", network),
                    Sandbox.write("equipment.json", equipment),
                    GnpyImport.Identity.UNKNOWN);
            assertThat(imported.remarks()).allMatch(remark -> remark.equals(Printable.of(remark)));
        } catch (BadInput refusal) {
            Sandbox.assertClear(refusal);
        }
    }

    /** One file, read as each kind of certificate, key and secret. */
    private static void credentials(byte[] content) throws IOException {
        Sandbox.write("it", content);
        String file = """
                domain { name = paris, asn = 64512, router-id = "192.0.2.1" }
                nodes.n {}, api.tokens.t.file = it, tls { certificate-file = it, key-file = it }
                peers.lyon { asn = 64513, address = "192.0.2.2", relation = peer, md5.file = it }
                peers.lyon.tls { ca-file = it, pinned-file = it }
                """;
        try {
            ConfigFile.read(Sandbox.write("idra.conf", file.getBytes(UTF_8)), Map.of());
        } catch (BadInput refusal) {
            Sandbox.assertClear(refusal);
        }
    }

    /** Whatever the binding lets through goes to a speaker, which parses the names, addresses and tokens in it. */
    private static void request(int kind, String text) {
        try {
            if (kind == 'c') {
                CreateLightpathRequest.Builder request = CreateLightpathRequest.newBuilder();
                JsonRequests.fill(request, text);
                Trio trio = trio();
                Trio.create(trio.hub, request);
                trio.run(1000);
                Trio.inspect(trio.hub.ask());
            } else if (kind == 'p') {
                GetPathRequest.Builder request = GetPathRequest.newBuilder();
                JsonRequests.fill(request, text);
                Trio trio = trio();
                trio.hub.command(commands -> commands.path(request.build(), Trio.eitherWay()));
                trio.run(1000);
            } else if (kind == 'r') {
                ListRoutesRequest.Builder request = ListRoutesRequest.newBuilder();
                JsonRequests.fill(request, text);
                Lit.HUB.ask().routes(request.build());
            } else {
                ListLightpathsRequest.Builder request = ListLightpathsRequest.newBuilder();
                JsonRequests.fill(request, text);
                Lit.HUB.ask().lightpaths(request.build());
            }
        } catch (Refused refusal) {
            String message = refusal.error().getMessage();
            assertThat(message).isNotBlank().isEqualTo(Printable.of(message));
        }
    }

    private static Trio trio() {
        return new Trio(Trio.STRATEGIES.get(0), Conditions.IDEAL).light();
    }

    /** A domain that inputs only read, so that they can share it. */
    private static final class Lit {
        static final Host HUB = trio().hub;
    }

    private static void storedRows(Choices choices) throws Exception {
        List<Row> rows = new ArrayList<>(Lit.HUB.stored());
        for (int changes = 0; changes < 4 && choices.remain(); changes++) {
            int at = choices.below(rows.size());
            Row row = rows.get(at);
            com.google.protobuf.Message value = row.table() == Row.Table.LEGS
                    ? LegRecord.parseFrom(row.value())
                    : LightpathRecord.parseFrom(row.value());
            Row changed =
                    new Row(row.table(), row.key(), Tampering.of(value, choices).toByteString());
            rows.set(at, changed);
        }
        start(rows, List.of());
    }

    /** A corrupt row may keep a speaker from starting, but one that has started must work. */
    private static void start(List<Row> rows, List<CrossConnect> devices) throws Refused {
        Speaker speaker;
        try {
            speaker = new Speaker(Lit.HUB.config(), new Recovered(1, rows, devices), 1, Network.EPOCH_NANOS);
        } catch (IllegalArgumentException corrupt) {
            assertThat(corrupt).hasMessageContaining("stored");
            return;
        }
        speaker.tick(Network.EPOCH_NANOS + 1);
        Commands commands = speaker.commands(Network.EPOCH_NANOS + 1);
        Trio.inspect(commands).forEach(name -> commands.delete(name, Trio.eitherWay()));
    }

    /** Each is refused in safe words, or prints as something that reads back the same. */
    private static void values(String text) {
        for (Function<String, ?> parser : VALUES) {
            Object value;
            try {
                value = parser.apply(text);
            } catch (IllegalArgumentException refusal) {
                assertThat(refusal.getMessage()).isNotBlank().isEqualTo(Printable.of(refusal.getMessage()));
                continue;
            }
            assertThat((Object) parser.apply(value.toString())).isEqualTo(value);
        }
    }
}
