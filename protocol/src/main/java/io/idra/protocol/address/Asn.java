package io.idra.protocol.address;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A four-octet AS number (RFC 6793). */
public record Asn(long value) implements Comparable<Asn> {
    public static final long MAX = 0xffff_ffffL;

    private static final Pattern FORM = Pattern.compile("(?i)(?:as)?(\\d{1,10})(?:\\.(\\d{1,5}))?");

    public Asn {
        if (value < 0 || value > MAX) {
            throw new IllegalArgumentException("an AS number is at most " + MAX);
        }
    }

    public static Asn ofBits(int bits) {
        return new Asn(Integer.toUnsignedLong(bits));
    }

    /** Reads the plain or the dot form (RFC 5396), with or without "AS" in front. */
    public static Asn parse(String text) {
        Matcher form = FORM.matcher(text.strip());
        if (!form.matches()) {
            throw new IllegalArgumentException("an AS number is written like 64512 or 1.10");
        }
        long high = Long.parseLong(form.group(1));
        if (form.group(2) == null) {
            return new Asn(high);
        }
        long low = Long.parseLong(form.group(2));
        if (high > 0xffff || low > 0xffff) {
            throw new IllegalArgumentException("each half of a dotted AS number is at most 65535");
        }
        return new Asn(high << 16 | low);
    }

    public int bits() {
        return (int) value;
    }

    @Override
    public int compareTo(Asn other) {
        return Long.compare(value, other.value);
    }

    // A record's own methods are slow until they are fully compiled, and a full table comes before that.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Asn that && value == that.value;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(value);
    }

    @Override
    public String toString() {
        return Long.toString(value);
    }
}
