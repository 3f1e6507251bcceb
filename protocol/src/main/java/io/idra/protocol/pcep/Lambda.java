package io.idra.protocol.pcep;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A DWDM label: RFC 6205, section 3.2. It counts channel spacings, up or down, from 193.1 THz. */
public record Lambda(int bits) {
    private static final int ANCHOR_MHZ = 193_100_000;
    private static final int DWDM = 1;

    /** By their codes, from 1. */
    private static final List<Integer> SPACINGS_MHZ = List.of(100_000, 50_000, 25_000, 12_500);

    /** In the given spacing if that can name the frequency, else in the widest that can, if any can. */
    public static Optional<Lambda> of(int frequencyMhz, int spacingMhz) {
        int offset = frequencyMhz - ANCHOR_MHZ;
        return Stream.concat(Stream.of(spacingMhz).filter(SPACINGS_MHZ::contains), SPACINGS_MHZ.stream())
                .filter(spacing -> offset % spacing == 0 && offset / spacing == (short) (offset / spacing))
                .findFirst()
                .map(spacing -> new Lambda(
                        DWDM << 29 | (SPACINGS_MHZ.indexOf(spacing) + 1) << 25 | (offset / spacing & 0xffff)));
    }

    public int n() {
        return (short) bits;
    }

    /** Zero if it is no DWDM label. */
    public int spacingMhz() {
        int code = bits >>> 25 & 15;
        return bits >>> 29 == DWDM && code >= 1 && code <= SPACINGS_MHZ.size() ? SPACINGS_MHZ.get(code - 1) : 0;
    }

    /** Zero if it is no DWDM label. */
    public long frequencyMhz() {
        return spacingMhz() == 0 ? 0 : ANCHOR_MHZ + (long) n() * spacingMhz();
    }

    Lambda plus(int channels) {
        return new Lambda((bits & ~0xffff) | (n() + channels & 0xffff));
    }
}
