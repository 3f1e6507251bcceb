package io.idra.protocol.bgp;

import com.google.protobuf.ByteString;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;

/** A NOTIFICATION: the last message on a connection. */
public record Notification(int code, int subcode, ByteString data) implements Message {
    private static final int MAX_TEXT_BYTES = 255;

    public static Notification of(ErrorCode error) {
        return of(error, ByteString.EMPTY);
    }

    /** Data that would not fit in a message is cut short. */
    public static Notification of(ErrorCode error, ByteString data) {
        int room = MAX_BYTES - HEADER_BYTES - 2;
        return new Notification(error.code(), error.subcode(), data.substring(0, Math.min(room, data.size())));
    }

    /** An administrative shutdown or reset with words for the peer's operator (RFC 9003), cut to fit. */
    public static Notification withText(ErrorCode error, String text) {
        ByteBuffer data = ByteBuffer.allocate(1 + MAX_TEXT_BYTES).position(1);
        // The encoder stops before the first character that does not fit whole.
        StandardCharsets.UTF_8.newEncoder().encode(CharBuffer.wrap(printable(text)), data, true);
        data.put(0, (byte) (data.position() - 1));
        return of(error, ByteString.copyFrom(data.flip()));
    }

    public boolean is(ErrorCode error) {
        return code == error.code() && subcode == error.subcode();
    }

    private boolean carriesText() {
        return (is(ErrorCode.ADMINISTRATIVE_SHUTDOWN) || is(ErrorCode.ADMINISTRATIVE_RESET)) && !data.isEmpty();
    }

    /** The words of a shutdown or reset, safe to print; empty if there are none or they are malformed. */
    public String text() {
        if (!carriesText() || Byte.toUnsignedInt(data.byteAt(0)) >= data.size()) {
            return "";
        }
        ByteString text = data.substring(1, 1 + Byte.toUnsignedInt(data.byteAt(0)));
        return text.isValidUtf8() ? printable(text.toStringUtf8()) : "";
    }

    /** Replaces whatever could steer a terminal, start a new log line or reorder the text around it. */
    public static String printable(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        text.codePoints().forEach(c -> safe.appendCodePoint(isPrintable(c) ? c : '?'));
        return safe.toString();
    }

    private static boolean isPrintable(int c) {
        int type = Character.getType(c);
        return type != Character.CONTROL
                && type != Character.FORMAT
                && type != Character.SURROGATE
                && type != Character.LINE_SEPARATOR
                && type != Character.PARAGRAPH_SEPARATOR;
    }

    /** One line for an operator, safe to print. */
    @Override
    public String toString() {
        ErrorCode known = ErrorCode.of(code, subcode);
        if (known == null) {
            ErrorCode general = ErrorCode.of(code, 0);
            return (general == null ? "error " + code : general.toString()) + ", subcode " + subcode;
        }
        String text = text();
        if (!text.isEmpty()) {
            return known + ": \"" + text + "\"";
        }
        // RFC 9003, section 4.
        return carriesText() && data.byteAt(0) != 0
                ? known + ", with a text that is cut short or not UTF-8"
                : known.toString();
    }
}
