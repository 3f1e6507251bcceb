package io.idra.lab.gnpy;

import io.idra.lab.topology.SiteNames;
import io.idra.rwa.route.Name;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Hands out valid names, each once. */
final class Names {
    private final Set<Name> taken = new HashSet<>();
    private final Map<Name, Integer> repeats = new HashMap<>();

    Name take(String label) {
        String tidy = SiteNames.tidy(java.text.Normalizer.normalize(label, java.text.Normalizer.Form.NFC));
        Name stem = Name.of(tidy.isEmpty() ? "unnamed" : tidy);
        Name name = stem;
        while (!taken.add(name)) {
            name = Name.of(stem + "-" + (repeats.merge(stem, 1, Integer::sum) + 1));
        }
        return name;
    }
}
