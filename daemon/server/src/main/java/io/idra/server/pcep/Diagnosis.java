package io.idra.server.pcep;

import io.idra.protocol.api.Cause;
import io.idra.protocol.pcep.Constraints;
import io.idra.protocol.pcep.EndPoints;
import io.idra.protocol.pcep.LabelSet;
import io.idra.protocol.pcep.Message;
import io.idra.protocol.pcep.Metric;
import io.idra.protocol.pcep.NoPath;
import io.idra.protocol.pcep.ObjectClass;
import io.idra.protocol.pcep.PcepException;
import io.idra.protocol.pcep.PcepObject;
import io.idra.protocol.pcep.Subobject;
import io.idra.speaker.world.Refused;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Finds the constraints that stand in a request's way, by asking again without them. */
final class Diagnosis {
    /** One constraint: its objects, and the bits that name it. */
    private record Suspect(Predicate<PcepObject> objects, Set<NoPath.Why> why) {
        Suspect(ObjectClass kind, NoPath.Why... why) {
            this(object -> object.kind() == kind, Set.of(why));
        }
    }

    private Diagnosis() {}

    static NoWay of(Directory directory, Request request, Refused refusal) {
        String reason = refusal.error().getMessage();
        Cause cause = refusal.error().getCause();
        if (cause == Cause.QUOTA || Refused.httpStatus(cause) == 503) {
            return new NoWay(Set.of(NoPath.Why.PCE_UNAVAILABLE), reason);
        }
        List<Suspect> suspects = suspects(request.constraints()).stream()
                .filter(suspect -> request.objects().objects().stream().anyMatch(suspect.objects()))
                .toList();
        if (suspects.isEmpty() || !possibleWithout(directory, request, suspects)) {
            boolean optical = cause == Cause.OSNR || cause == Cause.DISPERSION || cause == Cause.PMD;
            return new NoWay(
                    Set.of(optical ? NoPath.Why.NO_ROUTE_MEETS_THE_OPTICAL_CONSTRAINTS : NoPath.Why.NO_RESOURCE),
                    reason);
        }
        List<Suspect> enough = suspects.stream()
                .filter(suspect -> possibleWithout(directory, request, List.of(suspect)))
                .toList();
        List<Suspect> guilty = enough.isEmpty() ? suspects : enough;
        return new NoWay(
                guilty.stream().flatMap(suspect -> suspect.why().stream()).collect(Collectors.toSet()),
                object -> among(guilty, object),
                reason);
    }

    private static List<Suspect> suspects(Constraints constraints) {
        List<Suspect> suspects = new ArrayList<>(List.of(
                routeSuspect(ObjectClass.XRO, constraints.excluded()),
                routeSuspect(ObjectClass.IRO, constraints.included()),
                new Suspect(ObjectClass.WAVELENGTH_ASSIGNMENT, NoPath.Why.NO_ROUTE_MEETS_THE_OPTICAL_CONSTRAINTS)));
        List<LabelSet> sets = constraints.ends().orElseThrow().labels().toList();
        if (!sets.isEmpty()) {
            boolean one = sets.stream()
                    .allMatch(set -> !set.exclusive() && set.labels().size() == 1);
            suspects.add(new Suspect(
                    ObjectClass.END_POINTS,
                    one ? NoPath.Why.NO_ENDPOINT_LABEL : NoPath.Why.NO_ENDPOINT_LABEL_IN_RANGE));
        }
        constraints.metrics().stream()
                .filter(Metric::bound)
                .forEach(bound -> suspects.add(new Suspect(object -> isBound(object, bound.type()), Set.of())));
        return suspects;
    }

    private static Suspect routeSuspect(ObjectClass kind, List<Subobject> subobjects) {
        return subobjects.stream().anyMatch(Subobject.Label.class::isInstance)
                ? new Suspect(kind, NoPath.Why.NO_LABEL_IN_RANGE)
                : new Suspect(kind);
    }

    private static boolean isBound(PcepObject object, int type) {
        try {
            Metric metric = object.kind() == ObjectClass.METRIC ? Metric.read(object) : null;
            return metric != null && metric.bound() && metric.type() == type;
        } catch (PcepException ignored) {
            // It was optional, and played no part.
            return false;
        }
    }

    private static boolean among(List<Suspect> suspects, PcepObject object) {
        return suspects.stream().anyMatch(suspect -> suspect.objects().test(object));
    }

    private static boolean possibleWithout(Directory directory, Request request, List<Suspect> suspects) {
        EndPoints ends = request.constraints().ends().orElseThrow();
        EndPoints unlabelled = new EndPoints(
                new EndPoints.End(ends.source().place(), List.of()),
                new EndPoints.End(ends.destination().place(), List.of()),
                true);
        List<PcepObject> rest = new ArrayList<>(request.objects().objects());
        rest.removeIf(object -> among(suspects, object));
        // It counts only if the first has been taken out.
        rest.add(unlabelled.toObject());
        try {
            Constraints relaxed = Request.constraints(new Message(Message.REQUEST, rest));
            return directory.planning().possible(Translation.of(directory, relaxed, false));
        } catch (NoWay | PcepException e) {
            return false;
        }
    }
}
