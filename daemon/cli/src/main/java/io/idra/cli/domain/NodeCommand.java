package io.idra.cli.domain;

import io.idra.cli.client.ApiClient;
import io.idra.cli.client.ClientCommand;
import io.idra.cli.client.ClientOptions;
import io.idra.protocol.api.NameRequest;
import io.idra.protocol.api.Node;
import io.idra.server.text.Printable;
import java.io.PrintWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "node",
        description = "Report that a node has failed or is back.",
        subcommands = {NodeCommand.Down.class, NodeCommand.Up.class},
        footer = {"%nExamples:", "  idra node down oxc2", "  idra node up oxc2"})
final class NodeCommand {
    @Mixin
    ClientOptions client = new ClientOptions();

    abstract static class Report extends ClientCommand {
        @Parameters(paramLabel = "NAME", description = "The node, as 'idra status' names it.")
        String name = "";

        final void report(String method, ApiClient api, PrintWriter out) {
            Node node = api.call(method, NameRequest.newBuilder().setName(name).build(), Node.parser());
            if (!printedAsJson(node)) {
                out.println(Printable.of("Node " + node.getName() + " is " + (node.getUp() ? "up." : "down.")));
            }
        }
    }

    @Command(name = "down", description = "Fail the node and every link on it.")
    static final class Down extends Report {
        @Override
        protected void run(ApiClient api, PrintWriter out) {
            report("NodeDown", api, out);
        }
    }

    @Command(name = "up", description = "Bring the node back.")
    static final class Up extends Report {
        @Override
        protected void run(ApiClient api, PrintWriter out) {
            report("NodeUp", api, out);
        }
    }
}
