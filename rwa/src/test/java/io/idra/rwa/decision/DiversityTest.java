package io.idra.rwa.decision;

import static org.assertj.core.api.Assertions.assertThat;

import io.idra.rwa.route.Route;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiversityTest {
    private static <T> List<T> diverse(List<T> ordered, Function<T, Route> routeOf, int most) {
        Diversity diversity = new Diversity();
        return ordered.stream()
                .filter(each -> diversity.keep(routeOf.apply(each), () -> true))
                .limit(most)
                .toList();
    }

    private static final String FIRST = "a1-b1 b2-c1 c2-z1";

    private static List<String> pick(int most, String... ways) {
        return diverse(List.of(ways), Routes::of, most);
    }

    @Test
    void aRouteMayShareAThirdOfAKeptRoutesCrossingsAndNoMore() {
        assertThat(pick(4, FIRST, "a1-b1 b2-c1 c3-d1 d2-z1", "a1-b1 b3-e1 e2-z1"))
                .containsExactly(FIRST, "a1-b1 b3-e1 e2-z1");
    }

    @Test
    void aCrossingTakenTheOtherWayIsShared() {
        assertThat(pick(4, "a1-b1 b2-c1", "a2-c1 c1-b2 b3-z1")).hasSize(1);
    }

    @Test
    void aKeptRouteHasOneTwinAndTheTwinHasNone() {
        assertThat(pick(4, FIRST, "a1-b1 b2-c1 c3-z2", "a1-b1 b2-c1 c4-z3"))
                .containsExactly(FIRST, "a1-b1 b2-c1 c3-z2");
    }

    @Test
    void aWorseRouteNeverDisplacesABetterOne() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            List<Route> routes = Stream.generate(() -> Routes.of("a1-b%d b1-%s1 %<s1-z%d"
                            .formatted(random.nextInt(3), "cde".charAt(random.nextInt(3)), random.nextInt(3))))
                    .limit(12)
                    .distinct()
                    .toList();
            List<Route> all = diverse(routes, route -> route, 4);
            List<Route> better = routes.subList(0, random.nextInt(routes.size()));

            assertThat(all).hasSizeBetween(1, 4).startsWith(routes.get(0));
            assertThat(diverse(better, route -> route, 4))
                    .isEqualTo(all.stream().filter(better::contains).toList());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "a1-b1 b2-z1, a1-c1 c2-z1, LINK NODE DOMAIN",
        "a1-b1 b2-z1, a2-b3 b4-z1, LINK NODE",
        "a1-b1 b2-z1, a1-b1 b3-z1, ''",
        "a1=b1 b2-z1, a1=b1 b3-z1, LINK",
        "a2-b1 b2-z1, a2-c1 c2-z1, LINK",
        "a1=z1, a1=z1, LINK NODE DOMAIN"
    })
    void twoRoutesAreApartUpToTheLevelOfWhatTheyShare(String one, String other, String levels) {
        assertThat(Stream.of(Separation.values())
                        .filter(level -> level.allows(Routes.of(one), Routes.of(other), Routes.node("a1")))
                        .map(Separation::name)
                        .collect(Collectors.joining(" ")))
                .isEqualTo(levels);
    }

    @Test
    void aSharedRiskGroupJoinsRoutesThatShareNothingElse() {
        Route one = Routes.of("a1-b1 b2-z1", "duct");

        assertThat(Separation.LINK.allows(one, Routes.of("a1-c1 c2-z1", "Duct"), Routes.node("a1")))
                .isFalse();
        assertThat(Separation.LINK.allows(one, Routes.of("a1-c1 c2-z1", "bridge"), Routes.node("a1")))
                .isTrue();
    }
}
