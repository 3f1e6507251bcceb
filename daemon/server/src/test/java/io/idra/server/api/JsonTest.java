package io.idra.server.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Duration;
import com.google.protobuf.Message;
import com.google.protobuf.Timestamp;
import com.google.protobuf.util.JsonFormat;
import io.idra.protocol.api.ApiProto;
import io.idra.protocol.api.NameRequest;
import java.util.Random;
import org.junit.jupiter.api.Test;

class JsonTest {
    private static final JsonFormat.Printer PROTOBUF = JsonFormat.printer();

    private final Random random = new Random(1);

    @Test
    void everyMessageOfTheApiSaysWhatProtobufsOwnPrinterDoes() throws Exception {
        for (Descriptor type : ApiProto.getDescriptor().getMessageTypes()) {
            Class<?> generated = Class.forName("io.idra.protocol.api." + type.getName());
            for (int i = 0; i < 30; i++) {
                Message message =
                        fill((Message.Builder) generated.getMethod("newBuilder").invoke(null));
                assertThat(JsonParser.parseString(Json.print(message)))
                        .isEqualTo(JsonParser.parseString(
                                PROTOBUF.alwaysPrintFieldsWithNoPresence().print(message)));
                assertThat(JsonParser.parseString(Json.printBriefly(message)))
                        .isEqualTo(JsonParser.parseString(PROTOBUF.print(message)));
            }
        }
    }

    @Test
    void textStaysOnOneLineAndKeepsItsPunctuation() {
        assertThat(Json.print(NameRequest.newBuilder().setName("a > b's\n\"c\"").build()))
                .isEqualTo("{\"name\":\"a > b's\\n\\\"c\\\"\"}");
    }

    private Message fill(Message.Builder builder) {
        if (builder instanceof Timestamp.Builder time) {
            return time.setSeconds(random.nextInt(Integer.MAX_VALUE))
                    .setNanos(any(0, 5, 5_000, 5_000_000))
                    .build();
        }
        if (builder instanceof Duration.Builder duration) {
            return duration.setSeconds(any(0, 7200)).setNanos(any(0, 5, 5_000)).build();
        }
        for (FieldDescriptor field : builder.getDescriptorForType().getFields()) {
            for (int count = random.nextInt(3); count > 0; count--) {
                if (field.isRepeated()) {
                    builder.addRepeatedField(field, value(builder, field));
                } else {
                    builder.setField(field, value(builder, field));
                }
            }
        }
        return builder.build();
    }

    private Object value(Message.Builder of, FieldDescriptor field) {
        return switch (field.getJavaType()) {
            case INT -> any(0, 7, -1);
            case LONG -> any(0L, 7L, -1L);
            case DOUBLE -> any(0.0, -0.0, 1.5e-9, 191.35, Double.NaN, Double.NEGATIVE_INFINITY);
            case BOOLEAN -> random.nextBoolean();
            case STRING -> any("", "oxc1", "<a href='x'>&", "\"\\\n\0", "K\u00f8benhavn\u2028");
            case ENUM -> field.getEnumType().findValueByNumberCreatingIfUnknown(any(0, 1, 99));
            case MESSAGE -> fill(of.newBuilderForField(field));
            case FLOAT, BYTE_STRING -> throw new AssertionError("teach Json to print " + field.getFullName());
        };
    }

    @SafeVarargs
    private <T> T any(T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
