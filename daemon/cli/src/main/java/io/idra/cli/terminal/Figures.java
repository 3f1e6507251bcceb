package io.idra.cli.terminal;

import com.google.protobuf.Timestamp;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/** Numbers and times as text, the same in every locale. */
public final class Figures {
    private Figures() {}

    public static String fixed(double value, int decimals) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "" : value > 0 ? "inf" : "-inf";
        }
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_UP)
                .toPlainString();
    }

    /** Empty for a figure that the daemon left out. */
    public static String fixed(boolean present, double value, int decimals) {
        return present ? fixed(value, decimals) : "";
    }

    /** With as many decimals as it needs, up to five: enough for any frequency on the ITU grid. */
    public static String plain(double value) {
        String text = fixed(value, 5);
        return Double.isFinite(value)
                ? new BigDecimal(text).stripTrailingZeros().toPlainString()
                : text;
    }

    /** Such as {@code 1 route} or {@code 3 routes}. */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** In UTC, to the millisecond, as RFC 3339 has it. */
    public static String time(Timestamp time) {
        LocalDateTime utc = LocalDateTime.ofEpochSecond(time.getSeconds(), 0, ZoneOffset.UTC);
        return utc.toLocalDate() + "T" + padded(utc.getHour(), 2) + ":" + padded(utc.getMinute(), 2) + ":"
                + padded(utc.getSecond(), 2) + "." + padded(time.getNanos() / 1_000_000, 3) + "Z";
    }

    /** How long ago, in its two largest units. */
    public static String age(Timestamp time) {
        long seconds = Math.max(0, System.currentTimeMillis() / 1000 - time.getSeconds());
        long minutes = seconds / 60;
        long hours = minutes / 60;
        if (hours >= 24) {
            return hours / 24 + "d" + padded(hours % 24, 2) + "h";
        } else if (hours > 0) {
            return hours + "h" + padded(minutes % 60, 2) + "m";
        }
        return minutes > 0 ? minutes + "m" + padded(seconds % 60, 2) + "s" : seconds + "s";
    }

    private static String padded(long number, int digits) {
        String text = Long.toString(number);
        return "0".repeat(Math.max(0, digits - text.length())) + text;
    }
}
