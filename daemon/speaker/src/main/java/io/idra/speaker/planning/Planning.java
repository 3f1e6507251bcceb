package io.idra.speaker.planning;

import io.idra.protocol.address.Prefix;
import io.idra.protocol.api.Cause;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Route;
import io.idra.speaker.lightpath.Lightpaths;
import io.idra.speaker.lightpath.Origin;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.prefix.PrefixTable;
import io.idra.speaker.selection.Demand;
import io.idra.speaker.selection.Objection;
import io.idra.speaker.selection.Option;
import io.idra.speaker.selection.Selector;
import io.idra.speaker.world.Refused;
import io.idra.speaker.world.Reply;
import java.util.Collection;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** What a PCE can ask of a speaker. Nothing that it returns may be kept beyond the call. */
public final class Planning {
    private final Origin origin;
    private final PrefixTable prefixes;
    private final Lightpaths lightpaths;

    public Planning(Origin origin, PrefixTable prefixes, Lightpaths lightpaths) {
        this.origin = origin;
        this.prefixes = prefixes;
        this.lightpaths = lightpaths;
    }

    public Plant plant() {
        return origin.plant();
    }

    public Lightpaths lightpaths() {
        return lightpaths;
    }

    /** The node with the longest prefix that contains an address. */
    public @Nullable Endpoint behind(Prefix address) {
        return prefixes.lookUp(address);
    }

    public Collection<Endpoint> destinations() {
        return origin.selector().endpoints();
    }

    /** Those held for a demand's destination, usable or not. */
    public List<Route> routes(Demand demand) {
        return origin.selector().options(demand).stream()
                .map(option -> option.choice().standing().route())
                .distinct()
                .toList();
    }

    /** Transparent paths that can be lit together: one for each wish, or none. */
    public List<Course> together(List<Wish> wishes, BiFunction<Integer, Integer, Apart> apart) {
        return new Planner(plant(), origin.selector(), wishes, apart).run();
    }

    /** Whether there is a transparent path. */
    public boolean possible(Wish wish) {
        return !together(List.of(wish), (a, b) -> Apart.NOT).isEmpty();
    }

    /** One path, through converters if there is no other. That takes a dry run, so the answer may come later. */
    public void find(Wish wish, Reply<Course> reply) throws Refused {
        Planner planner = new Planner(plant(), origin.selector(), List.of(wish), (a, b) -> Apart.NOT);
        List<Course> found = planner.run();
        if (!found.isEmpty()) {
            reply.done(found.get(0));
            return;
        }
        if (planner.gaveUp()) {
            throw new Refused(Cause.QUOTA, "the search reached its limit; ask with fewer constraints");
        }
        Demand demand = wish.demand();
        List<Option> options = origin.selector().options(demand);
        Refused unmet = new Objection(Cause.NO_ROUTE, "no path meets the constraints").refusal(0, List.of());
        if (options.stream().noneMatch(option -> option.feasible() && option.convert())) {
            throw options.stream().anyMatch(Option::feasible)
                    ? unmet
                    : Selector.objection(demand, options).refusal(0, List.of());
        }
        lightpaths.quote(
                demand,
                (leg, option) -> {
                    // A reload may have replaced the node since.
                    Course course = plant().node(demand.from().name()) == demand.from()
                            ? new Laying(plant(), wish, leg.route(), new Effort(plant())).quoted(leg)
                            : null;
                    if (course == null) {
                        reply.refused(unmet);
                    } else {
                        reply.done(course);
                    }
                },
                objection -> reply.refused(objection.refusal(0, List.of())));
    }
}
