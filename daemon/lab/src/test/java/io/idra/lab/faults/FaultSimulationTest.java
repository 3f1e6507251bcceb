package io.idra.lab.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.idra.rwa.decision.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** {@code -Didra.seeds=1-10000} runs a range of seeds, and {@code -Didra.seeds=42} tells the story of one. */
class FaultSimulationTest {
    private static final int USUAL = 300;
    private static final int USUAL_WITH_CIRCUITS = 50;
    private static final int MAX_FAILURES = 20;

    /** Without these, the invariants would hold for want of anything to break them. */
    private static final List<String> OUTCOMES = List.of(
            "created RESTORE",
            "created DEDICATED",
            "created NONE",
            "repeated",
            "opposing requests",
            "within a domain",
            "across domains",
            "through a converter",
            "disjoint by LINK",
            "disjoint by NODE",
            "disjoint by DOMAIN",
            "restored",
            "switched",
            "expired",
            "left with no route",
            "left set aside",
            "routes compared",
            "LIGHTPATH RECOVERED",
            "deleted at ORIGIN RELEASED",
            "deleted at ORIGIN RELEASING",
            "deleted at TRANSIT RELEASED",
            "deleted at DESTINATION RELEASED",
            "refused NO_CHANNEL",
            "refused OSNR",
            "refused LATENCY",
            "refused NOT_DISJOINT",
            "refused NAME_TAKEN",
            "refused LINK_DOWN",
            "refused PEER_DOWN",
            "refused TIMEOUT",
            "refused STORE_FAILED",
            "refused DEVICE_FAILED",
            "refused CANCELLED");

    private static final List<String> FLOODING_OUTCOMES = List.of(
            "across domains", "created DEDICATED", "through a converter", "restored", "switched", "routes compared");

    private static final List<String> HIERARCHY_OUTCOMES =
            List.of("across domains", "created DEDICATED", "restored", "switched", "routes compared", "AREA FOLLOWING");

    private static final List<String> CIRCUIT_OUTCOMES = List.of(
            "circuit on own lightpaths",
            "circuit groomed at home",
            "circuit groomed elsewhere",
            "circuit restored",
            "circuit undisturbed",
            "circuit left ACTIVE",
            "circuit left RESTORING",
            "circuit left with no way",
            "circuit deleted at ORIGIN",
            "circuit deleted at TRANSIT",
            "circuit deleted at DESTINATION",
            "refused NO_CAPACITY",
            "refused STORE_FAILED");

    @Test
    void theInvariantsHoldThroughRandomFaults() throws IOException {
        play(Model.PATH_VECTOR, false, USUAL, OUTCOMES);
    }

    @Test
    void theyHoldForCircuitsToo() throws IOException {
        play(Model.PATH_VECTOR, true, USUAL_WITH_CIRCUITS, CIRCUIT_OUTCOMES);
    }

    @Test
    void theyHoldWhereCostsAreFlooded() throws IOException {
        play(Model.COSTS, false, 70, FLOODING_OUTCOMES);
    }

    @Test
    void theyHoldUnderPerDomain() throws IOException {
        play(Model.REACHABILITY, false, 70, FLOODING_OUTCOMES);
    }

    @Test
    void theyHoldInAHierarchy() throws IOException {
        play(Model.HIERARCHY, false, 70, HIERARCHY_OUTCOMES);
    }

    /** @param usual from 1 to as many as it takes for all the outcomes */
    private static void play(Model model, boolean circuits, int usual, List<String> outcomes) throws IOException {
        String seeds = System.getProperty("idra.seeds", "1-" + usual);
        assertThat(seeds)
                .as("idra.seeds is a number, or a range such as 1-10000")
                .matches("\\d{1,18}(-\\d{1,18})?");
        long first = Long.parseLong(seeds.replaceFirst("-.*", ""));
        long last = Long.parseLong(seeds.replaceFirst(".*-", ""));
        assertThat(last).as("the last of idra.seeds").isGreaterThanOrEqualTo(first);
        Map<String, Integer> counts = new ConcurrentHashMap<>();
        Map<Long, Throwable> failures = new ConcurrentSkipListMap<>();
        AtomicLong next = new AtomicLong(first);
        // Each core takes the next seed that is left.
        IntStream.range(0, Runtime.getRuntime().availableProcessors())
                .parallel()
                .forEach(core -> {
                    for (long seed = next.getAndIncrement();
                            seed <= last && failures.size() < MAX_FAILURES;
                            seed = next.getAndIncrement()) {
                        try {
                            new Run(seed, model, circuits, counts, null).play();
                        } catch (AssertionError | RuntimeException e) {
                            failures.put(seed, e);
                        }
                    }
                });
        if (first == last && failures.isEmpty()) {
            System.out.println("The trace is in " + write(first, model, circuits));
        }
        List<String> reports = new ArrayList<>();
        for (long seed : failures.keySet()) {
            reports.add(
                    "seed " + seed + ": " + failures.get(seed).getMessage() + "; see " + write(seed, model, circuits));
        }
        assertThat(reports).isEmpty();
        if (last - first + 1 >= usual) {
            assertThat(counts.keySet())
                    .containsAll(outcomes)
                    .containsAll(Stream.of(Faults.Kind.values()).map(Enum::name).toList());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"PATH_VECTOR", "COSTS", "HIERARCHY"})
    void aSeedAlwaysTellsTheSameStory(Model model) {
        for (boolean circuits : List.of(false, true)) {
            assertThat(story(7, model, circuits))
                    .hasSizeGreaterThan(500)
                    .isEqualTo(story(7, model, circuits))
                    .isNotEqualTo(story(8, model, circuits));
        }
    }

    private static Path write(long seed, Model model, boolean circuits) throws IOException {
        Path folder = Files.createDirectories(Path.of("target", "faults"));
        return Files.write(
                        folder.resolve("seed-" + seed
                                + (model.floods() ? "-" + model.name().toLowerCase(Locale.ROOT) : "")
                                + (circuits ? "-circuits.txt" : ".txt")),
                        story(seed, model, circuits))
                .toAbsolutePath();
    }

    private static List<String> story(long seed, Model model, boolean circuits) {
        List<String> lines = new ArrayList<>();
        try {
            new Run(seed, model, circuits, new HashMap<>(), lines::add).play();
        } catch (AssertionError | RuntimeException e) {
            lines.add(e.toString());
            Stream.of(e.getStackTrace()).forEach(frame -> lines.add("    at " + frame));
        }
        return lines;
    }
}
