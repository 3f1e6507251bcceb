package io.idra.cli.terminal;

import java.util.HexFormat;

/** Keeps other people's text from steering the terminal: whatever is not visible is written as an escape. */
public final class Printable {
    private Printable() {}

    /** The text on one line. */
    public static String line(String text) {
        return escape(text, false);
    }

    /** The text with its line breaks. The escapes are JSON's, so a JSON document keeps its meaning. */
    public static String lines(String text) {
        return escape(text, true);
    }

    private static String escape(String text, boolean keepLineBreaks) {
        StringBuilder safe = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); ) {
            int c = text.codePointAt(i);
            i += Character.charCount(c);
            if (isVisible(c) || (keepLineBreaks && c == '\n')) {
                safe.appendCodePoint(c);
            } else {
                for (char unit : Character.toChars(c)) {
                    safe.append("\\u").append(HexFormat.of().toHexDigits(unit));
                }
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
}
