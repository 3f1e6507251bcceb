package io.idra.cli.pcep;

import io.idra.cli.terminal.Failure;
import io.idra.protocol.address.Prefix;
import io.idra.protocol.pcep.Message;
import io.idra.server.config.HostPort;
import io.idra.server.security.Identity;
import io.idra.server.security.MutualTls;
import io.idra.server.security.Pem;
import io.idra.server.security.Trust;
import io.idra.server.text.BadInput;
import io.idra.server.text.TextFile;
import io.idra.server.transport.SocketErrors;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which server to call, and how. */
final class Connection {
    private static final int CONNECT_MILLIS = 10_000;

    @Option(
            names = "--pce",
            paramLabel = "HOST:PORT",
            order = 100,
            description = "The daemon's pcep.listen. Default: 127.0.0.1:4189.")
    String pce = "127.0.0.1";

    @Option(
            names = "--bind",
            paramLabel = "ADDRESS",
            order = 101,
            converter = Terms.Address.class,
            description = "Call from this address. Each address may have one session.")
    @Nullable
    Prefix bind;

    @Option(names = "--ca-file", paramLabel = "FILE", order = 102, description = "Use TLS, and trust this authority.")
    @Nullable
    Path caFile;

    @Option(names = "--certificate-file", paramLabel = "FILE", order = 103, description = "Our certificate, for TLS.")
    @Nullable
    Path certificateFile;

    @Option(names = "--key-file", paramLabel = "FILE", order = 104, description = "Its key.")
    @Nullable
    Path keyFile;

    /** Returns once the session is up. */
    Client open(boolean stateful) throws BadInput {
        HostPort server;
        Optional<MutualTls> tls;
        try {
            server = HostPort.parse(pce, Message.PORT);
            tls = tls();
        } catch (IllegalArgumentException e) {
            throw new BadInput(String.valueOf(e.getMessage()));
        }
        Socket socket = new Socket();
        Client client = new Client(server, socket);
        try {
            if (bind != null) {
                socket.bind(new InetSocketAddress(InetAddress.getByAddress(bind.address()), 0));
            }
            socket.connect(new InetSocketAddress(server.host(), server.port()), CONNECT_MILLIS);
        } catch (IOException e) {
            client.close();
            throw new Failure("cannot reach " + server + ": " + SocketErrors.describe(e) + "; is pcep.listen set?");
        }
        boolean up = false;
        try {
            client.open(tls, stateful);
            up = true;
            return client;
        } finally {
            if (!up) {
                client.close();
            }
        }
    }

    private Optional<MutualTls> tls() throws BadInput {
        if (caFile == null && certificateFile == null && keyFile == null) {
            return Optional.empty();
        }
        if (caFile == null || certificateFile == null || keyFile == null) {
            throw new BadInput("TLS needs all of --ca-file, --certificate-file and --key-file");
        }
        Identity identity = Identity.of(
                Pem.certificates(TextFile.read(certificateFile, Pem.MAX_BYTES)), TextFile.read(keyFile, Pem.MAX_BYTES));
        Trust trust = new Trust(Set.copyOf(Pem.certificates(TextFile.read(caFile, Pem.MAX_BYTES))), Set.of());
        return Optional.of(new MutualTls(identity, trust));
    }
}
