package io.idra.cli.route;

import io.idra.cli.client.ApiClient;
import io.idra.cli.client.ClientCommand;
import io.idra.cli.client.Pages;
import io.idra.protocol.api.ListRoutesRequest;
import io.idra.protocol.api.ListRoutesResponse;
import io.idra.protocol.api.Route;
import java.io.PrintWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "rib",
        description = "Show the lightpath RIB: a route a line, with its best channel.",
        footer = {
            "%nA * marks the route that would be chosen. ENAW is how many more lightpaths the channel can take.",
            "OPEN counts the channels that are free and within every budget, out of those offered.",
            "A link-state strategy holds no routes, so these are computed from the abstracts; see idra topology.",
            "%nExamples:",
            "  idra rib",
            "  idra rib lyon:oxc3 --from oxc1 --channels"
        })
public final class RibCommand extends ClientCommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "DESTINATION",
            description = "A domain, domain:node, or an IP address or prefix. Default: all.")
    String destination = "";

    @Option(
            names = "--from",
            paramLabel = "NODE",
            description = "Count figures from this local node. Default: each route's own border node.")
    String from = "";

    @Option(names = "--channels", description = "Show every channel of each route.")
    boolean channels;

    @Override
    protected void run(ApiClient api, PrintWriter out) {
        Pages<Route> routes = fetch(api, from, destination);
        if (printedAsJson("routes", routes)) {
            return;
        }
        if (channels) {
            RibView.printChannels(routes, out);
        } else {
            RibView.print(routes, out);
        }
    }

    public static Pages<Route> fetch(ApiClient api, String from, String to) {
        ListRoutesRequest.Builder request =
                ListRoutesRequest.newBuilder().setFrom(from).setTo(to).setPageSize(Pages.SIZE);
        return new Pages<>(token -> {
            ListRoutesResponse page =
                    api.call("ListRoutes", request.setPageToken(token).build(), ListRoutesResponse.parser());
            return new Pages.Page<>(page.getRoutesList(), page.getNextPageToken());
        });
    }
}
