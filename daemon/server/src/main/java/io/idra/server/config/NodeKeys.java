package io.idra.server.config;

import io.idra.protocol.address.Prefix;
import io.idra.rwa.fibre.Optics;
import io.idra.rwa.route.Name;
import io.idra.speaker.config.NodeConfig;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The {@code nodes} block. */
final class NodeKeys {
    private static final int MAX_NODES = 10_000;
    private static final int MAX_PREFIXES = 100_000;

    private final Map<Name, Section> nodes;
    private final Optics optics;
    private final Map<Prefix, Name> owners = new HashMap<>();

    NodeKeys(Section top, Optics optics) {
        this.nodes = top.named("nodes", MAX_NODES);
        this.optics = optics;
        if (nodes.isEmpty()) {
            top.warning("nodes", "the domain has none, so it can carry no lightpath");
        }
    }

    Map<Name, Section> sections() {
        return nodes;
    }

    /** Reads a reference to a node, in any letter case, as the node spells itself. */
    Form<Name> declared() {
        Map<Name, Name> spellings = nodes.keySet().stream().collect(Collectors.toMap(name -> name, name -> name));
        return text -> {
            Name name = spellings.get(Forms.NAME.read(text));
            if (name == null) {
                throw new IllegalArgumentException(
                        "nodes { } has no such node; " + Spelling.advice(text, nodes.keySet()));
            }
            return name;
        };
    }

    List<NodeConfig> read(Set<Name> borderNodes) {
        return nodes.entrySet().stream()
                .map(node -> node(node.getKey(), node.getValue(), borderNodes.contains(node.getKey())))
                .toList();
    }

    private NodeConfig node(Name name, Section keys, boolean border) {
        boolean advertise = keys.get("advertise", Forms.FLAG, true);
        List<Prefix> prefixes = keys.list("prefixes", text -> claim(Forms.PREFIX.read(text), name), MAX_PREFIXES);
        int converters =
                keys.get("converters", Forms.wholeOrUnlimited(0, NodeConfig.MAX_CONVERTERS, NodeConfig.UNLIMITED), 0);
        Optics own = OpticsKeys.ofNode(keys, optics);
        if (converters > 0 && !border) {
            keys.warning("converters", "never used, because no link to a peer ends at this node");
        }
        if (!prefixes.isEmpty() && !advertise) {
            keys.warning("prefixes", "peers will not learn them, because the node has advertise = false");
        }
        return new NodeConfig(name, advertise, prefixes, converters, own.nodeNoise(), own.receiverLimits());
    }

    private Prefix claim(Prefix prefix, Name node) {
        Name owner = owners.putIfAbsent(prefix, node);
        if (owner != null) {
            throw new IllegalArgumentException("it is already a prefix of " + owner + "; list it once");
        }
        return prefix;
    }
}
