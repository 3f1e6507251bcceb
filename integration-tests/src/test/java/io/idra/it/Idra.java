package io.idra.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** One run of the launcher or of another program, with its output in files. Closing it kills it. */
public record Idra(Process process, Path outFile, Path errFile) implements AutoCloseable {
    public static final Path ROOT =
            Path.of(System.getProperty("idra.root", "..")).toAbsolutePath().normalize();

    /** Starts this checkout's {@code ./idra} in a folder, which also takes its output. */
    public static Idra start(Path folder, Map<String, String> environment, String... args) throws IOException {
        return start(ROOT.resolve("idra"), folder, environment, args);
    }

    public static Idra start(Path launcher, Path folder, Map<String, String> environment, String... args)
            throws IOException {
        Path out = Files.createTempFile(folder, "idra", ".out");
        Path err = Files.createTempFile(folder, "idra", ".err");
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(Stream.of(launcher.toString()), Stream.of(args))
                        .toList())
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("IDRA_"));
        builder.environment().putAll(environment);
        return new Idra(builder.start(), out, err);
    }

    /** Waits for the end. */
    public int exitStatus() throws InterruptedException {
        boolean ended = process.waitFor(5, TimeUnit.MINUTES);
        close();
        assertThat(ended).as("the command ended").isTrue();
        return process.exitValue();
    }

    /** Waits for the end, which must be a success, and returns the standard output. */
    public String succeed() throws IOException, InterruptedException {
        assertThat(exitStatus()).as("%s%s", out(), err()).isZero();
        return out();
    }

    public String out() throws IOException {
        return Files.readString(outFile);
    }

    public String err() throws IOException {
        return Files.readString(errFile);
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
