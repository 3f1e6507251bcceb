package io.idra.fuzz;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.ThrowingConsumer;

/** Replays the seeds and past findings of each fuzz target. It leaves out Jazzer's agent, which is slow to start. */
class KeptInputsTest {
    @TestFactory
    List<DynamicTest> everyKeptInputPassesItsTarget() throws IOException, URISyntaxException {
        List<DynamicTest> tests = new ArrayList<>();
        tests.addAll(replay("CodecFuzz", new CodecFuzz()::fuzz));
        tests.addAll(replay("PeerFuzz", new PeerFuzz()::fuzz));
        tests.addAll(replay("CircuitFuzz", new CircuitFuzz()::fuzz));
        tests.addAll(replay("PcepFuzz", new PcepFuzz()::fuzz));
        tests.addAll(replay("ConfigFuzz", new ConfigFuzz()::fuzz));
        tests.addAll(replay("TopologyFuzz", new TopologyFuzz()::fuzz));
        tests.addAll(replay("ImportFuzz", new ImportFuzz()::fuzz));
        return tests;
    }

    private static List<DynamicTest> replay(String name, ThrowingConsumer<byte[]> target)
            throws IOException, URISyntaxException {
        try (Stream<Path> inputs = Files.list(
                Path.of(KeptInputsTest.class.getResource(name + "Inputs/fuzz").toURI()))) {
            return inputs.sorted()
                    .map(input -> DynamicTest.dynamicTest(
                            name + " " + input.getFileName(), () -> target.accept(Files.readAllBytes(input))))
                    .toList();
        }
    }
}
