package io.idra.fuzz;

import com.google.protobuf.InvalidProtocolBufferException;
import io.idra.lab.virtual.Conditions;
import io.idra.lab.virtual.Host;
import io.idra.protocol.address.Asn;
import io.idra.protocol.address.RouterId;
import io.idra.protocol.bgp.Attributes;
import io.idra.protocol.bgp.Family;
import io.idra.protocol.bgp.Keepalive;
import io.idra.protocol.bgp.Message;
import io.idra.protocol.bgp.Nlri;
import io.idra.protocol.bgp.Open;
import io.idra.protocol.bgp.RouteRefresh;
import io.idra.protocol.bgp.Signalling;
import io.idra.protocol.bgp.Update;
import io.idra.protocol.bgp.codec.Codec;
import io.idra.protocol.bgp.codec.Dialect;
import io.idra.protocol.bgp.codec.MalformedMessageException;
import io.idra.protocol.wire.Wire;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Sits on the rogue's connection. It remembers what every speaker said, and alters what the rogue says. */
final class Forger implements Conditions {
    private static final Dialect DIALECT = new Dialect(Set.of(Family.IPV4_UNICAST, Family.OPTICAL), true, true, false);
    private static final int MAX_OVERHEARD = 256;

    private final List<byte[]> overheard = new ArrayList<>();
    private Choices pending;
    private int untouched;

    @Override
    public byte[] carry(Host from, Host to, byte[] message) {
        if (message.length == Message.HEADER_BYTES) {
            return message;
        }
        if (overheard.size() < MAX_OVERHEARD) {
            overheard.add(message);
        }
        if (pending == null || !from.name().key().equals("rogue") || untouched-- > 0) {
            return message;
        }
        Choices how = pending;
        pending = null;
        return how.below(8) == 7 ? new byte[0] : forge(message, how);
    }

    /** One of the rogue's next messages will be changed or lost. */
    void ambush(Choices choices) {
        untouched = choices.below(12);
        pending = new Choices(choices.bytes(choices.below(32)));
    }

    /** Something that was said anywhere, such as a signal about another's lightpath, as it was or changed. */
    byte[] echo(Choices choices) {
        byte[] message = overheard.get(overheard.size() - 1 - choices.below(overheard.size()));
        return choices.flag() ? forge(message, choices) : message;
    }

    private static byte[] forge(byte[] bytes, Choices choices) {
        try {
            Message message = Codec.decode(ByteBuffer.wrap(bytes), DIALECT);
            for (int changes = 1 + choices.below(3); changes > 0; changes--) {
                message = change(message, choices);
            }
            return Codec.encode(message, DIALECT);
        } catch (MalformedMessageException | InvalidProtocolBufferException | IllegalArgumentException cannotBeForged) {
            return bytes;
        }
    }

    private static Message change(Message message, Choices choices) throws InvalidProtocolBufferException {
        if (message instanceof Signalling signal) {
            return new Signalling(
                    false,
                    Tampering.of(Wire.Signal.parseFrom(signal.part()), choices).toByteString());
        } else if (message instanceof Keepalive keepalive && keepalive.pathState() != null) {
            return new Keepalive(Tampering.of(keepalive.pathState(), choices));
        } else if (message instanceof Update update) {
            return change(update, choices);
        } else if (message instanceof Open open) {
            return new Open(open.asn(), choices.below(20), new RouterId(choices.below(256) << 24), open.capabilities());
        }
        return RouteRefresh.of(Family.OPTICAL);
    }

    private static Update change(Update update, Choices choices) {
        Attributes attributes = update.attributes();
        if (attributes.optical() == null) {
            return Update.withdraw(change(update.withdrawn(), choices));
        }
        Attributes.Builder changed = attributes.toBuilder();
        Asn asn = new Asn(64500 + choices.below(4));
        Nlri nlri = update.announced();
        switch (nlri.abstracts().isEmpty() ? choices.below(8) : 4 + choices.below(4)) {
            case 4 -> nlri = change(nlri, choices);
            case 5 -> changed.asPath(attributes.asPath().prepend(asn));
            case 6 -> changed.onlyToCustomer(asn);
            case 7 -> {
                return Update.withdraw(nlri);
            }
            default -> changed.optical(Tampering.of(attributes.optical(), choices));
        }
        return Update.announce(nlri, changed.build());
    }

    private static Nlri change(Nlri nlri, Choices choices) {
        if (!nlri.abstracts().isEmpty()) {
            return Nlri.ofAbstracts(nlri.abstracts().stream()
                    .map(part -> Tampering.of(part, choices))
                    .toList());
        }
        return Nlri.optical(
                nlri.routes().stream()
                        .map(route -> Tampering.of(route, choices))
                        .toList(),
                nlri.prefixes());
    }
}
