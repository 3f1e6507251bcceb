package io.idra.lab.faults;

import io.idra.lab.virtual.Host;
import io.idra.lab.virtual.Network;
import io.idra.lab.virtual.Observer;
import io.idra.rwa.decision.Model;
import io.idra.speaker.config.DomainConfig;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** One seed: a network, its clients and its faults, then the calm. The same seed always gives the same run. */
final class Run implements Observer {
    private static final int BURSTS = 18;

    private final Dice dice;
    private final Network network;
    private final Clients clients;
    private final Faults faults;
    private final Aftermath aftermath;
    private final List<Host> hosts;
    private Host lastActive;

    /** Null in a run without circuits. */
    private final Passengers passengers;

    /**
     * Circuits have dice of their own, so a seed has the same network and kinds of fault with them as without.
     *
     * @param story given a line for each thing that happens; null for none
     */
    Run(long seed, Model model, boolean circuits, Map<String, Integer> counts, Consumer<String> story) {
        this.dice = new Dice(seed);
        Dice circuitDice = new Dice(~seed);
        Weather weather = new Weather(dice.split());
        List<DomainConfig> domains = RandomDomains.of(dice.split(), model).stream()
                .map(domain -> circuits ? Passengers.equip(domain, circuitDice) : domain)
                .toList();
        this.network = new Network(domains, weather, seed);
        this.hosts = List.copyOf(network.hosts());
        this.lastActive = hosts.get(0);
        Trace trace = new Trace(network, counts, story);
        Promises promises = new Promises(network, trace);
        List.of(this, trace, new Spectrum(network), promises).forEach(network::observe);
        this.clients = new Clients(network, dice.split(), trace, promises);
        this.faults = new Faults(network, dice.split(), trace, weather, promises, clients);
        this.aftermath = new Aftermath(network, trace, promises, clients);
        this.passengers = circuits ? new Passengers(network, circuitDice, trace, clients, promises) : null;
        hosts.forEach(host -> trace.tell(host, () -> describe(host)));
    }

    private static String describe(Host host) {
        return host.config().routing().strategy() + ", " + host.config().grid() + ", links "
                + Slot.links(host).stream()
                        .map(link -> link.name() + " " + link.a() + "-" + link.b() + " " + link.usable())
                        .toList();
    }

    @Override
    public void sent(Host from, Host to, byte[] message) {
        lastActive = from;
    }

    @Override
    public void changed(Host host) {
        lastActive = host;
    }

    void play() {
        network.runFor(Duration.ofSeconds(2));
        for (int burst = 0; burst < BURSTS; burst++) {
            for (int i = dice.between(1, 4); i > 0; i--) {
                // With circuits, fewer lightpaths are asked for, or they would take all the spectrum.
                if (passengers == null || i == 3) {
                    clients.act();
                }
                if (passengers != null) {
                    passengers.act();
                }
                steps(dice.between(1, 4));
            }
            // Counted in steps and aimed at whoever took the last, so that faults fall in the middle of things.
            while (dice.percent(58)) {
                steps(dice.between(0, 40));
                faults.strike(dice.percent(60) ? lastActive : dice.pick(hosts));
            }
            network.runFor(Duration.ofNanos(dice.millis(20, 4000)));
        }
        network.runUntil(faults::over, Duration.ofMinutes(1));
        aftermath.settle();
        if (passengers != null) {
            afterCircuits();
            return;
        }
        aftermath.checkLightpaths();
        aftermath.checkRestored();
        aftermath.checkRoutes();
        aftermath.checkLightpaths();
        aftermath.checkNoLeak();
    }

    private void afterCircuits() {
        passengers.waitOut();
        aftermath.settle();
        passengers.check();
        aftermath.checkLightpaths();
        passengers.checkRestored();
        aftermath.checkRoutes();
        passengers.waitOut();
        passengers.check();
        passengers.checkNoLeak();
        aftermath.checkNoLeak();
    }

    private void steps(int count) {
        long until = network.now() + 100_000_000;
        int taken = 0;
        while (taken < count && network.step(until)) {
            taken++;
        }
    }
}
