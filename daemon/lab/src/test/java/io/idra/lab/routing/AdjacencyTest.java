package io.idra.lab.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.idra.protocol.bgp.Attributes;
import io.idra.protocol.bgp.Nlri;
import io.idra.protocol.bgp.Update;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.route.Area;
import io.idra.rwa.route.Name;
import io.idra.speaker.flooding.Adjacency;
import io.idra.speaker.flooding.Flooding;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.world.Action;
import io.idra.speaker.world.World;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Flooding alone, with a clock for each speaker and no strategy. */
class AdjacencyTest {
    private static final long NOON = 1_767_268_800_000_000_000L;
    private static final Scene.Plan PLAN = new Scene.Plan("routing.strategy = first-fit, domain.area = \"x/one\"")
            .pairs("", "a", "b", "c")
            .chain("", "a", "b", "c")
            .join("c:e", "a:w", "c-a", "sibling", "");

    private static final class End implements Flooding.Author {
        final Plant plant;
        final World world;
        final Flooding flooding;

        End(String name, long now) {
            plant = new Plant(PLAN.config(name));
            world = new World(now, now);
            flooding = new Flooding(plant, world);
            flooding.start(this);
            world.fireDueTimers();
        }

        @Override
        public void advertise() {}

        @Override
        public void check(Wire.Fact fact) {}

        Adjacency towards(String peer, String area) {
            return flooding.open(plant.neighbour(Name.of(peer)), Area.parse(area), () -> {});
        }

        void say(Map<?, Wire.Fact> facts) {
            flooding.originate(Area.ROOT, Area.ROOT, facts);
        }

        List<Wire.Fact> factsOf(String origin) {
            return flooding.database().all().stream()
                    .filter(held -> held.key().origin().equals(Name.of(origin)))
                    .flatMap(held -> held.facts().stream())
                    .toList();
        }

        List<String> warnings() {
            return Stream.generate(world::nextAction)
                    .takeWhile(Objects::nonNull)
                    .map(action -> ((Action.Report) action).event().getMessage())
                    .toList();
        }
    }

    private record Pipe(Adjacency from, Adjacency to) {
        static List<Pipe> between(End one, End other) {
            Adjacency near = one.towards(other.plant.domain().toString(), "x/one");
            Adjacency far = other.towards(one.plant.domain().toString(), "x/one");
            return List.of(new Pipe(near, far), new Pipe(far, near));
        }

        boolean carryOne() {
            Update update = from.nextUpdate();
            return update != null && to.received(update);
        }
    }

    private static void drain(List<Pipe> pipes) {
        boolean moved = true;
        while (moved) {
            moved = pipes.stream().filter(Pipe::carryOne).count() > 0;
        }
    }

    private static Wire.Fact fact(String node, int cost) {
        return Wire.Fact.newBuilder()
                .setVertex(Wire.Vertex.newBuilder().setNode(node))
                .setCost(cost)
                .build();
    }

    private static Wire.AbstractNlri.Builder part(String origin) {
        return Wire.AbstractNlri.newBuilder().setOrigin(origin).setSequence(1).setLifetimeS(100);
    }

    private static Update update(Wire.AbstractNlri.Builder part) {
        return Update.announce(Nlri.ofAbstracts(List.of(part.build())), Attributes.NONE);
    }

    /** Versions overtake each other on the two ways round, facts go and come back, and some versions span messages. */
    @Test
    void whateverEachHoldsIsAVersionThatWasIssuedAndAtLastTheNewest() {
        for (int seed = 0; seed < 10; seed++) {
            Random random = new Random(seed);
            End a = new End("a", NOON);
            End b = new End("b", NOON);
            End c = new End("c", NOON);
            List<Pipe> pipes = Stream.of(Pipe.between(a, b), Pipe.between(b, c), Pipe.between(c, a))
                    .flatMap(List::stream)
                    .toList();
            Set<List<Wire.Fact>> issued = new HashSet<>(Set.of(List.of()));
            Map<Integer, Wire.Fact> facts = new HashMap<>();
            for (int step = 0; step < 300; step++) {
                if (random.nextInt(4) > 0) {
                    pipes.get(random.nextInt(pipes.size())).carryOne();
                    assertThat(issued.containsAll(List.of(b.factsOf("a"), c.factsOf("a"))))
                            .isTrue();
                    continue;
                }
                for (int i = random.nextInt(8) == 0 ? 60 : 2; i > 0; i--) {
                    facts.compute(
                            random.nextInt(60),
                            (key, old) -> random.nextInt(4) == 0
                                    ? null
                                    : fact("n".repeat(200) + random.nextInt(2), random.nextInt(2)));
                }
                a.say(facts);
                issued.add(a.factsOf("a"));
            }
            drain(pipes);
            assertThat(b.factsOf("a"))
                    .hasSize(facts.size())
                    .isEqualTo(a.factsOf("a"))
                    .isEqualTo(c.factsOf("a"));
        }
    }

    @Test
    void aSlowPeerIsSentOnlyTheNewestVersion() {
        End a = new End("a", NOON);
        Adjacency slow = a.towards("b", "x/one");
        IntStream.rangeClosed(1, 100).forEach(cost -> a.say(Map.of(1, fact("n", cost))));
        assertThat(slow.nextUpdate().announced().abstracts())
                .singleElement()
                .satisfies(part -> assertThat(part.getFacts(0).getCost()).isEqualTo(100));
        assertThat(slow.nextUpdate()).isNull();
    }

    @Test
    void aSpeakerWhoseClockWentBackReplacesOrWithdrawsWhatItSaidBefore() {
        End before = new End("a", NOON);
        End b = new End("b", NOON);
        before.say(Map.of(1, fact("old", 1)));
        before.flooding.originate(Area.parse("x"), Area.parse("x/one"), Map.of(1, fact("led", 1)));
        drain(Pipe.between(before, b));
        assertThat(b.factsOf("a")).hasSize(2);

        End after = new End("a", NOON - Duration.ofDays(400).toNanos());
        after.say(Map.of(1, fact("new", 1)));
        List<Pipe> pipes = Pipe.between(after, b);
        drain(pipes);
        after.world.fireDueTimers();
        drain(pipes);
        assertThat(b.factsOf("a")).containsExactly(fact("new", 1));
        assertThat(after.warnings()).singleElement().asString().contains("our clock went back");
    }

    @Test
    void anAbstractStaysInItsScope() {
        End a = new End("a", NOON);
        a.flooding.originate(Area.parse("x/one"), Area.ROOT, Map.of(1, fact("n", 1)));
        Update inside = a.towards("b", "x/one/deeper").nextUpdate();
        assertThat(inside).isNotNull();
        assertThat(a.towards("c", "x/two").nextUpdate()).isNull();
        assertThatThrownBy(() -> new End("b", NOON).towards("a", "x/two").received(inside))
                .hasMessage("an abstract has left its area");
    }

    @Test
    void anOriginIsHeldToItsLimits() {
        End a = new End("a", NOON);
        Adjacency peer = a.towards("b", "x/one");
        IntStream.range(0, 200)
                .forEach(i ->
                        peer.received(update(part("far").setSubject("s" + i).addFacts(fact("n", 1)))));
        peer.received(update(part("other").addFacts(fact("n", 1))));
        assertThat(a.factsOf("far")).hasSize(128);
        assertThat(a.factsOf("other")).hasSize(1);
        assertThat(a.warnings()).singleElement().asString().contains("far has issued more than a domain may");

        Wire.AbstractNlri.Builder huge = part("big").setMore(true);
        IntStream.rangeClosed(0, 65_536)
                .forEach(id -> huge.addFacts(fact("n", 1).toBuilder().setId(id)));
        assertThatThrownBy(() -> peer.received(update(huge))).hasMessage("an abstract is larger than any may be");

        a.say(IntStream.rangeClosed(0, 65_536).boxed().collect(Collectors.toMap(id -> id, id -> fact("n", 1))));
        assertThat(a.factsOf("a")).hasSize(65_536);
    }

    @Test
    void aMalformedDifferenceIsRefusedAndLeavesNothing() {
        End a = new End("a", NOON);
        Map<String, List<Update>> mistakes = Map.of(
                "a fact that it does not have",
                        List.of(update(part("b").addFacts(Wire.Fact.newBuilder().setCost(1)))),
                "breaks off", List.of(update(part("b").setMore(true).addFacts(fact("n", 1))), update(part("c"))),
                "is too long", List.of(update(part("b").addFacts(fact("n".repeat(4000), 1)))),
                "out of range", List.of(update(part("b").setSequence(-1))),
                "a name starts with", List.of(update(part("b c"))),
                "is malformed", List.of(update(part("b")).treatAsWithdraw("no ORIGIN")));
        mistakes.forEach((message, updates) -> {
            Adjacency peer = a.towards("b", "x/one");
            assertThatThrownBy(() -> updates.forEach(peer::received))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining(message);
        });
        assertThat(a.flooding.database().all()).isEmpty();
    }
}
