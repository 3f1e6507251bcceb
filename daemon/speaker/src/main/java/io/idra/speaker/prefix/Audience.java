package io.idra.speaker.prefix;

import io.idra.protocol.address.Prefix;
import io.idra.protocol.bgp.Attributes;
import io.idra.protocol.bgp.Nlri;
import io.idra.speaker.config.SessionConfig;
import io.idra.speaker.policy.Lineage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Someone who is sent prefixes, and the form that they take in that session. */
public interface Audience {
    SessionConfig config();

    /** If not, it is sent nothing at all. */
    boolean listens();

    /** Null if prefixes with this announcement and IP version cannot go to it. */
    @Nullable
    Attributes attributes(Announcement announcement, Lineage lineage, int prepends, boolean ipv6);

    /** @param prefixes at least one, all of one IP version */
    Nlri nlri(List<Prefix> prefixes);

    /** What one prefix adds to an UPDATE. */
    int bytes(Prefix prefix);

    /** Whatever its announcements depend on in the configuration. They are all sent again when it changes. */
    List<Object> terms();
}
