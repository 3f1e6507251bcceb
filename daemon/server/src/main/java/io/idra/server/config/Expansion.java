package io.idra.server.config;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An upper estimate of a tree's size once its substitutions are resolved. Thirty values that each repeat the one before
 * would fill any heap, and the library has no limit of its own.
 */
final class Expansion {
    private static final Pattern SUBSTITUTION =
            Pattern.compile("\\$\\{\\??((?:\"(?:[^\"\\\\]++|\\\\.)*+\"|[^}\"]++)*+)}");

    /** The most that one reference of a value to its own earlier self can multiply it by: the cube root of 3. */
    private static final double GROWTH = 1.45;

    private final ConfigObject root;
    private final int appends;
    private final IdentityHashMap<ConfigValue, Double> sizes = new IdentityHashMap<>();

    private Expansion(ConfigObject root, int appends) {
        this.root = root;
        this.appends = appends;
    }

    /** @param appends how often the text has {@code +=}, which refers to its own key but repeats nothing */
    static double characters(ConfigObject root, int appends) {
        return new Expansion(root, appends).size(root);
    }

    /** Zero for a value that is still being measured. */
    private double size(ConfigValue value) {
        Double known = sizes.putIfAbsent(value, 0.0);
        if (known != null) {
            return known;
        }
        Map<String, ConfigValue> members = members(value);
        double size = members.isEmpty() ? sizeOfText(value.render(ConfigRenderOptions.concise())) : 0;
        for (Map.Entry<String, ConfigValue> member : members.entrySet()) {
            size += member.getKey().length() + size(member.getValue());
        }
        sizes.put(value, size);
        return size;
    }

    private double sizeOfText(String text) {
        double size = text.length();
        int circular = 0;
        for (Matcher substitution = SUBSTITUTION.matcher(text); substitution.find(); ) {
            ConfigValue target = target(substitution.group(1));
            double added = target == null ? 0 : size(target);
            size += added;
            circular += target != null && added == 0 ? 1 : 0;
        }
        return size * Math.pow(GROWTH, Math.max(0, circular - appends));
    }

    /** In a file included inside a block, a path has that block's in front, and is also tried without it. */
    private @Nullable ConfigValue target(String path) {
        List<String> keys;
        try {
            keys = ConfigUtil.splitPath(path);
        } catch (ConfigException onlyLooksLikeOne) {
            return null;
        }
        for (int from = 0; from < keys.size(); from++) {
            ConfigValue found = root.get(keys.get(from));
            for (int i = from + 1;
                    i < keys.size() && found != null && !members(found).isEmpty();
                    i++) {
                found = members(found).get(keys.get(i));
            }
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    /** None for a block whose members depend on a substitution, which is then measured whole. */
    private static Map<String, ConfigValue> members(ConfigValue value) {
        try {
            return value instanceof ConfigObject block && !block.isEmpty() ? block : Map.of();
        } catch (ConfigException.NotResolved e) {
            return Map.of();
        }
    }
}
