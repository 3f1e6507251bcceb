package io.idra.speaker.signalling;

import io.idra.protocol.wire.Wire;
import io.idra.rwa.route.Name;
import io.idra.speaker.wire.Values;
import java.util.HexFormat;

/** Names a leg everywhere. The serial is drawn at random by the origin, so it is new after a restart too. */
public record LegId(Name origin, long serial) {
    static LegId read(Wire.LegId wire) {
        return new LegId(Name.of(wire.getOrigin()), wire.getSerial());
    }

    /** @throws IllegalArgumentException if the text is not a {@link #key} */
    static LegId parse(String key) {
        int slash = key.indexOf('/');
        Values.require(slash > 0, "not the id of a leg");
        return new LegId(Name.of(key.substring(0, slash)), Long.parseUnsignedLong(key.substring(slash + 1), 16));
    }

    Wire.LegId write() {
        return Wire.LegId.newBuilder()
                .setOrigin(origin.toString())
                .setSerial(serial)
                .build();
    }

    /** As the store and the drivers have it. */
    public String key() {
        return origin.key() + "/" + HexFormat.of().toHexDigits(serial);
    }
}
