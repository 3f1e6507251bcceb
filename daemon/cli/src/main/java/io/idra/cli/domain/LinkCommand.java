package io.idra.cli.domain;

import io.idra.cli.client.ApiClient;
import io.idra.cli.client.ClientCommand;
import io.idra.cli.client.ClientOptions;
import io.idra.cli.terminal.Figures;
import io.idra.protocol.api.Link;
import io.idra.protocol.api.NameRequest;
import io.idra.server.text.Printable;
import java.io.PrintWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "link",
        description = "Report a cut or a repair, or drain a link for maintenance.",
        subcommands = {LinkCommand.Down.class, LinkCommand.Up.class, DrainCommand.class, LinkCommand.Undrain.class},
        footer = {
            "%nExamples:",
            "  idra link down paris-lyon",
            "  idra link up paris-lyon",
            "  idra link drain paris-lyon --wait"
        })
final class LinkCommand {
    @Mixin
    ClientOptions client = new ClientOptions();

    abstract static class Report extends ClientCommand {
        @Parameters(paramLabel = "NAME", description = "The link, as 'idra links' names it.")
        String name = "";

        final void report(String method, ApiClient api, PrintWriter out) {
            print(change(method, api), out);
        }

        final Link change(String method, ApiClient api) {
            return api.call(method, NameRequest.newBuilder().setName(name).build(), Link.parser());
        }

        final void print(Link link, PrintWriter out) {
            if (printedAsJson(link)) {
                return;
            }
            String state = link.getUp() ? "up" : "down";
            if (link.getDrained()) {
                state += " and drained, and carries " + Figures.count(link.getLightpaths(), "lightpath") + ".";
            } else {
                state += link.getProblem().isEmpty() ? "." : ": " + link.getProblem();
            }
            out.println(Printable.of("Link " + link.getName() + " is " + state));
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

    @Command(
            name = "undrain",
            description = "Let new lightpaths use a drained link again. Those that moved stay where they are.")
    static final class Undrain extends Report {
        @Override
        protected void run(ApiClient api, PrintWriter out) {
            report("UndrainLink", api, out);
        }
    }
}
