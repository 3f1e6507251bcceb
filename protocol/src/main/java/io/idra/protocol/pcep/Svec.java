package io.idra.protocol.pcep;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Requests to be computed together: RFC 5440, section 7.13. */
public record Svec(int flags, List<Integer> ids) {
    public static final int LINK_DIVERSE = 1;
    public static final int NODE_DIVERSE = 2;
    public static final int SRLG_DIVERSE = 4;

    public static Svec read(PcepObject object) throws PcepException {
        Reader in = object.typeOne();
        int flags = in.u32() & 0xffffff;
        Set<Integer> ids = new LinkedHashSet<>();
        while (in.remaining() > 0) {
            ids.add(in.u32());
        }
        return new Svec(flags, List.copyOf(ids));
    }

    public boolean has(int flag) {
        return (flags & flag) != 0;
    }

    public PcepObject toObject() {
        Body body = new Body().u32(flags);
        ids.forEach(body::u32);
        return body.toObject(ObjectClass.SVEC, 1);
    }
}
