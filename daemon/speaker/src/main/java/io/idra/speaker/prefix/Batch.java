package io.idra.speaker.prefix;

import io.idra.protocol.address.Prefix;
import io.idra.protocol.bgp.AsPath;
import io.idra.protocol.bgp.Attributes;
import io.idra.protocol.bgp.Message;
import io.idra.protocol.bgp.Update;
import io.idra.protocol.bgp.codec.Codec;
import io.idra.protocol.bgp.codec.Dialect;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Prefixes of one IP version that share their attributes or are all withdrawn, cut into UPDATEs that any peer takes. */
final class Batch {
    private final Audience audience;
    private final @Nullable Attributes attributes;
    private final List<Prefix> prefixes = new ArrayList<>();
    private final int room;

    /**
     * @param attributes null for withdrawals
     * @param sample any prefix of the IP version
     */
    Batch(Audience audience, Dialect dialect, @Nullable Attributes attributes, Prefix sample) {
        this.audience = audience;
        this.attributes = attributes;
        this.room = Message.MAX_BYTES - Codec.size(update(List.of(sample)), dialect) + audience.bytes(sample);
    }

    /** Attributes can grow on their way until they leave no room for a prefix. */
    boolean takes(Prefix prefix) {
        return audience.bytes(prefix) <= room;
    }

    AsPath asPath() {
        return attributes == null ? AsPath.EMPTY : attributes.asPath();
    }

    /** Returns true for the first. */
    boolean add(Prefix prefix) {
        prefixes.add(prefix);
        return prefixes.size() == 1;
    }

    void cutInto(Queue<Update> updates) {
        int start = 0;
        int bytes = 0;
        for (int i = 0; i < prefixes.size(); i++) {
            int size = audience.bytes(prefixes.get(i));
            if (bytes + size > room) {
                updates.add(update(prefixes.subList(start, i)));
                start = i;
                bytes = 0;
            }
            bytes += size;
        }
        updates.add(update(prefixes.subList(start, prefixes.size())));
    }

    private Update update(List<Prefix> some) {
        return attributes == null
                ? Update.withdraw(audience.nlri(some))
                : Update.announce(audience.nlri(some), attributes);
    }
}
