package io.idra.server.config;

import com.typesafe.config.ConfigOrigin;
import io.idra.server.text.BadInput;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The texts that make up one configuration, and where in them each value stands.
 *
 * <p>The HOCON library describes a value's origin in prose, and joins the descriptions when it merges blocks. So each
 * text is given to it under a tag, which can be found again in any description.
 */
final class Sources {
    private static final Pattern TAG = Pattern.compile("<source (\\d+)>(?:: (\\d+)(?:-(\\d+))?)?");

    /** How far along a line to look for a key; a generated file may be one very long line. */
    private static final int MAX_COLUMN = 2000;

    /** @param line counted from 1, or zero if unknown */
    record Place(int source, int line) {
        static final Place NOWHERE = new Place(0, 0);
        static final Comparator<Place> ORDER =
                Comparator.comparingInt(Place::source).thenComparingInt(Place::line);
    }

    private record Source(String name, List<String> lines) {}

    private final List<Source> sources = new ArrayList<>();

    /** Returns the index of the text. */
    int add(String name, String text) {
        sources.add(new Source(name, text.lines().toList()));
        return sources.size() - 1;
    }

    int count() {
        return sources.size();
    }

    /** The description to give the library. */
    static String tag(Place place) {
        return "<source " + place.source() + ">" + (place.line() > 0 ? ": " + place.line() : "");
    }

    static Place place(@Nullable ConfigOrigin origin, Place otherwise) {
        Matcher tag = TAG.matcher(origin == null ? "" : origin.description());
        return tag.find() && tag.group(2) != null
                ? new Place(Integer.parseInt(tag.group(1)), Integer.parseInt(tag.group(2)))
                : otherwise;
    }

    /** Where a block is opened again under the same key, which HOCON merges into the first without a word. */
    Optional<Place> reopened(String key, ConfigOrigin origin) {
        Matcher tag = TAG.matcher(origin.description());
        if (!tag.matches() || tag.group(3) == null) {
            return Optional.empty();
        }
        Place first = place(origin, Place.NOWHERE);
        Place last = new Place(first.source(), Integer.parseInt(tag.group(3)));
        Predicate<String> opens =
                Pattern.compile(whole(key) + "\"?\\s*[=:]?\\s*\\{").asPredicate();
        return opens.test(line(first)) && opens.test(line(last)) ? Optional.of(last) : Optional.empty();
    }

    /** The library keeps no columns, and they decide the order of the keys that share a line. */
    int column(String key, Place place) {
        String line = line(place);
        Matcher found = Pattern.compile(whole(key) + "\"?\\s*[.=:{]").matcher(line);
        return found.region(0, Math.min(line.length(), MAX_COLUMN)).find() ? found.start() : MAX_COLUMN;
    }

    private static String whole(String key) {
        return "(?<![\\p{L}\\p{N}_-])" + Pattern.quote(key);
    }

    /** The first line of a text that passes a test and is not a comment. */
    Optional<Place> find(int source, Predicate<String> test) {
        List<String> lines = sources.get(source).lines();
        return IntStream.range(0, lines.size())
                .filter(i -> test.test(lines.get(i)) && !lines.get(i).strip().startsWith("#"))
                .mapToObj(i -> new Place(source, i + 1))
                .findFirst();
    }

    String line(Place place) {
        List<String> lines = sources.get(place.source()).lines();
        return place.line() >= 1 && place.line() <= lines.size() ? lines.get(place.line() - 1) : "";
    }

    BadInput.Problem problem(Place place, String message) {
        Source source = sources.get(place.source());
        int line = Math.min(place.line(), source.lines().size());
        return new BadInput.Problem(source.name(), line, message);
    }
}
