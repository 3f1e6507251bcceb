package io.idra.lab.mesh;

import io.idra.lab.plan.Blueprint;
import io.idra.lab.plan.Plan;
import io.idra.lab.plan.PlanOptions;
import io.idra.lab.topology.Position;
import io.idra.rwa.route.Name;
import io.idra.server.config.HostPort;
import io.idra.server.text.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * A running lab: real daemons, joined by real TCP on the loopback interface. It stops when it is closed or the JVM ends.
 *
 * <pre>{@code
 * try (Mesh mesh = Mesh.ofSource("pan-european").start()) {
 *     mesh.awaitConvergence(Duration.ofMinutes(1));
 *     HostPort api = mesh.apiOf("Madrid");
 * }
 * }</pre>
 */
public final class Mesh implements AutoCloseable {
    private static final int POLL_MILLIS = 250;

    private final Path folder;
    private final List<Member> members;
    private final Map<Name, Position> positions;
    private final Daemons daemons;
    private final Teardown teardown;

    Mesh(Path folder, List<Member> members, Map<Name, Position> positions, Daemons daemons, Teardown teardown) {
        this.folder = folder;
        this.members = List.copyOf(members);
        this.positions = Map.copyOf(positions);
        this.daemons = daemons;
        this.teardown = teardown;
    }

    /** A built-in name or a topology file, with the default options. */
    public static Launch ofSource(String source) throws BadInput {
        return of(Plan.ofLab(Blueprint.load(source), PlanOptions.DEFAULT));
    }

    /** Runs in a temporary folder, which is removed at the end, and by default on free ports. */
    public static Launch of(Plan plan) {
        return new Launch(new Launch.Planned(plan));
    }

    /** Runs the folder's files as they are: on their own ports, and keeping their data. */
    public static Launch ofFolder(Path folder) throws BadInput {
        if (!Files.isDirectory(folder)) {
            throw new BadInput(folder, "no such folder");
        }
        return new Launch(new Launch.Written(folder));
    }

    /** Where the domains' files are. */
    public Path folder() {
        return folder;
    }

    public List<Member> members() {
        return members;
    }

    /** @throws IllegalArgumentException if the lab has no such domain, in any letter case */
    public HostPort apiOf(String domain) {
        Name name = Name.of(domain);
        return members.stream()
                .filter(member -> member.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("the lab has no domain " + name))
                .config()
                .api();
    }

    /** Empty unless the lab was planned from a topology that has coordinates. */
    public Optional<Position> positionOf(Name domain) {
        return Optional.ofNullable(positions.get(domain));
    }

    /** Empty unless the domain has a process of its own. */
    public OptionalLong pidOf(String domain) {
        return daemons.pidOf(Name.of(domain));
    }

    /**
     * Waits until every session is ready and routes have settled, or the time is up, and says which.
     *
     * @throws InterruptedException also if the lab is stopped meanwhile
     */
    public Convergence survey(Duration limit) throws InterruptedException {
        Survey survey = new Survey(members);
        long deadline = System.nanoTime() + limit.toNanos();
        while (true) {
            Convergence now = survey.look();
            if (teardown.hasBegun()) {
                throw new InterruptedException();
            }
            if (now.isComplete() || System.nanoTime() - deadline >= 0) {
                return now;
            }
            Thread.sleep(POLL_MILLIS);
        }
    }

    /** @throws IOException saying which sessions are not up and why, if the time runs out */
    public Convergence awaitConvergence(Duration limit) throws IOException, InterruptedException {
        Convergence reached = survey(limit);
        if (!reached.isComplete()) {
            throw new IOException("the lab did not converge in " + limit.toSeconds() + " s. " + reached.describe());
        }
        return reached;
    }

    @Override
    public void close() {
        teardown.run();
    }
}
