package io.idra.rwa.route;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Bit rates as people write them, and as whole Mb/s. */
public final class Bandwidth {
    /** 1000T. Two of them add up to less than an {@code int} holds. */
    public static final int MAX_MBPS = 1_000_000_000;

    private static final Pattern FORM =
            Pattern.compile("(\\d{1,12}(?:\\.\\d{0,12})?|\\.\\d{1,12}) *(?:([mgt])(?:b|bps|b/s|bit|bits?/s)?)?");

    private Bandwidth() {}

    /**
     * Reads {@code 10G}, {@code 2.5 Gb/s} or {@code 500mbps}, always as bits. Only zero needs no unit.
     *
     * @throws IllegalArgumentException saying what to write
     */
    public static int parse(String text) {
        Matcher parts = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            throw new IllegalArgumentException("write a bit rate with its unit, such as 500M, 10G or 1.6T");
        }
        BigDecimal number = new BigDecimal(parts.group(1));
        String unit = parts.group(2);
        if (unit == null && number.signum() != 0) {
            throw new IllegalArgumentException("the unit is missing; did you mean " + parts.group(1) + "G?");
        }
        BigDecimal mbps = unit == null ? number : number.movePointRight(3 * "mgt".indexOf(unit));
        if (mbps.stripTrailingZeros().scale() > 0 || mbps.compareTo(BigDecimal.valueOf(MAX_MBPS)) > 0) {
            throw new IllegalArgumentException("write a whole number of Mb/s, up to " + format(MAX_MBPS));
        }
        return mbps.intValueExact();
    }

    /** Exact, in the largest unit that leaves a figure of 1 or more. */
    public static String format(long mbps) {
        int unit = mbps >= 1_000_000 ? 2 : mbps >= 1000 ? 1 : 0;
        return mbps == 0
                ? "0"
                : BigDecimal.valueOf(mbps, 3 * unit).stripTrailingZeros().toPlainString() + "MGT".charAt(unit);
    }
}
