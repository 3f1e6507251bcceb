package io.idra.cli.domain;

import io.idra.cli.client.ApiClient;
import io.idra.cli.client.ClientCommand;
import io.idra.cli.terminal.Fields;
import io.idra.cli.terminal.Figures;
import io.idra.cli.terminal.Table;
import io.idra.protocol.api.Domain;
import io.idra.protocol.api.GetDomainRequest;
import io.idra.protocol.api.Node;
import io.idra.speaker.config.NodeConfig;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine.Command;

@Command(
        name = "status",
        description = "Show the domain, its nodes, and what needs attention.",
        footer = {"%nExample:", "  idra status --api 127.0.0.1:7179"})
final class StatusCommand extends ClientCommand {
    @Override
    protected void run(ApiClient api, PrintWriter out) {
        Domain domain = api.call("GetDomain", GetDomainRequest.getDefaultInstance(), Domain.parser());
        if (printedAsJson(domain)) {
            return;
        }
        Fields fields = new Fields(out)
                .add("Domain", domain.getName())
                .add("AS", Integer.toUnsignedString(domain.getAsn()))
                .add("Router ID", domain.getRouterId())
                .add("Strategy", domain.getStrategy())
                .add(
                        "Grid",
                        Figures.count(domain.getChannels(), "channel") + " from " + Figures.plain(domain.getFirstThz())
                                + " THz, " + Figures.plain(domain.getSpacingGhz()) + " GHz apart")
                .add("Services", String.join(", ", domain.getServicesList()))
                .add(
                        "RIB",
                        (domain.getRoutes() == 0 && domain.getDestinations() > 0
                                        ? "routes computed on request"
                                        : Figures.count(domain.getRoutes(), "route"))
                                + " to " + Figures.count(domain.getDestinations(), "destination"))
                .add("Prefixes", domain.getPrefixes())
                .add("Lightpaths", domain.getLightpaths())
                .add("Problems", domain.getProblemsCount() == 0 ? "none" : "");
        for (String problem : domain.getProblemsList()) {
            fields.add("Problem", problem);
        }
        Table nodes = new Table("NODE", "STATE", "BORDER", "ADVERTISED", "CONVERTERS", "PREFIXES");
        for (Node node : domain.getNodesList()) {
            nodes.add(
                    node.getName(),
                    node.getUp() ? "up" : "DOWN",
                    node.getBorder() ? "yes" : "no",
                    node.getAdvertised() ? "yes" : "no",
                    node.getConverters() == 0
                            ? ""
                            : node.getConverters() == NodeConfig.UNLIMITED
                                    ? "unlimited"
                                    : node.getConvertersFree() + " of " + node.getConverters() + " free",
                    prefixes(node.getPrefixesList()));
        }
        out.println();
        nodes.print(out);
    }

    private static String prefixes(List<String> all) {
        int shown = Math.min(all.size(), 4);
        return String.join(" ", all.subList(0, shown))
                + (shown < all.size() ? " and " + (all.size() - shown) + " more" : "");
    }
}
