package io.idra.cli.domain;

import io.idra.cli.client.ApiClient;
import io.idra.cli.client.ClientCommand;
import io.idra.cli.client.Pages;
import io.idra.cli.terminal.Failure;
import io.idra.cli.terminal.Table;
import io.idra.protocol.api.ListPeerRoutesRequest;
import io.idra.protocol.api.ListPeerRoutesRequest.View;
import io.idra.protocol.api.ListPeerRoutesResponse;
import io.idra.protocol.api.PeerRoute;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "routes", description = "List what a peer has announced, or has been sent.")
final class PeerRoutesCommand extends ClientCommand {
    /** A router's million prefixes are printed as several tables, since one would be held in memory. */
    private static final int ROWS_A_TABLE = 10_000;

    @Parameters(paramLabel = "NAME", description = "The peer, as 'idra peers' names it.")
    String name = "";

    @Option(names = "--received", description = "All that it announced, filtered or not. The default.")
    boolean received;

    @Option(names = "--filtered", description = "What was turned down, with the reason.")
    boolean filtered;

    @Option(names = "--advertised", description = "What it was sent.")
    boolean advertised;

    @Option(names = "--prefixes", description = "List IP prefixes, not routes.")
    boolean prefixes;

    @Override
    protected void run(ApiClient api, PrintWriter out) {
        View view = view();
        ListPeerRoutesRequest.Builder request = ListPeerRoutesRequest.newBuilder()
                .setName(name)
                .setView(view)
                .setPrefixes(prefixes)
                .setPageSize(Pages.SIZE);
        Pages<PeerRoute> routes = new Pages<>(token -> {
            ListPeerRoutesResponse page =
                    api.call("ListPeerRoutes", request.setPageToken(token).build(), ListPeerRoutesResponse.parser());
            return new Pages.Page<>(page.getRoutesList(), page.getNextPageToken());
        });
        if (!printedAsJson("routes", routes)) {
            print(routes, view, out);
        }
    }

    private View view() {
        if ((received && filtered) || (advertised && (received || filtered))) {
            throw new Failure(Failure.BAD_INPUT, "give only one of --received, --filtered and --advertised");
        }
        return filtered ? View.FILTERED : advertised ? View.ADVERTISED : View.RECEIVED;
    }

    private void print(Iterable<PeerRoute> routes, View view, PrintWriter out) {
        Table table = table();
        long rows = 0;
        for (PeerRoute route : routes) {
            if (rows > 0 && rows % ROWS_A_TABLE == 0) {
                table.print(out);
                table = table();
            }
            rows++;
            boolean ranked = view == View.RECEIVED && route.getReason().isEmpty();
            table.add(
                    route.getPrefix(),
                    route.getDestination(),
                    String.join(" > ", route.getDomainPathList()),
                    route.getAsPathList().stream()
                            .map(Integer::toUnsignedString)
                            .collect(Collectors.joining(" ")),
                    String.join(",", route.getLinksList()),
                    ranked ? Integer.toUnsignedString(route.getLocalPreference()) : "",
                    route.getReason());
        }
        if (rows == 0) {
            out.println("No " + view.name().toLowerCase(Locale.ROOT) + (prefixes ? " prefixes." : " routes."));
        } else {
            table.print(out);
        }
    }

    private static Table table() {
        return new Table("PREFIX?", "DESTINATION", "PATH", "AS PATH", "LINKS?", ">PREFERENCE?", "FILTERED BECAUSE?");
    }
}
