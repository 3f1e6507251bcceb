package io.idra.lab.gnpy;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.google.common.primitives.Doubles;
import io.idra.server.config.Hocon;
import io.idra.server.text.BadInput;
import io.idra.server.text.Printable;
import io.idra.server.text.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A JSON value that knows where it stands, so that an error can. A missing member and a null are both absent, and so
 * are their own members.
 *
 * @param key what an error calls it
 * @param text null unless it is a string, a number or a boolean
 */
record Json(
        Path file,
        int line,
        String key,
        Kind kind,
        @Nullable String text,
        Map<String, Json> members,
        List<Json> list) {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
            .build();

    enum Kind {
        ABSENT,
        SCALAR,
        OBJECT,
        ARRAY
    }

    static Json read(Path file) throws BadInput {
        try (JsonParser parser = FACTORY.createParser(TextFile.read(file))) {
            try {
                if (parser.nextToken() != JsonToken.START_OBJECT) {
                    throw new BadInput(file, "a GNPy file is one JSON object, { ... }");
                }
                Json root = value(file, "the file", parser);
                if (parser.nextToken() != null) {
                    throw new BadInput(file, parser.currentLocation().getLineNr(), "more follows the closing }");
                }
                return root;
            } catch (JsonProcessingException e) {
                String cause = e.getOriginalMessage().replaceFirst("(?s) \\((start marker|for \\w+ starting).*", "");
                throw new BadInput(file, parser.currentLocation().getLineNr(), "not valid JSON: " + cause);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The parser bounds the depth. */
    private static Json value(Path file, String key, JsonParser parser) throws IOException {
        int line = parser.currentTokenLocation().getLineNr();
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            Map<String, Json> members = new LinkedHashMap<>();
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String name = parser.currentName();
                parser.nextToken();
                members.put(name, value(file, name, parser));
            }
            return new Json(file, line, key, Kind.OBJECT, null, members, List.of());
        }
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            List<Json> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(value(file, key, parser));
            }
            return new Json(file, line, key, Kind.ARRAY, null, Map.of(), items);
        }
        return parser.currentToken() == JsonToken.VALUE_NULL
                ? absent(file, line, key)
                : new Json(file, line, key, Kind.SCALAR, parser.getText(), Map.of(), List.of());
    }

    private static Json absent(Path file, int line, String key) {
        return new Json(file, line, key, Kind.ABSENT, null, Map.of(), List.of());
    }

    Json get(String name) throws BadInput {
        if (present() && kind != Kind.OBJECT) {
            throw error(key + " must be an object, { ... }");
        }
        Json member = members.get(name);
        return member != null ? member : absent(file, line, name);
    }

    /** An absent value in this one's place. */
    Json none() {
        return absent(file, line, key);
    }

    boolean present() {
        return kind != Kind.ABSENT;
    }

    Json or(Json otherwise) {
        return present() || !otherwise.present() ? this : otherwise;
    }

    /** None if it is absent. */
    List<Json> items() throws BadInput {
        if (present() && kind != Kind.ARRAY) {
            throw error(key + " must be a list, [ ... ]");
        }
        return list;
    }

    String string() throws BadInput {
        if (text == null) {
            throw error(key + (present() ? " must be a plain value" : " is missing"));
        }
        return text;
    }

    String string(String otherwise) throws BadInput {
        return present() && !string().isBlank() ? string() : otherwise;
    }

    /** A keyword, in lower case. */
    String word(String otherwise) throws BadInput {
        return string(otherwise).strip().toLowerCase(Locale.ROOT);
    }

    boolean flag(boolean otherwise) throws BadInput {
        return switch (word(String.valueOf(otherwise))) {
            case "true", "1" -> true;
            case "false", "0" -> false;
            default -> throw error(key + " must be true or false, not " + Printable.quoted(string()));
        };
    }

    double number(double min, double max) throws BadInput {
        Double value = Doubles.tryParse(string().strip());
        if (value == null || !(value >= min && value <= max)) {
            throw error(key + " must be a number from " + Hocon.value(min) + " to " + Hocon.value(max) + ", not "
                    + Printable.quoted(string()));
        }
        return value;
    }

    double number(double min, double max, double otherwise) throws BadInput {
        return present() ? number(min, max) : otherwise;
    }

    /** A power, a gain or a noise figure. */
    double decibels() throws BadInput {
        return number(-100, 200);
    }

    double decibels(double otherwise) throws BadInput {
        return present() ? decibels() : otherwise;
    }

    BadInput error(String message) {
        return new BadInput(file, line, message);
    }
}
