package io.idra.protocol.pcep;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** RFC 5440, section 7.14. */
public final class Notification {
    private static final int CLIENT_CANCELS = 0x0101;
    private static final int OVERLOADED = 0x0201;
    private static final int OVERLOADED_DURATION = 2;

    private Notification() {}

    /** Says that a request will not be answered, and when to ask again. */
    public static Message overloaded(Rp request, int seconds) {
        return Message.of(
                Message.NOTIFICATION,
                request.toObject(),
                new Body()
                        .u32(OVERLOADED)
                        .tlvs(List.of(Tlv.of(OVERLOADED_DURATION, seconds)))
                        .toObject(ObjectClass.NOTIFICATION, 1));
    }

    /** The requests that a client no longer wants answered. */
    public static Set<Integer> cancelled(Message message) throws PcepException {
        boolean cancels = false;
        for (PcepObject object : message.all(ObjectClass.NOTIFICATION)) {
            cancels |= (object.reader().u32() & 0xffff) == CLIENT_CANCELS;
        }
        Set<Integer> ids = new HashSet<>();
        for (PcepObject object : cancels ? message.all(ObjectClass.RP) : List.<PcepObject>of()) {
            ids.add(Rp.read(object).id());
        }
        return ids;
    }
}
