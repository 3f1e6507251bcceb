package io.idra.speaker.scout;

import io.idra.rwa.hierarchy.Slope;
import io.idra.rwa.route.Crossing;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.rwa.route.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A request on its way to an exact route.
 *
 * @param trail the crossings taken so far
 * @param descent the first position that was reached from a peer or a provider; 0 for none
 * @param stamina how many more crossings it may take, which ends any circling
 */
record Scout(
        Name origin,
        long serial,
        long originAsn,
        Needs needs,
        List<Crossing> trail,
        int descent,
        List<Step> ahead,
        List<Detour> bypasses,
        int stamina) {
    static final int MAX_STAMINA = 4 * Route.MAX_DOMAINS;
    static final int MAX_STEPS = Route.MAX_DOMAINS;
    static final int MAX_BYPASSES = 64;

    Step next() {
        return ahead.get(0);
    }

    Name domain(int position) {
        return position == 0 ? origin : trail.get(position - 1).to().domain();
    }

    List<Name> domains() {
        return IntStream.rangeClosed(0, trail.size()).mapToObj(this::domain).toList();
    }

    /** The trail as a route. Unless it has come to the destination's domain, it ends where it last arrived. */
    Route route() {
        Endpoint destination = ahead.get(ahead.size() - 1).exit();
        Endpoint end = destination.domain().equals(domain(trail.size()))
                ? destination
                : trail.isEmpty()
                        ? new Endpoint(origin, origin)
                        : trail.get(trail.size() - 1).to();
        return new Route(originAsn, trail, end);
    }

    /** The slope that the way to the next exit must fit. */
    Slope within() {
        return descent > 0 ? Slope.DOWN : next().mustClimb() ? Slope.UP : Slope.PEAK;
    }

    /** With the next step worked out. Bypasses that there is no room for are left out. */
    Scout following(Directions directions) {
        List<Detour> all = Stream.concat(bypasses.stream(), directions.bypasses().stream())
                .limit(MAX_BYPASSES)
                .toList();
        return with(splice(directions.steps(), 0), all);
    }

    /** Setting out over the next step's crossing. */
    Scout crossing(Crossing crossing, Slope slope) {
        List<Crossing> longer = new ArrayList<>(trail);
        longer.add(crossing);
        int descended = descent == 0 && slope.descends() ? longer.size() : descent;
        return new Scout(
                origin, serial, originAsn, needs, longer, descended, ahead, bypasses, Math.max(0, stamina - 1));
    }

    /** Admitted at the far end of that crossing. */
    Scout arrived() {
        return with(ahead.subList(1, ahead.size()), bypasses);
    }

    /** As it was at an earlier position, but for what lies ahead. */
    Scout backAt(int position) {
        return new Scout(
                origin,
                serial,
                originAsn,
                needs,
                trail.subList(0, position),
                descent > position ? 0 : descent,
                ahead,
                bypasses,
                stamina);
    }

    /** Without what only the way forward needs. */
    Scout homeward() {
        Needs none = new Needs(0, List.of(), List.of(), List.of(), List.of(), List.of());
        List<Step> last = ahead.subList(ahead.size() - 1, ahead.size());
        return new Scout(origin, serial, originAsn, none, trail, descent, last, List.of(), stamina);
    }

    /**
     * The innermost bypass for the hop on which the channel is gone, or null.
     *
     * @param atCrossing whether that hop is the next step's crossing, which is on the trail; or else its passage
     */
    @Nullable
    Detour bypass(boolean atCrossing) {
        List<Name> passed = domains().subList(0, trail.size() + (atCrossing ? 0 : 1));
        for (int i = bypasses.size() - 1; i >= 0; i--) {
            Detour detour = bypasses.get(i);
            int rejoin = rejoin(detour);
            if (passed.contains(detour.first())
                    && rejoin >= 0
                    && detour.steps().size() + ahead.size() - rejoin - 1 <= MAX_STEPS
                    && guards(detour, atCrossing)) {
                return detour;
            }
        }
        return null;
    }

    private boolean guards(Detour detour, boolean atCrossing) {
        if (atCrossing && detour.aroundFrom().equals(next().exit())) {
            return detour.aroundTo().equals(next().entry());
        }
        // A passage that the scout has entered and not yet come to the end of.
        int passed = atCrossing ? 1 : 0;
        return trail.subList(0, trail.size() - passed).stream()
                        .anyMatch(crossing -> crossing.to().equals(detour.aroundFrom()))
                && ahead.stream().skip(passed).anyMatch(step -> step.exit().equals(detour.aroundTo()));
    }

    /** With a bypass in place of what it goes round. Each is taken only once. */
    Scout taking(Detour detour) {
        List<Detour> rest = new ArrayList<>(bypasses);
        rest.remove(detour);
        return with(splice(detour.steps(), rejoin(detour)), rest);
    }

    private int rejoin(Detour detour) {
        Step last = detour.steps().get(detour.steps().size() - 1);
        return IntStream.range(0, ahead.size())
                .filter(i -> ahead.get(i).leavesLike(last))
                .findFirst()
                .orElse(-1);
    }

    private List<Step> splice(List<Step> steps, int lastReplaced) {
        return Stream.concat(steps.stream(), ahead.stream().skip(lastReplaced + 1L))
                .toList();
    }

    private Scout with(List<Step> steps, List<Detour> detours) {
        return new Scout(origin, serial, originAsn, needs, trail, descent, steps, detours, stamina);
    }
}
