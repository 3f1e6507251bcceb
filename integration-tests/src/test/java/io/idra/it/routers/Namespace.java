package io.idra.it.routers;

import static io.idra.it.Daemons.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import io.idra.it.Tools;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A network namespace with nothing but its loopback device. It and its processes end when this is closed. */
final class Namespace implements AutoCloseable {
    private final Path folder;
    private final Process holder;
    private final Map<Process, Path> started = new LinkedHashMap<>();

    Namespace(Path folder) throws IOException {
        Tools.requireRoot();
        Stream.of("nsenter", "ip").forEach(Tools::require);
        this.folder = folder;
        this.holder = new ProcessBuilder(Tools.require("unshare"), "--net", "sh", "-c", "echo ready; exec cat")
                .redirectErrorStream(true)
                .start();
        String first = holder.inputReader(StandardCharsets.UTF_8).readLine();
        Tools.require("ready".equals(first), "no network namespace can be made: " + first);
    }

    void addAddress(String address) throws IOException, InterruptedException {
        run("ip", "link", "set", "lo", "up");
        run("ip", "address", "add", address, "dev", "lo");
    }

    private ProcessBuilder inside(String program, String... args) {
        List<String> command =
                new ArrayList<>(List.of(Tools.require("nsenter"), "--net=/proc/" + holder.pid() + "/ns/net"));
        command.add(program.contains("/") ? program : Tools.require(program));
        command.addAll(List.of(args));
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("IDRA_"));
        return builder;
    }

    /** Starts a daemon, and waits until its output has the given text. */
    Process start(String whenReady, String program, String... args) throws IOException {
        Path log = Files.createTempFile(folder, Path.of(program).getFileName().toString(), ".log");
        Process process = inside(program, args)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        started.put(process, log);
        patiently().until(() -> !process.isAlive() || Files.readString(log).contains(whenReady));
        assertThat(process.isAlive()).as(Files.readString(log)).isTrue();
        return process;
    }

    /** Runs a command that must succeed, and returns its standard output. */
    String run(String program, String... args) throws IOException, InterruptedException {
        Path out = folder.resolve("command.out");
        Path err = folder.resolve("command.err");
        Process process = inside(program, args)
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        process.waitFor(2, TimeUnit.MINUTES);
        int status = process.destroyForcibly().waitFor();
        assertThat(status)
                .as("%s: %s%s", program, Files.readString(out), Files.readString(err))
                .isZero();
        return Files.readString(out);
    }

    /** All that the daemons have written. */
    String logs() throws IOException {
        StringBuilder logs = new StringBuilder();
        for (Path log : started.values()) {
            logs.append("\n").append(log.getFileName()).append(":\n").append(Files.readString(log));
        }
        return logs.toString();
    }

    @Override
    public void close() {
        Stream.concat(started.keySet().stream(), Stream.of(holder))
                .forEach(process -> process.destroyForcibly().onExit().join());
    }
}
