package io.idra.rwa.decision;

import io.idra.rwa.route.Crossing;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.rwa.route.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Routes written short. */
final class Routes {
    private Routes() {}

    /** From "a1-b1 b2-c1": crossings between nodes whose first letter is their domain. It ends where the last does. */
    static Route of(String text, String... srlg) {
        List<Crossing> crossings = new ArrayList<>();
        for (String crossing : text.split(" ", -1)) {
            String[] ends = crossing.split("[-=]", -1);
            List<Name> links =
                    crossing.contains("=") ? List.of(Name.of("one"), Name.of("two")) : List.of(Name.of(crossing));
            crossings.add(new Crossing(
                    node(ends[0]),
                    node(ends[1]),
                    Character.toLowerCase(ends[1].charAt(0)) / 2,
                    links,
                    Stream.of(srlg).map(Name::of).toList()));
        }
        return new Route(
                text.charAt(0) / 2,
                crossings,
                crossings.get(crossings.size() - 1).to());
    }

    static Endpoint node(String text) {
        return new Endpoint(Name.of(text.substring(0, 1)), Name.of(text));
    }
}
