package io.idra.cli.terminal;

import io.idra.server.text.Printable;
import java.util.regex.Pattern;

/** Text for commands that the user may copy into a shell. */
public final class Shell {
    private static final Pattern PLAIN = Pattern.compile("[\\w./,+:@-]+");

    private Shell() {}

    /** As one word, in quotes if it needs them. */
    public static String word(Object value) {
        String text = Printable.of(value.toString());
        return PLAIN.matcher(text).matches() ? text : "'" + text.replace("'", "'\\''") + "'";
    }
}
