package io.idra.cli.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.idra.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class LabCommandTest {
    private static final Duration LIMIT = Duration.ofMinutes(2);

    @TempDir
    Path folder;

    private final StringWriter printed = new StringWriter();
    private final List<ProcessHandle> started = new ArrayList<>();

    @AfterEach
    void endWhatIsLeft() {
        started.forEach(ProcessHandle::destroyForcibly);
    }

    private int run(String... args) {
        PrintWriter out = new PrintWriter(printed, true);
        return Main.run(out, out, args);
    }

    private Process spawn(String... args) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + Files.createDirectories(folder.resolve("tmp")),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(List.of(args));
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(
                        ProcessBuilder.Redirect.appendTo(folder.resolve("out").toFile()));
        builder.environment().put("IDRA_LAB_DIR", folder.resolve("labs").toString());
        Process process = builder.start();
        started.add(process.toHandle());
        return process;
    }

    private Process upWithProcesses() throws IOException {
        Path source = Files.writeString(folder.resolve("pair.csv"), "West,East\n");
        Process lab = spawn("lab", "up", source.toString(), "--processes");
        awaitOutput("The session is up and routes have settled.");
        return lab;
    }

    private void awaitOutput(String text) {
        await().atMost(LIMIT)
                .untilAsserted(() -> assertThat(folder.resolve("out")).content().contains(text));
    }

    /** An orphan that has ended stays listed as a zombie where nothing reaps it, as in many containers. */
    private static boolean runs(ProcessHandle process) throws IOException {
        try {
            return !Files.readString(Path.of("/proc/" + process.pid() + "/stat"))
                    .contains(") Z ");
        } catch (NoSuchFileException gone) {
            return false;
        }
    }

    @Test
    void initWritesALabOnceAndOnlyOnce() {
        String lab = folder.resolve("lab").toString();
        assertThat(run("lab", "init", "pan-european", lab, "--channels", "40", "--strategy", "obgp+"))
                .isZero();
        assertThat(Path.of(lab, "madrid.conf")).content().contains("channels = 40", "obgp-plus", "barcelona-madrid");
        assertThat(run("lab", "init", "pan-european", lab)).isEqualTo(2);
        assertThat(printed.toString()).contains("28 domains, 41 links", "already exists");
    }

    @Test
    void badOptionsAreNamed() {
        assertThat(List.of(
                        run("lab", "up", "--fibres", "0"),
                        run("lab", "up", "--keepalive", "5"),
                        run("lab", "up", "--base-port", "65500"),
                        run("lab", "up", "pan-europe"),
                        run("lab", "up", folder.toString(), "--channels", "4")))
                .containsOnly(2);
        assertThat(printed.toString())
                .contains("--fibres must be 1 to", "did you mean 5s?", "needs 56 ports", "no such file")
                .contains("--channels applies to a topology");
    }

    @Test
    void aLabOutlivesADomainAndThenStopsClean() throws IOException, InterruptedException {
        Process lab = upWithProcesses();
        List<ProcessHandle> domains = lab.children().toList();
        assertThat(spawn("-d", "EAST", "peers").waitFor()).isZero();

        domains.get(0).destroyForcibly();
        awaitOutput("(pid " + domains.get(0).pid() + ") exited");
        assertThat(domains.get(1).isAlive()).isTrue();

        lab.destroy();
        await().atMost(LIMIT).until(() -> !lab.isAlive());
        assertThat(lab.exitValue()).isZero();
        assertThat(domains).noneMatch(ProcessHandle::isAlive);
        assertThat(folder.resolve("tmp")).isEmptyDirectory();
        assertThat(folder.resolve("labs")).isEmptyDirectory();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void domainsEndWhenTheirLabIsKilled() throws IOException, InterruptedException {
        Process lab = upWithProcesses();
        List<ProcessHandle> domains = lab.children().toList();
        started.addAll(domains);
        lab.destroyForcibly();
        await().atMost(LIMIT).ignoreExceptions().until(() -> !runs(domains.get(0)) && !runs(domains.get(1)));
        assertThat(spawn("-d", "East", "peers").waitFor()).isEqualTo(2);
        awaitOutput("no lab is running");
    }
}
