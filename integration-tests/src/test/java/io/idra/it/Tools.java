package io.idra.it;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a test needs of the machine. Where it is missing the test is skipped with the reason, or fails if
 * {@code IDRA_REQUIRE_TOOLS=true}, as it is in CI.
 */
public final class Tools {
    /** Where Debian keeps daemons, which a user's PATH may lack. */
    private static final String SYSTEM_PATH = "/usr/sbin:/sbin:/usr/lib/frr";

    private Tools() {}

    public static Optional<Path> find(String program) {
        String path = System.getenv().getOrDefault("PATH", "") + File.pathSeparator + SYSTEM_PATH;
        return Stream.of(path.split(File.pathSeparator))
                .filter(folder -> !folder.isEmpty())
                .map(folder -> Path.of(folder, program))
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst();
    }

    /** The program's full path. */
    public static String require(String program) {
        Optional<Path> found = find(program);
        require(found.isPresent(), program + " is not installed");
        return found.orElseThrow().toString();
    }

    public static void requireRoot() {
        require(System.getProperty("user.name").equals("root"), "this test needs root");
    }

    /** @param otherwise what is missing */
    public static void require(boolean present, String otherwise) {
        if (present) {
            return;
        }
        if (Boolean.parseBoolean(System.getenv("IDRA_REQUIRE_TOOLS"))) {
            fail(otherwise + ", and IDRA_REQUIRE_TOOLS forbids skipping");
        }
        abort(otherwise);
    }
}
