package io.idra.server.text;

import java.util.HexFormat;
import java.util.Locale;
import java.util.function.IntFunction;

/** Keeps other people's text from acting on a terminal or a log. */
public final class Printable {
    private static final int MAX_QUOTED = 80;

    private Printable() {}

    /** Spells out line breaks, escapes and invisible characters as {@code <U+001B>}. */
    public static String of(String text) {
        return escape(text, false, Printable::spell);
    }

    /** Likewise, but it keeps the line breaks. */
    public static String lines(String text) {
        return escape(text, true, Printable::spell);
    }

    /** A JSON document with the same meaning, in which those characters are JSON's own escapes. */
    public static String json(String document) {
        return escape(document, true, Printable::spellForJson);
    }

    private static String spell(int c) {
        return String.format(Locale.ROOT, "<U+%04X>", c);
    }

    private static String spellForJson(int c) {
        StringBuilder units = new StringBuilder();
        for (char unit : Character.toChars(c)) {
            units.append("\\u").append(HexFormat.of().toHexDigits(unit));
        }
        return units.toString();
    }

    private static String escape(String text, boolean keepLineBreaks, IntFunction<String> spelling) {
        StringBuilder safe = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); ) {
            int c = text.codePointAt(i);
            i += Character.charCount(c);
            if (isVisible(c) || (keepLineBreaks && c == '\n')) {
                safe.appendCodePoint(c);
            } else {
                safe.append(spelling.apply(c));
            }
        }
        return safe.toString();
    }

    private static boolean isVisible(int c) {
        return switch (Character.getType(c)) {
            case Character.CONTROL,
                    Character.FORMAT,
                    Character.SURROGATE,
                    Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR -> false;
            default -> true;
        };
    }

    /** A value as a message cites it: in quotes, and cut short if it is long. */
    public static String quoted(String text) {
        return '"' + of(text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text) + '"';
    }
}
