package io.idra.lab.routing;

import static io.idra.lab.routing.CircuitScene.row;
import static io.idra.lab.routing.CircuitScene.stops;
import static org.assertj.core.api.Assertions.assertThat;

import io.idra.lab.virtual.Host;
import io.idra.lab.virtual.Observer;
import io.idra.protocol.api.Cause;
import io.idra.protocol.api.Circuit;
import io.idra.protocol.api.Error;
import io.idra.protocol.api.Event;
import io.idra.protocol.api.Groomer;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.ListCircuitsRequest;
import io.idra.protocol.api.ListCircuitsResponse;
import io.idra.speaker.world.Refused;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** How circuits share lightpaths, and which they have lit. */
class CircuitsTest {
    @Test
    void tenCircuitsShareALightpathAndTheEleventhLightsASecond() throws Refused {
        CircuitScene net = CircuitScene.of(row());
        for (int i = 1; i <= 10; i++) {
            net.create("s", "c" + i, "d:e", "10G").get();
            assertThat(net.loads("s")).containsExactly("w>d:e " + 10 * i);
        }
        net.create("s", "c11", "d:e", "10G").get();
        assertThat(net.loads("s")).containsExactly("w>d:e 10", "w>d:e 100");
        assertThat(net.list("d")).hasSize(11).allMatch(view -> view.getRole() == Lightpath.Role.DESTINATION);
        assertThat(net.list("t")).isEmpty();

        net.delete("s", "c3");
        net.create("s", "c12", "d:e", "10G").get();
        assertThat(net.loads("s")).as("the fuller is filled first").containsExactly("w>d:e 10", "w>d:e 100");
    }

    @Test
    void requestsThatComeTogetherShareTheLightpathThatIsBeingLit() throws Refused {
        CircuitScene net = CircuitScene.of(row());
        List<Scene.Answer<Circuit>> answers = IntStream.range(0, 11)
                .mapToObj(i -> net.begin("s", "c" + i, "w", "d:e", "10G"))
                .toList();
        answers.forEach(answer -> net.scene().await(answer).get());
        assertThat(net.loads("s")).containsExactly("w>d:e 10", "w>d:e 100");
    }

    @Test
    void theDomainWhereTheMissingStretchStartsLightsIt() throws Refused {
        CircuitScene net = CircuitScene.of(row());
        net.light("s", "first", "w", "t:w");
        Circuit circuit = net.create("s", "c", "d:e", "10G").get();
        assertThat(circuit.getState()).isEqualTo(Circuit.State.ACTIVE);
        assertThat(stops(circuit)).containsExactly("t:w", "d:e");
        assertThat(net.loads("s")).containsExactly("w>t:w 10");
        assertThat(net.loads("t")).containsExactly("w>d:e 10");
        assertThat(net.show("t", "S:C").getArrivesOn()).isEqualTo("s:first");
    }

    @Test
    void aMissingFirstOrMiddleStretchIsAllThatIsLit() throws Refused {
        CircuitScene net = CircuitScene.of(row().domain("u", "services = [grooming]"));
        net.light("u", "last", "e", "d:e");
        net.scene().settle();
        assertThat(stops(net.create("s", "one", "d:e", "10G").get())).containsExactly("u:e", "d:e");
        assertThat(net.loads("s")).containsExactly("w>u:e 10");

        net.light("s", "first", "e", "t:w");
        assertThat(stops(net.scene()
                        .await(net.begin("s", "two", "e", "d:e", "20G"))
                        .get()))
                .containsExactly("t:w", "u:e", "d:e");
        assertThat(net.loads("t")).containsExactly("w>u:e 20");
        assertThat(net.loads("u")).containsExactly("e>d:e 30");
    }

    @Test
    void aCircuitChangesLightpathsOnlyWhereGroomingIsOffered() throws Refused {
        CircuitScene net = CircuitScene.of(row());
        net.light("s", "first", "w", "u:w");
        net.light("u", "second", "w", "d:e");
        net.light("s", "inner", "w", "e");
        net.light("s", "outer", "e", "d:e");
        net.scene().settle();
        assertThat(stops(net.create("s", "c", "d:e", "10G").get())).containsExactly("d:e");
        assertThat(net.loads("s")).containsExactly("e>d:e 0", "w>d:e 10", "w>s:e 0", "w>u:w 0");
    }

    @Test
    void aGroomingDomainJoinsItsOwnLightpathsAndDoesNotTellOfThem() throws Refused {
        CircuitScene net = CircuitScene.of(row());
        net.light("s", "first", "w", "t:w");
        net.light("t", "inner", "w", "e");
        net.light("t", "outer", "e", "d:e");
        assertThat(stops(net.create("s", "c", "d:e", "10G").get())).containsExactly("t:w", "d:e");
        assertThat(stops(net.show("t", "s:c"))).containsExactly("t:e", "d:e");
        assertThat(net.loads("t")).containsExactly("e>d:e 10", "w>t:e 10");
    }

    @Test
    void aLightpathInsideADomainIsRiddenEitherWayAndAnotherDomainsIsNot() throws Refused {
        CircuitScene net = CircuitScene.of(row());
        net.light("t", "inner", "e", "w");
        net.light("t", "outer", "e", "d:w");
        assertThat(stops(net.create("t", "near", "e", "10G").get())).containsExactly("t:e");
        assertThat(stops(net.create("t", "far", "d:w", "20G").get())).containsExactly("t:e", "d:w");
        net.create("d", "back", "t:e", "5G").get();
        assertThat(net.loads("t")).containsExactly("e>d:w 20", "e>t:w 30");
        assertThat(net.loads("d")).containsExactly("w>t:e 5");
    }

    private static Map<String, Map<String, Integer>> available(CircuitScene net, String domain) throws Refused {
        return net.scene().routes(domain, "d:e").get(0).getGroomersList().stream()
                .collect(Collectors.toMap(Groomer::getDomain, Groomer::getAvailableMbpsMap));
    }

    @Test
    void availableBandwidthIsTheWidestBottleneckAndTravelsInKeepalives() throws Refused {
        CircuitScene net = CircuitScene.of(row().domain("u", "services = [grooming]"));
        Scene scene = net.scene();
        assertThat(available(net, "s")).isEqualTo(Map.of("t", Map.of(), "u", Map.of()));
        long updates = scene.count(Scene.UPDATE);
        scene.create("t", Scene.request("narrow", "w", "u:w").setCapacity("40G"))
                .get();
        scene.create("u", Scene.request("wide", "w", "d:e")).get();
        scene.create("u", Scene.request("parallel", "w", "d:e").setCapacity("25G"))
                .get();
        scene.settle();
        assertThat(available(net, "s")).isEqualTo(Map.of("t", Map.of("w", 40_000), "u", Map.of("w", 100_000)));

        net.create("u", "c", "d:e", "70G").get();
        scene.settle();
        assertThat(available(net, "s")).isEqualTo(Map.of("t", Map.of("w", 30_000), "u", Map.of("w", 30_000)));
        assertThat(scene.count(Scene.UPDATE)).isEqualTo(updates);

        net.restart("s", false);
        scene.settle();
        assertThat(available(net, "s")).isEqualTo(Map.of("t", Map.of("w", 30_000), "u", Map.of("w", 30_000)));
    }

    @Test
    void aDomainThatDoesNotGroomPassesAvailableBandwidthOn() throws Refused {
        CircuitScene net = CircuitScene.of(row().domain("t", "services = []").domain("u", "services = [grooming]"));
        net.light("u", "last", "w", "d:e");
        net.scene().settle();
        assertThat(available(net, "s")).isEqualTo(Map.of("u", Map.of("w", 100_000)));
    }

    @Test
    void groomingGetsThroughWhereNoOneChannelDoes() throws Refused {
        CircuitScene net = CircuitScene.of(row().domain("s", "links.inside.usable = [1, 0, 0, 0]")
                .domain("d", "links.inside.usable = [0, 1, 0, 0]"));
        assertThat(net.scene()
                        .create("s", Scene.request("x", "w", "d:e"))
                        .refusal()
                        .getCause())
                .isEqualTo(Cause.NO_CHANNEL);
        assertThat(stops(net.create("s", "c", "d:e", "10G").get())).containsExactly("t:w", "d:e");
    }

    @Test
    void aHopelessRequestLightsLittleAndLeavesNothing() {
        CircuitScene net = CircuitScene.of(row().domain("u", "services = [grooming]")
                .domain("d", "services = [grooming], links.inside.usable = [1, 0, 0, 0]"));
        net.scene()
                .create("d", Scene.request("filler", "w", "e").setCapacity("0"))
                .get();
        List<String> lit = new ArrayList<>();
        net.scene().network.observe(new Observer() {
            @Override
            public void reported(Host host, Event event) {
                if (event.getMessage().startsWith("lit on ")) {
                    lit.add(host.name().toString());
                }
            }
        });
        assertThat(net.create("s", "c", "d:e", "10G").refusal().getCause()).isEqualTo(Cause.NO_CHANNEL);
        assertThat(lit).containsExactly("s", "s");
        net.scene().delete("d", "filler");
        net.assertEmpty();
    }

    @Test
    void onlyALightpathLitForCircuitsIsReleasedWhenIdle() throws Refused {
        CircuitScene net = CircuitScene.of(row().domain("t", "circuits.idle = 60s"));
        net.light("s", "first", "w", "t:w");
        net.create("s", "c", "d:e", "10G").get();
        net.delete("s", "c");
        net.pass(Duration.ofSeconds(50));
        net.create("s", "again", "d:e", "10G").get();
        net.pass(Duration.ofSeconds(50));
        net.delete("s", "again");
        net.pass(Duration.ofSeconds(59));
        assertThat(net.loads("t")).containsExactly("w>d:e 0");
        net.pass(Duration.ofSeconds(2));
        assertThat(net.loads("t")).isEmpty();
        net.pass(Duration.ofMinutes(10));
        assertThat(net.loads("s")).containsExactly("w>t:w 0");
        net.scene().delete("s", "first");
        net.assertEmpty();
    }

    @Test
    void capacityIsTheLightpathsOwnAndCanKeepCircuitsOff() throws Refused {
        CircuitScene net = CircuitScene.of(row());
        Error tooBig = net.create("s", "big", "d:e", "400G").refusal();
        assertThat(tooBig.getCause()).isEqualTo(Cause.NO_CAPACITY);
        assertThat(tooBig.getMessage()).contains("400G", "100G");
        net.assertEmpty();

        net.scene()
                .create("s", Scene.request("wide", "w", "d:e").setCapacity("0.4T"))
                .get();
        net.scene()
                .create("s", Scene.request("private", "w", "d:e").setCapacity("0"))
                .get();
        net.scene()
                .create(
                        "s",
                        Scene.request("brief", "w", "d:e")
                                .setDuration(com.google.protobuf.Duration.newBuilder()
                                        .setSeconds(999)))
                .get();
        net.create("s", "big", "d:e", "400G").get();
        assertThat(net.create("s", "small", "d:e", "1M").get().getStretches(0).getLightpath())
                .startsWith("trunk-");
        assertThat(net.scene()
                        .create("s", Scene.request("wide", "w", "d:e").setCapacity("100G"))
                        .refusal()
                        .getCause())
                .isEqualTo(Cause.NAME_TAKEN);
    }

    @Test
    void aRepeatedRequestChangesNothingAndABadOneIsExplained() throws Refused {
        CircuitScene net = CircuitScene.of(row());
        Scene.Answer<Circuit> first = net.begin("s", "Video", "w", "d:e", "10G");
        Circuit second = net.create("s", "VIDEO", "D:E", "10000 Mb/s").get();
        assertThat(first.get()).isEqualTo(second);
        assertThat(net.create("s", "video", "d:e", "10g").get()).isEqualTo(second);
        assertThat(net.loads("s")).containsExactly("w>d:e 10");

        assertThat(net.create("s", "video", "d:e", "20G").refusal().getCause()).isEqualTo(Cause.NAME_TAKEN);
        assertThat(net.create("s", "video", "d:w", "10G").refusal().getCause()).isEqualTo(Cause.NAME_TAKEN);
        assertThat(net.create("s", "x", "d:e", "10").refusal().getMessage()).contains("did you mean 10G");
        assertThat(net.create("s", "x", "d:e", "").refusal().getMessage()).startsWith("bandwidth is missing");
        assertThat(net.create("s", "x", "d:e", "0").refusal().getCode()).isEqualTo(400);
        assertThat(net.create("s", "x", "s:w", "1G").refusal().getMessage()).contains("to itself");
        assertThat(net.create("s", "x", "z:w", "1G").refusal().getCause()).isEqualTo(Cause.UNKNOWN_DESTINATION);
    }

    @Test
    void aListingComesInPages() throws Refused {
        CircuitScene net = CircuitScene.of(row());
        List.of("a", "a-1", "a1", "B")
                .forEach(name -> net.create("s", name, "t:w", "1G").get());
        net.create("t", "a", "e", "1G").get();
        List<String> seen = new ArrayList<>();
        ListCircuitsRequest.Builder request = ListCircuitsRequest.newBuilder().setPageSize(2);
        do {
            ListCircuitsResponse page = net.scene().host("t").ask().circuits(request.build());
            assertThat(page.getCircuitsCount()).isBetween(1, 2);
            page.getCircuitsList().forEach(view -> seen.add(view.getOrigin() + ":" + view.getName()));
            request.setPageToken(page.getNextPageToken());
        } while (!request.getPageToken().isEmpty());
        assertThat(seen).containsExactly("s:a", "s:a-1", "s:a1", "s:B", "t:a");
    }
}
