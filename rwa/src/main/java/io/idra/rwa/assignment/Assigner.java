package io.idra.rwa.assignment;

import io.idra.rwa.budget.Excess;
import io.idra.rwa.budget.Impairment;
import io.idra.rwa.spectrum.Enaw;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a probed route into as few transparent segments as will fit, with the least load among those. Where nothing
 * fits, it finds the cut that comes nearest, so that a refusal can say by how much.
 */
public final class Assigner {
    private static final Comparator<Assignment> BETTER = Comparator.<Assignment>comparingDouble(Assigner::overrun)
            .thenComparingInt(assignment -> assignment.segments().size())
            .thenComparingInt(Assignment::load)
            .thenComparingInt(assignment -> -assignment.enaw());

    private Assigner() {}

    /**
     * Returns null if no channel is free all along, even with converters.
     *
     * @param receiver the destination's limits
     * @param asked the request's limits: on each segment, but on latency end to end
     */
    public static @Nullable Assignment assign(List<Section> sections, Impairment receiver, Impairment asked) {
        int count = sections.size();
        List<Map<Integer, Reach>> byFrequency =
                sections.stream().map(Assigner::byFrequency).toList();
        // The least latency from each site on: what a segment must leave for those that follow it.
        Impairment[] rest = new Impairment[count + 1];
        rest[count] = Impairment.NONE;
        for (int i = count - 1; i >= 0; i--) {
            rest[i] = sections.get(i).channels().stream()
                    .map(Reach::impairment)
                    .reduce(Impairment.UNLIMITED, Impairment::min)
                    .plus(rest[i + 1]);
        }
        @Nullable Assignment[] best = new Assignment[count + 1];
        best[0] = new Assignment(List.of(), Enaw.UNBOUNDED, 0, null);
        for (int first = 0; first < count; first++) {
            Assignment before = best[first];
            if (before == null) {
                continue;
            }
            Site start = sections.get(first).start();
            int converters = first == 0 ? Enaw.UNBOUNDED : start.converters();
            List<Reach> channels = sections.get(first).channels().stream()
                    .map(reach -> reach.over(converters, Impairment.ofNoise(start.addNoise())))
                    .toList();
            for (int end = first + 1; end <= count; end++) {
                Impairment far =
                        end == count ? receiver : sections.get(end).start().receiver();
                Impairment limits = asked.min(start.receiver()).min(far);
                Assignment option = extend(before, start, channels, limits, rest[end].latencyNanos());
                Assignment known = best[end];
                if (option != null && (known == null || BETTER.compare(option, known) < 0)) {
                    best[end] = option;
                }
                channels = end == count ? channels : join(channels, byFrequency.get(end));
            }
        }
        return best[count];
    }

    private static Map<Integer, Reach> byFrequency(Section section) {
        Map<Integer, Reach> channels = new HashMap<>();
        section.channels().forEach(reach -> channels.put(reach.frequencyMhz(), reach));
        return channels;
    }

    private static List<Reach> join(List<Reach> channels, Map<Integer, Reach> next) {
        List<Reach> joined = new ArrayList<>();
        for (Reach reach : channels) {
            Reach onward = next.get(reach.frequencyMhz());
            if (onward != null) {
                joined.add(reach.then(onward.enaw(), onward.load(), onward.impairment()));
            }
        }
        return joined;
    }

    /** Adds one segment on its best channel: feasible, then the least load, the highest ENAW, the first listed. */
    private static @Nullable Assignment extend(
            Assignment before, Site start, List<Reach> channels, Impairment limits, int latencyAfter) {
        int elsewhere = latencyAfter;
        for (Assignment.Segment segment : before.segments()) {
            elsewhere = Impairment.sum(elsewhere, segment.reach().impairment().latencyNanos());
        }
        Impairment otherLatency = new Impairment(0, 0, 0, elsewhere);
        Reach best = null;
        Excess bestExcess = null;
        for (Reach reach : channels) {
            Excess excess = reach.impairment().plus(otherLatency).excessOver(limits);
            int order = best == null ? -1 : Double.compare(overrun(excess), overrun(bestExcess));
            if (order < 0 || (order == 0 && best != null && lighter(reach, best))) {
                best = reach;
                bestExcess = excess;
            }
        }
        if (best == null) {
            return null;
        }
        List<Assignment.Segment> segments = new ArrayList<>(before.segments());
        segments.add(new Assignment.Segment(start, best, limits));
        return new Assignment(
                segments,
                Math.min(before.enaw(), best.enaw()),
                Impairment.sum(before.load(), best.load()),
                overrun(bestExcess) > overrun(before) ? bestExcess : before.excess());
    }

    private static boolean lighter(Reach a, Reach b) {
        return a.load() != b.load() ? a.load() < b.load() : a.enaw() > b.enaw();
    }

    private static double overrun(Assignment assignment) {
        return overrun(assignment.excess());
    }

    private static double overrun(@Nullable Excess excess) {
        return excess == null ? 0 : (double) excess.gathered() / Math.max(1e-9, excess.limit());
    }
}
