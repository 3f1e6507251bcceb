package io.idra.speaker.hierarchy;

import io.idra.protocol.api.Candidate;
import io.idra.protocol.api.LevelWeight;
import io.idra.protocol.api.Path;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.decision.Strategy;
import io.idra.rwa.hierarchy.Bypass;
import io.idra.rwa.hierarchy.Course;
import io.idra.rwa.hierarchy.Errand;
import io.idra.rwa.hierarchy.Pick;
import io.idra.rwa.hierarchy.Region;
import io.idra.rwa.hierarchy.Rule;
import io.idra.rwa.hierarchy.Stage;
import io.idra.rwa.hierarchy.Weight;
import io.idra.rwa.route.Crossing;
import io.idra.rwa.route.Route;
import io.idra.rwa.spectrum.Grid;
import io.idra.speaker.config.RoutingConfig;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.scout.Detour;
import io.idra.speaker.scout.Directions;
import io.idra.speaker.scout.Lead;
import io.idra.speaker.scout.Step;
import io.idra.speaker.selection.Computed;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;

/** The k shortest courses of one errand, ranked by the strategy's rule, and put in the terms of scouts and the API. */
final class Shortlist {
    private final Terrain terrain;
    private final Errand errand;
    private final Rule rule;
    private final int limit;
    private final List<Pick> picks;
    private final List<Course> full;

    Shortlist(RoutingConfig routing, Terrain terrain, Errand errand, List<Course> shortest, IntPredicate channels) {
        this.terrain = terrain;
        this.errand = errand;
        this.rule = routing.strategy() == Strategy.ALG3H ? Rule.ALG3_H : Rule.FIRST_FIT;
        this.limit = Weight.limit(
                routing.linkState().threshold(), routing.linkState().sensitivityPercent());
        List<Pick> ranked = rule.rank(shortest, channels, limit);
        List<Course> courses =
                ranked.isEmpty() ? shortest.stream().map(Course::hopeful).toList() : shortest;
        this.picks = ranked.isEmpty() ? rule.rank(courses, channels, limit) : ranked;
        this.full = courses.stream()
                .filter(course -> picks.stream().noneMatch(pick -> pick.course().equals(course)))
                .toList();
    }

    List<Lead> leads(Grid grid) {
        Step last = Step.to(errand.to());
        List<Lead> leads = new ArrayList<>();
        for (Pick pick : picks) {
            leads.add(new Lead(() -> directions(pick, last), pick.channel(), false, () -> account(pick, grid)));
        }
        for (Course course : full) {
            leads.add(new Lead(
                    () -> directions(course, last),
                    -1,
                    true,
                    () -> Candidate.newBuilder()
                            .setPath(path(course))
                            .setReason("no free channel")
                            .build()));
        }
        return leads;
    }

    /** The picks that pass through no area but along one domain, and so need no scout to be exact. */
    List<Computed> exact(Plant plant) {
        List<Computed> exact = new ArrayList<>();
        for (Pick pick : picks) {
            List<Stage> stages = pick.course().stages();
            if (stages.stream()
                    .allMatch(
                            stage -> stage.entry().domain().equals(stage.exit().domain()))) {
                Route route = new Route(plant.config().asn().value(), crossings(pick.course()), errand.to());
                Wire.RouteClass beyond =
                        pick.course().mustClimb(1, false) ? Wire.RouteClass.PROVIDER : Wire.RouteClass.CUSTOMER;
                Candidate account = account(pick, plant.grid());
                exact.add(new Computed(
                        route, beyond, List.of(), pick.channel(), pick.weight().free(), exact.size(), false, account));
            }
        }
        return exact;
    }

    /** Along the best course, to the exit of a step that is being worked out. */
    Directions directions(Step last) {
        return picks.isEmpty() ? directions(full.get(0), last) : directions(picks.get(0), last);
    }

    private Directions directions(Course course, Step last) {
        return new Directions(steps(course, last), List.of());
    }

    private Directions directions(Pick pick, Step last) {
        List<Detour> detours = new ArrayList<>();
        for (Bypass bypass : rule.bypasses(errand, pick, limit)) {
            detours.add(new Detour(
                    bypass.aroundFrom(),
                    bypass.aroundTo(),
                    bypass.course().stages().get(bypass.first()).entry().domain(),
                    steps(bypass.course(), last).subList(bypass.first(), bypass.last() + 1)));
        }
        return new Directions(steps(pick.course(), last), detours);
    }

    private static List<Step> steps(Course course, Step last) {
        List<Step> steps = new ArrayList<>();
        for (Stage stage : course.stages()) {
            Region.Door door = stage.door();
            steps.add(new Step(
                    stage.exit(),
                    door == null ? last.entry() : door.entry(),
                    stage.region().depth(),
                    course.mustClimb(steps.size(), last.mustClimb())));
        }
        return steps;
    }

    private Candidate account(Pick pick, Grid grid) {
        Candidate.Builder account = Candidate.newBuilder()
                .setPath(path(pick.course())
                        .setChannel(pick.channel() + 1)
                        .setFrequencyThz(grid.frequencyThz(pick.channel()))
                        .setEnaw(pick.weight().free()))
                .addAllCourse(names(pick.course().stages()))
                .setFp(pick.weight().sum());
        for (Weight.Level level : pick.weight().levels()) {
            account.addLevels(LevelWeight.newBuilder()
                    .setLevel(level.level())
                    .setDelayMs(level.delayMicros() / 1e3)
                    .setSensitive(level.sensitive())
                    .setFree(level.free())
                    .setFp(level.fp()));
        }
        for (Bypass bypass : rule.bypasses(errand, pick, limit)) {
            account.addBypasses(io.idra.protocol.api.Bypass.newBuilder()
                    .setAroundFrom(bypass.aroundFrom().toString())
                    .setAroundTo(bypass.aroundTo().toString())
                    .addAllCourse(names(bypass.course().stages().subList(bypass.first(), bypass.last() + 1))));
        }
        return account.setReason(pick.equals(picks.get(0)) ? "" : rule.whyBehind(pick, picks.get(0)))
                .build();
    }

    private Path.Builder path(Course course) {
        return Path.newBuilder()
                .addAllDomainPath(names(course.stages()))
                .addAllLinks(crossings(course).stream().map(Crossing::label).toList())
                .setHops(2 * course.stages().size() - 1)
                .setLatencyMs(course.delayMicros() / 1e3);
    }

    private List<String> names(List<Stage> stages) {
        return stages.stream().map(terrain::name).toList();
    }

    private List<Crossing> crossings(Course course) {
        return course.stages().stream()
                .map(Stage::door)
                .filter(Objects::nonNull)
                .map(terrain::crossing)
                .toList();
    }
}
