package io.idra.cli;

import io.idra.cli.client.ClientOptions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Every subcommand, in the order that help lists them.
 *
 * <p>They are named and not referred to, because reading a command's annotations is most of what a short call costs:
 * only the one that was asked for is loaded.
 */
final class Subcommands {
    record Entry(String name, String className) {
        Class<?> load() {
            try {
                return Class.forName("io.idra.cli." + className);
            } catch (ClassNotFoundException e) {
                throw new IllegalStateException("the command " + name + " is missing from this build", e);
            }
        }
    }

    static final List<Entry> ALL = List.of(
            // One line a command: its name, and its class below io.idra.cli.
            new Entry("demo", "demo.DemoCommand"),
            new Entry("daemon", "daemon.DaemonCommand"),
            new Entry("sim", "sim.SimCommand"),
            new Entry("check", "daemon.CheckCommand"),
            new Entry("lab", "lab.LabCommand"),
            new Entry("status", "domain.StatusCommand"),
            new Entry("peers", "domain.PeersCommand"),
            new Entry("links", "domain.LinksCommand"),
            new Entry("rib", "route.RibCommand"),
            new Entry("topology", "route.TopologyCommand"),
            new Entry("path", "route.PathCommand"),
            new Entry("lightpath", "lightpath.LightpathCommand"),
            new Entry("circuit", "circuit.CircuitCommand"),
            new Entry("peer", "domain.PeerCommand"),
            new Entry("link", "domain.LinkCommand"),
            new Entry("node", "domain.NodeCommand"),
            new Entry("reload", "domain.ReloadCommand"),
            new Entry("watch", "domain.WatchCommand"),
            new Entry("pcep", "pcep.PcepCommand"),
            new Entry("store", "daemon.StoreCommand"),
            new Entry("import", "gnpy.ImportCommand"),
            new Entry("completion", "CompletionCommand"));

    private Subcommands() {}

    static @Nullable Entry named(String name) {
        for (Entry entry : ALL) {
            if (entry.name().equals(name)) {
                return entry;
            }
        }
        return null;
    }

    /** The command that the arguments name, or all of them if they name none or ask about all. */
    static List<Entry> neededFor(String... args) {
        int i = 0;
        while (i < args.length && args[i].startsWith("-")) {
            if (List.of("-h", "--help").contains(args[i])) {
                return ALL;
            }
            i += ClientOptions.WITH_VALUE.contains(args[i]) ? 2 : 1;
        }
        Entry entry = i < args.length ? named(args[i]) : null;
        if (entry != null && !entry.name().equals("completion")) {
            return List.of(entry);
        }
        return args.length == 1 && List.of("-V", "--version").contains(args[0]) ? List.of() : ALL;
    }
}
