package io.idra.protocol.bgp;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The address families that the codec reads (RFC 4760). */
public enum Family {
    IPV4_UNICAST(1, 1),
    IPV6_UNICAST(2, 1),
    OPTICAL(1, 243);

    private static final List<Family> ALL = List.of(values());

    private final int afi;
    private final int safi;

    Family(int afi, int safi) {
        this.afi = afi;
        this.safi = safi;
    }

    /** Null for any other family. */
    public static @Nullable Family of(int afi, int safi) {
        for (Family family : ALL) {
            if (family.afi == afi && family.safi == safi) {
                return family;
            }
        }
        return null;
    }

    public int afi() {
        return afi;
    }

    public int safi() {
        return safi;
    }
}
