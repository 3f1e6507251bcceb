package io.idra.lab.gnpy;

import io.idra.server.text.Printable;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** What was assumed or left out. Each kind is said once, with how often it happened and the first few places. */
final class Remarks {
    private static final int MAX_EXAMPLES = 3;

    private final Map<String, Set<String>> places = new LinkedHashMap<>();

    void add(String remark) {
        places.putIfAbsent(remark, new LinkedHashSet<>());
    }

    void add(String remark, String place) {
        places.computeIfAbsent(remark, key -> new LinkedHashSet<>()).add(place);
    }

    List<String> lines() {
        return places.entrySet().stream()
                .map(entry -> Printable.of(entry.getKey() + examples(entry.getValue())))
                .toList();
    }

    private static String examples(Set<String> places) {
        if (places.isEmpty()) {
            return "";
        }
        int more = places.size() - MAX_EXAMPLES;
        return places.stream().limit(MAX_EXAMPLES).map(Printable::quoted).collect(Collectors.joining(", ", ": ", ""))
                + (more > 0 ? " and " + more + " more" : "");
    }
}
