package io.idra.benchmark;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;

/** What Linux says that a process uses. */
record Usage(Process process) {
    double residentMegabytes() throws IOException {
        return megabytes("VmRSS");
    }

    double peakMegabytes() throws IOException {
        return megabytes("VmHWM");
    }

    Duration cpu() {
        return process.info().totalCpuDuration().orElseThrow();
    }

    long descriptors() throws IOException {
        try (Stream<Path> open = Files.list(entry("fd"))) {
            return open.count();
        }
    }

    /** What a JVM still holds after a full collection, which this causes. */
    double liveHeapMegabytes() throws IOException {
        Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
        Process asked = new ProcessBuilder(jcmd.toString(), Long.toString(process.pid()), "GC.class_histogram").start();
        String[] words = new String(asked.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                .strip()
                .split("\\s+", -1);
        return Long.parseLong(words[words.length - 1]) / 1e6;
    }

    private double megabytes(String key) throws IOException {
        return Files.readAllLines(entry("status")).stream()
                .filter(line -> line.startsWith(key))
                .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) * 1024 / 1e6)
                .sum();
    }

    private Path entry(String name) {
        return Path.of("/proc", Long.toString(process.pid()), name);
    }
}
