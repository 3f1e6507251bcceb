package io.idra.server.api;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import com.linecorp.armeria.common.AggregatedHttpResponse;
import com.linecorp.armeria.common.HttpStatus;
import com.linecorp.armeria.common.MediaType;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Messages as the API prints them: on one line, with zero values. */
final class Json {
    private static final JsonFormat.Printer PRINTER =
            JsonFormat.printer().alwaysPrintFieldsWithNoPresence().omittingInsignificantWhitespace();

    /** The printer escapes punctuation as if for HTML, which makes messages hard to read in a terminal. */
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:u00(2[67]|3[cde])|\\\\)");

    private Json() {}

    private static String plain(MatchResult escape) {
        return escape.group(1) == null ? "$0" : Character.toString(Integer.parseInt(escape.group(1), 16));
    }

    static String print(Message message) {
        return print(PRINTER, message);
    }

    /** Without the zero values. */
    static String printBriefly(Message message) {
        return print(JsonFormat.printer().omittingInsignificantWhitespace(), message);
    }

    private static String print(JsonFormat.Printer printer, Message message) {
        try {
            String json = printer.print(message);
            return json.contains("\\u00") ? ESCAPE.matcher(json).replaceAll(Json::plain) : json;
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalStateException("the API has no Any, and nothing else fails to print", e);
        }
    }

    static AggregatedHttpResponse response(HttpStatus status, Message message) {
        return AggregatedHttpResponse.of(status, MediaType.JSON_UTF_8, print(message) + "\n");
    }
}
