package io.idra.server.pcep;

import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.LightpathRequest;
import io.idra.protocol.pcep.ErrorCode;
import io.idra.protocol.pcep.Lsp;
import io.idra.protocol.pcep.Message;
import io.idra.protocol.pcep.ObjectClass;
import io.idra.protocol.pcep.Open;
import io.idra.protocol.pcep.PcepException;
import io.idra.protocol.pcep.PcepObject;
import io.idra.protocol.pcep.Routes;
import io.idra.protocol.pcep.Srp;
import io.idra.protocol.pcep.Subobject;
import io.idra.rwa.route.Name;
import io.idra.speaker.Commands;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;

/** Carries out one stateful PCE's commands: RFC 8281's to create, delete and take over, and RFC 8231's to update. */
final class Initiations {
    /** Commands that wait or are under way. */
    static final int MAX_PENDING = 1024;

    private static final int MAX_WAITING_BYTES = 256 << 10;
    private static final int DELETED_AT_ONCE = 64;

    private final Pce pce;
    private final Session session;
    private final Reports reports;
    private final Deque<Message> queue = new ArrayDeque<>();
    private int waitingBytes;
    private boolean running;

    Initiations(Pce pce, Session session, Reports reports) {
        this.pce = pce;
        this.session = session;
        this.reports = reports;
    }

    void received(Message message) throws PcepException {
        message.require(ObjectClass.SRP, ErrorCode.SRP_MISSING);
        for (Message command : message.split(ObjectClass.SRP)) {
            List<PcepObject> about = List.of();
            try {
                about = List.of(srp(command).toObject());
                admit(command);
            } catch (PcepException e) {
                session.refuse(about, e);
            }
        }
    }

    private static Srp srp(Message command) throws PcepException {
        return Srp.read(command.require(ObjectClass.SRP, ErrorCode.SRP_MISSING));
    }

    private void admit(Message command) throws PcepException {
        boolean update = command.type() == Message.UPDATE;
        if (!session.stateful() || !session.theirs().offers(update ? Open.UPDATES : Open.INITIATES)) {
            throw new PcepException(
                    update ? ErrorCode.UPDATE_WITHOUT_CAPABILITY : ErrorCode.CAPABILITY_NOT_SUPPORTED,
                    session.authorised() ? "the OPEN did not offer this" : "this address is not in pcep.initiate");
        }
        if (srp(command).setUpType() != Open.SIGNALLED) {
            throw new PcepException(ErrorCode.UNSUPPORTED_SET_UP_TYPE, "lightpaths are signalled, set-up type 0");
        }
        if (queue.size() + reports.holding() >= MAX_PENDING || waitingBytes + command.length() > MAX_WAITING_BYTES) {
            throw new PcepException(ErrorCode.INTERNAL_ERROR, "too many commands are under way; try again");
        }
        waitingBytes += command.length();
        queue.add(command);
        resume();
    }

    private void resume() {
        if (!running && !queue.isEmpty()) {
            running = true;
            pce.soon(this::next);
        }
    }

    /** One in each of the speaker's turns. */
    private void next(Commands commands) {
        Message command = queue.remove();
        waitingBytes -= command.length();
        if (!session.stateful()) {
            queue.clear();
            return;
        }
        CompletableFuture<?> mayGoOn = CompletableFuture.completedFuture(true);
        List<PcepObject> about = List.of();
        try {
            Srp srp = srp(command);
            about = List.of(srp.toObject());
            Lsp lsp = Lsp.read(command.require(ObjectClass.LSP, ErrorCode.LSP_MISSING));
            if (command.type() == Message.UPDATE) {
                update(commands, command, srp, lsp);
            } else if (srp.remove()) {
                remove(commands, srp, lsp);
            } else if (lsp.id() != 0) {
                takeOver(commands, command, srp, lsp);
            } else {
                mayGoOn = new Creation(pce, session, srp).start(commands, command, lsp);
            }
        } catch (PcepException e) {
            // RFC 8231, section 8.5: this one error is followed by the LSP that it is about.
            List<PcepObject> after = e.code() == ErrorCode.NOT_DELEGATED
                    ? command.all(ObjectClass.LSP).stream()
                            .filter(lsp -> lsp.body().size() < Message.MAX_BYTES / 2)
                            .limit(1)
                            .toList()
                    : List.of();
            session.refuse(about, e, List.of(), after);
        } finally {
            CompletableFuture<?> unused = mayGoOn.thenRun(() -> session.afterOthers(() -> {
                running = false;
                resume();
            }));
        }
    }

    private Custody.Entry known(Lsp lsp) throws PcepException {
        Custody.Entry entry = pce.custody.withId(lsp.id());
        if (entry == null || !reports.knows(entry)) {
            throw new PcepException(ErrorCode.UNKNOWN_PLSP_ID);
        }
        return entry;
    }

    private void requireDelegated(Custody.Entry entry) throws PcepException {
        if (!session.address().equals(entry.delegate)) {
            throw new PcepException(ErrorCode.NOT_DELEGATED);
        }
    }

    private void remove(Commands commands, Srp srp, Lsp lsp) throws PcepException {
        if (lsp.id() != 0) {
            Custody.Entry entry = known(lsp);
            if (!Custody.initiated(entry.lightpath)) {
                throw new PcepException(ErrorCode.NOT_INITIATED);
            }
            requireDelegated(entry);
            if (!reports.hold(entry.name())) {
                throw new PcepException(ErrorCode.INTERNAL_ERROR, "another command for it is under way");
            }
            delete(srp, new ArrayDeque<>(List.of(entry)));
            return;
        }
        Deque<Custody.Entry> all = Custody.initiated(commands)
                .map(pce.custody::of)
                .filter(entry -> session.address().equals(entry.delegate) && reports.knows(entry))
                .collect(Collectors.toCollection(ArrayDeque::new));
        all.removeIf(entry -> !reports.hold(entry.name()));
        if (all.isEmpty()) {
            reports.nothingRemoved(srp);
        }
        for (int i = Math.min(all.size(), DELETED_AT_ONCE); i > 0; i--) {
            delete(srp, all);
        }
    }

    /** Deletes the next, and then goes on with what is left. */
    private void delete(Srp srp, Deque<Custody.Entry> left) {
        Custody.Entry entry = left.poll();
        if (entry == null) {
            return;
        }
        Name name = entry.name();
        CompletableFuture<Lightpath> outcome = pce.requests.submit((commands, reply) -> {
            // It may have gone meanwhile, and its name be another's.
            if (commands.planning().lightpaths().byName().get(name) == entry.lightpath) {
                commands.delete(name.toString(), reply);
            } else {
                reply.done(Lightpath.newBuilder()
                        .setName(name.toString())
                        .setState(Lightpath.State.RELEASED)
                        .build());
            }
        });
        pce.audit(
                session.caller(),
                "DeleteLightpath",
                LightpathRequest.newBuilder().setName(name.toString()).build(),
                outcome);
        CompletableFuture<Lightpath> unused = outcome.whenComplete((gone, failure) -> pce.soon(commands -> {
            if (failure != null) {
                session.refuse(
                        List.of(srp.toObject()), new PcepException(ErrorCode.INTERNAL_ERROR, pce.reason(failure)));
            } else if (commands.planning().lightpaths().byName().get(name) == entry.lightpath) {
                reports.report(pce.directory(commands.planning()), entry.lightpath, srp, 0, List.of());
            } else {
                reports.removed(name, srp);
            }
            reports.release(name);
            delete(srp, left);
        }));
    }

    private void takeOver(Commands commands, Message command, Srp srp, Lsp lsp) throws PcepException {
        if (command.first(ObjectClass.ERO).isPresent()) {
            throw new PcepException(ErrorCode.PLSP_ID_NOT_ZERO);
        }
        Custody.Entry entry = known(lsp);
        if (!Custody.initiated(entry.lightpath)) {
            throw new PcepException(ErrorCode.NOT_INITIATED);
        }
        if (pce.custody.orphan(entry)) {
            entry.delegate = session.address();
        }
        requireDelegated(entry);
        reports.report(pce.directory(commands.planning()), entry.lightpath, srp, 0, List.of());
    }

    /** An update may confirm or return a delegation. A lightpath is not moved on request. */
    private void update(Commands commands, Message command, Srp srp, Lsp lsp) throws PcepException {
        List<Subobject> route = Routes.read(command.require(ObjectClass.ERO, ErrorCode.ERO_MISSING));
        Custody.Entry entry = known(lsp);
        requireDelegated(entry);
        Directory directory = pce.directory(commands.planning());
        if (!lsp.has(Lsp.DELEGATED)) {
            pce.custody.returned(entry);
        }
        boolean unchanged = !lsp.has(Lsp.DELEGATED)
                || (command.objects().size() == 3
                        && (route.isEmpty() || route.equals(Reports.hops(directory, entry.lightpath))));
        reports.report(
                directory, entry.lightpath, srp, 0, unchanged ? List.of() : List.of(Lsp.UNACCEPTABLE_PARAMETERS));
    }
}
