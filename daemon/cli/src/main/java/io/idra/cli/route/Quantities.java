package io.idra.cli.route;

import io.idra.rwa.route.Bandwidth;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads figures with their units, in any letter case. */
public final class Quantities {
    private static final String NUMBER = "(\\d{1,9}(?:\\.\\d+)?|\\.\\d+)";

    private Quantities() {}

    static final class Decibels implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            Matcher parts = match("([+-]?" + NUMBER + ") *(db)?", text, "a number of dB, such as 18.5");
            return Double.valueOf(parts.group(1));
        }
    }

    public static final class Milliseconds implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            Matcher parts = match(NUMBER + " *(ms|s|us|µs|μs|)", text, "a time such as 10ms, 500us or 0.1s");
            double number = Double.parseDouble(parts.group(1));
            return switch (parts.group(2)) {
                case "", "ms" -> number;
                case "s" -> number * 1000;
                default -> number / 1000;
            };
        }
    }

    static final class Channel implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return Integer.valueOf(match("0*[1-9]\\d{0,8}", text, "a channel number; they start at 1")
                    .group());
        }
    }

    /** Such as {@code 10G}, in the form that the API takes. */
    public static final class BitRate implements ITypeConverter<String> {
        @Override
        public String convert(String text) {
            try {
                return Bandwidth.format(Bandwidth.parse(text));
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException("'" + text + "' will not do: " + e.getMessage());
            }
        }
    }

    /** One or more figures with units, such as {@code 2h} or {@code 1h30m}. */
    public static final class Lifetime implements ITypeConverter<Duration> {
        private static final String PART = NUMBER
                + " *(ms|milliseconds?|s|secs?|seconds?|m|mins?|minutes?|h|hrs?|hours?|d|days?|w|weeks?)(?![a-z]) *";
        private static final Duration LONGEST = Duration.ofDays(36_525);

        @Override
        public Duration convert(String text) {
            String whole = match("(?:" + PART + "){1,6}", text, "a time with its unit, such as 45s, 1h30m or 7d")
                    .group();
            double millis = 0;
            for (Matcher part = Pattern.compile(PART).matcher(whole); part.find(); ) {
                millis += Double.parseDouble(part.group(1))
                        * (double) unit(part.group(2)).toMillis();
            }
            Duration lifetime = Duration.ofMillis(Math.round(millis));
            if (lifetime.isZero() || lifetime.compareTo(LONGEST) > 0) {
                throw new TypeConversionException("'" + text + "' is not between a millisecond and 100 years");
            }
            return lifetime;
        }

        private static Duration unit(String name) {
            return switch (name.charAt(0)) {
                case 'w' -> Duration.ofDays(7);
                case 'd' -> Duration.ofDays(1);
                case 'h' -> Duration.ofHours(1);
                case 's' -> Duration.ofSeconds(1);
                default -> name.equals("ms") || name.startsWith("milli") ? Duration.ofMillis(1) : Duration.ofMinutes(1);
            };
        }
    }

    private static Matcher match(String form, String text, String expected) {
        Matcher parts = Pattern.compile(form).matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            throw new TypeConversionException("'" + text + "' is not " + expected);
        }
        return parts;
    }
}
