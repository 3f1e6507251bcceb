package io.idra.cli.domain;

import io.idra.cli.client.ApiClient;
import io.idra.cli.client.ClientCommand;
import io.idra.cli.terminal.Fields;
import io.idra.cli.terminal.Figures;
import io.idra.cli.terminal.Table;
import io.idra.protocol.api.Link;
import io.idra.protocol.api.ListLinksRequest;
import io.idra.protocol.api.ListLinksResponse;
import io.idra.server.text.Printable;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "links",
        description = "Show the links and their free channels.",
        footer = {
            "%nFREE counts wavelengths, one to each fibre and channel. FREE FIBRES BY CHANNEL has a number for",
            "each channel of a small grid, and ranges such as 1-40:5 (channels 1 to 40, five each) otherwise.",
            "%nExamples:",
            "  idra links",
            "  idra links --channels"
        })
final class LinksCommand extends ClientCommand {
    private static final int CHANNELS_A_LINE = 16;

    @Option(names = "--channels", description = "Show every channel of every link.")
    boolean channels;

    @Override
    protected void run(ApiClient api, PrintWriter out) {
        ListLinksResponse reply = fetch(api);
        if (printedAsJson(reply)) {
            return;
        }
        Table table = new Table(
                "LINK",
                "FROM",
                "TO",
                "STATE",
                ">FIBRES",
                ">KM",
                ">OSNR dB",
                ">FREE",
                "FREE FIBRES BY CHANNEL",
                ">LIGHTPATHS?",
                "SRLG?",
                "PROBLEM?");
        for (Link link : reply.getLinksList()) {
            table.add(
                    link.getName(),
                    link.getBetweenCount() > 0 ? link.getBetween(0) : "",
                    link.getBetweenCount() > 1 ? link.getBetween(1) : "",
                    !link.getUp() ? "DOWN" : link.getDrained() ? "DRAINED" : "up",
                    link.getFibres(),
                    Figures.fixed(link.getLengthKm() > 0, link.getLengthKm(), 0),
                    Figures.fixed(link.hasOsnrDb(), link.getOsnrDb(), 1),
                    sum(link.getFreeList()) + "/" + sum(link.getUsableList()),
                    Figures.byChannel(link.getFreeList()),
                    link.getLightpaths() > 0 ? link.getLightpaths() : "",
                    String.join(",", link.getSrlgList()),
                    link.getProblem());
        }
        table.print(out);
        if (channels) {
            for (Link link : reply.getLinksList()) {
                printChannels(link, out);
            }
        }
    }

    static ListLinksResponse fetch(ApiClient api) {
        return api.call("ListLinks", ListLinksRequest.getDefaultInstance(), ListLinksResponse.parser());
    }

    private static long sum(List<Integer> counts) {
        long sum = 0;
        for (int count : counts) {
            sum += count;
        }
        return sum;
    }

    private static void printChannels(Link link, PrintWriter out) {
        out.println();
        out.println(Printable.of(link.getName()) + ": free/usable fibres");
        Fields lines = new Fields(out);
        for (int start = 0; start < link.getFreeCount(); start += CHANNELS_A_LINE) {
            int end = Math.min(start + CHANNELS_A_LINE, link.getFreeCount());
            List<String> cells = new ArrayList<>();
            for (int i = start; i < end; i++) {
                String cell =
                        link.getFree(i) + "/" + (i < link.getUsableCount() ? link.getUsable(i) : link.getFibres());
                int width = 2 * Integer.toString(link.getFibres()).length() + 1;
                cells.add(" ".repeat(Math.max(0, width - cell.length())) + cell);
            }
            lines.add("  " + Figures.channels(start, end), String.join("  ", cells));
        }
    }
}
