package io.idra.lab.mesh;

import io.idra.lab.plan.DomainFiles;
import io.idra.lab.plan.Placement;
import io.idra.lab.plan.Plan;
import io.idra.lab.plan.PlannedDomain;
import io.idra.lab.topology.Position;
import io.idra.rwa.route.Name;
import io.idra.server.text.BadInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A lab that is about to start, and how it will run: by default in this JVM, unseen by {@link RunningLabs}. */
public final class Launch {
    /** The folder, within the lab's, for the logs. */
    public static final String LOGS = "logs";

    sealed interface Source {}

    record Planned(Plan plan) implements Source {}

    record Written(Path folder) implements Source {}

    private final Source source;
    private OptionalInt basePort = OptionalInt.empty();
    private @Nullable String mainClass;
    private Consumer<String> onExit = exit -> {};
    private @Nullable String title;

    Launch(Source source) {
        this.source = source;
    }

    /** The first of a planned lab's ports. A folder's files have their own. */
    public Launch basePort(int port) {
        basePort = OptionalInt.of(port);
        return this;
    }

    /**
     * Gives each domain a JVM.
     *
     * @param mainClass on this JVM's class path; it is run with {@code daemon --config FILE}
     * @param onExit told, on another thread, of each process that ends before the lab does
     */
    public Launch processes(String mainClass, Consumer<String> onExit) {
        this.mainClass = mainClass;
        this.onExit = onExit;
        return this;
    }

    /** Lets {@link RunningLabs} find the domains. The title tells this lab from others in messages. */
    public Launch listedAs(String title) {
        this.title = title;
        return this;
    }

    /**
     * Returns once every daemon listens. If it throws, nothing is left running.
     *
     * @throws InterruptedException also if the JVM began to end meanwhile
     */
    public Mesh start() throws BadInput, IOException, InterruptedException {
        Teardown teardown = new Teardown();
        Mesh mesh = null;
        try {
            mesh = start(teardown);
            return mesh;
        } catch (BadInput | IOException e) {
            if (teardown.hasBegun()) {
                throw new InterruptedException();
            }
            throw e;
        } finally {
            if (mesh == null) {
                teardown.run();
            }
        }
    }

    private Mesh start(Teardown teardown) throws BadInput, IOException, InterruptedException {
        Path folder = source instanceof Planned planned ? write(planned.plan(), teardown) : ((Written) source).folder();
        List<Path> files = LabFolder.domainFiles(folder);
        checkSize(files.size());
        List<Member> members = LabFolder.read(files);
        Ports.checkFree(
                members,
                source instanceof Planned
                        ? "choose another --base-port, or leave it out to get free ports"
                        : "is this lab already running? If not, change the port in the lab's files");
        if (title != null) {
            list(title, source instanceof Planned ? folder.toString() : "", members, teardown);
        }
        String main = mainClass;
        Daemons daemons = teardown.take(
                () -> main == null ? new SharedJvm() : new ChildProcesses(main, folder.resolve(LOGS), onExit));
        daemons.start(members);
        return new Mesh(folder, members, positions(), daemons, teardown);
    }

    private Map<Name, Position> positions() {
        Map<Name, Position> positions = new HashMap<>();
        if (source instanceof Planned planned) {
            for (PlannedDomain domain : planned.plan().domains()) {
                domain.position().ifPresent(position -> positions.put(domain.name(), position));
            }
        }
        return positions;
    }

    private Path write(Plan plan, Teardown teardown) throws BadInput, IOException, InterruptedException {
        int domains = plan.domains().size();
        checkSize(domains);
        int base = basePort.isPresent() ? basePort.getAsInt() : Ports.freeRun(Placement.PORTS_PER_DOMAIN * domains);
        DomainFiles files = new DomainFiles(plan, Placement.loopback(plan, base));
        Path folder = teardown.take(Scratch::create).folder();
        teardown.take(() -> {
            files.write(folder);
            return () -> {};
        });
        return folder;
    }

    private void checkSize(int domains) throws BadInput {
        if (domains > (mainClass == null ? SharedJvm.MAX_DOMAINS : ChildProcesses.MAX_DOMAINS)) {
            throw new BadInput("a lab runs up to " + SharedJvm.MAX_DOMAINS + " domains, or "
                    + ChildProcesses.MAX_DOMAINS + " with a process each, and this one has " + domains
                    + "; `idra sim` takes larger networks");
        }
    }

    private static void list(String title, String scratch, List<Member> members, Teardown teardown)
            throws BadInput, IOException, InterruptedException {
        LabRegistry registry = LabRegistry.ofUser();
        for (LabRegistry.Lab killed : registry.removeDead()) {
            new Scratch(Path.of(killed.scratch())).close();
        }
        Map<String, String> apis = new LinkedHashMap<>();
        members.forEach(member ->
                apis.put(member.name().toString(), member.config().api().toString()));
        teardown.take(() ->
                registry.register(new LabRegistry.Lab(ProcessHandle.current().pid(), title, scratch, apis)));
    }
}
