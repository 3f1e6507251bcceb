package io.idra.lab.routing;

import static io.idra.lab.routing.CircuitScene.row;
import static io.idra.lab.routing.CircuitScene.stops;
import static org.assertj.core.api.Assertions.assertThat;

import io.idra.protocol.api.Cause;
import io.idra.protocol.api.Circuit;
import io.idra.protocol.api.Error;
import io.idra.protocol.api.Lightpath;
import io.idra.speaker.world.Refused;
import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** What other domains' circuits may have of a domain. */
class CircuitPolicyTest {
    @Test
    void aPeerThatIsNotOfferedGroomingNeitherHearsOfItNorGetsIt() throws Refused {
        Scene.Plan plan = row();
        CircuitScene net = CircuitScene.of(plan);
        net.light("s", "first", "w", "t:w");
        net.create("s", "before", "d:e", "10G").get();

        plan.domain("t", "peers.s.export.grooming = false");
        assertThat(reload(net, plan, "t")).containsExactly("peers.s.export.grooming: true -> false");
        assertThat(net.scene().routes("s", "d:e").get(0).getGroomersList())
                .as("until the next keepalive")
                .hasSize(1);
        assertThat(stops(net.create("s", "after", "d:e", "10G").get())).containsExactly("d:e");
        net.scene().settle();
        assertThat(net.scene().routes("s", "d:e").get(0).getGroomersList()).isEmpty();
        assertThat(stops(net.show("s", "before"))).containsExactly("t:w", "d:e");

        net.delete("t", "s:before");
        net.scene().settle();
        assertThat(stops(net.show("s", "before"))).containsExactly("d:e");
        assertThat(net.loads("t")).containsExactly("w>d:e 0");
    }

    private static List<String> reload(CircuitScene net, Scene.Plan plan, String domain) throws Refused {
        return net.scene().reload(plan.config(domain), false).getChangesList();
    }

    @Test
    void aReloadChangesTheIdleTimeButNoLitLightpathsCapacity() throws Refused {
        Scene.Plan plan = row();
        CircuitScene net = CircuitScene.of(plan);
        net.create("s", "big", "d:e", "90G").get();
        net.create("s", "brief", "d:w", "1G").get();
        net.delete("s", "brief");
        plan.domain("s", "circuits { lightpath-capacity = 40G, idle = 2s }");
        assertThat(reload(net, plan, "s")).hasSize(2).contains("circuits.lightpath-capacity: 100G -> 40G");
        net.create("s", "small", "d:e", "10G").get();
        net.pass(Duration.ofSeconds(3));
        assertThat(net.loads("s")).containsExactly("w>d:e 100");
    }

    @Test
    void aPeersCircuitsAreLimitedInNumberAndBandwidth() throws Refused {
        CircuitScene net =
                CircuitScene.of(row().domain("t", "peers.s.limits { circuits = 2, circuit-bandwidth = 30G }"));
        Error refusal = net.create("s", "x", "t:w", "31G").refusal();
        assertThat(refusal.getCause()).isEqualTo(Cause.QUOTA);
        assertThat(refusal.getMessage()).contains("refused at t:w");
        net.assertEmpty();

        net.create("s", "one", "t:w", "20G").get();
        assertThat(net.create("s", "x", "t:w", "11G").refusal().getCause()).isEqualTo(Cause.QUOTA);
        net.create("s", "two", "t:w", "5G").get();
        net.restart("t", false);
        net.scene().settle();
        assertThat(net.scene().host("t").ask().peer("s").getCircuitMbps()).isEqualTo(25_000);
        assertThat(net.create("s", "x", "t:w", "1G").refusal().getCause()).isEqualTo(Cause.QUOTA);
        net.delete("s", "two");
        net.create("s", "x", "t:w", "10G").get();
    }

    @Test
    void aPeerCanHaveOnlySoManyLightpathsLitAndThenLightsItsOwn() throws Refused {
        CircuitScene net = CircuitScene.of(row().domain("t", "peers.s.limits.circuit-lightpaths = 1"));
        net.light("s", "first", "w", "t:w");
        assertThat(stops(net.create("s", "one", "d:e", "10G").get())).containsExactly("t:w", "d:e");
        assertThat(stops(net.create("s", "two", "d:w", "10G").get())).containsExactly("d:w");
        assertThat(stops(net.create("s", "three", "d:e", "10G").get())).containsExactly("t:w", "d:e");
        assertThat(net.loads("t")).containsExactly("w>d:e 20");
    }

    /** t has two providers, s and p, and d is a customer of both t and p. */
    @Test
    void aProvidersCircuitIsNotGroomedTowardsAnotherProvider() throws Refused {
        CircuitScene net = CircuitScene.of(new Scene.Plan("grid.channels = 2")
                .pairs("fibres = 4", "s", "t", "p", "d")
                .join("s:e", "t:w", "s-t", "customer", "fibres = 4")
                .join("p:w", "t:e", "p-t", "customer", "fibres = 4")
                .join("p:e", "d:w", "p-d", "customer", "fibres = 4")
                .join("t:e", "d:w", "t-d", "customer", "usable = [1, 0]")
                .domain("t", "services = [grooming]"));
        Scene scene = net.scene();
        net.light("s", "first", "w", "t:w");
        scene.create("t", Scene.request("filler", "e", "d:w").setCapacity("0")).get();
        Lightpath uphill =
                scene.create("t", Scene.request("uphill", "w", "d:e")).get();
        assertThat(uphill.getPath().getDomainPathList()).containsExactly("t", "p", "d");
        scene.settle();

        assertThat(scene.routes("s", "d:e").get(0).getGroomers(0).getAvailableMbpsMap())
                .isEmpty();
        assertThat(net.create("s", "c", "d:e", "10G").refusal().getCause()).isEqualTo(Cause.NO_CHANNEL);
        assertThat(net.create("t", "own", "d:e", "10G").get().getStretches(0).getLightpath())
                .isEqualTo("uphill");
        scene.delete("t", "filler");
        net.create("s", "c", "d:e", "20G").get();
        assertThat(net.loads("t")).containsExactly("w>d:e 10", "w>d:e 20");
    }

    /** s is t's provider and c its customer. The link from t to c is full, so only policy keeps t from going round it. */
    private static CircuitScene withAFullLinkToTheCustomer(UnaryOperator<Scene.Plan> rest) {
        CircuitScene net = CircuitScene.of(rest.apply(new Scene.Plan("grid.channels = 2")
                .pairs("fibres = 4", "s", "t", "c", "d", "p")
                .join("s:e", "t:w", "s-t", "customer", "fibres = 4")
                .join("t:e", "c:w", "t-c", "customer", "usable = [1, 0]")
                .join("c:e", "d:w", "c-d", "customer", "fibres = 4")
                .domain("t", "services = [grooming]")));
        net.light("s", "first", "w", "t:w");
        net.scene()
                .create("t", Scene.request("filler", "e", "c:w").setCapacity("0"))
                .get();
        net.scene().settle();
        return net;
    }

    @Test
    void aProvidersCircuitIsNotGroomedTowardsAPeerThatAlsoLiesBehindACustomer() throws Refused {
        CircuitScene net = withAFullLinkToTheCustomer(plan -> plan.join("t:e", "d:w", "t-d", "peer", "fibres = 4"));
        assertThat(net.create("s", "x", "d:e", "10G").refusal().getCause()).isEqualTo(Cause.NO_CHANNEL);
        assertThat(net.loads("t")).containsExactly("e>c:w 0");
    }

    @Test
    void aProvidersCircuitDoesNotJoinALightpathThatIsBeingLitTowardsAPeer() throws Refused {
        CircuitScene net = withAFullLinkToTheCustomer(plan -> plan.join("t:e", "d:w", "t-d", "peer", "fibres = 4"));
        Scene.Answer<Circuit> guest = net.begin("s", "x", "w", "d:e", "10G");
        net.create("t", "own", "d:e", "20G").get();
        assertThat(net.scene().await(guest).refusal().getCause()).isEqualTo(Cause.NO_CHANNEL);
        assertThat(net.loads("t")).containsExactly("e>c:w 0", "w>d:e 20");
    }

    /** p is a provider of both t and c, and offers t a route to c but none to d. */
    @Test
    void aProvidersCircuitDoesNotReachTheNextGroomingDomainThroughAnotherProvider() throws Refused {
        CircuitScene net = withAFullLinkToTheCustomer(plan -> plan.join("p:w", "t:e", "p-t", "customer", "fibres = 4")
                .join("p:e", "c:w", "p-c", "customer", "fibres = 4")
                .domain("p", "peers.t.export.filter = [{ origin = d, then = reject }]")
                .domain("c", "services = [grooming]"));
        net.light("c", "last", "w", "d:e");
        net.scene().settle();
        assertThat(net.create("s", "x", "d:e", "10G").refusal().getCause()).isEqualTo(Cause.NO_CHANNEL);
        assertThat(net.loads("t")).containsExactly("e>c:w 0");
    }
}
