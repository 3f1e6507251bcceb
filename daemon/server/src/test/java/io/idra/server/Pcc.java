package io.idra.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.net.InetAddresses;
import io.idra.protocol.address.Prefix;
import io.idra.protocol.pcep.CloseReason;
import io.idra.protocol.pcep.EndPoints;
import io.idra.protocol.pcep.Lambda;
import io.idra.protocol.pcep.Lsp;
import io.idra.protocol.pcep.Message;
import io.idra.protocol.pcep.Metric;
import io.idra.protocol.pcep.NoPath;
import io.idra.protocol.pcep.ObjectClass;
import io.idra.protocol.pcep.Open;
import io.idra.protocol.pcep.PcepException;
import io.idra.protocol.pcep.PcepObject;
import io.idra.protocol.pcep.Place;
import io.idra.protocol.pcep.Routes;
import io.idra.protocol.pcep.Rp;
import io.idra.protocol.pcep.Srp;
import io.idra.protocol.pcep.Subobject;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import javax.net.ssl.SSLException;

/** A scripted PCEP peer. */
final class Pcc implements AutoCloseable {
    static final Open PLAIN = new Open(0, 0, 1, OptionalInt.empty(), false, List.of(), false);
    static final Open GMPLS = new Open(0, 0, 1, OptionalInt.empty(), true, List.of(), false);
    static final Open STATEFUL = new Open(0, 0, 1, OptionalInt.of(5), true, List.of(), false);

    Socket socket;
    Open server;

    Pcc(Socket socket) throws IOException {
        this.socket = socket;
        socket.setSoTimeout(60_000);
        socket.setTcpNoDelay(true);
    }

    static Pcc connect(Daemon daemon, String from) throws IOException {
        return new Pcc(new Socket(
                InetAddress.getLoopbackAddress(),
                daemon.pcepAddress().orElseThrow().port(),
                InetAddresses.forString(from),
                0));
    }

    static Pcc open(Daemon daemon, Open ours) throws IOException, PcepException {
        return connect(daemon, "127.0.0.1").open(ours);
    }

    Pcc open(Open ours) throws IOException, PcepException {
        send(Message.OPEN, ours.toObject());
        server = Open.read(next(Message.OPEN).objects().get(0));
        assertThat(read().type()).isEqualTo(Message.KEEPALIVE);
        send(Message.KEEPALIVE);
        return this;
    }

    void send(int type, PcepObject... objects) throws IOException {
        send(Message.of(type, objects));
    }

    void send(Message message) throws IOException {
        socket.getOutputStream().write(message.encode());
    }

    private Message read() throws IOException, PcepException {
        DataInputStream in = new DataInputStream(socket.getInputStream());
        int header = in.readInt();
        byte[] bytes = ByteBuffer.allocate(header & 0xffff).putInt(header).array();
        in.readFully(bytes, 4, bytes.length - 4);
        return Message.decode(bytes);
    }

    /** Keepalives aside. */
    Message next() throws IOException, PcepException {
        Message message = read();
        return message.type() == Message.KEEPALIVE ? next() : message;
    }

    Message next(int type) throws IOException, PcepException {
        Message message = next();
        assertThat(message.type()).as(text(message)).isEqualTo(type);
        return message;
    }

    String hear() throws IOException, PcepException {
        return text(next());
    }

    /** The answer to one request that allows loose hops, without its RP. */
    String ask(PcepObject... objects) throws IOException, PcepException {
        List<PcepObject> all = new ArrayList<>(List.of(rp(1, Rp.LOOSE)));
        all.addAll(List.of(objects));
        send(new Message(Message.REQUEST, all));
        return hear().replaceFirst("^RP1~? ", "");
    }

    void assertClosed() throws IOException {
        assertThat(socket.getInputStream().read()).isEqualTo(-1);
    }

    static PcepObject rp(int id, int flags) {
        return new Rp(flags, id, 0).toObject().required(true);
    }

    static PcepObject ends(String from, String to) {
        return new EndPoints(EndPoints.End.at(Prefix.parse(from)), EndPoints.End.at(Prefix.parse(to)), false)
                .toObject()
                .required(true);
    }

    static Place place(int node, int link) {
        Prefix address = Prefix.parse("192.0.2." + node);
        return link == 0 ? Place.of(address) : Place.of(address, link);
    }

    static Subobject node(int node) {
        return new Subobject.At(false, place(node, 0), Subobject.NODE);
    }

    static Subobject link(int node, int link) {
        return new Subobject.At(false, place(node, link), Subobject.INTERFACE);
    }

    static Lambda lambda(int n) {
        return new Lambda(0x2400_0000 | (n & 0xffff));
    }

    static PcepObject route(ObjectClass kind, Subobject... hops) {
        return Routes.write(kind, List.of(hops));
    }

    /** A message in a few words. A tilde marks what is loose, and nodes lack their 192.0.2. */
    static String text(Message message) throws PcepException {
        List<String> words = new ArrayList<>();
        for (PcepObject object : message.objects()) {
            byte[] body = object.body().toByteArray();
            switch (object.kind()) {
                case RP ->
                    words.add("RP" + Rp.read(object).id() + (Rp.read(object).has(Rp.LOOSE) ? "~" : ""));
                case SRP ->
                    words.add("SRP" + Srp.read(object).id() + (Srp.read(object).remove() ? "R" : ""));
                case LSP -> {
                    Lsp lsp = Lsp.read(object);
                    words.add("%s#%d/%02x".formatted(lsp.name().orElse(""), lsp.id(), lsp.flags()));
                }
                case ERO -> Routes.read(object).forEach(hop -> words.add(text(hop)));
                case METRIC -> {
                    Metric metric = Metric.read(object);
                    words.add("M" + metric.type() + (metric.bound() ? "<=" : "=") + Math.round(metric.value()));
                }
                case NO_PATH -> words.add("NO-PATH" + NoPath.read(object).why());
                case ERROR, NOTIFICATION -> words.add(object.kind() + " " + body[2] + "/" + body[3]);
                case CLOSE -> words.add("CLOSE " + body[3]);
                default -> words.add(object.kind().name());
            }
        }
        return String.join(" ", words);
    }

    private static String text(Subobject hop) {
        String text;
        if (hop instanceof Subobject.At at) {
            text = at.place().toString().replace("192.0.2", "").replace(" link ", "%");
        } else if (hop instanceof Subobject.Label label) {
            text = (label.upstream() ? "u" : "n") + label.lambda().n();
        } else if (hop instanceof Subobject.Allocation allocation) {
            text = "set" + allocation.labels().labels().stream().map(Lambda::n).toList();
        } else {
            text = hop.toString();
        }
        return (hop.loose() ? "~" : "") + text;
    }

    /** Waits for the daemon's end to close, after which the address may have another session. */
    @Override
    public void close() throws IOException {
        try (Socket closing = socket) {
            send(CloseReason.NO_EXPLANATION.toMessage());
            closing.getInputStream().readAllBytes();
        } catch (SocketException | SSLException gone) {
            // The daemon closed first.
        }
    }
}
