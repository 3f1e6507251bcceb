package io.idra.cli.domain;

import com.google.protobuf.MessageLite;
import io.idra.cli.client.ApiClient;
import io.idra.cli.client.ClientCommand;
import io.idra.cli.client.ClientOptions;
import io.idra.cli.terminal.Fields;
import io.idra.cli.terminal.Figures;
import io.idra.cli.terminal.Table;
import io.idra.protocol.api.NameRequest;
import io.idra.protocol.api.Peer;
import io.idra.protocol.api.PeerRequest;
import io.idra.rwa.route.Bandwidth;
import io.idra.server.text.Printable;
import java.io.PrintWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "peer",
        description = "Look into one session, or disable, enable or reset it.",
        subcommands = {
            PeerCommand.Show.class,
            PeerRoutesCommand.class,
            PeerCommand.Disable.class,
            PeerCommand.Enable.class,
            PeerCommand.Reset.class
        },
        footer = {
            "%nExamples:",
            "  idra peer show lyon",
            "  idra peer routes lyon --filtered",
            "  idra peer disable lyon --message 'back at 14:00 UTC'"
        })
final class PeerCommand {
    @Mixin
    ClientOptions client = new ClientOptions();

    abstract static class OnPeer extends ClientCommand {
        @Parameters(paramLabel = "NAME", description = "The peer, as 'idra peers' names it.")
        String name = "";

        final NameRequest named() {
            return NameRequest.newBuilder().setName(name).build();
        }

        final void change(String method, MessageLite request, String result, ApiClient api, PrintWriter out) {
            Peer peer = api.call(method, request, Peer.parser());
            if (!printedAsJson(peer)) {
                String state = peer.getDisabled() ? "is disabled, until 'idra peer enable'" : result;
                out.println(Printable.of("Peer " + peer.getName() + " " + state + "."));
            }
        }
    }

    abstract static class Ending extends OnPeer {
        @Option(
                names = {"-m", "--message"},
                paramLabel = "TEXT",
                description = "Tell the peer why, in at most 255 bytes.")
        String message = "";

        final PeerRequest request() {
            return PeerRequest.newBuilder().setName(name).setMessage(message).build();
        }
    }

    @Command(name = "disable", description = "End the session and keep it down, across restarts. Lightpaths stay lit.")
    static final class Disable extends Ending {
        @Override
        protected void run(ApiClient api, PrintWriter out) {
            change("DisablePeer", request(), "is disabled", api, out);
        }
    }

    @Command(name = "enable", description = "Let a disabled session come back.")
    static final class Enable extends OnPeer {
        @Override
        protected void run(ApiClient api, PrintWriter out) {
            change("EnablePeer", named(), "is enabled", api, out);
        }
    }

    @Command(name = "reset", description = "End the session, which then comes back. Lightpaths stay lit.")
    static final class Reset extends Ending {
        @Override
        protected void run(ApiClient api, PrintWriter out) {
            change("ResetPeer", request(), "was reset", api, out);
        }
    }

    @Command(name = "show", description = "Show a session's state, timers, last error and counters.")
    static final class Show extends OnPeer {
        @Override
        protected void run(ApiClient api, PrintWriter out) {
            Peer peer = api.call("GetPeer", named(), Peer.parser());
            if (!printedAsJson(peer)) {
                printState(peer, out);
                out.println();
                printCounts(peer, out);
            }
        }

        private static void printState(Peer peer, PrintWriter out) {
            boolean up = peer.getState() == Peer.State.ESTABLISHED;
            String timers = "keepalive " + Figures.plain(peer.getKeepaliveSeconds()) + " s, hold "
                    + Figures.plain(peer.getHoldSeconds()) + " s";
            String condition = PeersCommand.condition(peer);
            new Fields(out)
                    .add("Peer", peer.getName())
                    .add("Description", peer.getDescription())
                    .add("AS", Integer.toUnsignedString(peer.getAsn()))
                    .add("Address", peer.getAddress())
                    .add("Relation", peer.getRelation())
                    .add("State", peer.getState() + (condition.isEmpty() ? "" : " (" + condition + ")"))
                    .add(
                            "Since",
                            peer.hasSince()
                                    ? Figures.time(peer.getSince()) + " (" + Figures.age(peer.getSince()) + ")"
                                    : "")
                    .add("Router id", peer.getRouterId())
                    .add("Timers", up ? timers : "")
                    .add("Path state", up ? Figures.fixed(peer.getPathStateAgeSeconds(), 1) + " s old" : "")
                    .add("Flaps", peer.getFlaps())
                    .add("Last error", peer.getLastError())
                    .add("Lightpaths", peer.getLightpaths() + " from it, and " + Figures.count(peer.getHolds(), "hold"))
                    .add(
                            "Circuits",
                            peer.getCircuits() == 0
                                    ? ""
                                    : peer.getCircuits() + " through it, with "
                                            + Bandwidth.format(peer.getCircuitMbps()));
        }

        private static void printCounts(Peer peer, PrintWriter out) {
            Table table = new Table("", ">RECEIVED", ">FILTERED", ">SENT");
            table.add("Routes", peer.getRoutesReceived(), peer.getRoutesFiltered(), peer.getRoutesAdvertised());
            table.add("Prefixes", peer.getPrefixesReceived(), peer.getPrefixesFiltered(), peer.getPrefixesAdvertised());
            table.add("Updates", (long) peer.getUpdatesReceived(), "", (long) peer.getUpdatesSent());
            table.add("Keepalives", (long) peer.getKeepalivesReceived(), "", (long) peer.getKeepalivesSent());
            table.add("Signalling", (long) peer.getSignallingReceived(), "", (long) peer.getSignallingSent());
            table.add("Bytes", (long) peer.getBytesReceived(), "", (long) peer.getBytesSent());
            table.print(out);
        }
    }
}
