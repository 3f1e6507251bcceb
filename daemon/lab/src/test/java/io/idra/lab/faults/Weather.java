package io.idra.lab.faults;

import io.idra.lab.virtual.Conditions;
import io.idra.lab.virtual.Host;
import io.idra.rwa.route.Name;
import io.idra.speaker.world.Action;
import java.util.HashMap;
import java.util.Map;

/** The conditions of the moment: always some jitter, and whatever faults are in force. */
final class Weather implements Conditions {
    /** The faults in force at one host. They may overlap, so each is a count. */
    static final class Troubles {
        int fullDisk;
        int slowDisk;
        int failingDriver;
        int slowDriver;
        int lostAnswers;
        int partitioned;
    }

    private final Dice dice;
    private final Map<Name, Troubles> troubles = new HashMap<>();
    int splitting;

    Weather(Dice dice) {
        this.dice = dice;
    }

    Troubles at(Host host) {
        return troubles.computeIfAbsent(host.name(), name -> new Troubles());
    }

    @Override
    public long delay(Host from, Host to) {
        return dice.between(100_000, 3_000_000);
    }

    @Override
    public boolean reachable(Host from, Host to) {
        return (at(from).partitioned > 0) == (at(to).partitioned > 0);
    }

    @Override
    public int piece(int remaining) {
        return splitting > 0 ? dice.between(1, remaining) : remaining;
    }

    @Override
    public long commitTime(Host host) {
        return dice.millis(0.2, at(host).slowDisk > 0 ? 3000 : 20);
    }

    @Override
    public String commitError(Host host) {
        return at(host).fullDisk > 0 ? "the disk is full" : null;
    }

    @Override
    public long programTime(Host host) {
        return dice.millis(0.1, at(host).slowDriver > 0 ? 5000 : 10);
    }

    @Override
    public String programError(Host host, Action.Program call) {
        return at(host).failingDriver > 0 && dice.percent(85) ? "the node is busy" : null;
    }

    @Override
    public boolean programAnswerLost(Host host) {
        return at(host).lostAnswers > 0 && dice.percent(85);
    }
}
