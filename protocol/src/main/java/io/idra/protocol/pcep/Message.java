package io.idra.protocol.pcep;

import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** RFC 5440, section 6.1. */
public record Message(int type, List<PcepObject> objects) {
    public static final int PORT = 4189;
    public static final int HEADER_BYTES = 4;
    public static final int MAX_BYTES = 65535;

    public static final int OPEN = 1;
    public static final int KEEPALIVE = 2;
    public static final int REQUEST = 3;
    public static final int REPLY = 4;
    public static final int NOTIFICATION = 5;
    public static final int ERROR = 6;
    public static final int CLOSE = 7;
    public static final int REPORT = 10;
    public static final int UPDATE = 11;
    public static final int INITIATE = 12;
    public static final int START_TLS = 13;

    static final int VERSION = 1;
    private static final int P_FLAG = 2;

    public Message {
        objects = List.copyOf(objects);
    }

    public static Message of(int type, PcepObject... objects) {
        return new Message(type, List.of(objects));
    }

    /** The whole length of the message that starts with these four bytes. */
    public static int length(int header) throws PcepException {
        PcepException.require(header >>> 29 == VERSION, "this is not version 1 of PCEP");
        int length = header & 0xffff;
        PcepException.require(length >= HEADER_BYTES && length % 4 == 0, "a message's length is " + length);
        return length;
    }

    /** Reads exactly one message. */
    public static Message decode(byte[] bytes) throws PcepException {
        Reader in = new Reader(ByteString.copyFrom(bytes), "a message");
        int header = in.u32();
        PcepException.require(length(header) == bytes.length, "a message's length is wrong");
        List<PcepObject> objects = new ArrayList<>();
        while (in.remaining() > 0) {
            int classCode = in.u8();
            int flags = in.u8();
            int length = in.u16();
            PcepException.require(length % 4 == 0, "an object's length is " + length);
            objects.add(new PcepObject(classCode, flags >> 4, (flags & P_FLAG) != 0, in.take(length - HEADER_BYTES)));
        }
        return new Message(header >> 16 & 255, objects);
    }

    public int length() {
        return HEADER_BYTES
                + objects.stream()
                        .mapToInt(object -> HEADER_BYTES + object.body().size())
                        .sum();
    }

    /** @throws IllegalStateException if it is too long */
    public byte[] encode() {
        int length = length();
        if (length > MAX_BYTES) {
            throw new IllegalStateException("a PCEP message of " + length + " bytes is too long");
        }
        Body out = new Body().u8(VERSION << 5).u8(type).u16(length);
        for (PcepObject object : objects) {
            out.u8(object.classCode())
                    .u8(object.type() << 4 | (object.required() ? P_FLAG : 0))
                    .u16(HEADER_BYTES + object.body().size())
                    .bytes(object.body());
        }
        return out.done().toByteArray();
    }

    public List<PcepObject> all(ObjectClass kind) {
        return objects.stream().filter(object -> object.kind() == kind).toList();
    }

    public Optional<PcepObject> first(ObjectClass kind) {
        return all(kind).stream().findFirst();
    }

    public PcepObject require(ObjectClass kind, ErrorCode otherwise) throws PcepException {
        return first(kind).orElseThrow(() -> new PcepException(otherwise, "there is no " + kind + " object"));
    }

    /** Cuts it before each object of a class. What comes before the first, if anything, is a part too. */
    public List<Message> split(ObjectClass head) {
        List<Message> parts = new ArrayList<>();
        int start = 0;
        for (int i = 1; i <= objects.size(); i++) {
            if (i == objects.size() || objects.get(i).kind() == head) {
                parts.add(new Message(type, objects.subList(start, i)));
                start = i;
            }
        }
        return parts;
    }
}
