package io.idra.protocol.pcep;

import com.google.protobuf.ByteString;

/**
 * RFC 5440, section 7.2.
 *
 * @param required the P flag: the receiver may not ignore it
 */
public record PcepObject(int classCode, int type, boolean required, ByteString body) {
    public PcepObject {
        if (body.size() % 4 != 0) {
            throw new IllegalArgumentException("an object's length is a multiple of four");
        }
    }

    public ObjectClass kind() {
        return ObjectClass.of(classCode);
    }

    public PcepObject required(boolean flag) {
        return new PcepObject(classCode, type, flag, body);
    }

    Reader reader() {
        return new Reader(body, kind().name());
    }

    /** For a class that has one type. */
    Reader typeOne() throws PcepException {
        if (type != 1) {
            throw new PcepException(ErrorCode.UNKNOWN_OBJECT_TYPE, kind() + " has no type " + type);
        }
        return reader();
    }
}
