package io.idra.speaker.planning;

import io.idra.rwa.route.Route;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.selection.Option;
import io.idra.speaker.selection.Restriction;
import io.idra.speaker.selection.Selector;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds transparent paths for a set of wishes that can all be lit together. Each path is the best that leaves room for
 * the later ones: first by choosing other routes, and if that fails, by detours through the interior too.
 */
final class Planner {
    /** Channels on which a route is offered to the later wishes, before it is given up. */
    private static final int CHANNELS_OFFERED = 3;

    private final Plant plant;
    private final Selector selector;
    private final List<Wish> wishes;
    private final BiFunction<Integer, Integer, Apart> apart;
    private final Effort effort;
    private final List<PlannedPath> chosen = new ArrayList<>();
    private boolean detours;
    private int offers;

    Planner(Plant plant, Selector selector, List<Wish> wishes, BiFunction<Integer, Integer, Apart> apart) {
        this.plant = plant;
        this.selector = selector;
        this.wishes = wishes;
        this.apart = apart;
        this.effort = new Effort(plant);
    }

    /** One for each wish, or none. */
    List<PlannedPath> run() {
        if (!placeNext() && wishes.size() > 1) {
            detours = true;
            placeNext();
        }
        return List.copyOf(chosen);
    }

    boolean gaveUp() {
        return effort.exhausted();
    }

    private boolean placeNext() {
        int index = chosen.size();
        if (index == wishes.size()) {
            return true;
        }
        Wish wish = wishes.get(index);
        for (int i = 0; i < index; i++) {
            wish = wish.and(apart.apply(i, index).from(chosen.get(i), wish.demand()));
        }
        for (Route route : routes(wish)) {
            if (along(wish, route, this::leavesRoom) != null) {
                return true;
            }
        }
        return false;
    }

    private boolean leavesRoom(PlannedPath planned) {
        chosen.add(planned);
        if (placeNext()) {
            return true;
        }
        chosen.remove(chosen.size() - 1);
        return false;
    }

    private List<Option> feasible(Wish wish) {
        return effort.spend()
                ? selector.options(wish.demand()).stream()
                        .filter(option -> option.feasible() && !option.convert())
                        .toList()
                : List.of();
    }

    static Route routeOf(Option option) {
        return option.choice().standing().route();
    }

    /** Best first. The operator's preferences come before the wish's objective. */
    private List<Route> routes(Wish wish) {
        List<Option> options = new ArrayList<>(feasible(wish));
        int index = chosen.size();
        options.removeIf(option -> Waypoints.of(plant, wish, routeOf(option)) == null
                || IntStream.range(0, index)
                        .anyMatch(i -> !apart.apply(i, index).allows(chosen.get(i), routeOf(option))));
        Wish.Measure objective = wish.objective();
        if (objective != null) {
            Map<Route, Double> measures = new HashMap<>();
            for (Option option : options) {
                PlannedPath best = along(wish, routeOf(option), any -> true);
                measures.put(routeOf(option), best == null ? Double.POSITIVE_INFINITY : best.measure(objective));
            }
            options.sort(Comparator.comparing(Option::doubtful)
                    .thenComparingInt(option -> -option.choice().standing().localPreference())
                    .thenComparing(option -> measures.get(routeOf(option))));
        }
        return options.stream().map(Planner::routeOf).toList();
    }

    /** Goes through one route's channels, best first. */
    private @Nullable PlannedPath along(Wish wish, Route route, Predicate<PlannedPath> acceptable) {
        Laying laying = new Laying(plant, wish, route, effort);
        boolean roundabout = detours && chosen.size() < wishes.size() - 1;
        Wish left = wish.and(Restriction.to(route));
        for (int offered = 0; offered < CHANNELS_OFFERED; ) {
            Option option = wish.firstFit() ? lowest(left) : best(left);
            if (option == null) {
                return null;
            }
            int before = offers;
            PlannedPath found = laying.transparent(option, roundabout, planned -> {
                if (!fitsBeside(planned, option)) {
                    return false;
                }
                offers++;
                return acceptable.test(planned);
            });
            if (found != null) {
                return found;
            }
            offered += offers == before ? 0 : 1;
            left = left.and(
                    Restriction.barring(List.of(frequency(option.choice().channel())), true));
        }
        return null;
    }

    private @Nullable Option best(Wish wish) {
        return feasible(wish).stream().findFirst().orElse(null);
    }

    /** By halving: is any channel below this one feasible? */
    private @Nullable Option lowest(Wish wish) {
        Option lowest = best(wish);
        for (int least = 0; lowest != null && least < lowest.choice().channel(); ) {
            int middle = (least + lowest.choice().channel() - 1) / 2;
            List<Integer> above = IntStream.range(middle + 1, plant.grid().channels())
                    .mapToObj(this::frequency)
                    .toList();
            Option lower = best(wish.and(Restriction.barring(above, true)));
            if (lower == null) {
                least = middle + 1;
            } else {
                lowest = lower;
            }
        }
        return lowest;
    }

    private int frequency(int channel) {
        return plant.grid().frequencyMhz(channel);
    }

    /** Whether the channel has a fibre left wherever the earlier paths take it too. */
    private boolean fitsBeside(PlannedPath planned, Option option) {
        int channel = option.choice().channel();
        List<PlannedPath> rivals = chosen.stream()
                .filter(earlier -> earlier.steps().get(0).channel() == channel)
                .toList();
        long abroad = rivals.stream()
                .filter(rival -> !Collections.disjoint(
                        PlannedPath.looseHops(rival.route()), PlannedPath.looseHops(planned.route())))
                .count();
        return abroad < option.choice().enaw()
                && planned.steps().stream()
                        .allMatch(step -> rivals.stream()
                                        .filter(rival -> rival.links()
                                                .contains(step.link().name()))
                                        .count()
                                < step.link().available(channel));
    }
}
