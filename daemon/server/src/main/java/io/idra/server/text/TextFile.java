package io.idra.server.text;

import com.google.common.primitives.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The one place that reads a user's file. Whatever editor saved it, the text comes back with no byte-order mark and
 * with {@code \n} ending its lines.
 */
public final class TextFile {
    public static final int DEFAULT_MAX_BYTES = 64 << 20;

    private static final char BYTE_ORDER_MARK = 0xfeff;
    private static final char DOS_END_OF_FILE = 0x1a;
    private static final int SAMPLE_BYTES = 4096;
    private static final char UNDEFINED = 0xfffd;
    private static final Pattern NOT_ASCII = Pattern.compile("\\P{ASCII}++");

    /** The character of each byte. */
    private static final String WINDOWS_1252 =
            new String(Bytes.toArray(IntStream.range(0, 256).boxed().toList()), Charset.forName("windows-1252"));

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
        return read(file, maxBytes, () -> {});
    }

    /** @param onGuess run if bytes that are not Unicode were taken as Windows-1252 */
    public static String read(Path file, int maxBytes, Runnable onGuess) throws BadInput {
        String text = normalise(decode(file, bytes(file, maxBytes), onGuess));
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

    private static String decode(Path file, byte[] bytes, Runnable onGuess) throws BadInput {
        Optional<Charset> evident = marked(bytes).or(() -> unmarkedUtf16(bytes));
        if (evident.isPresent()) {
            return strictly(bytes, evident.get())
                    .orElseThrow(() -> new BadInput(
                            file, "the file starts as " + evident.get() + " but is not valid in it; save it as UTF-8"));
        }
        return utf8OrWindows1252(file, bytes, onGuess);
    }

    /** Decides byte by byte, so that one character pasted from a Windows editor does not garble the UTF-8 around it. */
    private static String utf8OrWindows1252(Path file, byte[] bytes, Runnable onGuess) throws BadInput {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
        boolean legacy = false;
        while (utf8.decode(in, out, true).isError()) {
            char c = WINDOWS_1252.charAt(Byte.toUnsignedInt(in.get()));
            if (c == UNDEFINED) {
                throw notText(file);
            }
            out.put(c);
            legacy = true;
        }
        String text = out.flip().toString();
        if (legacy && looksDoubleByte(text)) {
            throw notText(file);
        }
        if (legacy) {
            onGuess.run();
        }
        return text;
    }

    /**
     * Western text has accented letters that stand alone among ASCII ones. A Chinese or Korean code page, misread, has
     * only pairs, with symbols among them.
     */
    private static boolean looksDoubleByte(String text) {
        boolean symbols = false;
        for (Matcher run = NOT_ASCII.matcher(text); run.find(); ) {
            if (run.group().length() == 1) {
                return false;
            }
            symbols |= !run.group().chars().allMatch(Character::isLetter);
        }
        return symbols;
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
        return new BadInput(
                file,
                "this is not text in UTF-8, UTF-16 or Windows-1252; unpack it if it is compressed, or save it as UTF-8");
    }
}
