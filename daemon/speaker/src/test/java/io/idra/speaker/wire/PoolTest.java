package io.idra.speaker.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.idra.rwa.route.Crossing;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.rwa.route.Route;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PoolTest {
    private static Route route(String to, String link, long asn) {
        Crossing crossing =
                new Crossing(Endpoint.parse("a:e"), Endpoint.parse(to), asn, List.of(Name.of(link)), List.of());
        return Values.shared(new Route(1, List.of(crossing), Endpoint.parse(to)));
    }

    @Test
    void routesShareTheirHopsButKeepTheirOwnSpellingAndNumbers() {
        Route first = route("Bonn:w", "x1", 2);

        assertThat(route("Bonn:w", "x1", 2).crossings().get(0))
                .isSameAs(first.crossings().get(0));
        assertThat(route("BONN:w", "x1", 2).destination()).hasToString("BONN:w");
        assertThat(route("BONN:w", "x1", 2).crossings().get(0).to()).hasToString("BONN:w");
        assertThat(route("Bonn:w", "X1", 2).crossings().get(0).label()).isEqualTo("X1");
        assertThat(route("Bonn:w", "x1", 3).asn(1)).isEqualTo(3);
    }

    @Test
    void valuesWhoseHashesCollideStayApart() {
        Pool<Long> pool = new Pool<>(Long::equals);
        List<Long> colliding =
                IntStream.range(0, 100).mapToObj(i -> (long) i << 32 | i).toList();

        assertThat(colliding).extracting(Object::hashCode).containsOnly(0);
        assertThat(colliding.stream().map(pool::share)).containsExactlyElementsOf(colliding);
    }
}
