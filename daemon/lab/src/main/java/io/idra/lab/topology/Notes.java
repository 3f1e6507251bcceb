package io.idra.lab.topology;

import java.util.ArrayList;
import java.util.List;

/** What was adjusted in reading a file. */
final class Notes {
    private final List<String> phrases = new ArrayList<>();

    static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    void add(String phrase) {
        phrases.add(phrase);
    }

    /** Says nothing of something that never happened. */
    void add(long number, String noun, String what) {
        if (number > 0) {
            add(count(number, noun) + " " + what);
        }
    }

    List<String> list() {
        return phrases;
    }
}
