package io.idra.server.config;

import com.typesafe.config.ConfigUtil;
import io.idra.server.text.Printable;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Collection;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes pieces of a domain's file so that they read back as they were, whatever text they hold. */
public final class Hocon {
    /** Text that starts like a number or a keyword would be taken for one. */
    private static final Pattern BARE = Pattern.compile("(?!true|false|null|include)[A-Za-z][A-Za-z0-9_-]*");

    private Hocon() {}

    /** One key, dots and all. */
    public static String key(Object name) {
        String text = name.toString();
        return BARE.matcher(text).matches() ? text : ConfigUtil.quoteString(text);
    }

    /** A finite number, a boolean, a duration, a collection of values, or anything else as its text. */
    public static String value(Object value) {
        if (value instanceof Number number) {
            return new BigDecimal(number.toString()).stripTrailingZeros().toPlainString();
        }
        if (value instanceof Duration duration) {
            return duration.toNanosPart() == 0 ? duration.toSeconds() + "s" : duration.toMillis() + "ms";
        }
        if (value instanceof Collection<?> items) {
            return items.stream().map(Hocon::value).collect(Collectors.joining(", ", "[", "]"));
        }
        return value instanceof Boolean ? value.toString() : key(value);
    }

    /** {@code { key = value, ... }} on one line, in the map's order. */
    public static String block(Map<String, ?> entries) {
        return entries.isEmpty()
                ? "{}"
                : entries.entrySet().stream()
                        .map(entry -> key(entry.getKey()) + " = " + value(entry.getValue()))
                        .collect(Collectors.joining(", ", "{ ", " }"));
    }

    /**
     * Reads a time as a file gives it, for options that end up in one.
     *
     * @throws IllegalArgumentException saying what is allowed
     */
    public static Duration duration(String text, Duration min, Duration max) {
        return Forms.duration(min, max).read(text);
    }

    /** A comment that stays on its line. */
    public static String comment(String text) {
        return "# " + Printable.of(text);
    }
}
