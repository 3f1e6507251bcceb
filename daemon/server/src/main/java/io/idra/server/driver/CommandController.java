package io.idra.server.driver;

import io.idra.server.config.DriverConfig;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs the operator's program once for each request, with no shell between. */
final class CommandController implements Controller {
    private static final int POLL_MILLIS = 5;
    private static final int ERROR_TAIL_CHARS = 350;

    private final DriverConfig.Command config;
    private final String who;

    CommandController(DriverConfig.Command config) {
        this.config = config;
        this.who = config.command().get(0);
    }

    @Override
    public String call(String request, boolean answerWanted) throws DriverFailure, InterruptedException {
        Process process;
        try {
            process = new ProcessBuilder(config.command())
                    .directory(config.workingDirectory().toFile())
                    .start();
        } catch (IOException e) {
            throw new DriverFailure(String.valueOf(e.getMessage()));
        }
        try (InputStream out = process.getInputStream();
                InputStream err = process.getErrorStream()) {
            try {
                feed(process, request);
                return await(process, out, err, new Capture(answerWanted));
            } finally {
                kill(process);
            }
        } catch (IOException e) {
            throw new DriverFailure("cannot read the output of " + who, String.valueOf(e.getMessage()));
        }
    }

    /** On a thread of its own, because a program that does not read must still time out. */
    private static void feed(Process process, String request) {
        Thread feeder = new Thread(
                () -> {
                    try (OutputStream in = process.getOutputStream()) {
                        in.write(request.getBytes(StandardCharsets.UTF_8));
                    } catch (IOException ignored) {
                        // It may exit without reading; its status says how the call went.
                    }
                },
                "idra-driver-input");
        feeder.setDaemon(true);
        feeder.start();
    }

    /** Polls, since a blocking read would last as long as any background child that inherited the pipe. */
    private String await(Process process, InputStream out, InputStream err, Capture answer)
            throws IOException, DriverFailure, InterruptedException {
        long start = System.nanoTime();
        String errors = "";
        boolean running = true;
        while (running) {
            running = process.isAlive();
            byte[] output = out.readNBytes(out.available());
            byte[] complaint = err.readNBytes(err.available());
            answer.add(output);
            // The end of a trace says more than its start.
            errors += new String(complaint, StandardCharsets.UTF_8);
            errors = errors.substring(Math.max(0, errors.length() - ERROR_TAIL_CHARS));
            if (running && System.nanoTime() - start > config.timeout().toNanos()) {
                throw DriverFailure.timedOut(who, config.timeout());
            }
            process.waitFor(output.length + complaint.length > 0 ? 0 : POLL_MILLIS, TimeUnit.MILLISECONDS);
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
        }
        if (process.exitValue() != 0) {
            throw new DriverFailure(
                    who + " exited with status " + process.exitValue(), errors.isBlank() ? answer.text() : errors);
        }
        return answer.answer();
    }

    /** Children go too: one left running could program a node after the call has been reported as failed. */
    private static void kill(Process process) {
        if (process.isAlive()) {
            List<ProcessHandle> children = process.descendants().toList();
            process.toHandle().destroyForcibly();
            children.forEach(ProcessHandle::destroyForcibly);
        }
    }
}
