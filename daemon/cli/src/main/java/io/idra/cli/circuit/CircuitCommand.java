package io.idra.cli.circuit;

import io.idra.cli.client.ApiClient;
import io.idra.cli.client.ClientCommand;
import io.idra.cli.client.ClientOptions;
import io.idra.cli.client.Pages;
import io.idra.cli.lightpath.LightpathView;
import io.idra.cli.route.Quantities;
import io.idra.protocol.api.Circuit;
import io.idra.protocol.api.CircuitRequest;
import io.idra.protocol.api.CreateCircuitRequest;
import io.idra.protocol.api.ListCircuitsRequest;
import io.idra.protocol.api.ListCircuitsResponse;
import java.io.PrintWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "circuit",
        description = "Set up, list, show and release circuits, which share lightpaths.",
        subcommands = {
            CircuitCommand.Create.class,
            CircuitCommand.ListAll.class,
            CircuitCommand.Show.class,
            CircuitCommand.Delete.class
        },
        footer = {
            "%nExamples:",
            "  idra circuit create oxc1 lyon:oxc3 --bandwidth 10G --name video",
            "  idra circuit show video",
            "  idra circuit delete video"
        })
public final class CircuitCommand {
    @Mixin
    ClientOptions client = new ClientOptions();

    @Command(
            name = "create",
            description = "Set up a circuit on lightpaths that have room, and light what is missing.",
            footer = {
                "%nExits with 3 if there is no way. Repeating a named request changes nothing.",
                "%nExample:",
                "  idra circuit create oxc1 lyon:oxc3 --bandwidth 10G --name video"
            })
    static final class Create extends ClientCommand {
        @Parameters(index = "0", paramLabel = "FROM", description = "A node of this domain.")
        String from = "";

        @Parameters(index = "1", paramLabel = "TO", description = "domain:node, or an IP address or prefix.")
        String to = "";

        @Option(
                names = "--bandwidth",
                paramLabel = "RATE",
                required = true,
                converter = Quantities.BitRate.class,
                description = "In bits a second, with its unit: 10G, 2.5G, 500M.")
        String bandwidth = "";

        @Option(names = "--name", paramLabel = "NAME", description = "Default: a name that the daemon makes up.")
        String name = "";

        @Override
        protected void run(ApiClient api, PrintWriter out) {
            CreateCircuitRequest request = CreateCircuitRequest.newBuilder()
                    .setName(name)
                    .setFrom(from)
                    .setTo(to)
                    .setBandwidth(bandwidth)
                    .build();
            Circuit circuit = api.call("CreateCircuit", request, Circuit.parser());
            if (!printedAsJson(circuit)) {
                CircuitView.print(circuit, out);
            }
        }
    }

    @Command(name = "list", description = "List the circuits that start, change lightpaths or end in this domain.")
    static final class ListAll extends ClientCommand {
        @Override
        protected void run(ApiClient api, PrintWriter out) {
            ListCircuitsRequest.Builder request =
                    ListCircuitsRequest.newBuilder().setPageSize(Pages.SIZE);
            Pages<Circuit> all = new Pages<>(token -> {
                ListCircuitsResponse page =
                        api.call("ListCircuits", request.setPageToken(token).build(), ListCircuitsResponse.parser());
                return new Pages.Page<>(page.getCircuitsList(), page.getNextPageToken());
            });
            if (!printedAsJson("circuits", all)) {
                CircuitView.printList(all, out);
            }
        }
    }

    abstract static class Named extends ClientCommand {
        @Parameters(paramLabel = "NAME", description = "A local circuit's name, or origin:name.")
        String name = "";

        final Circuit send(String method, ApiClient api) {
            return api.call(method, CircuitRequest.newBuilder().setName(name).build(), Circuit.parser());
        }
    }

    @Command(name = "show", description = "Show one circuit: the lightpaths that it rides, and its history.")
    static final class Show extends Named {
        @Override
        protected void run(ApiClient api, PrintWriter out) {
            Circuit circuit = send("GetCircuit", api);
            if (!printedAsJson(circuit)) {
                CircuitView.print(circuit, out);
                LightpathView.printHistory(circuit.getHistoryList(), out);
            }
        }
    }

    @Command(name = "delete", description = "Release a circuit. Another domain's is only put off our lightpaths.")
    static final class Delete extends Named {
        @Override
        protected void run(ApiClient api, PrintWriter out) {
            Circuit circuit = send("DeleteCircuit", api);
            if (!printedAsJson(circuit)) {
                CircuitView.printRelease(circuit, out);
            }
        }
    }
}
