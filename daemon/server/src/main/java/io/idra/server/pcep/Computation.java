package io.idra.server.pcep;

import io.idra.protocol.address.Prefix;
import io.idra.protocol.pcep.Constraints;
import io.idra.protocol.pcep.ErrorCode;
import io.idra.protocol.pcep.Message;
import io.idra.protocol.pcep.NoPath;
import io.idra.protocol.pcep.ObjectClass;
import io.idra.protocol.pcep.PcepException;
import io.idra.protocol.pcep.PcepObject;
import io.idra.protocol.pcep.Routes;
import io.idra.protocol.pcep.Rp;
import io.idra.speaker.planning.PlannedPath;
import io.idra.speaker.planning.Planning;
import io.idra.speaker.planning.Wish;
import io.idra.speaker.world.Refused;
import io.idra.speaker.world.Reply;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/** Answers one request, or one set of them. */
final class Computation {
    /** Of what a NO-PATH sends back, so that the reply fits a message. */
    private static final int MAX_ECHO_BYTES = 32 << 10;

    private final Pce pce;
    private final Session session;
    private final RequestSet set;
    private final List<Request> requests;
    private final Runnable done;

    Computation(Pce pce, Session session, RequestSet set, Runnable done) {
        this.pce = pce;
        this.session = session;
        this.set = set;
        this.requests = List.copyOf(set.requests.values());
        this.done = done;
    }

    void start() {
        attempt(requests.stream().anyMatch(request -> Translation.hasDesires(request.constraints())));
    }

    /** The answer is whether the client has had its own. */
    private void attempt(boolean desires) {
        CompletableFuture<Boolean> outcome =
                pce.requests.submit((commands, reply) -> compute(pce.directory(commands.planning()), desires, reply));
        CompletableFuture<Boolean> unused = outcome.whenComplete((answered, failure) -> {
            if (failure != null) {
                NoWay unavailable = new NoWay(Set.of(NoPath.Why.PCE_UNAVAILABLE), pce.reason(failure));
                requests.forEach(request -> noPath(request, unavailable));
                done.run();
            } else if (answered) {
                done.run();
            } else {
                attempt(false);
            }
        });
    }

    private void compute(Directory directory, boolean desires, Reply<Boolean> reply) {
        List<Wish> wishes = new ArrayList<>();
        for (Request request : requests) {
            try {
                wishes.add(wish(directory, request, desires));
            } catch (PcepException e) {
                session.refuse(List.of(request.rp().toObject()), e);
                List<PcepObject> others = new ArrayList<>(set.rps());
                others.remove(request.rp().toObject());
                if (!others.isEmpty()) {
                    Computations.missing(session, others, Set.of(request.rp().id()));
                }
                reply.done(true);
                return;
            } catch (NoWay e) {
                NoWay partner = new NoWay(Set.of(), "another request of its set has no path");
                requests.forEach(
                        each -> noPath(each, each.rp().id() == request.rp().id() ? e : partner));
                reply.done(true);
                return;
            }
        }
        Planning planning = directory.planning();
        planning.find(wishes, (a, b) -> set.apart(requests.get(a), requests.get(b)), new Reply<>() {
            @Override
            public void done(List<PlannedPath> paths) {
                for (int i = 0; i < requests.size(); i++) {
                    path(pce.directory(planning), requests.get(i), paths.get(i));
                }
                reply.done(true);
            }

            @Override
            public void refused(Refused refusal) {
                if (!desires) {
                    NoWay why = requests.size() == 1
                            ? Diagnosis.of(pce.directory(planning), requests.get(0), refusal)
                            : new NoWay(
                                    Set.of(NoPath.Why.NO_RESOURCE), "no set of paths meets the constraints together");
                    requests.forEach(request -> noPath(request, why));
                }
                reply.done(!desires);
            }
        });
    }

    private static Wish wish(Directory directory, Request request, boolean desires) throws NoWay, PcepException {
        Wish wish = Translation.of(directory, request.constraints(), desires);
        if (!request.rp().has(Rp.LOOSE) && directory.own(wish.demand().to()) == null) {
            throw new PcepException(
                    ErrorCode.LOOSE_HOPS_NOT_ALLOWED, "a path into another domain is loose there; set the O flag");
        }
        return wish;
    }

    private void path(Directory directory, Request request, PlannedPath planned) {
        if (planned.steps().size() > Hops.MAX_STEPS) {
            noPath(request, new NoWay(Set.of(), "the path has too many links for a message"));
            return;
        }
        Rp asked = request.rp();
        int granularity = session.theirs().gmpls() ? asked.flags() & Rp.GRANULARITY : 0;
        Constraints constraints = request.constraints();
        Hops.Detail detail;
        if (granularity == Rp.NODES || granularity == Rp.LINKS) {
            detail = granularity == Rp.NODES ? Hops.Detail.NODES : Hops.Detail.LINKS;
        } else if (constraints
                .wavelengths()
                .filter(wanted -> !wanted.explicit())
                .isPresent()) {
            detail = Hops.Detail.LABEL_SETS;
        } else {
            detail = asked.has(Rp.BIDIRECTIONAL) ? Hops.Detail.LABELS_BOTH_WAYS : Hops.Detail.LABELS;
        }
        Prefix destination =
                constraints.ends().orElseThrow().destination().place().address();
        List<PcepObject> objects =
                head(request, granularity | (planned.route().crossings().isEmpty() ? 0 : Rp.LOOSE));
        objects.add(Routes.write(ObjectClass.ERO, Hops.of(planned, directory, detail, destination)));
        constraints.metrics().stream()
                .filter(metric -> metric.computed() || metric.bound())
                .map(metric -> Hops.metric(planned, metric).toObject())
                .distinct()
                .forEach(objects::add);
        session.send(new Message(Message.REPLY, objects));
    }

    private static List<PcepObject> head(Request request, int flags) {
        Rp asked = request.rp();
        int kept = asked.flags() & (Rp.BIDIRECTIONAL | Rp.REOPTIMISATION);
        return new ArrayList<>(List.of(
                new Rp(kept | flags, asked.id(), asked.setUpType()).toObject().required(true)));
    }

    private void noPath(Request request, NoWay why) {
        List<PcepObject> unmet =
                request.objects().objects().stream().filter(why::blames).toList();
        if (new Message(Message.REPLY, unmet).length() > MAX_ECHO_BYTES) {
            unmet = List.of();
        }
        Optional<String> reason = session.theirs().reasons() ? Optional.ofNullable(why.getMessage()) : Optional.empty();
        List<PcepObject> objects = head(request, 0);
        objects.add(new NoPath(why.why(), !unmet.isEmpty(), reason).toObject());
        objects.addAll(unmet);
        session.send(new Message(Message.REPLY, objects));
    }
}
