package io.idra.lab.topology;

import io.idra.protocol.address.Asn;
import io.idra.rwa.route.Name;
import io.idra.server.text.BadInput;
import io.idra.server.text.Printable;
import io.idra.speaker.config.Relation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Nodes and links as a file states them. Every format fills one in, so all share its limits and its tidying. */
final class Draft {
    /** Once round the Earth. */
    private static final int MAX_LENGTH_KM = 40_000;

    /** A file may list each link once per direction. */
    private static final int MAX_EDGES = 2 * Topology.MAX_LINKS;

    record Node(int line, String id, String label, Optional<Position> position, Optional<Asn> asn) {}

    /** The relation is what the target is to the source. */
    record Edge(int line, String source, String target, OptionalDouble lengthKm, Optional<Relation> relation) {}

    private final Path file;
    private final Notes notes = new Notes();
    private final List<Node> nodes = new ArrayList<>();
    private final Map<String, Integer> indexes = new HashMap<>();
    private final List<Edge> edges = new ArrayList<>();
    private boolean directed;
    private boolean geographic = true;

    Draft(Path file) {
        this.file = file;
    }

    BadInput error(int line, String message) {
        return new BadInput(file, line, message);
    }

    Notes notes() {
        return notes;
    }

    /** Says that two opposite edges are one link, not two parallel ones. */
    void directed() {
        directed = true;
    }

    /** Says that the coordinates are those of a drawing. */
    void notGeographic() {
        geographic = false;
    }

    boolean has(String id) {
        return indexes.containsKey(id);
    }

    void add(Node node) throws BadInput {
        if (nodes.size() == Topology.MAX_SITES) {
            throw error(node.line(), "the topology has more than the limit of " + Topology.MAX_SITES + " nodes");
        }
        Integer earlier = indexes.putIfAbsent(node.id(), nodes.size());
        if (earlier != null) {
            throw error(
                    node.line(),
                    "the node id " + Printable.quoted(node.id()) + " is already used on line "
                            + nodes.get(earlier).line());
        }
        nodes.add(node);
    }

    void add(Edge edge) throws BadInput {
        if (edges.size() == MAX_EDGES) {
            throw tooManyLinks(edge.line());
        }
        double km = edge.lengthKm().orElse(0);
        if (km < 0 || km > MAX_LENGTH_KM) {
            throw error(edge.line(), "a link is 0 to " + MAX_LENGTH_KM + " km long, not " + km);
        }
        edges.add(edge);
    }

    BadInput tooManyLinks(int line) {
        return error(line, "the topology has more than the limit of " + Topology.MAX_LINKS + " links");
    }

    int indexOf(int line, String id) throws BadInput {
        Integer index = indexes.get(id);
        if (index == null) {
            throw error(line, "the link ends at " + Printable.quoted(id) + ", but no node has that id");
        }
        return index;
    }

    Topology finish() throws BadInput {
        if (nodes.isEmpty()) {
            throw error(0, "the file has no nodes; expected " + Topologies.FORMATS);
        }
        List<Name> names = SiteNames.of(nodes, notes);
        boolean placed = onEarth();
        List<Topology.Site> sites = new ArrayList<>();
        for (int i = 0; i < nodes.size(); i++) {
            Node node = nodes.get(i);
            sites.add(new Topology.Site(names.get(i), placed ? node.position() : Optional.empty(), node.asn()));
        }
        List<Topology.Link> links = new Wiring(this, sites).links(edges, directed);
        return new Topology(sites, links, notes.list());
    }

    /** Pixels fall outside the globe's range, and layout programs place every node within the unit square. */
    private boolean onEarth() {
        List<Position> positions =
                nodes.stream().flatMap(node -> node.position().stream()).toList();
        boolean layout = positions.stream().allMatch(p -> Math.abs(p.latitude()) <= 1 && Math.abs(p.longitude()) <= 1);
        if (geographic && !layout && positions.stream().allMatch(Position::onEarth)) {
            return true;
        }
        if (!positions.isEmpty()) {
            notes.add("coordinates ignored, as they are not degrees");
        }
        return false;
    }
}
