package io.idra.server.api;

import com.google.gson.JsonPrimitive;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Duration;
import com.google.protobuf.MapEntry;
import com.google.protobuf.Message;
import com.google.protobuf.Timestamp;
import com.google.protobuf.util.Durations;
import com.linecorp.armeria.common.AggregatedHttpResponse;
import com.linecorp.armeria.common.HttpStatus;
import com.linecorp.armeria.common.MediaType;
import java.time.Instant;
import java.util.List;

/**
 * Messages as the API prints them: protobuf's JSON mapping, on one line, for the types that api.proto uses. Protobuf's
 * own printer takes longer than a path query does, and escapes punctuation as if for HTML.
 */
final class Json {
    private final StringBuilder out = new StringBuilder(512);
    private final boolean zeros;

    private Json(boolean zeros) {
        this.zeros = zeros;
    }

    static String print(Message message) {
        return new Json(true).message(message).toString();
    }

    /** Without the zero values. */
    static String printBriefly(Message message) {
        return new Json(false).message(message).toString();
    }

    static AggregatedHttpResponse response(HttpStatus status, Message message) {
        return AggregatedHttpResponse.of(status, MediaType.JSON_UTF_8, print(message) + "\n");
    }

    private StringBuilder message(Message message) {
        if (message instanceof Timestamp time) {
            return string(
                    Instant.ofEpochSecond(time.getSeconds(), time.getNanos()).toString());
        }
        if (message instanceof Duration duration) {
            return string(Durations.toString(duration));
        }
        String separator = "";
        out.append('{');
        for (FieldDescriptor field : message.getDescriptorForType().getFields()) {
            if (shows(message, field)) {
                out.append(separator).append('"').append(field.getJsonName()).append("\":");
                separator = ",";
                if (field.isRepeated()) {
                    items(field, (List<?>) message.getField(field));
                } else {
                    value(field, message.getField(field));
                }
            }
        }
        return out.append('}');
    }

    private boolean shows(Message message, FieldDescriptor field) {
        return (zeros && !field.hasPresence())
                || (field.isRepeated() ? message.getRepeatedFieldCount(field) > 0 : message.hasField(field));
    }

    private void items(FieldDescriptor field, List<?> items) {
        out.append(field.isMapField() ? '{' : '[');
        for (int i = 0; i < items.size(); i++) {
            out.append(i == 0 ? "" : ",");
            if (items.get(i) instanceof MapEntry<?, ?> entry) {
                string(entry.getKey().toString()).append(':');
                value(field.getMessageType().findFieldByName("value"), entry.getValue());
            } else {
                value(field, items.get(i));
            }
        }
        out.append(field.isMapField() ? '}' : ']');
    }

    private void value(FieldDescriptor field, Object value) {
        switch (field.getType()) {
            case MESSAGE -> message((Message) value);
            case STRING -> string((String) value);
            case BOOL, INT32 -> out.append(value);
            case UINT32 -> out.append(Integer.toUnsignedLong((Integer) value));
            case INT64 -> string(value.toString());
            case UINT64 -> string(Long.toUnsignedString((Long) value));
            case DOUBLE -> {
                if (Double.isFinite((Double) value)) {
                    out.append((double) (Double) value);
                } else {
                    string(value.toString());
                }
            }
            case ENUM -> {
                // In a map it is a number, and a client may send one that we have no name for.
                int number = value instanceof EnumValueDescriptor named ? named.getNumber() : (Integer) value;
                EnumValueDescriptor known = field.getEnumType().findValueByNumber(number);
                out.append(known == null ? Integer.toString(number) : '"' + known.getName() + '"');
            }
            default -> throw new IllegalArgumentException(field.getFullName() + " has a type that is not printed");
        }
    }

    private StringBuilder string(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || c > '~' || c == '"' || c == '\\') {
                return out.append(new JsonPrimitive(text));
            }
        }
        return out.append('"').append(text).append('"');
    }
}
