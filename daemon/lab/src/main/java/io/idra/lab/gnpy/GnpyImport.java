package io.idra.lab.gnpy;

import io.idra.protocol.address.Asn;
import io.idra.protocol.address.RouterId;
import io.idra.rwa.route.Name;
import io.idra.server.config.ConfigFile;
import io.idra.server.config.Hocon;
import io.idra.server.text.BadInput;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A GNPy network as a domain's file.
 *
 * @param text the file, which is known to load
 * @param nodes the name of each node, by the uid of its ROADM
 * @param remarks what was assumed or left out, a printable line each; the file repeats them as comments
 */
public record GnpyImport(String text, Map<String, Name> nodes, int links, List<String> remarks) {
    private static final Asn PRIVATE_ASN = new Asn(64512);
    private static final RouterId EXAMPLE_ID = RouterId.parse("192.0.2.1");

    /** GNPy's spreadsheet converter puts the kind of element before the name of its site. */
    private static final Pattern KIND = Pattern.compile("(?i)^\\s*(roadm|trx)[ _]+(?=\\S)");

    /** Who the domain is, which GNPy does not know. What is null gets a stand-in, and a remark. */
    public record Identity(
            @Nullable Name name,
            @Nullable Asn asn,
            @Nullable RouterId routerId) {
        public static final Identity UNKNOWN = new Identity(null, null, null);
    }

    public static GnpyImport read(Path networkFile, Path equipmentFile, Identity identity) throws BadInput {
        Remarks remarks = new Remarks();
        Network network = Network.read(Json.read(networkFile), remarks);
        Equipment equipment = new Equipment(Json.read(equipmentFile), remarks);
        Map<String, Name> nodes = nameNodes(network, remarks);
        List<Line> lines = Line.pairUp(network, equipment, remarks);
        String plant = DomainText.of(network.nodes(), nodes, lines, equipment);
        remarks.add("transceiver modes and the system margin (" + Hocon.value(equipment.marginDb())
                + " dB) are not carried over: set optics.receiver to what yours need, margin included");
        String domain = domain(identity, networkFile, remarks);

        String header = Stream.concat(
                        Stream.of("Imported from the GNPy network " + networkFile.getFileName() + " and the equipment "
                                + equipmentFile.getFileName() + "."),
                        remarks.lines().stream().map(remark -> "- " + remark))
                .map(Hocon::comment)
                .collect(Collectors.joining("\n"));
        String text = header + "\n\n" + domain + "\n" + plant;
        requireLoadable(text, networkFile);
        return new GnpyImport(text, Collections.unmodifiableMap(nodes), lines.size(), remarks.lines());
    }

    private static Map<String, Name> nameNodes(Network network, Remarks remarks) {
        Names names = new Names();
        Map<String, Name> nodes = new LinkedHashMap<>();
        for (Element node : network.nodes()) {
            String site = KIND.matcher(node.uid()).replaceFirst("");
            Name name = names.take(site);
            if (!name.toString().equals(site)) {
                remarks.add("renamed, to be valid and distinct", node.uid() + " to " + name);
            }
            nodes.put(node.uid(), name);
        }
        return nodes;
    }

    private static String domain(Identity identity, Path networkFile, Remarks remarks) {
        if (identity.asn() == null || identity.routerId() == null) {
            remarks.add("GNPy has no AS number or router id: check the stand-ins in the domain block before peering");
        }
        String stem = String.valueOf(networkFile.getFileName()).replaceFirst("(?i)\\.json$", "");
        Map<String, Object> keys = new LinkedHashMap<>();
        keys.put("name", Objects.requireNonNullElseGet(identity.name(), () -> new Names().take(stem)));
        keys.put("asn", Objects.requireNonNullElse(identity.asn(), PRIVATE_ASN).value());
        keys.put("router-id", Objects.requireNonNullElse(identity.routerId(), EXAMPLE_ID));
        return "domain " + Hocon.block(keys);
    }

    /** Values that are each in range can still add up to a span that is not. */
    private static void requireLoadable(String text, Path networkFile) throws BadInput {
        try {
            ConfigFile.read(text, Path.of(""));
        } catch (BadInput e) {
            throw new BadInput(e.problems().stream()
                    .map(problem -> new BadInput.Problem(
                            networkFile.toString(), 0, "the daemon would refuse the result: " + problem.message()))
                    .toList());
        }
    }
}
