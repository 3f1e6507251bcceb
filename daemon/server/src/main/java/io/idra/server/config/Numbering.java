package io.idra.server.config;

import com.google.common.hash.Hashing;
import io.idra.protocol.address.Prefix;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/**
 * The numbers by which PCEP knows nodes, links and risk groups. Those that are not configured follow from names alone,
 * so they outlast any change to the file, and every domain works out the same ones.
 *
 * @param addresses of our nodes and of other domains'
 */
public record Numbering(Map<Endpoint, Prefix> addresses, Map<Name, Integer> linkIds) {
    /** Reserved, so that no default is some host's address. */
    public static final Prefix DEFAULT_RANGE = Prefix.parse("240.0.0.0/5");

    public Numbering {
        addresses = Map.copyOf(addresses);
        linkIds = Map.copyOf(linkIds);
    }

    public Prefix address(Endpoint node) {
        Prefix configured = addresses.get(node);
        if (configured != null) {
            return configured;
        }
        int low = hash(node.domain().key() + ":" + node.node().key()) >>> DEFAULT_RANGE.length();
        return new Prefix(false, DEFAULT_RANGE.high() | (long) low << 32, 0, 32);
    }

    /** The same at both ends. */
    public int linkId(Name link) {
        Integer configured = linkIds.get(link);
        return configured != null ? configured : Math.max(1, hash(link.key()) >>> 1);
    }

    /** A group that is named by a number has that number. */
    public static int riskId(Name group) {
        return group.key().matches("[0-9]{1,10}") && Long.parseLong(group.key()) >>> 32 == 0
                ? Integer.parseUnsignedInt(group.key())
                : hash(group.key());
    }

    /** The first four bytes of the SHA-256. */
    private static int hash(String text) {
        return Integer.reverseBytes(
                Hashing.sha256().hashString(text, StandardCharsets.UTF_8).asInt());
    }
}
