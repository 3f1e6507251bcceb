package io.idra.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A folder of domain files in which every loopback port has been swapped for a free one. */
public final class LabFiles {
    private static final Pattern ADDRESS = Pattern.compile("127\\.0\\.0\\.1:\\d+");
    private static final Pattern API = Pattern.compile("api\\.listen = \"(" + ADDRESS + ")\"");

    private final Path folder;
    private final Map<String, Api> apis = new TreeMap<>();

    /** @param texts each domain's file, with {@code api.listen} on a loopback port that nothing else in them has */
    public LabFiles(Path folder, Map<String, String> texts) throws IOException {
        this.folder = folder;
        Map<String, String> swapped = new HashMap<>();
        for (Map.Entry<String, String> domain : texts.entrySet()) {
            String text = ADDRESS.matcher(domain.getValue())
                    .replaceAll(old -> swapped.computeIfAbsent(old.group(), key -> freeAddress(swapped.values())));
            Matcher api = API.matcher(text);
            assertThat(api.find()).as("%s sets api.listen", domain.getKey()).isTrue();
            apis.put(domain.getKey(), new Api(api.group(1)));
            Files.writeString(file(domain.getKey()), text);
        }
    }

    /** A copy of one of the labs under {@code examples}. */
    public static LabFiles example(Path folder, String name) throws IOException {
        return copy(folder, Idra.ROOT.resolve("examples").resolve(name));
    }

    public static LabFiles copy(Path folder, Path source) throws IOException {
        Map<String, String> texts = new TreeMap<>();
        try (Stream<Path> files = Files.list(source)) {
            for (Path file :
                    files.filter(each -> each.toString().endsWith(".conf")).toList()) {
                texts.put(file.getFileName().toString().replace(".conf", ""), Files.readString(file));
            }
        }
        return new LabFiles(folder, texts);
    }

    /** Siblings in a row. Each has a link {@code inside} from node w to node e, and a link {@code a-b} on to the next. */
    public static LabFiles chain(Path folder, int fibres, int channels, String... names) throws IOException {
        String peer =
                "peers.%s { asn = %d, address = \"127.0.0.1:%<d\", relation = sibling, links.%s { %s, fibres = %d } }\n";
        Map<String, String> texts = new TreeMap<>();
        for (int i = 0; i < names.length; i++) {
            int asn = 64512 + i;
            String text = """
                    domain { name = %1$s, asn = %2$d, router-id = "192.0.2.%3$d" }
                    listen = "127.0.0.1:%2$d", api.listen = "127.0.0.1:%3$d"
                    grid.channels = %4$d
                    nodes { w {}, e {} }
                    links.inside { between = [w, e], fibres = %5$d }
                    """.formatted(names[i], asn, i + 1, channels, fibres);
            if (i > 0) {
                text += peer.formatted(
                        names[i - 1], asn - 1, names[i - 1] + "-" + names[i], "local = w, remote = e", fibres);
            }
            if (i + 1 < names.length) {
                text += peer.formatted(
                        names[i + 1], asn + 1, names[i] + "-" + names[i + 1], "local = e, remote = w", fibres);
            }
            texts.put(names[i], text);
        }
        return new LabFiles(folder, texts);
    }

    private static String freeAddress(Collection<String> taken) {
        return freeRuns(1)
                .mapToObj(port -> "127.0.0.1:" + port)
                .filter(address -> !taken.contains(address))
                .findFirst()
                .orElseThrow();
    }

    /** The first of this many free ports in a row. */
    public static int freePorts(int count) {
        return freeRuns(count).findFirst().orElseThrow();
    }

    /** Below the ports that outgoing connections get, so that none takes one while its daemon is down. */
    private static IntStream freeRuns(int count) {
        return ThreadLocalRandom.current()
                .ints(1000, 24_000, 32_000)
                .filter(first -> IntStream.range(first, first + count).allMatch(LabFiles::isFree));
    }

    private static boolean isFree(int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.isBound();
        } catch (IOException taken) {
            return false;
        }
    }

    public Path folder() {
        return folder;
    }

    public Set<String> domains() {
        return apis.keySet();
    }

    public Path file(String domain) {
        return folder.resolve(domain + ".conf");
    }

    public Api api(String domain) {
        return apis.get(domain);
    }

    /** Adds settings, which override those that the file has. */
    public LabFiles set(String domain, String settings) throws IOException {
        Files.writeString(file(domain), Files.readString(file(domain)) + "\n" + settings + "\n");
        return this;
    }
}
