package io.idra.fuzz;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Changes one field somewhere in a protobuf message, so that the rest still passes the checks before that field's. */
final class Tampering {
    private static final List<String> TEXTS = List.of(
            "hub",
            "good",
            "rogue",
            "w",
            "e",
            "kept",
            "inside",
            "hub-good",
            "hub-rogue",
            "far",
            "",
            "\033[2J",
            "HUB",
            "conversion");
    private static final List<Integer> NUMBERS = List.of(
            0,
            1,
            2,
            -1,
            65_535,
            65_536,
            Integer.MAX_VALUE,
            Integer.MIN_VALUE,
            64_501,
            64_502,
            64_503,
            191_350_000,
            191_400_000);
    private static final List<Integer> COPIES = List.of(1, 1, 2, 254, 1023, 1025);

    private Tampering() {}

    @SuppressWarnings("unchecked") // A message's builder builds its own type.
    static <M extends Message> M of(M message, Choices choices) {
        // Mostly a field that is set, as only those lead further down.
        List<FieldDescriptor> fields = List.copyOf(message.getAllFields().keySet());
        if (choices.below(4) == 3 || fields.isEmpty()) {
            fields = message.getDescriptorForType().getFields();
        }
        if (fields.isEmpty()) {
            return message;
        }
        Message.Builder builder = message.toBuilder();
        FieldDescriptor field = choices.among(fields);
        int how = choices.below(8);
        if (how == 7) {
            builder.clearField(field);
        } else if (field.isRepeated()) {
            changeList(builder, field, how, choices);
        } else {
            builder.setField(field, changed(field, message.getField(field), choices));
        }
        return (M) builder.build();
    }

    private static void changeList(Message.Builder builder, FieldDescriptor field, int how, Choices choices) {
        List<Object> items = new ArrayList<>((List<?>) builder.getField(field));
        int at = choices.below(Math.max(1, items.size()));
        if (items.isEmpty()) {
            Object blank = switch (field.getJavaType()) {
                case MESSAGE -> builder.newBuilderForField(field).build();
                case STRING -> "";
                case LONG -> Long.valueOf(0);
                default -> Integer.valueOf(0);
            };
            items.add(changed(field, blank, choices));
        } else if (how == 6) {
            items.remove(at);
        } else if (how == 5) {
            items.addAll(Collections.nCopies(choices.among(COPIES), items.get(at)));
        } else {
            items.set(at, changed(field, items.get(at), choices));
        }
        builder.setField(field, items);
    }

    private static Object changed(FieldDescriptor field, Object old, Choices choices) {
        return switch (field.getJavaType()) {
            case MESSAGE -> of((Message) old, choices);
            case STRING -> choices.among(TEXTS);
            case INT -> Integer.valueOf(choices.flag() ? (Integer) old + choices.below(5) - 2 : choices.among(NUMBERS));
            case LONG -> Long.valueOf(choices.flag() ? (Long) old + 1 : (long) choices.among(NUMBERS) << 32);
            case DOUBLE -> Double.valueOf(choices.among(NUMBERS) / (double) choices.below(3));
            case BOOLEAN -> Boolean.valueOf(!(Boolean) old);
            case ENUM -> field.getEnumType().findValueByNumberCreatingIfUnknown(choices.below(24));
            case BYTE_STRING -> ByteString.copyFrom(choices.bytes(choices.below(4)));
            case FLOAT -> old;
        };
    }
}
