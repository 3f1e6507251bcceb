package io.idra.server.api;

import com.google.common.base.Splitter;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor.JavaType;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import io.idra.protocol.api.Cause;
import io.idra.server.text.Printable;
import io.idra.speaker.world.Refused;
import java.io.IOException;
import java.io.StringReader;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Fills one request from a URL and a JSON body. Nothing is ignored, since a misspelt constraint that was dropped would
 * light the wrong path; and every refusal names its field.
 */
final class RequestReader {
    private static final Pattern POSITION = Pattern.compile(" at line \\d+ column \\d+");
    private static final Splitter COMMAS = Splitter.on(',').omitEmptyStrings();

    private final Message.Builder request;
    private final Set<FieldDescriptor> given = new HashSet<>();

    RequestReader(Message.Builder request) {
        this.request = request;
    }

    Message build() {
        return request.build();
    }

    /** A list may be given as several parameters, or as one with commas. */
    void parameter(String name, String text) throws Refused {
        FieldDescriptor field = field("parameter", name);
        // No value has a space in it, so one can only be a name's plus sign that the client did not escape.
        String value = text.replace(' ', '+');
        if (field.isRepeated()) {
            JsonArray items = new JsonArray();
            COMMAS.split(value).forEach(items::add);
            set(field, items);
        } else if (field.getJavaType() == JavaType.BOOLEAN) {
            set(field, new JsonPrimitive(value.isEmpty() ? "true" : value.toLowerCase(Locale.ROOT)));
        } else {
            set(field, new JsonPrimitive(value));
        }
    }

    void body(String json) throws Refused {
        try (JsonReader reader = new JsonReader(new StringReader(json))) {
            reader.setStrictness(Strictness.STRICT);
            reader.beginObject();
            while (reader.hasNext()) {
                set(field("field", reader.nextName()), JsonParser.parseReader(reader));
            }
            reader.endObject();
            if (reader.peek() != JsonToken.END_DOCUMENT) {
                throw new JsonParseException("text after the object");
            }
        } catch (IOException | JsonParseException | IllegalStateException e) {
            Matcher position = POSITION.matcher(String.valueOf(e.getMessage()));
            throw bad(
                    "the body is not one valid JSON object" + (position.find() ? ": it fails" + position.group() : ""));
        }
    }

    private FieldDescriptor field(String kind, String name) throws Refused {
        List<FieldDescriptor> fields = request.getDescriptorForType().getFields();
        for (FieldDescriptor field : fields) {
            if (field.getJsonName().equals(name) || field.getName().equals(name)) {
                return field;
            }
        }
        String known = fields.stream().map(FieldDescriptor::getJsonName).collect(Collectors.joining(", "));
        throw bad("unknown " + kind + " " + Printable.quoted(name) + "; this request takes "
                + (known.isEmpty() ? "none" : known));
    }

    private void set(FieldDescriptor field, JsonElement value) throws Refused {
        if (!given.add(field) && !field.isRepeated()) {
            throw bad(field.getJsonName() + " is given twice");
        }
        if (value.isJsonNull()) {
            return;
        }
        if (!field.isRepeated()) {
            request.setField(field, convert(field, value));
        } else if (value.isJsonArray()) {
            for (JsonElement item : value.getAsJsonArray()) {
                request.addRepeatedField(field, convert(field, item));
            }
        } else {
            throw bad(field.getJsonName() + " must be a list, not " + shown(value));
        }
    }

    private Object convert(FieldDescriptor field, JsonElement value) throws Refused {
        if (!value.isJsonPrimitive()) {
            throw wrong(field, value);
        }
        if (field.getJavaType() == JavaType.STRING) {
            return value.getAsString();
        }
        if (field.getJavaType() == JavaType.ENUM) {
            String text = value.getAsString();
            return field.getEnumType().getValues().stream()
                    .filter(each ->
                            text.equalsIgnoreCase(each.getName()) || text.equals(String.valueOf(each.getNumber())))
                    .findFirst()
                    .orElseThrow(() -> wrong(field, value));
        }
        Object parsed = parse(field, value);
        if (parsed instanceof Double number && !Double.isFinite(number)) {
            throw wrong(field, value);
        }
        return parsed;
    }

    /** Numbers, booleans and durations follow protobuf's own mapping. */
    private Object parse(FieldDescriptor field, JsonElement value) throws Refused {
        JsonObject alone = new JsonObject();
        alone.add(field.getName(), value);
        Message.Builder scratch = request.getDefaultInstanceForType().newBuilderForType();
        try {
            JsonFormat.parser().merge(alone.toString(), scratch);
        } catch (InvalidProtocolBufferException e) {
            throw wrong(field, value);
        }
        return field.isRepeated() ? scratch.getRepeatedField(field, 0) : scratch.getField(field);
    }

    private static Refused wrong(FieldDescriptor field, JsonElement value) {
        String expected = switch (field.getJavaType()) {
            case INT, LONG -> "a whole number from 0 to 4294967295";
            case FLOAT, DOUBLE -> "a number";
            case BOOLEAN -> "true or false";
            case STRING, BYTE_STRING -> "a string";
            case MESSAGE -> "a number of seconds with its unit, such as \"7200s\"";
            case ENUM ->
                field.getEnumType().getValues().stream()
                        .map(EnumValueDescriptor::getName)
                        .collect(Collectors.joining(", ", "one of ", ""));
        };
        return bad(field.getJsonName() + " must be " + expected + ", not " + shown(value));
    }

    private static String shown(JsonElement value) {
        return Printable.quoted(value.isJsonPrimitive() ? value.getAsString() : value.toString());
    }

    private static Refused bad(String message) {
        return new Refused(Cause.BAD_REQUEST, message);
    }
}
