package io.idra.server.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The one place that reads a user's file. Whatever editor saved it, the text comes back with no byte-order mark and
 * with {@code \n} ending its lines.
 */
public final class TextFile {
    public static final int DEFAULT_MAX_BYTES = 64 << 20;

    private static final char BYTE_ORDER_MARK = 0xfeff;
    private static final char DOS_END_OF_FILE = 0x1a;
    private static final int SAMPLE_BYTES = 4096;
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    /** UTF-32LE comes before UTF-16LE, whose mark begins its own. */
    private static final List<Charset> MARKED = List.of(
            StandardCharsets.UTF_8,
            Charset.forName("UTF-32LE"),
            Charset.forName("UTF-32BE"),
            StandardCharsets.UTF_16LE,
            StandardCharsets.UTF_16BE);

    private TextFile() {}

    public static String read(Path file) throws BadInput {
        return read(file, DEFAULT_MAX_BYTES);
    }

    /** @throws BadInput if the file is missing, unreadable, a folder, too large or not text */
    public static String read(Path file, int maxBytes) throws BadInput {
        String text = normalise(decode(file, bytes(file, maxBytes)));
        if (text.chars().anyMatch(c -> c < '\b')) {
            throw notText(file);
        }
        return text;
    }

    /** Drops byte-order marks from the start of each line, where joining files leaves them, and unifies line ends. */
    public static String normalise(String text) {
        String lines = text.replace("\r\n", "\n").replace('\r', '\n').replace("\n" + BYTE_ORDER_MARK, "\n");
        int start = 0;
        while (start < lines.length() && lines.charAt(start) == BYTE_ORDER_MARK) {
            start++;
        }
        return lines.substring(start, lines.length() - (lines.endsWith(String.valueOf(DOS_END_OF_FILE)) ? 1 : 0));
    }

    private static byte[] bytes(Path file, int maxBytes) throws BadInput {
        if (Files.isDirectory(file)) {
            throw new BadInput(file, "this is a folder; name a file");
        }
        // A pipe has no size to ask for, so the limit applies to what is read.
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(maxBytes);
            if (in.read() >= 0) {
                String limit = maxBytes % (1 << 20) == 0 ? (maxBytes >> 20) + " MiB" : maxBytes + " bytes";
                throw new BadInput(file, "the file is larger than the limit of " + limit);
            }
            return bytes;
        } catch (NoSuchFileException e) {
            throw new BadInput(file, "no such file");
        } catch (AccessDeniedException e) {
            throw new BadInput(file, "cannot read the file: permission denied");
        } catch (IOException e) {
            String reason = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
            throw new BadInput(file, "cannot read the file: " + reason);
        }
    }

    private static String decode(Path file, byte[] bytes) throws BadInput {
        Optional<Charset> evident = marked(bytes).or(() -> unmarkedUtf16(bytes));
        if (evident.isPresent()) {
            return strictly(bytes, evident.get())
                    .orElseThrow(() -> new BadInput(
                            file, "the file starts as " + evident.get() + " but is not valid in it; save it as UTF-8"));
        }
        return strictly(bytes, StandardCharsets.UTF_8)
                .or(() -> strictly(bytes, WINDOWS_1252))
                .orElseThrow(() -> notText(file));
    }

    private static Optional<Charset> marked(byte[] bytes) {
        return MARKED.stream()
                .filter(charset -> {
                    ByteBuffer mark = charset.encode(String.valueOf(BYTE_ORDER_MARK));
                    return bytes.length >= mark.remaining() && mark.equals(ByteBuffer.wrap(bytes, 0, mark.remaining()));
                })
                .findFirst();
    }

    /** Every format that we read is mostly ASCII, which in UTF-16 has a zero on the same side of each pair. */
    private static Optional<Charset> unmarkedUtf16(byte[] bytes) {
        int pairs = Math.min(bytes.length, SAMPLE_BYTES) / 2;
        int[] zeros = new int[2];
        for (int i = 0; i < pairs * 2; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) <= pairs / 4) {
            return Optional.empty();
        }
        return Optional.of(zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
    }

    private static Optional<String> strictly(byte[] bytes, Charset charset) {
        try {
            return Optional.of(
                    charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
        } catch (CharacterCodingException e) {
            return Optional.empty();
        }
    }

    private static BadInput notText(Path file) {
        return new BadInput(file, "this is not a text file; unpack it if it is compressed, or save it as UTF-8 text");
    }
}
