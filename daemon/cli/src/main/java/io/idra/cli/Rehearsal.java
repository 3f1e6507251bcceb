package io.idra.cli;

import com.google.protobuf.Timestamp;
import com.sun.net.httpserver.HttpServer;
import io.idra.protocol.api.ListPeersResponse;
import io.idra.protocol.api.Peer;
import io.idra.server.Daemon;
import io.idra.server.StartFailure;
import io.idra.server.config.ConfigFile;
import io.idra.server.text.BadInput;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;

/** Goes through the usual motions, so that the launcher can see which classes belong in a class-data archive. */
final class Rehearsal {
    private static final List<String> COMMANDS = List.of(
            "status",
            "peers",
            "peers --json",
            "peer show a",
            "links",
            "rib",
            "path a b:c --max-latency 1ms",
            "lightpath create a b:c",
            "lightpath list");

    private static final String DOMAIN = """
            domain { name = b, asn = 64512, router-id = "192.0.2.1" }
            listen = "127.0.0.1:0"
            api.listen = "127.0.0.1:0"
            nodes { a {}, c {} }
            links { ac { between = [a, c], length-km = 80 } }
            """;

    private Rehearsal() {}

    /** @param args {@code client} or {@code server}, and a scratch folder */
    public static void main(String[] args) throws Exception {
        Main.prepareJvm();
        if (args[0].equals("server")) {
            asServer(Path.of(args[1]));
        } else {
            asClient();
        }
        System.exit(0);
    }

    private static void asServer(Path scratch) throws BadInput, StartFailure {
        try (Daemon daemon = Daemon.start(ConfigFile.read(DOMAIN, scratch))) {
            runCommands(daemon.apiAddress().toString());
        }
    }

    private static void asClient() throws IOException {
        byte[] peers = ListPeersResponse.newBuilder()
                .addPeers(Peer.newBuilder().setSince(Timestamp.getDefaultInstance()))
                .build()
                .toByteArray();
        HttpServer standIn = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        standIn.createContext("/", exchange -> {
            try (exchange) {
                exchange.getResponseHeaders().set("Content-Type", "application/protobuf");
                boolean listsPeers = exchange.getRequestURI().getPath().endsWith("/ListPeers");
                exchange.sendResponseHeaders(200, listsPeers ? peers.length : 0);
                if (listsPeers) {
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
