package io.idra.it.container;

import io.idra.it.Idra;
import io.idra.it.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The Docker engine, and the image that it builds from this checkout. */
final class Engine {
    /** Tests with this tag run in a JVM of their own, which CI puts in its engine's network namespace. */
    static final String TAG = "containers";

    static final String IMAGE = "idra-under-test";

    private static boolean built;

    private Engine() {}

    /** Builds docker/Dockerfile as its first lines say, on {@code IDRA_BASE_IMAGE} if that is set. */
    static synchronized void requireImage(Path scratch) throws IOException, InterruptedException {
        if (built) {
            return;
        }
        Idra version = start(scratch, List.of("docker", "version", "--format", "{{.Server.Os}}"));
        Tools.require(
                version.exitStatus() == 0 && version.out().strip().equals("linux"),
                "there is no Docker engine for Linux: " + version.err().strip());
        Tools.require(Files.isDirectory(Idra.ROOT.resolve("dist/target/idra")), "the dist module has not been built");
        List<String> build = new ArrayList<>(List.of("docker", "build", "-t", IMAGE));
        build.addAll(List.of("-f", Idra.ROOT.resolve("docker/Dockerfile").toString()));
        String base = System.getenv("IDRA_BASE_IMAGE");
        if (base != null) {
            build.addAll(List.of("--build-arg", "BASE=" + base));
        }
        build.add(Idra.ROOT.toString());
        run(scratch, build);
        built = true;
    }

    /** The command of whichever Compose is installed. */
    static List<String> compose(Path scratch) throws IOException, InterruptedException {
        return start(scratch, List.of("docker", "compose", "version")).exitStatus() == 0
                ? List.of("docker", "compose")
                : List.of(Tools.require("docker-compose"));
    }

    /** Returns the output of a command that must succeed. */
    static String run(Path folder, List<String> command) throws IOException, InterruptedException {
        return start(folder, command).succeed();
    }

    private static Idra start(Path folder, List<String> command) throws IOException {
        String program = command.get(0);
        return Idra.start(
                Path.of(program.startsWith("/") ? program : Tools.require(program)),
                folder,
                Map.of(),
                command.stream().skip(1).toArray(String[]::new));
    }
}
