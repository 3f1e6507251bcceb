package io.idra.lab.routing;

import static org.assertj.core.api.Assertions.assertThat;

import io.idra.lab.virtual.Host;
import io.idra.protocol.api.Circuit;
import io.idra.protocol.api.CreateCircuitRequest;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.ListCircuitsRequest;
import io.idra.speaker.world.Refused;
import java.time.Duration;
import java.util.List;

/** A scene's commands for circuits. */
record CircuitScene(Scene scene) {
    /** s - t - u - d in a row, where t offers grooming. */
    static Scene.Plan row() {
        return new Scene.Plan("grid.channels = 4")
                .pairs("fibres = 1", "s", "t", "u", "d")
                .chain("fibres = 1", "s", "t", "u", "d")
                .domain("t", "services = [grooming]");
    }

    static CircuitScene of(Scene.Plan plan) {
        return new CircuitScene(plan.start());
    }

    Scene.Answer<Circuit> begin(String domain, String name, String from, String to, String bandwidth) {
        CreateCircuitRequest request = CreateCircuitRequest.newBuilder()
                .setName(name)
                .setFrom(from)
                .setTo(to)
                .setBandwidth(bandwidth)
                .build();
        return scene.begin(domain, (commands, reply) -> commands.createCircuit(request, reply));
    }

    /** From the domain's node w. */
    Scene.Answer<Circuit> create(String domain, String name, String to, String bandwidth) {
        return scene.await(begin(domain, name, "w", to, bandwidth));
    }

    void light(String domain, String name, String from, String to) {
        scene.create(domain, Scene.request(name, from, to)).get();
    }

    Circuit delete(String domain, String name) {
        return scene.await(scene.<Circuit>begin(domain, (commands, reply) -> commands.deleteCircuit(name, reply)))
                .get();
    }

    Circuit show(String domain, String name) throws Refused {
        return scene.host(domain).ask().circuit(name);
    }

    List<Circuit> list(String domain) throws Refused {
        return scene.host(domain)
                .ask()
                .circuits(ListCircuitsRequest.getDefaultInstance())
                .getCircuitsList();
    }

    /** The lightpaths that start in a domain, each as its ends and the Gb/s booked on it. */
    List<String> loads(String domain) throws Refused {
        return scene.lightpaths(domain).stream()
                .filter(view -> view.getRole() == Lightpath.Role.ORIGIN)
                .map(view -> view.getFrom() + ">" + view.getTo() + " " + view.getBookedMbps() / 1000)
                .sorted()
                .toList();
    }

    /** Where it changes lightpaths, and its destination. */
    static List<String> stops(Circuit circuit) {
        return circuit.getStretchesList().stream().map(Circuit.Stretch::getTo).toList();
    }

    void pass(Duration time) {
        scene.network.runFor(time);
    }

    void restart(String domain, boolean loseStore) {
        Host host = scene.host(domain);
        host.crash(true);
        if (loseStore) {
            host.loseStore();
        }
        host.start();
    }

    /** Once the last rows have had time to go. */
    void assertEmpty() {
        pass(Duration.ofSeconds(1));
        scene.assertEmpty();
    }

    void assertNoCircuits() throws Refused {
        for (Host host : scene.network.hosts()) {
            assertThat(list(host.name().toString())).isEmpty();
        }
    }
}
