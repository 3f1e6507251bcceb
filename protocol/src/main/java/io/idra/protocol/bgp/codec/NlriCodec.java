package io.idra.protocol.bgp.codec;

import static io.idra.protocol.bgp.codec.Input.take;
import static io.idra.protocol.bgp.codec.Input.u16;
import static io.idra.protocol.bgp.codec.Input.u8;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.MessageLite;
import io.idra.protocol.address.Prefix;
import io.idra.protocol.bgp.Family;
import io.idra.protocol.bgp.Nlri;
import io.idra.protocol.wire.Wire;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lists of NLRI of each family. */
final class NlriCodec {
    /** The type and the length before each optical NLRI. */
    static final int TYPED_HEADER_BYTES = 3;

    private static final int ROUTE = 1;
    private static final int PREFIX = 2;
    private static final int ABSTRACT = 3;

    private NlriCodec() {}

    /** Null if the list is malformed. What it meant to announce is then unknown, and cannot be withdrawn. */
    static @Nullable Nlri read(ByteBuffer in, Family family) {
        if (!in.hasRemaining()) {
            return Nlri.NONE;
        }
        try {
            return switch (family) {
                case IPV4_UNICAST -> Nlri.ofIpv4(readUnicast(in, false));
                case IPV6_UNICAST -> Nlri.ofIpv6(readUnicast(in, true));
                case OPTICAL -> readOptical(in);
            };
        } catch (BufferUnderflowException | InvalidProtocolBufferException | IllegalArgumentException e) {
            return null;
        }
    }

    private static List<Prefix> readUnicast(ByteBuffer in, boolean ipv6) {
        List<Prefix> prefixes = new ArrayList<>();
        while (in.hasRemaining()) {
            int length = u8(in);
            long high = readBits(in, length);
            long low = readBits(in, length - 64);
            prefixes.add(new Prefix(ipv6, high, low, length));
        }
        return prefixes;
    }

    private static long readBits(ByteBuffer in, int bits) {
        long word = 0;
        for (int done = 0; done < Math.min(bits, 64); done += 8) {
            word |= (long) u8(in) << (56 - done);
        }
        return word;
    }

    private static Nlri readOptical(ByteBuffer in) throws InvalidProtocolBufferException {
        List<Wire.RouteNlri> routes = new ArrayList<>();
        List<Prefix> prefixes = new ArrayList<>();
        List<Wire.AbstractNlri> abstracts = new ArrayList<>();
        while (in.hasRemaining()) {
            int type = u8(in);
            ByteBuffer value = take(in, u16(in));
            if (type == ROUTE) {
                routes.add(Wire.RouteNlri.parseFrom(value));
            } else if (type == PREFIX) {
                Wire.PrefixNlri prefix = Wire.PrefixNlri.parseFrom(value);
                prefixes.add(Prefix.of(prefix.getAddress().toByteArray(), prefix.getLength()));
            } else if (type == ABSTRACT) {
                abstracts.add(Wire.AbstractNlri.parseFrom(value));
            }
        }
        return new Nlri(List.of(), List.of(), routes, prefixes, abstracts);
    }

    static void write(Output out, Nlri nlri, Family family) {
        if (family == Family.OPTICAL) {
            nlri.routes().forEach(route -> writeTyped(out, ROUTE, route));
            nlri.prefixes().forEach(prefix -> writeTyped(out, PREFIX, toWire(prefix)));
            nlri.abstracts().forEach(part -> writeTyped(out, ABSTRACT, part));
            return;
        }
        boolean ipv6 = family == Family.IPV6_UNICAST;
        for (Prefix prefix : ipv6 ? nlri.ipv6() : nlri.ipv4()) {
            if (prefix.ipv6() != ipv6) {
                throw new IllegalArgumentException(prefix + " is listed under the other IP version");
            }
            out.u8(prefix.length());
            for (int done = 0; done < prefix.length(); done += 8) {
                out.u8((int) ((done < 64 ? prefix.high() : prefix.low()) >>> (56 - done % 64)));
            }
        }
    }

    static Wire.PrefixNlri toWire(Prefix prefix) {
        return Wire.PrefixNlri.newBuilder()
                .setAddress(ByteString.copyFrom(prefix.address()))
                .setLength(prefix.length())
                .build();
    }

    private static void writeTyped(Output out, int type, MessageLite value) {
        out.u8(type);
        out.u16(value.getSerializedSize());
        out.protobuf(value);
    }
}
