package io.idra.rwa.route;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The name of a domain, node, link, service or lightpath. It keeps its spelling but compares in any letter case.
 *
 * <p>Names hold letters and digits of any script, and {@code - _ . +}. That makes them safe in logs, terminals, URLs
 * and file names, whoever chose them.
 */
public final class Name implements Comparable<Name> {
    public static final int MAX_BYTES = 64;

    private final String text;
    private final String key;
    private final int hash;

    private Name(String text) {
        this.text = text;
        this.key = text.toLowerCase(Locale.ROOT);
        this.hash = key.hashCode();
    }

    /** @throws IllegalArgumentException with the rule that the text breaks */
    public static Name of(String text) {
        String normal = text;
        int bytes = text.length();
        if (!isAscii(text)) {
            normal = java.text.Normalizer.normalize(text, java.text.Normalizer.Form.NFC);
            bytes = normal.getBytes(StandardCharsets.UTF_8).length;
        }
        if (bytes == 0 || bytes > MAX_BYTES) {
            throw new IllegalArgumentException("a name has 1 to " + MAX_BYTES + " bytes, not " + bytes);
        }
        for (int i = 0; i < normal.length(); ) {
            int c = normal.codePointAt(i);
            if (!Character.isLetterOrDigit(c) && (i == 0 || !isJoiner(c))) {
                throw new IllegalArgumentException(String.format(
                        Locale.ROOT,
                        "a name starts with a letter or digit and goes on with those or - _ . +, but this one has %s",
                        c > ' ' && c < 0x7f
                                ? "'" + (char) c + "'"
                                : c == ' ' ? "a space" : String.format("U+%04X", c)));
            }
            i += Character.charCount(c);
        }
        return new Name(normal);
    }

    private static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 0x7f) {
                return false;
            }
        }
        return true;
    }

    private static boolean isJoiner(int c) {
        int type = Character.getType(c);
        return "-_.+".indexOf(c) >= 0 || type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
    }

    /** The lower-case form, which decides equality. */
    public String key() {
        return key;
    }

    @Override
    public int compareTo(Name other) {
        return this == other ? 0 : key.compareTo(other.key);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Name name && hash == name.hash && key.equals(name.key);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return text;
    }
}
