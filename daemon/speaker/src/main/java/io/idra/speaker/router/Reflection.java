package io.idra.speaker.router;

import com.google.protobuf.ByteString;
import io.idra.protocol.address.RouterId;
import io.idra.protocol.bgp.Attributes;
import io.idra.speaker.prefix.Propagation;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * RFC 4456. Passing prefixes between routers in our own AS makes us a route reflector, whose cluster id is our router
 * id. The AS path cannot show a loop there, so these two attributes must.
 */
final class Reflection {
    private static final int OPTIONAL = 0x80;
    private static final int ORIGINATOR_ID = 9;
    private static final int CLUSTER_LIST = 10;

    private Reflection() {}

    static boolean hasPassed(Attributes heard, RouterId us) {
        if (heard.others().isEmpty()) {
            return false;
        }
        ByteBuffer ids =
                value(heard, ORIGINATOR_ID).concat(value(heard, CLUSTER_LIST)).asReadOnlyByteBuffer();
        while (ids.hasRemaining()) {
            if (ids.getInt() == us.bits()) {
                return true;
            }
        }
        return false;
    }

    /** Names the sender as the originator, unless an earlier reflector has named one. */
    static Attributes withOriginator(Attributes heard, RouterId sender) {
        return value(heard, ORIGINATOR_ID).isEmpty()
                ? heard.toBuilder()
                        .others(plus(heard.others(), ORIGINATOR_ID, bytes(sender)))
                        .build()
                : heard;
    }

    /** The attributes that are passed on unread to a router in our AS. */
    static List<Attributes.Other> reflect(Attributes heard, RouterId us) {
        List<Attributes.Other> transitive = Propagation.transitive(heard, true);
        ByteString originator = value(heard, ORIGINATOR_ID);
        return originator.isEmpty()
                ? transitive
                : plus(
                        plus(transitive, ORIGINATOR_ID, originator),
                        CLUSTER_LIST,
                        bytes(us).concat(value(heard, CLUSTER_LIST)));
    }

    private static List<Attributes.Other> plus(List<Attributes.Other> others, int type, ByteString value) {
        List<Attributes.Other> more = new ArrayList<>(others);
        more.add(new Attributes.Other(OPTIONAL, type, value));
        more.sort(Comparator.comparingInt(Attributes.Other::type));
        return more;
    }

    private static ByteString value(Attributes attributes, int type) {
        for (Attributes.Other other : attributes.others()) {
            if (other.type() == type) {
                return other.value();
            }
        }
        return ByteString.EMPTY;
    }

    private static ByteString bytes(RouterId id) {
        return ByteString.copyFrom(ByteBuffer.allocate(4).putInt(id.bits()).array());
    }
}
