package io.idra.cli.route;

import io.idra.cli.terminal.Fields;
import io.idra.cli.terminal.Figures;
import io.idra.cli.terminal.Table;
import io.idra.protocol.api.ChannelState;
import io.idra.protocol.api.Groomer;
import io.idra.protocol.api.Route;
import io.idra.rwa.route.Bandwidth;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;

/** Prints routes. */
public final class RibView {
    private static final String NO_ROUTES = "No routes.";

    private RibView() {}

    /** A route a line. */
    public static void print(Iterable<Route> routes, PrintWriter out) {
        Table table = new Table(
                "?",
                "DESTINATION",
                "FROM",
                ">HOPS",
                ">CH",
                ">ENAW",
                ">COST",
                ">OSNR dB",
                ">MARGIN",
                ">OPEN",
                "PATH",
                "VIA?",
                "GROOMING?",
                "NOTE?");
        List<Route> rivals = new ArrayList<>();
        for (Route route : routes) {
            if (!rivals.isEmpty() && !rivals.get(0).getDestination().equals(route.getDestination())) {
                addRows(rivals, table);
                rivals.clear();
            }
            rivals.add(route);
        }
        addRows(rivals, table);
        if (table.isEmpty()) {
            out.println(NO_ROUTES);
        } else {
            table.print(out);
        }
    }

    private static void addRows(List<Route> rivals, Table table) {
        List<List<String>> paths = new ArrayList<>();
        for (Route route : rivals) {
            paths.add(route.getDomainPathList());
        }
        for (Route route : rivals) {
            if (route.getComputed()) {
                addComputed(route, PathView.via(route.getDomainPathList(), route.getLinksList(), paths), table);
                continue;
            }
            ChannelState best = ChannelState.getDefaultInstance();
            int open = 0;
            boolean regenerated = false;
            for (ChannelState channel : route.getChannelsList()) {
                open += channel.getFeasible() ? 1 : 0;
                regenerated |= channel.getRegeneratedEnaw() > 0;
                if (channel.getChannel() == route.getBestChannel()) {
                    best = channel;
                }
            }
            List<String> notes = new ArrayList<>();
            if (open == 0) {
                notes.add(regenerated ? "needs a converter" : "no feasible channel");
            }
            if (route.getStale()) {
                notes.add("stale");
            }
            table.add(
                    route.getBest() ? "*" : "",
                    route.getDestination(),
                    route.getFrom(),
                    route.getHops(),
                    PathView.channel(route.getBestChannel()),
                    open == 0 && regenerated && best.getChannel() > 0 ? best.getRegeneratedEnaw() : best.getEnaw(),
                    Figures.fixed(best.hasCost(), best.getCost(), 2),
                    Figures.fixed(best.hasOsnrDb(), best.getOsnrDb(), 1),
                    Figures.fixed(best.hasMarginDb(), best.getMarginDb(), 1),
                    open + "/" + route.getChannelsCount(),
                    PathView.domains(route.getDomainPathList()),
                    PathView.via(route.getDomainPathList(), route.getLinksList(), paths),
                    grooming(route),
                    String.join("; ", notes));
        }
    }

    /** Each node from which lit lightpaths have room, with how much, or else the domain alone. */
    private static String grooming(Route route) {
        List<String> places = new ArrayList<>();
        for (Groomer groomer : route.getGroomersList()) {
            if (groomer.getAvailableMbpsCount() == 0) {
                places.add(groomer.getDomain());
            }
            new TreeMap<>(groomer.getAvailableMbpsMap())
                    .forEach((node, mbps) ->
                            places.add(groomer.getDomain() + ":" + node + " " + Bandwidth.format(mbps)));
        }
        return String.join(", ", places);
    }

    private static void addComputed(Route route, String via, Table table) {
        table.add(
                route.getBest() ? "*" : "",
                route.getDestination(),
                route.getFrom(),
                route.getHops(),
                PathView.channel(route.getBestChannel()),
                "",
                Figures.fixed(route.hasCost(), route.getCost(), 3),
                "",
                "",
                "",
                PathView.domains(route.getDomainPathList()),
                via,
                grooming(route),
                "computed");
    }

    /** A block for each route, with a channel a line. */
    static void printChannels(Iterable<Route> routes, PrintWriter out) {
        boolean first = true;
        for (Route route : routes) {
            if (!first) {
                out.println();
            }
            first = false;
            new Fields(out)
                    .add(
                            "Route",
                            route.getFrom() + " to " + route.getDestination() + (route.getBest() ? ", best" : "")
                                    + (route.getStale() ? ", stale" : ""))
                    .add("Path", PathView.domains(route.getDomainPathList()))
                    .add("Links", String.join(", ", route.getLinksList()))
                    .add("Preference", Integer.toUnsignedString(route.getLocalPreference()))
                    .add("Latency", route.getComputed() ? "" : Figures.fixed(route.getLatencyMs(), 2) + " ms")
                    .add("Services", String.join(", ", route.getServicesList()));
            if (route.getComputed()) {
                out.println("Computed from abstracts. For its channel and budgets, use idra path.");
            } else {
                channelsOf(route).print(out);
            }
            if (out.checkError()) {
                return;
            }
        }
        if (first) {
            out.println(NO_ROUTES);
        }
    }

    private static Table channelsOf(Route route) {
        Table table = new Table(
                "?",
                ">CH",
                ">THz",
                ">ENAW",
                ">COST",
                ">OSNR dB",
                ">MARGIN",
                ">CD ps/nm",
                ">PMD ps",
                "STATE",
                ">ENAW CONVERTED?");
        for (ChannelState channel : route.getChannelsList()) {
            table.add(
                    channel.getChannel() == route.getBestChannel() ? "*" : "",
                    channel.getChannel(),
                    Figures.fixed(channel.getFrequencyThz(), 3),
                    channel.getEnaw(),
                    Figures.fixed(channel.hasCost(), channel.getCost(), 2),
                    Figures.fixed(channel.hasOsnrDb(), channel.getOsnrDb(), 1),
                    Figures.fixed(channel.hasMarginDb(), channel.getMarginDb(), 1),
                    Figures.fixed(channel.getEnaw() > 0, channel.getCdPsNm(), 0),
                    Figures.fixed(channel.getEnaw() > 0, channel.getPmdPs(), 2),
                    channel.getFeasible() ? "open" : channel.getEnaw() == 0 ? "full" : "over budget",
                    channel.getRegeneratedEnaw() > 0 ? channel.getRegeneratedEnaw() : "");
        }
        return table;
    }
}
