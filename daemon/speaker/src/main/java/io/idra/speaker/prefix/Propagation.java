package io.idra.speaker.prefix;

import com.google.protobuf.ByteString;
import io.idra.protocol.bgp.Attributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Which of BGP's attributes travel on with a prefix, and how far. */
public final class Propagation {
    /** RFC 4271 leaves the value open; this is every router's default. */
    public static final long USUAL_LOCAL_PREF = 100;

    // RFC 1997.
    public static final int NO_EXPORT = 0xffff_ff01;
    public static final int NO_ADVERTISE = 0xffff_ff02;
    private static final int NO_EXPORT_SUBCONFED = 0xffff_ff03;

    /** The flag of an attribute, and also the opposite bit in the type of an extended community. */
    private static final int TRANSITIVE = 0x40;

    /** The size of one community, by the type of the attribute (RFC 4360, RFC 5701). */
    private static final Map<Integer, Integer> EXTENDED_COMMUNITY_BYTES = Map.of(16, 8, 25, 20);

    private Propagation() {}

    /** @param internal the receiver is in our AS */
    static boolean allows(Attributes heard, boolean internal) {
        List<Integer> communities = heard.communities();
        return !communities.contains(NO_ADVERTISE)
                && (internal || !(communities.contains(NO_EXPORT) || communities.contains(NO_EXPORT_SUBCONFED)));
    }

    /** Adds the origin, the communities and the other transitive attributes. */
    public static Attributes.Builder passOn(Attributes heard, Attributes.Builder out, boolean internal) {
        return out.origin(heard.origin()).communities(heard.communities()).others(transitive(heard, internal));
    }

    public static List<Attributes.Other> transitive(Attributes heard, boolean internal) {
        List<Attributes.Other> kept = new ArrayList<>();
        for (Attributes.Other other : heard.others()) {
            Integer size = internal ? null : EXTENDED_COMMUNITY_BYTES.get(other.type());
            ByteString value = size == null ? other.value() : leavingTheAs(other.value(), size);
            if ((other.flags() & TRANSITIVE) != 0 && (size == null || !value.isEmpty())) {
                kept.add(new Attributes.Other(other.flags(), other.type(), value));
            }
        }
        return kept;
    }

    private static ByteString leavingTheAs(ByteString communities, int size) {
        List<ByteString> kept = new ArrayList<>();
        for (int at = 0; at < communities.size(); at += size) {
            if ((communities.byteAt(at) & TRANSITIVE) == 0) {
                kept.add(communities.substring(at, at + size));
            }
        }
        return ByteString.copyFrom(kept);
    }
}
