package io.idra.cli;

import com.sun.net.httpserver.HttpServer;
import io.idra.protocol.api.ListPeersResponse;
import io.idra.protocol.api.Peer;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;

/** Goes through the usual motions, so that the launcher can see which classes belong in a class-data archive. */
final class Rehearsal {
    private static final List<String> COMMANDS = List.of(
            "status",
            "peers",
            "peers --json",
            "links",
            "rib",
            "path a b:c --max-latency 1ms",
            "lightpath create a b:c",
            "lightpath list");

    private Rehearsal() {}

    /** @param args {@code client} or {@code server}, and a scratch folder */
    public static void main(String[] args) throws Exception {
        Main.prepareJvm();
        asClient();
        System.exit(0);
    }

    private static void asClient() throws IOException {
        byte[] peers = ListPeersResponse.newBuilder()
                .addPeers(Peer.getDefaultInstance())
                .build()
                .toByteArray();
        HttpServer standIn = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        standIn.createContext("/", exchange -> {
            try (exchange) {
                exchange.getResponseHeaders().set("Content-Type", "application/protobuf");
                exchange.sendResponseHeaders(200, 0);
                if (exchange.getRequestURI().getPath().endsWith("/ListPeers")) {
                    exchange.getResponseBody().write(peers);
                }
            }
        });
        standIn.start();
        runCommands("127.0.0.1:" + standIn.getAddress().getPort());
        standIn.stop(0);
    }

    private static void runCommands(String api) {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        for (String command : COMMANDS) {
            Main.run(nowhere, nowhere, (command + " --api " + api).split(" ", -1));
        }
    }
}
