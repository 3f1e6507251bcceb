package io.idra.server.text;

import java.util.Locale;

/** Keeps other people's text from acting on a terminal or a log. */
public final class Printable {
    private static final int MAX_QUOTED = 80;

    private Printable() {}

    /** Spells out line breaks, escapes and invisible characters as {@code <U+001B>}. */
    public static String of(String text) {
        StringBuilder out = new StringBuilder(text.length());
        text.codePoints().forEach(c -> {
            switch (Character.getType(c)) {
                case Character.CONTROL,
                        Character.FORMAT,
                        Character.SURROGATE,
                        Character.LINE_SEPARATOR,
                        Character.PARAGRAPH_SEPARATOR -> out.append(String.format(Locale.ROOT, "<U+%04X>", c));
                default -> out.appendCodePoint(c);
            }
        });
        return out.toString();
    }

    /** A value as a message cites it: in quotes, and cut short if it is long. */
    public static String quoted(String text) {
        return '"' + of(text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text) + '"';
    }
}
