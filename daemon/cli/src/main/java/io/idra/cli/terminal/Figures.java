package io.idra.cli.terminal;

import com.google.protobuf.Timestamp;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Numbers and times as text, the same in every locale. */
public final class Figures {
    private static final int MAX_LISTED = 16;
    private static final int MAX_RANGES = 5;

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

    /** A count for each channel, on one line: each of a small grid, or else ranges, or else the extremes. */
    public static String byChannel(List<Integer> free) {
        List<String> parts = new ArrayList<>();
        if (free.size() <= MAX_LISTED) {
            for (int count : free) {
                parts.add(Integer.toString(count));
            }
            return String.join(" ", parts);
        }
        int start = 0;
        for (int end = 1; end <= free.size(); end++) {
            if (end == free.size() || !free.get(end).equals(free.get(start))) {
                parts.add(channels(start, end) + ":" + free.get(start));
                start = end;
            }
        }
        return parts.size() <= MAX_RANGES
                ? String.join(" ", parts)
                : Collections.min(free) + " to " + Collections.max(free) + "; " + Collections.frequency(free, 0)
                        + " of " + free.size() + " channels full";
    }

    /** The channel numbers of the indexes from {@code start} up to but not including {@code end}. */
    public static String channels(int start, int end) {
        return end == start + 1 ? Integer.toString(end) : (start + 1) + "-" + end;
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
