package io.idra.server.config;

import java.util.function.Predicate;

/** Reads one value from its text, as it was typed: HOCON's own idea of a number would make AS 1.10 into 1.1. */
@FunctionalInterface
interface Form<T> {
    /** @throws IllegalArgumentException saying what the value should be */
    T read(String text);

    /** A narrower form. */
    default Form<T> that(Predicate<T> test, String otherwise) {
        return text -> {
            T value = read(text);
            if (!test.test(value)) {
                throw new IllegalArgumentException(otherwise);
            }
            return value;
        };
    }
}
