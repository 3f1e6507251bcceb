package io.idra.lab.topology;

import io.idra.server.text.BadInput;
import io.idra.server.text.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/** Reads a topology in any supported format. The content decides which; the file's name plays no part. */
public final class Topologies {
    public static final String PAN_EUROPEAN = "pan-european";
    public static final int MAX_FILE_BYTES = 32 << 20;

    static final String FORMATS = "SNDlib text or XML, GML, GraphML, node-link JSON, CAIDA as-rel or a CSV edge list";

    private static final int HEAD_LINES = 20;
    private static final Pattern JSON = Pattern.compile("\\A\\s*+(\\{|\\[\\s*+[{\\[\\]])");
    private static final Pattern SNDLIB = Pattern.compile("(?im)^\\h*+(\\?SNDlib|NODES\\h*+\\(\\h*+(#|$))");
    private static final Pattern GML = Pattern.compile("(?im)^\\h*+graph\\s*+\\[");
    private static final Pattern AS_REL = Pattern.compile("\\h*\\d+\\h*\\|\\h*\\d+\\h*\\|\\h*(-1|0|1|2)\\h*(\\|.*)?");

    private Topologies() {}

    /** Takes what users type: the name of a built-in lab, or else a file. */
    public static Topology load(String source) throws BadInput {
        if (source.equalsIgnoreCase(PAN_EUROPEAN)) {
            return panEuropean();
        }
        Path file;
        try {
            file = Path.of(source);
        } catch (InvalidPathException e) {
            throw new BadInput(source + ": not a usable file name: " + e.getReason());
        }
        if (Files.notExists(file)) {
            throw new BadInput(
                    file, "no such file; name a topology file or a built-in network, such as " + PAN_EUROPEAN);
        }
        return read(file);
    }

    public static Topology read(Path file) throws BadInput {
        Draft draft = new Draft(file);
        String text = TextFile.read(
                file,
                MAX_FILE_BYTES,
                () -> draft.notes().add("not UTF-8, so read as Windows-1252 (if names look wrong, save it as UTF-8)"));
        return parse(draft, text);
    }

    /** The 28 cities and 41 links of SNDlib's nobel-eu. */
    public static Topology panEuropean() {
        try (InputStream in = Objects.requireNonNull(Topologies.class.getResourceAsStream(PAN_EUROPEAN + ".json"))) {
            return parse(new Draft(Path.of(PAN_EUROPEAN)), new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (BadInput e) {
            throw new IllegalStateException("the built-in lab is damaged", e);
        }
    }

    static Topology parse(Draft draft, String text) throws BadInput {
        List<String> head = text.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .limit(HEAD_LINES)
                .toList();
        if (head.isEmpty()) {
            throw draft.error(0, "the file is empty; expected " + FORMATS);
        }
        if (head.get(0).startsWith("<")) {
            XmlFormats.read(text, draft);
        } else if (JSON.matcher(text).find()) {
            NodeLinkJson.read(text, draft);
        } else if (SNDLIB.matcher(text).find()) {
            SndlibText.read(text, draft);
        } else if (GML.matcher(text).find()) {
            Gml.read(text, draft);
        } else if (head.stream().anyMatch(AS_REL.asMatchPredicate())) {
            AsRelations.read(text, draft);
        } else {
            EdgeList.read(text, draft);
        }
        return draft.finish();
    }
}
