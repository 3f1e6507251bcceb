package io.idra.lab.topology;

import io.idra.server.text.BadInput;
import io.idra.server.text.Printable;
import io.idra.speaker.config.Relation;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;

/** The attributes of one node or link, under the names that the graph formats commonly give them. */
final class Fields {
    static final List<String> LENGTH = List.of("lengthkm", "distancekm", "distkm", "km", "length", "distance", "dist");
    static final List<String> RELATION = List.of("relation", "relationship");

    private static final int MAX_FIELDS = 256;
    private static final Pattern NUMBER = Pattern.compile("[-+]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?+\\d++)?+");
    private static final Pattern NOT_IN_KEY = Pattern.compile("[^a-z0-9]+");
    private static final Set<String> BLANKS = Set.of("", "-", "?", "na", "n/a", "#n/a", "nan", "none", "null");

    private final Draft draft;
    private final int line;
    private final Map<String, Value> values = new HashMap<>();

    private record Value(int line, String name, String text) {}

    Fields(Draft draft, int line) {
        this.draft = draft;
        this.line = line;
    }

    /** The form in which "Length (km)" and "length_km" are the same. */
    static String key(String name) {
        return NOT_IN_KEY
                .matcher(Normalizer.normalize(name, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT))
                .replaceAll("");
    }

    /** Whether a value is one of the ways of writing that there is none. */
    static boolean isBlank(String text) {
        return BLANKS.contains(text.toLowerCase(Locale.ROOT));
    }

    static Optional<Relation> relation(Draft draft, int line, String text) throws BadInput {
        if (isBlank(text)) {
            return Optional.empty();
        }
        return Optional.of(
                switch (text.toLowerCase(Locale.ROOT)) {
                    case "customer", "p2c" -> Relation.CUSTOMER;
                    case "provider", "c2p" -> Relation.PROVIDER;
                    case "peer", "p2p" -> Relation.PEER;
                    case "sibling", "s2s" -> Relation.SIBLING;
                    default ->
                        throw draft.error(
                                line,
                                "the relation is what the target is to the source: customer, provider, peer or"
                                        + " sibling, not " + Printable.quoted(text));
                });
    }

    /** The first value of a name stands. */
    void put(int line, String name, String text) {
        if (values.size() < MAX_FIELDS) {
            values.putIfAbsent(key(name), new Value(line, name, text.strip()));
        }
    }

    /** For formats in which a node without an id is known by its place in the list. */
    void addNode(String defaultId) throws BadInput {
        put(line, "id", defaultId);
        addNode();
    }

    void addNode() throws BadInput {
        String id = required("id", "node");
        // A bare number says nothing as a name, so it is left to be named as an unlabelled node.
        String label = first(List.of("label", "name"))
                .map(Value::text)
                .orElse(NUMBER.matcher(id).matches() ? "" : id);
        OptionalDouble latitude = number(List.of("latitude", "lat"));
        OptionalDouble longitude = number(List.of("longitude", "lon", "long", "lng"));
        Optional<Position> position = latitude.isPresent() && longitude.isPresent()
                ? Optional.of(new Position(latitude.getAsDouble(), longitude.getAsDouble()))
                : Optional.empty();
        draft.add(new Draft.Node(line, id, label, position, Optional.empty()));
    }

    void addEdge() throws BadInput {
        Value relation = first(RELATION).orElse(new Value(line, "", ""));
        draft.add(new Draft.Edge(
                line,
                required("source", "link"),
                required("target", "link"),
                number(LENGTH),
                relation(draft, relation.line(), relation.text())));
    }

    private String required(String key, String owner) throws BadInput {
        return first(List.of(key))
                .orElseThrow(() -> draft.error(line, "the " + owner + " has no " + key))
                .text();
    }

    private Optional<Value> first(List<String> keys) {
        return keys.stream()
                .map(values::get)
                .filter(value -> value != null && !value.text().isEmpty())
                .findFirst();
    }

    private OptionalDouble number(List<String> keys) throws BadInput {
        Optional<Value> found = first(keys).filter(value -> !isBlank(value.text()));
        if (found.isEmpty()) {
            return OptionalDouble.empty();
        }
        Value value = found.get();
        if (!NUMBER.matcher(value.text()).matches()) {
            throw draft.error(
                    value.line(), value.name() + " must be a number like 48.5, not " + Printable.quoted(value.text()));
        }
        return OptionalDouble.of(Double.parseDouble(value.text()));
    }
}
