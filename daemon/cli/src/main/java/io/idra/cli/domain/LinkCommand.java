package io.idra.cli.domain;

import io.idra.cli.client.ApiClient;
import io.idra.cli.client.ClientCommand;
import io.idra.cli.client.ClientOptions;
import io.idra.cli.terminal.Printable;
import io.idra.protocol.api.Link;
import io.idra.protocol.api.NameRequest;
import java.io.PrintWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "link",
        description = "Report a cut or a repair.",
        subcommands = {LinkCommand.Down.class, LinkCommand.Up.class},
        footer = {"%nExamples:", "  idra link down paris-lyon", "  idra link up paris-lyon"})
final class LinkCommand {
    @Mixin
    ClientOptions client = new ClientOptions();

    abstract static class Report extends ClientCommand {
        @Parameters(paramLabel = "NAME", description = "The link, as 'idra links' names it.")
        String name = "";

        final void report(String method, ApiClient api, PrintWriter out) {
            Link link = api.call(method, NameRequest.newBuilder().setName(name).build(), Link.parser());
            if (!printedAsJson(link)) {
                out.println(Printable.line("Link " + link.getName() + " is " + (link.getUp() ? "up" : "down")
                        + (link.getProblem().isEmpty() ? "." : ": " + link.getProblem())));
            }
        }
    }

    @Command(name = "down", description = "Report a cut. Lightpaths on the link are restored as their protection says.")
    static final class Down extends Report {
        @Override
        protected void run(ApiClient api, PrintWriter out) {
            report("LinkDown", api, out);
        }
    }

    @Command(name = "up", description = "Report a repair.")
    static final class Up extends Report {
        @Override
        protected void run(ApiClient api, PrintWriter out) {
            report("LinkUp", api, out);
        }
    }
}
