package io.idra.cli.demo;

import io.idra.cli.client.ApiClient;
import io.idra.cli.terminal.Failure;
import io.idra.cli.terminal.Figures;
import io.idra.lab.mesh.Convergence;
import io.idra.lab.mesh.Mesh;
import io.idra.server.log.Logs;
import io.idra.server.text.BadInput;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.slf4j.event.Level;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "demo",
        description = "Light a path across a lab of 28 domains, release it, and exit.",
        footer = "%nThe lab uses free ports on 127.0.0.1 and a temporary folder, and leaves nothing behind.")
@SuppressWarnings("NullAway.Init")
final class DemoCommand implements Callable<Integer> {
    private static final String LAB = "pan-european";
    private static final int DOMAINS = 28;
    private static final int SESSIONS = 41;
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    @Spec
    CommandSpec spec;

    @Override
    public Integer call() throws BadInput, IOException {
        PrintWriter out = spec.commandLine().getOut();
        Logs.setDefaultLevel(Level.ERROR);
        long began = System.nanoTime();
        out.println("Starting the " + LAB + " lab: a daemon for each domain, peering over TCP on 127.0.0.1.");
        try (Mesh mesh = Mesh.ofSource(LAB).start()) {
            Convergence reached = mesh.awaitConvergence(PATIENCE);
            String size = mesh.members().size() + " domains, " + reached.ready() + " sessions established";
            Tour.require(mesh.members().size() == DOMAINS && reached.ready() == SESSIONS, "the lab has " + size);
            out.println(size + ", routes settled after " + Figures.fixed((System.nanoTime() - began) / 1e9, 1) + " s.");
            new Tour(ApiClient.at(mesh.apiOf(Tour.ORIGIN).toString()), out).run();
        } catch (InterruptedException e) {
            throw new Failure("the demo was interrupted");
        }
        out.println();
        out.println("Done. To try these commands yourself, keep the lab running with: idra lab up " + LAB);
        return 0;
    }
}
