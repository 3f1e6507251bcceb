package io.idra.it;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher's decisions, in a checkout whose Maven and Java are scripts that only say how they were called. */
class LauncherIT {
    private static final String MAVEN = """
            echo built >> builds
            [ ! -f broken ] || { echo "Broken.java: no good"; exit 1; }
            echo "Maven's chatter"
            for module in rwa protocol daemon/speaker daemon/server daemon/lab daemon/cli; do
                mkdir -p $module/target && cat pom.xml > $module/target/idra-${module#*/}.jar
            done
            printf %s "$PWD/a library.jar" > daemon/cli/target/libraries.classpath
            """;
    private static final String JAVA = """
            printf '%s\\n' "pid $$" "$@"
            case "$*" in *" daemon") cat ;; esac
            """;

    @TempDir
    Path temp;

    private Path checkout;
    private Path launcher;

    @BeforeEach
    void makeCheckout() throws IOException {
        checkout = Files.createDirectories(temp.toRealPath().resolve("a checkout"));
        for (String script : List.of("idra", "daemon/cli/src/main/sh/idra")) {
            Files.createDirectories(checkout.resolve(script).getParent());
            Files.copy(Idra.ROOT.resolve(script), checkout.resolve(script), COPY_ATTRIBUTES);
        }
        Files.writeString(checkout.resolve("pom.xml"), "first");
        Files.writeString(checkout.resolve("a library.jar"), "");
        script("tools/mvn", MAVEN);
        script("a jdk/bin/java", JAVA);
        Files.writeString(temp.resolve("a jdk/release"), "JAVA_VERSION=\"17.0.1\"\n");
        launcher = Files.createSymbolicLink(temp.resolve("tools/idra"), Path.of("../a checkout/idra"));
    }

    @Test
    void buildsOnceForSeveralCallersAndThenBecomesTheJvm() throws Exception {
        List<Idra> callers = List.of(start("peers", "two words", "*"), start("peers", "two words", "*"));
        String said = "";
        for (Idra caller : callers) {
            assertThat(caller.exitStatus()).isZero();
            assertThat(caller.out())
                    .startsWith("pid " + caller.process().pid())
                    .endsWith("io.idra.cli.Main\npeers\ntwo words\n*\n");
            said += caller.err();
        }
        assertThat(said).startsWith("idra: building").hasLineCount(1);
        assertThat(checkout.resolve("builds")).hasContent("built");
    }

    @Test
    void aRebuildLeavesARunningDaemonsJarsAloneAndClearsUnusedOnes() throws Exception {
        try (Idra daemon = start("daemon")) {
            await().until(() -> daemon.out().endsWith("daemon\n"));
            Path lib = Path.of(daemon.out()
                            .lines()
                            .filter(line -> line.endsWith("/lib/*"))
                            .findFirst()
                            .orElseThrow())
                    .getParent();
            for (String edit : List.of("second", "third", "fourth")) {
                edit(edit);
                assertThat(start("peers").exitStatus()).isZero();
            }
            assertThat(checkout.resolve("builds")).content().hasLineCount(4);
            assertThat(lib.resolve("idra-cli.jar")).hasContent("first");
            assertThat(checkout.resolve("target/launcher").toFile().list())
                    .filteredOn(name -> name.matches("build\\.\\w{6}"))
                    .hasSize(3);
        }
    }

    @Test
    void aFailedBuildShowsItsLogAndIsTriedAgain() throws Exception {
        Path broken = Files.createFile(checkout.resolve("broken"));
        Idra failed = start("peers");
        assertThat(failed.exitStatus()).isEqualTo(1);
        assertThat(failed.err()).contains("Broken.java: no good", "the build failed");
        assertThat(failed.out()).isEmpty();
        Files.delete(broken);
        assertThat(start("peers").exitStatus()).isZero();
    }

    @Test
    void aDaemonsDataBesideTheSampleFilesIsNotASource() throws Exception {
        assertThat(start("peers").exitStatus()).isZero();
        Path store = Files.createFile(
                Files.createDirectories(checkout.resolve("conf/data/paris")).resolve("idra.db"));
        Files.setLastModifiedTime(store, FileTime.fromMillis(System.currentTimeMillis() + 60_000));
        assertThat(start("peers").exitStatus()).isZero();
        assertThat(checkout.resolve("builds")).hasContent("built");
    }

    @Test
    void anOldJavaIsNamedBeforeAnythingIsBuilt() throws Exception {
        Files.writeString(temp.resolve("a jdk/release"), "JAVA_VERSION=\"1.8.0_392\"\n");
        Idra run = start("peers");
        assertThat(run.exitStatus()).isEqualTo(1);
        assertThat(run.err()).contains("Java 17 or later", "1.8.0_392").hasLineCount(1);
    }

    @Test
    void theUsersCollectorReplacesOurs() throws Exception {
        Idra run = start(Map.of("IDRA_JAVA_OPTS", "-XX:+UseZGC -Xmx1g"), "-d", "daemon", "peers");
        assertThat(run.exitStatus()).isZero();
        assertThat(run.out().lines())
                .contains("-XX:+UseZGC", "-Xmx1g", "-XX:TieredStopAtLevel=1")
                .filteredOn(option -> option.endsWith("GC"))
                .hasSize(1);
    }

    @Test
    void aFlagsValueIsNotTakenForTheCommand() throws Exception {
        Idra run = start(Map.of(), "--token-file", "lab", "--ca-file", "daemon", "peers");
        assertThat(run.exitStatus()).isZero();
        assertThat(run.out().lines()).contains("-XX:TieredStopAtLevel=1");
    }

    @Test
    void aDaemonWithASizedHeapGetsTheCollectorWithShortPauses() throws Exception {
        Idra run = start(Map.of("IDRA_JAVA_OPTS", "-Xmx512m"), "daemon", "--config", "a.conf");
        assertThat(run.exitStatus()).isZero();
        assertThat(run.out().lines())
                .contains("-XX:+UseG1GC", "-Xms16m", "-Xmx512m")
                .doesNotContain("-XX:+UseSerialGC");
    }

    /** File times are coarse, so an edit is repeated until it is newer than the build. */
    private void edit(String text) throws IOException {
        FileTime built = Files.getLastModifiedTime(checkout.resolve("target/launcher/current"));
        await().until(() -> Files.getLastModifiedTime(Files.writeString(checkout.resolve("pom.xml"), text))
                        .compareTo(built)
                > 0);
    }

    private Idra start(String... args) throws IOException {
        return start(Map.of(), args);
    }

    private Idra start(Map<String, String> more, String... args) throws IOException {
        Map<String, String> environment = new HashMap<>(more);
        environment.put("JAVA_HOME", temp.resolve("a jdk").toString());
        environment.put("PATH", temp.resolve("tools") + ":" + System.getenv("PATH"));
        return Idra.start(launcher, temp, environment, args);
    }

    private void script(String name, String body) throws IOException {
        Path file = temp.resolve(name);
        Files.createDirectories(file.getParent());
        Files.writeString(file, "#!/bin/sh\n" + body);
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
    }
}
