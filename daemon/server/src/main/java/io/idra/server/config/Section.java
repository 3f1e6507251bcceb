package io.idra.server.config;

import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import io.idra.rwa.route.Name;
import io.idra.server.config.Sources.Place;
import io.idra.server.text.Printable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One block of the file, being read.
 *
 * <p>Asking for a key is what makes it known, so a new setting is one call, and what nobody asked for is reported by
 * {@link #rejectUnknownKeys}. No call throws: a bad value is noted and reads as absent, and reading goes on.
 */
final class Section {
    private static final ConfigObject EMPTY = ConfigFactory.empty().root();

    private final Findings findings;
    private final String path;
    private final Place place;
    private final ConfigObject values;
    private final ConfigObject defaults;
    private final Set<String> known = new LinkedHashSet<>();
    private final List<Section> children = new ArrayList<>();

    /** It was given as something other than a block, so there is no point in saying what it lacks. */
    private final boolean malformed;

    Section(Findings findings, ConfigObject values, ConfigObject defaults) {
        this(findings, "", Place.NOWHERE, values, defaults);
    }

    private Section(Findings findings, String path, Place place, @Nullable ConfigValue value, ConfigObject defaults) {
        this.findings = findings;
        this.path = path;
        this.place = place;
        this.values = value instanceof ConfigObject object ? object : EMPTY;
        this.defaults = defaults;
        this.malformed = value != null && !(value instanceof ConfigObject);
        if (malformed) {
            findings.error(place, path + ": this is a block; write its settings inside { }");
        }
    }

    /** The block's full key. */
    String path() {
        return path;
    }

    boolean has(String key) {
        return value(key) != null;
    }

    /** Makes keys known whether or not they are read. */
    void allow(String... keys) {
        known.addAll(List.of(keys));
    }

    boolean isList(String key) {
        return value(key) instanceof ConfigList;
    }

    <T> Optional<T> optional(String key, Form<T> form) {
        return Optional.ofNullable(value(key)).flatMap(value -> read(key, value, form, true));
    }

    /** For a value that may hold a password: no message repeats it. */
    <T> Optional<T> secret(String key, Form<T> form) {
        return Optional.ofNullable(value(key)).flatMap(value -> read(key, value, form, false));
    }

    /** Empty only after an error. */
    <T> Optional<T> required(String key, Form<T> form, String example) {
        require(key, example);
        return optional(key, form);
    }

    void require(String key, String example) {
        if (!has(key) && !malformed) {
            findings.error(place, pathOf(key) + " is missing; add it, as in " + key + " = " + example);
        }
    }

    <T> T get(String key, Form<T> form, T otherwise) {
        return optional(key, form).orElse(otherwise);
    }

    /** For a key whose default is in reference.conf. */
    <T> T get(String key, Form<T> form) {
        return optional(key, form).orElseGet(() -> form.read(defaults.toConfig().getString(key)));
    }

    /** The items that could be read. One value needs no brackets. */
    <T> List<T> list(String key, Form<T> form, int max) {
        return items(key, max).stream()
                .flatMap(item -> read(key, item, form, true).stream())
                .toList();
    }

    /** Like {@link #list}, where an item given twice is an error. */
    <T> List<T> distinct(String key, Form<T> form, int max) {
        Set<T> seen = new HashSet<>();
        return list(key, form.that(seen::add, "it is listed twice; remove one"), max);
    }

    /** How many items a list has, good or bad. */
    int size(String key) {
        return value(key) instanceof ConfigList list ? list.size() : has(key) ? 1 : 0;
    }

    /** An inner block, which is empty if the file has none. Ask for each only once. */
    Section section(String key) {
        ConfigObject inner = defaults.get(key) instanceof ConfigObject object ? object : EMPTY;
        return child(pathOf(key), value(key), inner);
    }

    /** A list of blocks. */
    List<Section> sections(String key, int max) {
        List<Section> sections = new ArrayList<>();
        for (ConfigValue item : items(key, max)) {
            sections.add(child(pathOf(key) + "[" + (sections.size() + 1) + "]", item, EMPTY));
        }
        return sections;
    }

    /** The blocks inside a block whose keys are the user's own names, in the order of the file. */
    Map<Name, Section> named(String key, int max) {
        Section all = section(key);
        Map<Name, Section> named = new LinkedHashMap<>();
        all.known.addAll(all.values.keySet());
        if (all.values.size() > max) {
            error(key, "the limit is " + max + ", and there are " + all.values.size());
            return named;
        }
        for (String name : all.keys()) {
            Section entry = all.section(name);
            findings.sources()
                    .reopened(name, entry.values.origin())
                    .ifPresent(again -> findings.warning(
                            again,
                            entry.path + ": also defined on line " + entry.place.line()
                                    + ", and the two are merged into one; rename one if two were meant"));
            try {
                Section first = named.putIfAbsent(Name.of(name), entry);
                if (first != null) {
                    entry.refuse("names match in any letter case, so this repeats " + first.path + "; rename one");
                }
            } catch (IllegalArgumentException e) {
                entry.refuse(String.valueOf(e.getMessage()));
            }
        }
        return named;
    }

    void error(String key, String message) {
        findings.error(placeOf(values.get(key)), pathOf(key) + ": " + message);
    }

    void error(String message) {
        findings.error(place, path + ": " + message);
    }

    void warning(String key, String message) {
        findings.warning(placeOf(values.get(key)), pathOf(key) + ": " + message);
    }

    /** Of the whole file so far. */
    int errorCount() {
        return findings.errorCount();
    }

    /** Call it once, on the top block, when everything has been read. */
    void rejectUnknownKeys() {
        List<String> unknown = values.keySet().stream()
                .filter(key -> !known.contains(key))
                .sorted()
                .toList();
        for (String key : unknown) {
            boolean dotted = values.get(key) instanceof ConfigObject && !path.isEmpty();
            error(
                    key,
                    "unknown key; " + Spelling.advice(key, known)
                            + (dotted ? " (a name with a dot needs quotes)" : ""));
        }
        children.forEach(Section::rejectUnknownKeys);
    }

    /** Reports a block that will not be read. */
    private void refuse(String message) {
        error(message);
        known.addAll(values.keySet());
    }

    private @Nullable ConfigValue value(String key) {
        known.add(key);
        ConfigValue value = values.get(key);
        return value == null || value.valueType() == ConfigValueType.NULL ? null : value;
    }

    private List<ConfigValue> items(String key, int max) {
        if (size(key) > max) {
            error(key, "the limit is " + max + " items, and there are " + size(key));
            return List.of();
        }
        return value(key) instanceof ConfigList list
                ? list
                : Stream.ofNullable(value(key)).toList();
    }

    private <T> Optional<T> read(String key, ConfigValue value, Form<T> form, boolean cite) {
        if (value instanceof ConfigObject || value instanceof ConfigList) {
            findings.error(placeOf(value), pathOf(key) + ": write a plain value here, not a block or a list");
            return Optional.empty();
        }
        String text = value.valueType() == ConfigValueType.NULL
                ? "null"
                : value.atKey("it").getString("it");
        try {
            return Optional.of(form.read(text));
        } catch (IllegalArgumentException e) {
            String cited = cite ? " cannot be " + Printable.quoted(text) : "";
            findings.error(placeOf(value), pathOf(key) + cited + ": " + e.getMessage());
            return Optional.empty();
        }
    }

    private List<String> keys() {
        record Key(String name, Place place, int column) {}
        return values.keySet().stream()
                .filter(this::has)
                .map(name -> {
                    Place at = placeOf(values.get(name));
                    return new Key(name, at, findings.sources().column(name, at));
                })
                .sorted(Comparator.comparing(Key::place, Place.ORDER)
                        .thenComparingInt(Key::column)
                        .thenComparing(Key::name))
                .map(Key::name)
                .toList();
    }

    private Section child(String childPath, @Nullable ConfigValue value, ConfigObject childDefaults) {
        Section child = new Section(findings, childPath, placeOf(value), value, childDefaults);
        children.add(child);
        return child;
    }

    private Place placeOf(@Nullable ConfigValue value) {
        return value == null ? place : Sources.place(value.origin(), place);
    }

    private String pathOf(String key) {
        String shown = key.matches("[\\p{L}\\p{N}_-]{1,80}") ? key : Printable.quoted(key);
        return path.isEmpty() ? shown : path + "." + shown;
    }
}
