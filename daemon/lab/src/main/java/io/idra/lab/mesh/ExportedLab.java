package io.idra.lab.mesh;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.net.InetAddresses;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A folder that {@code idra lab export} wrote. No process of ours runs its domains, so only their ports tell if they are up. */
public final class ExportedLab {
    /** The file that lists its domains' ports. It names no host, so it cannot send a token off this machine. */
    public static final String INDEX = "idra-ports.txt";

    public static final String TOKEN = "secrets/api.token";

    static final String HOST = "127.0.0.1";

    private static final Pattern ENTRY = Pattern.compile("([^#\\s]\\S*+)\\s++(\\d{1,5})");
    private static final int LAST_PORT = 65_535;
    private static final int MAX_INDEX_BYTES = 1 << 20;
    private static final int PROBE_TIMEOUT_MS = 1000;

    private ExportedLab() {}

    /** The text of {@link #INDEX}. */
    public static String index(Map<String, Integer> ports) {
        StringBuilder text = new StringBuilder("# Where `idra -d DOMAIN` finds each API, on " + HOST + ".\n");
        ports.forEach((domain, port) -> text.append(domain + " " + port + "\n"));
        return text.toString();
    }

    /** Lets this user's commands find the lab from any folder. */
    public static void remember(Path folder) throws IOException {
        LabRegistry.ofUser().remember(folder);
    }

    /** Each domain's port. There are none if the folder holds no lab, or another user's. */
    static Map<String, Integer> ports(Path folder) throws IOException {
        Map<String, Integer> ports = new LinkedHashMap<>();
        Path index = folder.resolve(INDEX);
        if (!Files.isRegularFile(index) || !LabRegistry.isOurs(index)) {
            return ports;
        }
        try (InputStream in = Files.newInputStream(index)) {
            for (String line : new String(in.readNBytes(MAX_INDEX_BYTES), UTF_8).split("\\R", -1)) {
                Matcher entry = ENTRY.matcher(line.strip());
                if (entry.matches() && Integer.parseInt(entry.group(2)) <= LAST_PORT) {
                    ports.put(entry.group(1), Integer.parseInt(entry.group(2)));
                }
            }
        }
        return ports;
    }

    static boolean listens(int port) {
        try (Socket socket = new Socket(Proxy.NO_PROXY)) {
            socket.connect(new InetSocketAddress(InetAddresses.forString(HOST), port), PROBE_TIMEOUT_MS);
            return true;
        } catch (IOException e) {
            return false;
        }
    }
}
