package io.idra.cli.domain;

import io.idra.cli.client.ApiClient;
import io.idra.cli.client.ClientCommand;
import io.idra.cli.terminal.Figures;
import io.idra.cli.terminal.Table;
import io.idra.protocol.api.ListPeersRequest;
import io.idra.protocol.api.ListPeersResponse;
import io.idra.protocol.api.Peer;
import java.io.PrintWriter;
import picocli.CommandLine.Command;

@Command(
        name = "peers",
        description = "Show the sessions with neighbouring domains.",
        footer = {
            "%nRELATION is what the peer is to us. FOR is the time since the session came up or went down.",
            "%nExample:",
            "  idra -d Madrid peers"
        })
public final class PeersCommand extends ClientCommand {
    @Override
    protected void run(ApiClient api, PrintWriter out) {
        ListPeersResponse reply = fetch(api);
        if (!printedAsJson(reply)) {
            print(reply, out);
        }
    }

    public static ListPeersResponse fetch(ApiClient api) {
        return api.call("ListPeers", ListPeersRequest.getDefaultInstance(), ListPeersResponse.parser());
    }

    public static void print(ListPeersResponse reply, PrintWriter out) {
        Table table = new Table(
                "PEER",
                ">AS",
                "ADDRESS",
                "RELATION",
                "STATE",
                ">FOR",
                ">ROUTES IN",
                ">FILTERED?",
                ">OUT",
                ">PREFIXES IN/OUT?",
                ">UPDATES IN",
                ">OUT",
                ">FLAPS",
                "NOTE?");
        for (Peer peer : reply.getPeersList()) {
            table.add(
                    peer.getName(),
                    Integer.toUnsignedString(peer.getAsn()),
                    peer.getAddress(),
                    peer.getRelation(),
                    peer.getState(),
                    peer.hasSince() ? Figures.age(peer.getSince()) : "",
                    peer.getRoutesReceived(),
                    peer.getRoutesFiltered() > 0 ? peer.getRoutesFiltered() : "",
                    peer.getRoutesAdvertised(),
                    prefixes(peer),
                    (long) peer.getUpdatesReceived(),
                    (long) peer.getUpdatesSent(),
                    peer.getFlaps(),
                    note(peer));
        }
        table.print(out);
    }

    private static String prefixes(Peer peer) {
        boolean any = peer.getPrefixesReceived() > 0 || peer.getPrefixesAdvertised() > 0;
        return any ? peer.getPrefixesReceived() + "/" + peer.getPrefixesAdvertised() : "";
    }

    private static String note(Peer peer) {
        String condition = condition(peer);
        if (!condition.isEmpty()) {
            return condition;
        }
        return peer.getState() == Peer.State.ESTABLISHED ? peer.getDescription() : peer.getLastError();
    }

    /** What the state does not say; empty if nothing. */
    static String condition(Peer peer) {
        if (peer.getDisabled()) {
            return "disabled";
        } else if (peer.getRestarting()) {
            return "restarting; its routes are kept";
        }
        return peer.getState() != Peer.State.ESTABLISHED || peer.getReady() ? "" : "comparing links and lightpaths";
    }
}
