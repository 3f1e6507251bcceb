package io.idra.cli.client;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.MessageOrBuilder;
import com.google.protobuf.util.JsonFormat;
import io.idra.server.text.Printable;
import java.io.PrintWriter;

/** Replies as the HTTP API prints them, zero values included. */
public final class Json {
    private static final JsonFormat.Printer PRINTER = JsonFormat.printer().alwaysPrintFieldsWithNoPresence();

    private Json() {}

    public static String of(MessageOrBuilder message) {
        return print(PRINTER, message);
    }

    public static String onOneLine(MessageOrBuilder message) {
        return print(PRINTER.omittingInsignificantWhitespace(), message);
    }

    /** Prints every page as one reply, an item at a time, so that no list is too long for memory. */
    static void list(String field, Iterable<? extends MessageOrBuilder> items, PrintWriter out) {
        String opening = "{\n  \"" + field + "\": [";
        boolean first = true;
        for (MessageOrBuilder item : items) {
            out.print((first ? opening : ", ") + of(item).replace("\n", "\n  "));
            first = false;
        }
        out.println((first ? opening : "") + "],\n  \"nextPageToken\": \"\"\n}");
    }

    private static String print(JsonFormat.Printer printer, MessageOrBuilder message) {
        try {
            return Printable.json(printer.print(message));
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalStateException("cannot print the reply as JSON: " + e.getMessage(), e);
        }
    }
}
