package io.idra.protocol.bgp.codec;

import com.google.common.collect.Sets;
import io.idra.protocol.bgp.Capabilities;
import io.idra.protocol.bgp.Family;
import io.idra.protocol.bgp.Message;
import io.idra.protocol.bgp.Open;
import java.util.Set;

/**
 * What two OPENs settled about the messages that follow them.
 *
 * @param internal both ends are in one AS
 */
public record Dialect(Set<Family> families, boolean fourOctetAs, boolean extendedMessages, boolean internal) {
    /** Until the peer's OPEN has been accepted. */
    public static final Dialect INITIAL = new Dialect(Set.of(), false, false, false);

    public Dialect {
        families = Sets.immutableEnumSet(families);
    }

    public static Dialect between(Open ours, Open theirs) {
        Capabilities a = ours.capabilities();
        Capabilities b = theirs.capabilities();
        boolean optical = a.optical() != null && b.optical() != null;
        return new Dialect(
                Sets.filter(Sets.intersection(a.families(), b.families()), f -> optical || f != Family.OPTICAL),
                a.fourOctetAs() && b.fourOctetAs(),
                a.extendedMessages() && b.extendedMessages(),
                ours.asn().equals(theirs.asn()));
    }

    /** For what we receive: having offered extended messages, we take them from any peer (RFC 8654, section 4). */
    public Dialect inbound(Open ours) {
        return new Dialect(families, fourOctetAs, ours.capabilities().extendedMessages(), internal);
    }

    /** Whether the optical family, path state and signalling may be used. */
    public boolean optical() {
        return families.contains(Family.OPTICAL);
    }

    public int maxMessageBytes() {
        return extendedMessages ? Message.MAX_EXTENDED_BYTES : Message.MAX_BYTES;
    }
}
