package io.idra.rwa.assignment;

import static org.assertj.core.api.Assertions.assertThat;

import io.idra.rwa.budget.Impairment;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.spectrum.Enaw;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AssignerTest {
    private static final int CHANNELS = 3;

    /** One way of giving every section a channel and regenerating at some sites. */
    private record Way(int segments, int load, boolean fits) {}

    private final Random random = new Random(1);

    private Impairment receiver() {
        return Impairment.UNLIMITED.with(Impairment.Part.NOISE, 60 + random.nextInt(150));
    }

    private Section section(int index) {
        int latency = random.nextInt(100);
        List<Reach> channels = IntStream.range(0, CHANNELS)
                .filter(channel -> random.nextInt(4) > 0)
                .mapToObj(channel -> Reach.start(channel)
                        .over(1 + random.nextInt(4), new Impairment(random.nextInt(100), 0, 0, latency)))
                .toList();
        Site site = index == 0
                ? new Site(null, receiver(), 0, 0)
                : new Site(Endpoint.parse("d:n" + index), receiver(), 1 + random.nextInt(3), random.nextInt(10));
        return new Section(site, channels);
    }

    /** Every way of serving the sections from {@code first} on. */
    private static List<Way> ways(List<Section> sections, int first, Impairment receiver, int askedNoise) {
        if (first == sections.size()) {
            return List.of(new Way(0, 0, true));
        }
        List<Way> ways = new ArrayList<>();
        Site start = sections.get(first).start();
        for (int channel = 0; channel < CHANNELS; channel++) {
            int frequency = channel;
            int noise = start.addNoise();
            int load = first == 0 ? 0 : Enaw.LOAD_UNIT / start.converters();
            for (int last = first; last < sections.size(); last++) {
                Reach reach = sections.get(last).channels().stream()
                        .filter(each -> each.frequencyMhz() == frequency)
                        .findAny()
                        .orElse(null);
                if (reach == null) {
                    break;
                }
                noise += reach.impairment().noise();
                load += Enaw.LOAD_UNIT / reach.enaw();
                Impairment far = last + 1 == sections.size()
                        ? receiver
                        : sections.get(last + 1).start().receiver();
                boolean fits = noise <= askedNoise
                        && noise <= far.noise()
                        && noise <= start.receiver().noise();
                for (Way rest : ways(sections, last + 1, receiver, askedNoise)) {
                    ways.add(new Way(rest.segments + 1, rest.load + load, rest.fits && fits));
                }
            }
        }
        return ways;
    }

    @Test
    void itFindsTheFewestSegmentsThatFitAndOfThoseTheLeastLoad() {
        Map<String, Integer> outcomes = new TreeMap<>();
        for (int trial = 0; trial < 3000; trial++) {
            List<Section> sections = IntStream.range(0, 1 + random.nextInt(4))
                    .mapToObj(this::section)
                    .toList();
            Impairment receiver = receiver();
            Impairment asked = receiver().with(Impairment.Part.LATENCY, 100 + random.nextInt(300));
            List<Way> ways = ways(sections, 0, receiver, asked.noise());
            Assignment assignment = Assigner.assign(sections, receiver, asked);

            assertThat(assignment == null).isEqualTo(ways.isEmpty());
            if (assignment == null) {
                outcomes.merge("no channel", 1, Integer::sum);
                continue;
            }
            int latency = sections.stream()
                    .mapToInt(section -> section.channels().get(0).impairment().latencyNanos())
                    .sum();
            Way best = ways.stream()
                    .filter(way -> way.fits && latency <= asked.latencyNanos())
                    .min(Comparator.comparingInt(Way::segments).thenComparingInt(Way::load))
                    .orElse(null);
            assertThat(
                            assignment.excess() != null
                                    ? null
                                    : new Way(assignment.segments().size(), assignment.load(), true))
                    .isEqualTo(best);
            outcomes.merge(best == null ? "over budget" : best.segments + " segments", 1, Integer::sum);
        }
        assertThat(outcomes).containsKeys("no channel", "over budget", "1 segments", "2 segments", "3 segments");
    }

    @Test
    void whereNothingFitsItGivesTheNearestMiss() {
        Impairment limit = Impairment.UNLIMITED.with(Impairment.Part.NOISE, 100);
        List<Reach> channels = List.of(
                Reach.start(1).over(9, Impairment.ofNoise(400)), Reach.start(2).over(1, Impairment.ofNoise(200)));
        Assignment assignment = Assigner.assign(
                List.of(new Section(new Site(null, limit, 0, 0), channels)), limit, Impairment.UNLIMITED);

        assertThat(assignment.excess().describe()).contains("OSNR budget exceeded by 3.01 dB");
    }
}
