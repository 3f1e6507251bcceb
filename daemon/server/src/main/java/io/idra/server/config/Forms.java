package io.idra.server.config;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigValueFactory;
import io.idra.protocol.address.Asn;
import io.idra.protocol.address.Prefix;
import io.idra.rwa.route.Name;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The forms that values take. Words are read in any letter case. */
final class Forms {
    static final Form<Name> NAME = text -> Name.of(text.strip());

    /** RFC 7607 and RFC 6793. */
    static final Form<Asn> ASN = ((Form<Asn>) Asn::parse)
            .that(asn -> asn.value() != 0 && asn.value() != 23456, "AS 0 and AS 23456 are reserved; use another");

    static final Form<Boolean> FLAG = text -> switch (word(text)) {
        case "true", "yes", "on" -> true;
        case "false", "no", "off" -> false;
        default -> throw new IllegalArgumentException("write true or false");
    };

    static final Form<Prefix> PREFIX = text -> {
        Prefix prefix = Prefix.parse(text);
        if (!Arrays.equals(
                prefix.address(), Prefix.parse(text.replaceFirst("/.*", "")).address())) {
            throw new IllegalArgumentException("it has bits set beyond its length; did you mean " + prefix + "?");
        }
        return prefix;
    };

    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(\\d{1,30}(\\.\\d{0,30})?|\\.\\d{1,30})(e[+-]?\\d{1,3})?");

    private Forms() {}

    static Form<Double> number(double min, double max) {
        return text -> within(text, min, max, "a number");
    }

    /** A number, or the word {@code off}. */
    static Form<Double> numberOrOff(double min, double max, double off) {
        return text ->
                List.of("off", "false", "no").contains(word(text)) ? off : within(text, min, max, "off, or a number");
    }

    static Form<Integer> whole(int min, int max) {
        return text -> {
            double value = within(text, min, max, "a whole number");
            if (value != Math.rint(value)) {
                throw outside(min, max, "a whole number");
            }
            return (int) value;
        };
    }

    /** A whole number, or the word {@code unlimited}. */
    static Form<Integer> wholeOrUnlimited(int min, int max, int unlimited) {
        return text -> {
            try {
                return word(text).equals("unlimited")
                        ? unlimited
                        : whole(min, max).read(text);
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(e.getMessage() + ", or unlimited", e);
            }
        };
    }

    private static double within(String text, double min, double max, String what) {
        double value = NUMBER.matcher(word(text)).matches() ? Double.parseDouble(word(text)) : Double.NaN;
        if (!(value >= min && value <= max)) {
            throw outside(min, max, what);
        }
        return value;
    }

    private static IllegalArgumentException outside(Object min, Object max, String what) {
        return new IllegalArgumentException("write " + what + " from " + Hocon.value(min) + " to " + Hocon.value(max));
    }

    /** The unit is required: HOCON takes a bare number as milliseconds, and people mean seconds. */
    static Form<Duration> duration(Duration min, Duration max) {
        String what = "a time with its unit (ms, s, m or h)";
        return text -> {
            String word = word(text);
            if (NUMBER.matcher(word).matches() && !word.equals("0")) {
                throw new IllegalArgumentException("the unit is missing; did you mean " + word + "s?");
            }
            try {
                Duration value =
                        ConfigValueFactory.fromAnyRef(word).atKey("time").getDuration("time");
                if (!word.startsWith("nan") && value.compareTo(min) >= 0 && value.compareTo(max) <= 0) {
                    return value;
                }
            } catch (ConfigException e) {
                throw outside(min, max, what);
            }
            throw outside(min, max, what);
        };
    }

    /** One of some values, each written as its {@code toString}. */
    static <T> Form<T> oneOf(List<T> choices) {
        return text -> choices.stream()
                .filter(choice -> choice.toString().equals(word(text)))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(Spelling.advice(text, choices)));
    }

    /** One line of free text. */
    static Form<String> line(int maxLength) {
        Form<String> any = String::strip;
        return any.that(text -> text.length() <= maxLength, "write at most " + maxLength + " characters")
                .that(text -> text.chars().noneMatch(Character::isISOControl), "write one line of plain text");
    }

    static Form<HostPort> address(int defaultPort) {
        return text -> {
            HostPort address = HostPort.parse(text, defaultPort);
            // An unknown zone fails here, where the mistake has a line, and not wherever the address is next used.
            Object unused = address.machine();
            return address;
        };
    }

    /** A path, which if relative starts at a folder. */
    static Form<Path> path(Path folder) {
        return text -> {
            if (text.isBlank() || text.startsWith("~")) {
                throw new IllegalArgumentException("write a path; for the home folder, write ${HOME}\"/name\"");
            }
            try {
                return folder.resolve(text).toAbsolutePath().normalize();
            } catch (InvalidPathException e) {
                throw new IllegalArgumentException("this system, in its present locale, cannot name such a path", e);
            }
        };
    }

    private static String word(String text) {
        return text.strip().toLowerCase(Locale.ROOT);
    }
}
