package io.idra.speaker.config;

import io.idra.protocol.address.Prefix;
import java.util.AbstractList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A rule's ranges, indexed, since a list of thousands may have to be tried on each of a million prefixes. */
final class RangeList extends AbstractList<Filter.Range> {
    private final List<Filter.Range> ranges;
    private final Map<Prefix, List<Filter.Range>> byNetwork;
    private final int[] lengths;

    RangeList(List<Filter.Range> ranges) {
        this.ranges = List.copyOf(ranges);
        this.byNetwork = ranges.stream().collect(Collectors.groupingBy(Filter.Range::within));
        this.lengths = byNetwork.keySet().stream()
                .mapToInt(Prefix::length)
                .distinct()
                .sorted()
                .toArray();
    }

    boolean covers(Prefix prefix) {
        for (int i = 0; i < lengths.length && lengths[i] <= prefix.length(); i++) {
            for (Filter.Range range : byNetwork.getOrDefault(prefix.truncate(lengths[i]), List.of())) {
                if (range.contains(prefix)) {
                    return true;
                }
            }
        }
        return false;
    }

    @Override
    public Filter.Range get(int index) {
        return ranges.get(index);
    }

    @Override
    public int size() {
        return ranges.size();
    }
}
