package io.idra.server.pcep;

import io.idra.protocol.address.Prefix;
import io.idra.protocol.api.Cause;
import io.idra.protocol.api.CreateLightpathRequest;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.pcep.Constraints;
import io.idra.protocol.pcep.EndPoints;
import io.idra.protocol.pcep.ErrorCode;
import io.idra.protocol.pcep.Lsp;
import io.idra.protocol.pcep.Message;
import io.idra.protocol.pcep.ObjectClass;
import io.idra.protocol.pcep.PcepException;
import io.idra.protocol.pcep.Place;
import io.idra.protocol.pcep.Routes;
import io.idra.protocol.pcep.Srp;
import io.idra.protocol.pcep.Subobject;
import io.idra.protocol.store.Mandate;
import io.idra.rwa.budget.Impairment;
import io.idra.rwa.route.Name;
import io.idra.speaker.Commands;
import io.idra.speaker.lightpath.OwnLightpath;
import io.idra.speaker.planning.Apart;
import io.idra.speaker.planning.PlannedPath;
import io.idra.speaker.planning.Planning;
import io.idra.speaker.planning.Wish;
import io.idra.speaker.plant.Node;
import io.idra.speaker.selection.Restriction;
import io.idra.speaker.world.Refused;
import io.idra.speaker.world.Reply;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sets up one lightpath that a PCE has asked for: RFC 8281, section 5.3. */
final class Creation {
    private final Pce pce;
    private final Session session;
    private final Srp srp;

    /** The error to send, where it does not follow from the cause of the refusal. */
    private @Nullable ErrorCode known;

    Creation(Pce pce, Session session, Srp srp) {
        this.pce = pce;
        this.session = session;
        this.srp = srp;
    }

    /** The future is complete when the next command may start. */
    CompletableFuture<?> start(Commands commands, Message command, Lsp lsp) throws PcepException {
        Directory directory = pce.directory(commands.planning());
        Name name = name(lsp);
        List<Subobject> route = Routes.read(command.require(ObjectClass.ERO, ErrorCode.ERO_MISSING));
        Constraints asked = Request.constraints(command, session.theirs());
        Constraints constraints =
                asked.withEnds(ends(directory, asked, route)).withIncluded(route.isEmpty() ? asked.included() : route);
        Wish wish = wish(directory, constraints, false);
        checkRoom(commands, name);
        if (!session.reports().hold(name)) {
            throw new PcepException(ErrorCode.NAME_IN_USE, "a command for " + name + " is under way");
        }
        CreateLightpathRequest.Builder builder = CreateLightpathRequest.newBuilder()
                .setName(name.toString())
                .setFrom(wish.demand().from().name().toString())
                .setTo(wish.demand().to().toString())
                // The PCE fills it, so our own circuits keep off.
                .setCapacity("0");
        if (!wish.demand().limits().equals(Impairment.UNLIMITED)) {
            builder.setMaxLatencyMs(Math.max(1, wish.demand().limits().latencyNanos()) / 1e6);
        }
        CreateLightpathRequest request = builder.build();
        Mandate mandate = wish.demand()
                .restriction()
                .toMandate()
                .setInitiator(Place.of(session.address()).toString())
                .build();
        CompletableFuture<Boolean> over = new CompletableFuture<>();
        CompletableFuture<Restriction> pinned =
                pce.requests.submit((later, reply) -> pin(pce.directory(later.planning()), constraints, reply));
        CompletableFuture<Restriction> unused = pinned.whenComplete((pin, failure) -> {
            CompletableFuture<Lightpath> outcome = failure != null
                    ? CompletableFuture.failedFuture(failure)
                    : pce.requests.submit((later, reply) -> create(later, request, mandate, pin, reply));
            pce.audit(session.caller(), "CreateLightpath", request, outcome);
            CompletableFuture<Lightpath> ignored = outcome.whenComplete((lit, refusal) -> {
                pce.soon(later -> answer(later, name, refusal));
                over.complete(true);
            });
        });
        // A channel that is planned here looks free until it is lit, and the next plan would have it too.
        boolean labelled = constraints.included().stream().anyMatch(Subobject.Label.class::isInstance);
        return wish.bindsChannel() && !labelled ? over : CompletableFuture.completedFuture(true);
    }

    private static Name name(Lsp lsp) throws PcepException {
        try {
            return Name.of(lsp.name().orElseThrow(() -> new PcepException(ErrorCode.NAME_MISSING)));
        } catch (IllegalArgumentException e) {
            throw new PcepException(ErrorCode.UNACCEPTABLE_PARAMETERS, String.valueOf(e.getMessage()));
        }
    }

    /** What END-POINTS leaves open, the route's first and last hops supply. */
    private static EndPoints ends(Directory directory, Constraints asked, List<Subobject> route) throws PcepException {
        List<Prefix> hops = route.stream()
                .flatMap(hop ->
                        hop instanceof Subobject.At at ? Stream.of(at.place().address()) : Stream.of())
                .toList();
        EndPoints given = asked.ends().orElse(null);
        if (given != null && !given.source().place().unspecified()) {
            return given;
        }
        if (given == null && hops.isEmpty()) {
            throw new PcepException(ErrorCode.END_POINTS_MISSING);
        }
        List<Node> nodes = directory.planning().plant().nodes();
        Node first = hops.isEmpty() ? null : directory.own(directory.node(hops.get(0)));
        if (first == null && nodes.size() != 1) {
            throw new PcepException(ErrorCode.UNACCEPTABLE_PARAMETERS, "name the source, in END-POINTS or the ERO");
        }
        Place source = Place.of(directory.address((first != null ? first : nodes.get(0)).endpoint()));
        return new EndPoints(
                new EndPoints.End(
                        source, given == null ? List.of() : given.source().labels()),
                given == null ? EndPoints.End.at(hops.get(hops.size() - 1)) : given.destination(),
                true);
    }

    private static Wish wish(Directory directory, Constraints constraints, boolean desires) throws PcepException {
        try {
            return Translation.of(directory, constraints, desires);
        } catch (NoWay e) {
            throw new PcepException(ErrorCode.UNACCEPTABLE_PARAMETERS, String.valueOf(e.getMessage()));
        }
    }

    private void checkRoom(Commands commands, Name name) throws PcepException {
        if (commands.planning().lightpaths().byName().containsKey(name)) {
            throw new PcepException(ErrorCode.NAME_IN_USE, "there is a lightpath " + name);
        }
        int most = pce.config().maxLightpaths();
        if (Custody.initiated(commands).count() >= most) {
            throw new PcepException(ErrorCode.INITIATED_LIMIT_REACHED, "pcep.max-lightpaths is " + most);
        }
    }

    /** Where the demand does not say it all, a path is worked out first, and the set-up is held to it. */
    private void pin(Directory directory, Constraints constraints, Reply<Restriction> reply) throws Refused {
        Planning planning = directory.planning();
        Wish wish;
        try {
            Wish desired = Translation.hasDesires(constraints) ? wish(directory, constraints, true) : null;
            boolean desires = desired != null && planning.possible(desired);
            wish = desired != null && desires ? desired : wish(directory, constraints, false);
            if (!desires && wish.plain()) {
                reply.done(Restriction.NONE);
                return;
            }
        } catch (PcepException e) {
            throw refusal(e, Cause.BAD_REQUEST);
        }
        planning.find(List.of(wish), (a, b) -> Apart.NOT, new Reply<>() {
            @Override
            public void done(List<PlannedPath> paths) {
                reply.done(paths.get(0).pin(planning.plant(), wish));
            }

            @Override
            public void refused(Refused refusal) {
                reply.refused(refusal);
            }
        });
    }

    private void create(
            Commands commands, CreateLightpathRequest request, Mandate mandate, Restriction pin, Reply<Lightpath> reply)
            throws Refused {
        try {
            // Others have had their turns since the first look.
            checkRoom(commands, Name.of(request.getName()));
        } catch (PcepException e) {
            throw refusal(e, e.code() == ErrorCode.NAME_IN_USE ? Cause.NAME_TAKEN : Cause.QUOTA);
        }
        commands.planning().lightpaths().create(request, mandate, pin, new Reply<>() {
            @Override
            public void done(OwnLightpath lit) {
                reply.done(Lightpath.newBuilder()
                        .setName(request.getName())
                        .setState(lit.state())
                        .build());
            }

            @Override
            public void refused(Refused refusal) {
                reply.refused(refusal);
            }
        });
    }

    private Refused refusal(PcepException error, Cause cause) {
        known = error.code();
        return new Refused(cause, String.valueOf(error.getMessage()));
    }

    private void answer(Commands commands, Name name, @Nullable Throwable failure) {
        OwnLightpath lit =
                failure == null ? commands.planning().lightpaths().byName().get(name) : null;
        if (lit != null) {
            session.reports().report(pce.directory(commands.planning()), lit, srp, 0, List.of());
        } else {
            Optional<Refused> refusal = pce.refusal(failure);
            ErrorCode code = known != null
                    ? known
                    : refusal.map(refused -> code(refused.error().getCause())).orElse(ErrorCode.INTERNAL_ERROR);
            String reason = refusal.map(Refused::getMessage)
                    .orElse(failure == null ? "it was deleted as soon as it was lit" : "internal error");
            session.refuse(List.of(srp.toObject()), new PcepException(code, reason));
        }
        session.reports().release(name);
    }

    private static ErrorCode code(Cause cause) {
        return switch (cause) {
            case BAD_REQUEST, UNKNOWN_NAME, UNKNOWN_DESTINATION -> ErrorCode.UNACCEPTABLE_PARAMETERS;
            case NAME_TAKEN -> ErrorCode.NAME_IN_USE;
            case STORE_FAILED, SHUTTING_DOWN, CANCELLED -> ErrorCode.INTERNAL_ERROR;
            default -> ErrorCode.SIGNALLING_ERROR;
        };
    }
}
