package io.idra.lab.topology;

import com.google.common.base.Utf8;
import io.idra.rwa.route.Name;
import io.idra.server.text.Printable;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Makes valid, distinct domain names out of whatever labels a file has. */
public final class SiteNames {
    /** Leaves room for the number that tells repeats apart. */
    private static final int MAX_STEM_BYTES = Name.MAX_BYTES - 6;

    /** What Topology Zoo and data-frame libraries write where they have no label. */
    private static final Set<String> PLACEHOLDERS = Set.of("none", "null", "nan");

    private static final Pattern UNSPOKEN = Pattern.compile("['\u2019\\p{Cf}]");
    private static final Pattern GAP = Pattern.compile("[^\\p{L}\\p{Nd}\\p{Mn}\\p{Mc}]++");
    private static final Pattern JOINER = Pattern.compile("[-_.+]++");
    private static final Pattern ENDS = Pattern.compile("^[^\\p{L}\\p{Nd}]+|[-_.]+$");

    private SiteNames() {}

    static List<Name> of(List<Draft.Node> nodes, Notes notes) {
        List<Name> stems = new ArrayList<>();
        List<String> respelt = new ArrayList<>();
        int unlabelled = 0;
        for (Draft.Node node : nodes) {
            String label = Normalizer.normalize(node.label().strip(), Normalizer.Form.NFC);
            String stem = tidy(label);
            if (stem.isEmpty() || PLACEHOLDERS.contains(stem.toLowerCase(Locale.ROOT))) {
                stem = tidy("node-" + node.id());
                unlabelled++;
            } else if (!stem.equals(label)) {
                respelt.add(Printable.quoted(label) + " is " + stem);
            }
            stems.add(Name.of(stem));
        }
        Set<Name> taken = new HashSet<>(stems);
        Set<Name> seen = new HashSet<>();
        List<Name> names = new ArrayList<>();
        List<String> numbered = new ArrayList<>();
        for (Name stem : stems) {
            Name name = stem;
            if (!seen.add(stem)) {
                for (int number = 2; !taken.add(name); number++) {
                    name = Name.of(stem + "-" + number);
                }
                numbered.add(name.toString());
            }
            names.add(name);
        }
        notes.add(respelt.size(), "name", "respelt" + example(respelt));
        notes.add(numbered.size(), "repeated name", "numbered" + example(numbered));
        notes.add(unlabelled, "unlabelled node", "named by id");
        return names;
    }

    private static String example(List<String> cases) {
        return cases.isEmpty() ? "" : " (" + cases.get(0) + (cases.size() > 1 ? ", ...)" : ")");
    }

    /** The nearest valid name, with room for a number after it; empty if the label has no letter or digit. */
    public static String tidy(String label) {
        String spoken = UNSPOKEN.matcher(label.substring(0, Math.min(label.length(), 4 * Name.MAX_BYTES)))
                .replaceAll("");
        String joined = GAP.matcher(spoken)
                .replaceAll(gap -> JOINER.matcher(gap.group()).matches() ? gap.group() : "-");
        String text = ENDS.matcher(joined).replaceAll("");
        while (Utf8.encodedLength(text) > MAX_STEM_BYTES) {
            text = text.substring(0, text.offsetByCodePoints(text.length(), -1));
        }
        return text;
    }
}
