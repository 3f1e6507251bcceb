package io.idra.cli.route;

import io.idra.cli.client.ApiClient;
import io.idra.cli.client.ClientCommand;
import io.idra.cli.client.Pages;
import io.idra.cli.terminal.Failure;
import io.idra.cli.terminal.Fields;
import io.idra.cli.terminal.Figures;
import io.idra.cli.terminal.Table;
import io.idra.protocol.api.Abstract;
import io.idra.protocol.api.AbstractLink;
import io.idra.protocol.api.AbstractNode;
import io.idra.protocol.api.AreaStatus;
import io.idra.protocol.api.GetTopologyRequest;
import io.idra.protocol.api.Topology;
import io.idra.server.text.Printable;
import java.io.PrintWriter;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "topology",
        description = "Show what this speaker knows of the network.",
        footer = {
            "%nA link-state speaker holds an abstract of each domain, or of each area further off. A path-vector",
            "speaker has none, and shows what its routes reveal. A crossing joins two domains, and a passage",
            "leads through one.",
            "%nExamples:",
            "  idra topology",
            "  idra topology lyon"
        })
final class TopologyCommand extends ClientCommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "NAME",
            description = "A domain or an area, to show its nodes, crossings and passages.")
    String name = "";

    @Option(names = "--detail", description = "Show those of every domain and area.")
    boolean detail;

    @Override
    protected void run(ApiClient api, PrintWriter out) {
        Topology known = fetch(api);
        if (!name.isEmpty() && known.getAbstractsCount() == 0) {
            throw new Failure(
                    Failure.BAD_INPUT,
                    "nothing is known of " + Printable.quoted(name) + " by that name; `idra topology` lists what is");
        }
        if (printedAsJson(known)) {
            return;
        }
        if (name.isEmpty()) {
            printSummary(known, out);
            out.println();
            printList(known, out);
        }
        if (detail || !name.isEmpty()) {
            for (int i = 0; i < known.getAbstractsCount(); i++) {
                out.print(i > 0 || name.isEmpty() ? "\n" : "");
                printDetail(known.getAbstracts(i), out);
            }
        }
    }

    /** The last page's figures, and the wanted abstracts of every page. */
    private Topology fetch(ApiClient api) {
        Topology.Builder known = Topology.newBuilder();
        Pages<Abstract> pages = new Pages<>(token -> {
            GetTopologyRequest request = GetTopologyRequest.newBuilder()
                    .setPageSize(Pages.SIZE)
                    .setPageToken(token)
                    .build();
            Topology page = api.call("GetTopology", request, Topology.parser());
            known.clear().mergeFrom(page).clearAbstracts();
            return new Pages.Page<>(page.getAbstractsList(), page.getNextPageToken());
        });
        String wanted = Normalizer.normalize(name, Normalizer.Form.NFC);
        List<Abstract> abstracts = new ArrayList<>();
        for (Abstract each : pages) {
            if (wanted.isEmpty() || each.getName().equalsIgnoreCase(wanted)) {
                abstracts.add(each);
            }
        }
        return known.addAllAbstracts(abstracts).build();
    }

    private static void printSummary(Topology known, PrintWriter out) {
        Fields fields = new Fields(out).add("Strategy", known.getStrategy()).add("Area", known.getArea());
        for (AreaStatus area : known.getAreasList()) {
            fields.add(
                    "Leader",
                    area.getLeader() + " leads " + area.getName() + " (" + String.join(", ", area.getMembersList())
                            + ")");
        }
        if (known.getDatabaseAbstracts() == 0) {
            fields.add(
                    "Database", "no abstracts; this is what " + Figures.count(known.getRoutes(), "route") + " reveal");
            return;
        }
        fields.add(
                        "Database",
                        Figures.count(known.getDatabaseAbstracts(), "abstract") + ", "
                                + Figures.count(known.getDatabaseFacts(), "fact") + ", "
                                + Figures.count((long) known.getDatabaseBytes(), "byte"))
                .add("Issued", Figures.count((long) known.getOriginated(), "version"))
                .add(
                        "Flooded",
                        Figures.count((long) known.getFloodsSent(), "UPDATE") + ", "
                                + Figures.count((long) known.getFloodBytesSent(), "byte"));
    }

    private static void printList(Topology known, PrintWriter out) {
        Table table = new Table(
                "NAME",
                "KIND",
                "LEADER?",
                "SCOPE?",
                ">ENDPOINTS",
                ">CROSSINGS",
                ">PASSAGES?",
                ">COST?",
                ">BYTES?",
                ">AGE s?",
                "NOTE?");
        for (Abstract each : known.getAbstractsList()) {
            boolean flooded = each.getSequence() != 0;
            long crossings = each.getLinksList().stream()
                    .filter(AbstractLink::getCrossing)
                    .count();
            table.add(
                    each.getName(),
                    each.getAreaLevel() ? "area" : "domain",
                    each.getAreaLevel() ? each.getOrigin() : "",
                    each.getScope(),
                    each.getNodesList().stream()
                            .filter(AbstractNode::getEndpoint)
                            .count(),
                    crossings,
                    flooded ? each.getLinksCount() - crossings : "",
                    Figures.fixed(each.hasCost(), each.getCost(), 3),
                    flooded ? each.getBytes() : "",
                    Figures.fixed(flooded, each.getAgeSeconds(), 0),
                    each.getUnused() ? "not used here" : "");
        }
        table.print(out);
    }

    private static void printDetail(Abstract each, PrintWriter out) {
        Fields fields = new Fields(out)
                .add(each.getAreaLevel() ? "Area" : "Domain", each.getName())
                .add("Leader", each.getAreaLevel() ? each.getOrigin() : "")
                .add("AS", each.getAsn() == 0 ? "" : Integer.toUnsignedString(each.getAsn()))
                .add("Cost", Figures.fixed(each.hasCost(), each.getCost(), 3));
        if (each.getSequence() != 0) {
            fields.add("Flooded", each.getScope().isEmpty() ? "everywhere" : "in " + each.getScope())
                    .add("Sequence", Long.toUnsignedString(each.getSequence()))
                    .add(
                            "Age",
                            Figures.fixed(each.getAgeSeconds(), 0) + " s; ages out in "
                                    + Figures.fixed(each.getLifetimeSeconds(), 0) + " s");
        }
        Table nodes = new Table("NODE", "ENDPOINT", "BORDER", "STATE", ">DELAY ms?", "ENAW BY CHANNEL?");
        for (AbstractNode node : each.getNodesList()) {
            nodes.add(
                    node.getName(),
                    node.getEndpoint() ? "yes" : "no",
                    node.getBorder() ? "yes" : "no",
                    node.getUp() ? "up" : "DOWN",
                    Figures.fixed(node.hasDelayMs(), node.getDelayMs(), 2),
                    Figures.byChannel(node.getEnawList()));
        }
        Table hops = new Table("FROM", "TO", "OVER", "RELATION?", ">COST?", ">DELAY ms?", "ENAW BY CHANNEL?");
        for (AbstractLink link : each.getLinksList()) {
            hops.add(
                    link.getFrom(),
                    link.getTo(),
                    link.getCrossing() ? String.join("|", link.getLinksList()) : "interior",
                    link.getRelation(),
                    link.getFull() ? "full" : Figures.fixed(link.hasCost(), link.getCost(), 3),
                    Figures.fixed(link.hasDelayMs(), link.getDelayMs(), 2),
                    Figures.byChannel(link.getEnawList()));
        }
        for (Table table : List.of(nodes, hops)) {
            if (!table.isEmpty()) {
                out.println();
                table.print(out);
            }
        }
    }
}
