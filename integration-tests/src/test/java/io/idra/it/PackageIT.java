package io.idra.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code mvn package} makes, used away from the checkout. */
class PackageIT {
    private static final Path BUILT = Idra.ROOT.resolve("dist/target");

    @TempDir
    Path folder;

    private static String built(String suffix) throws IOException {
        try (Stream<Path> files = Files.list(BUILT)) {
            return files.map(Path::toString)
                    .filter(name -> name.endsWith(suffix))
                    .findFirst()
                    .orElseThrow();
        }
    }

    private String run(Object program, String... args) throws Exception {
        Idra process = Idra.start(Path.of(program.toString()), folder, Map.of(), args);
        return process.succeed() + process.err();
    }

    @Test
    void theArchiveRunsTheDemoLeavesNothingBehindAndMakesItsClassDataArchive() throws Exception {
        Path home = Files.createDirectory(folder.resolve("with space"));
        run("tar", "-xzf", built(".tar.gz"), "-C", home.toString(), "--strip-components=1");
        Path idra = home.resolve("bin/idra");

        Path temporary = Files.createDirectory(folder.resolve("tmp"));
        Map<String, String> foreign =
                Map.of("LC_ALL", "C", "IDRA_JAVA_OPTS", "-Duser.language=de -Djava.io.tmpdir=" + temporary);

        // Every link has five fibres, so one lightpath leaves room for four.
        assertThat(Idra.start(idra, folder, foreign, "demo").succeed())
                .containsSubsequence("28 domains, 41 sessions", "ACTIVE", "5 -> 4", "RELEASED", "4 -> 5");
        assertThat(temporary).isEmptyDirectory();
        run(idra, "check", home.resolve("conf/idra.conf").toString());
        assertThat(run(idra, "peers", "--help")).contains("Usage");
        assertThat(home.resolve("cache")).isDirectoryContaining("glob:**/client-*.jsa");
    }

    @Test
    void makingAClassDataArchiveSaysNothingUnlessItFails() throws Exception {
        Path home = Files.createDirectory(folder.resolve("home"));
        run("tar", "-xzf", built(".tar.gz"), "-C", home.toString(), "--strip-components=1");
        Path idra = home.resolve("bin/idra");

        Idra made = Idra.start(idra, folder, Map.of(), "--make-archive", "client");
        assertThat(made.succeed() + made.err()).isEmpty();
        assertThat(home.resolve("cache")).isDirectoryContaining("glob:**/client-*.jsa");

        Files.move(home.resolve("lib"), home.resolve("gone"));
        Idra failed = Idra.start(idra, folder, Map.of(), "--make-archive", "server");
        assertThat(failed.exitStatus()).isOne();
        assertThat(failed.err()).contains("io.idra.cli.Rehearsal", "could not be made");
        assertThat(home.resolve("cache")).isDirectoryNotContaining("glob:**/server-*.jsa");
    }

    @Test
    void theDebianPackageRunsWhereItCannotWriteAndItsUnitIsSound() throws Exception {
        Tools.require("dpkg-deb");
        Tools.require("systemd-analyze");
        Path root = folder.resolve("root");
        run("dpkg-deb", "--raw-extract", built(".deb"), root.toString());
        Path idra = root.resolve("usr/bin/idra");
        // A file in its place stops even root from making the folder.
        Files.createFile(root.resolve("usr/lib/idra/cache"));

        assertThat(run(idra, "peers", "--help")).startsWith("Usage");
        run(idra, "check", root.resolve("etc/idra/idra.conf").toString());
        assertThat(root.resolve("DEBIAN/conffiles")).content().contains("/etc/idra/idra.conf");
        assertThat(root.resolve("usr/share/bash-completion/completions/idra")).isRegularFile();

        Path unit = folder.resolve("idra.service");
        Files.writeString(
                unit,
                Files.readString(root.resolve("lib/systemd/system/idra.service"))
                        .replace("/usr/bin/idra", idra.toString()));
        assertThat(run("systemd-analyze", "verify", "--man=no", unit.toString()))
                .doesNotContain("idra.service");
        run("systemd-analyze", "security", "--offline=true", "--threshold=25", unit.toString());
    }

    @Test
    void theManualsJavaExampleRunsOnTheTwoLibrariesAlone() throws Exception {
        Matcher example = Pattern.compile("(?s)```java\n(.*?)```")
                .matcher(Files.readString(Idra.ROOT.resolve("docs/installing.md")));
        assertThat(example.find()).isTrue();
        Path source = Files.writeString(folder.resolve("Example.java"), example.group(1));
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry ->
                        !entry.startsWith(Idra.ROOT.resolve("daemon").toString()) && !entry.contains("armeria"))
                .collect(Collectors.joining(File.pathSeparator));
        LabFiles lab = LabFiles.chain(folder, 1, 1, "a");
        try (Daemons daemons = new Daemons(lab)) {
            daemons.startEach();
            Path java = Path.of(System.getProperty("java.home"), "bin", "java");

            assertThat(run(
                            java,
                            "-cp",
                            classPath,
                            source.toString(),
                            lab.api("a").address(),
                            "w",
                            "a:e"))
                    .contains("ENAW from node 0 to node 2: 3", "ACTIVE on channel 1");
        }
    }
}
