package io.idra.lab.routing;

import io.idra.lab.virtual.Conditions;
import io.idra.lab.virtual.Host;
import io.idra.protocol.driver.CrossConnect;
import io.idra.speaker.world.Action;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;

/** Disks and drivers that a test breaks and mends, by domain. */
final class Mishaps implements Conditions {
    private static final long SLOW_NANOS = 500_000_000;

    final Set<String> fullDisk = new HashSet<>();
    final Set<String> slowDisk = new HashSet<>();
    final Set<String> slowDriver = new HashSet<>();
    final Set<String> failingConnect = new HashSet<>();
    final Set<String> failingDisconnect = new HashSet<>();
    final Set<String> lostAnswers = new HashSet<>();

    /** Domains with nodes w and e in a row. */
    Scene chain(int channels, String... names) {
        return chainPlan(channels, names).start(this, 1);
    }

    static Scene.Plan chainPlan(int channels, String... names) {
        return new Scene.Plan("grid.channels = " + channels)
                .pairs("fibres = 1", names)
                .chain("fibres = 1", names);
    }

    /** From a:n to z:n through b, or through c. */
    static Scene.Plan diamond(String viaB, String viaC) {
        return new Scene.Plan("grid.channels = 2")
                .domain("a", "nodes.n {}")
                .pairs("fibres = 1", "b", "c")
                .domain("z", "nodes.n {}")
                .join("a:n", "b:w", "a-b", "sibling", viaB)
                .join("b:e", "z:n", "b-z", "sibling", "fibres = 1")
                .join("a:n", "c:w", "a-c", "sibling", "fibres = 1")
                .join("c:e", "z:n", "c-z", "sibling", viaC);
    }

    static Scene.Plan diamond() {
        return diamond("fibres = 1", "fibres = 1");
    }

    /** What every domain's nodes have. */
    static Map<String, Map<String, CrossConnect>> nodes(Scene scene) {
        Map<String, Map<String, CrossConnect>> all = new TreeMap<>();
        scene.network.hosts().forEach(host -> all.put(host.name().toString(), Map.copyOf(host.nodes())));
        return all;
    }

    static void await(Scene scene, BooleanSupplier condition) {
        if (!scene.network.runUntil(condition, Duration.ofMinutes(2))) {
            throw new AssertionError("the condition never came true");
        }
    }

    private static boolean in(Set<String> domains, Host host) {
        return domains.contains(host.name().toString());
    }

    @Override
    public long commitTime(Host host) {
        return in(slowDisk, host) ? SLOW_NANOS : 0;
    }

    @Override
    public String commitError(Host host) {
        return in(fullDisk, host) ? "the disk is full" : null;
    }

    @Override
    public long programTime(Host host) {
        return in(slowDriver, host) ? SLOW_NANOS : 0;
    }

    @Override
    public String programError(Host host, Action.Program call) {
        return in(call.connect() ? failingConnect : failingDisconnect, host) ? "the mirror is stuck" : null;
    }

    @Override
    public boolean programAnswerLost(Host host) {
        return in(lostAnswers, host);
    }
}
