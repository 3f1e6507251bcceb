package io.idra.server.config;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Guesses what a mistyped word was meant to be. */
public final class Spelling {
    private static final int MAX_LISTED = 16;
    private static final int MAX_COMPARED = 1000;
    private static final int MAX_LENGTH = 80;

    private Spelling() {}

    /** The end of a message: the nearest choice if one is near, or else the choices. */
    public static String advice(String typed, Collection<?> choices) {
        String word = typed.substring(0, Math.min(typed.length(), MAX_LENGTH)).toLowerCase(Locale.ROOT);
        List<String> known =
                choices.stream().limit(MAX_COMPARED).map(Object::toString).toList();
        return known.stream()
                .filter(choice -> isNear(word, choice.toLowerCase(Locale.ROOT)))
                .min(Comparator.comparingInt(choice -> distance(word, choice.toLowerCase(Locale.ROOT))))
                .map(choice -> "did you mean " + choice + "?")
                .orElseGet(() -> known.isEmpty()
                        ? "there are none"
                        : "choose from "
                                + known.stream().limit(MAX_LISTED).collect(Collectors.joining(", "))
                                + (known.size() > MAX_LISTED ? ", ..." : ""));
    }

    /** Leaving off the unit, as in {@code length} for {@code length-km}, is as common as a slip of the finger. */
    private static boolean isNear(String word, String choice) {
        return choice.startsWith(word + "-")
                || word.startsWith(choice + "-")
                || distance(word, choice) <= Math.max(1, choice.length() / 3);
    }

    /** Edit distance, with a swap of two neighbours as one edit. */
    private static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
