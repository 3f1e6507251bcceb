package io.idra.cli.pcep;

import io.idra.cli.terminal.Failure;
import io.idra.protocol.pcep.CloseReason;
import io.idra.protocol.pcep.ErrorCode;
import io.idra.protocol.pcep.Message;
import io.idra.protocol.pcep.ObjectClass;
import io.idra.protocol.pcep.Open;
import io.idra.protocol.pcep.PcepException;
import io.idra.server.config.HostPort;
import io.idra.server.security.MutualTls;
import io.idra.server.transport.SocketErrors;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSocket;

/** One session, over a blocking socket. It sends no keepalives, and says so in its OPEN. */
final class Client implements AutoCloseable {
    /** Longer than a daemon spends on a set-up. */
    private static final Duration PATIENCE = Duration.ofSeconds(90);

    private static final int FAREWELL_MILLIS = 2000;

    private final HostPort server;
    private Socket socket;
    private boolean up;

    Client(HostPort server, Socket socket) {
        this.server = server;
        this.socket = socket;
    }

    void open(Optional<MutualTls> tls, boolean stateful) {
        try {
            if (tls.isPresent()) {
                send(Message.of(Message.START_TLS));
                expect(Message.START_TLS);
                SSLSocket secure = (SSLSocket)
                        tls.get().context().getSocketFactory().createSocket(socket, server.host(), server.port(), true);
                secure.setSSLParameters(MutualTls.parameters(true));
                socket = secure;
            }
            OptionalInt state = stateful ? OptionalInt.of(Open.UPDATES | Open.INITIATES) : OptionalInt.empty();
            send(Message.of(Message.OPEN, new Open(0, 0, 0, state, true, List.of(), true).toObject()));
            Open theirs = Open.read(expect(Message.OPEN).require(ObjectClass.OPEN, ErrorCode.INVALID_OPEN));
            expect(Message.KEEPALIVE);
            send(Message.of(Message.KEEPALIVE));
            up = true;
            if (stateful && !theirs.offers(Open.INITIATES)) {
                throw new Failure(server + " does not let this address initiate lightpaths; add it to pcep.initiate");
            }
        } catch (IOException | PcepException e) {
            throw broken(e);
        }
    }

    private Message expect(int type) throws IOException, PcepException {
        Message message = read(System.nanoTime() + PATIENCE.toNanos());
        if (message.type() == type) {
            return message;
        }
        throw new Failure(
                switch (message.type()) {
                    case Message.START_TLS -> server + " needs TLS; give --ca-file, --certificate-file and --key-file";
                    case Message.OPEN -> server + " does not use TLS";
                    default -> server + " sent message " + message.type() + " out of turn";
                });
    }

    void send(Message message) {
        try {
            socket.getOutputStream().write(message.encode());
        } catch (IOException e) {
            throw broken(e);
        }
    }

    /** The next message of a type that is wanted. An error or a Close ends the command. */
    Message await(int type, Wanted wanted, boolean forever) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        try {
            while (true) {
                Message message = read(forever ? 0 : deadline);
                if (message.type() == type && wanted.test(message)) {
                    return message;
                }
            }
        } catch (IOException | PcepException e) {
            throw broken(e);
        }
    }

    interface Wanted {
        boolean test(Message message) throws PcepException;
    }

    /** @param deadline zero for none */
    private Message read(long deadline) throws IOException, PcepException {
        socket.setSoTimeout(deadline == 0 ? 0 : (int) Math.max(1, (deadline - System.nanoTime()) / 1_000_000));
        DataInputStream in = new DataInputStream(socket.getInputStream());
        int header = in.readInt();
        byte[] bytes =
                ByteBuffer.allocate(Message.length(header)).putInt(header).array();
        in.readFully(bytes, Message.HEADER_BYTES, bytes.length - Message.HEADER_BYTES);
        Message message = Message.decode(bytes);
        return switch (message.type()) {
            case Message.ERROR -> throw refusal(message);
            case Message.CLOSE -> throw new Failure(server + " ended the session");
            case Message.NOTIFICATION -> throw new Failure(server + " is overloaded; try again");
            default -> message;
        };
    }

    private Failure refusal(Message error) throws PcepException {
        String text = server + " answered with " + ErrorCode.describe(error);
        if (ErrorCode.SECOND_SESSION.isIn(error)) {
            return new Failure(text + "; call from another address with --bind");
        }
        return new Failure(
                ErrorCode.SIGNALLING_ERROR.isIn(error)
                        ? Failure.NO_PATH
                        : ErrorCode.UNACCEPTABLE_PARAMETERS.isIn(error) ? Failure.BAD_INPUT : Failure.FAILED,
                text);
    }

    private Failure broken(Exception e) {
        if (e instanceof PcepException) {
            return new Failure(server + " does not speak PCEP: " + e.getMessage());
        }
        if (e instanceof SocketTimeoutException) {
            return new Failure(server + " did not answer within " + PATIENCE.toSeconds() + " s");
        }
        if (e instanceof SSLException) {
            return new Failure("TLS with " + server + " failed: " + SocketErrors.describe(e));
        }
        String hint = socket instanceof SSLSocket ? "does it trust our certificate?" : "is this address in pcep.allow?";
        return new Failure(server + " closed the connection" + (up ? "" : "; " + hint));
    }

    /** Waits for the server's end to close too, so that the next command is not taken for a second session. */
    @Override
    public void close() {
        try (Socket closing = socket) {
            if (up) {
                closing.setSoTimeout(FAREWELL_MILLIS);
                closing.getOutputStream()
                        .write(CloseReason.NO_EXPLANATION.toMessage().encode());
                closing.getInputStream().readNBytes(Message.MAX_BYTES);
            }
        } catch (IOException gone) {
            // All that was asked has been answered, or has failed with a message of its own.
        }
    }
}
