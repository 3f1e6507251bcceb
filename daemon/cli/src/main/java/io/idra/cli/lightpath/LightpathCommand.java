package io.idra.cli.lightpath;

import io.idra.cli.client.ApiClient;
import io.idra.cli.client.ClientCommand;
import io.idra.cli.client.ClientOptions;
import io.idra.cli.client.Pages;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.LightpathRequest;
import io.idra.protocol.api.ListLightpathsRequest;
import io.idra.protocol.api.ListLightpathsResponse;
import java.io.PrintWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "lightpath",
        description = "Set up, list, show and release lightpaths.",
        subcommands = {
            CreateCommand.class,
            LightpathCommand.ListAll.class,
            LightpathCommand.Show.class,
            LightpathCommand.Delete.class
        },
        footer = {
            "%nExamples:",
            "  idra lightpath create oxc1 lyon:oxc3 --name backup-7",
            "  idra lightpath show backup-7",
            "  idra lightpath delete backup-7"
        })
public final class LightpathCommand {
    @Mixin
    ClientOptions client = new ClientOptions();

    public static Pages<Lightpath> all(ApiClient api) {
        ListLightpathsRequest.Builder request =
                ListLightpathsRequest.newBuilder().setPageSize(Pages.SIZE);
        return new Pages<>(token -> {
            ListLightpathsResponse page =
                    api.call("ListLightpaths", request.setPageToken(token).build(), ListLightpathsResponse.parser());
            return new Pages.Page<>(page.getLightpathsList(), page.getNextPageToken());
        });
    }

    @Command(name = "list", description = "List the lightpaths that start in, cross or end in this domain.")
    static final class ListAll extends ClientCommand {
        @Override
        protected void run(ApiClient api, PrintWriter out) {
            Pages<Lightpath> all = all(api);
            if (!printedAsJson("lightpaths", all)) {
                LightpathView.printList(all, out);
            }
        }
    }

    abstract static class Named extends ClientCommand {
        @Parameters(paramLabel = "NAME", description = "A local lightpath's name, or origin:name.")
        String name = "";

        final Lightpath send(String method, boolean force, ApiClient api) {
            return api.call(
                    method,
                    LightpathRequest.newBuilder().setName(name).setForce(force).build(),
                    Lightpath.parser());
        }
    }

    @Command(name = "show", description = "Show one lightpath: its path, backup, bookings and history.")
    static final class Show extends Named {
        @Override
        protected void run(ApiClient api, PrintWriter out) {
            Lightpath lightpath = send("GetLightpath", false, api);
            if (!printedAsJson(lightpath)) {
                LightpathView.print(lightpath, out);
                LightpathView.printHistory(lightpath.getHistoryList(), out);
            }
        }
    }

    @Command(name = "delete", description = "Release a lightpath in every domain.")
    static final class Delete extends Named {
        @Option(names = "--force", description = "Even if it carries circuits, which then seek another way.")
        boolean force;

        @Override
        protected void run(ApiClient api, PrintWriter out) {
            Lightpath lightpath = send("DeleteLightpath", force, api);
            if (!printedAsJson(lightpath)) {
                LightpathView.printRelease(lightpath, out);
            }
        }
    }
}
