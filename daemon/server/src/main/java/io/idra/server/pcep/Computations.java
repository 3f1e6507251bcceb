package io.idra.server.pcep;

import com.google.common.collect.Sets;
import io.idra.protocol.pcep.ErrorCode;
import io.idra.protocol.pcep.Message;
import io.idra.protocol.pcep.Notification;
import io.idra.protocol.pcep.ObjectClass;
import io.idra.protocol.pcep.PcepException;
import io.idra.protocol.pcep.PcepObject;
import io.idra.protocol.pcep.Rp;
import io.idra.protocol.pcep.Svec;
import io.idra.protocol.pcep.Tlv;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One session's requests for paths. They are answered in turn, each in a turn of the speaker's own. */
final class Computations {
    static final int MAX_WAITING = 1024;
    static final int MAX_TOGETHER = 16;

    private static final int MAX_WAITING_BYTES = 256 << 10;
    private static final int MAX_VECTORS = 256;
    private static final int SYNC_SECONDS = 60;
    private static final int OVERLOAD_SECONDS = 1;

    private final Pce pce;
    private final Session session;
    private final Deque<RequestSet> queue = new ArrayDeque<>();
    private final List<RequestSet> incomplete = new ArrayList<>();
    private boolean running;
    private int waiting;
    private int waitingBytes;

    Computations(Pce pce, Session session) {
        this.pce = pce;
        this.session = session;
    }

    void received(Message message) throws PcepException {
        message.require(ObjectClass.RP, ErrorCode.RP_MISSING);
        List<Message> parts = message.split(ObjectClass.RP);
        boolean preamble = parts.get(0).objects().get(0).kind() != ObjectClass.RP;
        List<Message> requests = parts.subList(preamble ? 1 : 0, parts.size());
        try {
            if (preamble) {
                checkPreamble(parts.get(0));
            }
            tie(message.all(ObjectClass.SVEC));
        } catch (PcepException e) {
            for (Message request : requests) {
                session.refuse(List.of(Rp.read(request.objects().get(0)).toObject()), e);
            }
            return;
        }
        requests.forEach(this::admit);
        resume();
    }

    /** RFC 5541 lets objectives and bounds follow an SVEC, for its whole set. */
    private static void checkPreamble(Message preamble) throws PcepException {
        for (PcepObject object : preamble.objects()) {
            if (object.kind() == ObjectClass.END_POINTS) {
                throw new PcepException(ErrorCode.RP_MISSING);
            }
            if (object.required() && object.kind() != ObjectClass.SVEC) {
                throw new PcepException(
                        object.kind() == ObjectClass.UNKNOWN
                                ? ErrorCode.UNKNOWN_OBJECT_CLASS
                                : ErrorCode.UNSUPPORTED_OBJECT_CLASS,
                        "only SVEC may come before the first request");
            }
        }
    }

    private void tie(List<PcepObject> vectors) throws PcepException {
        for (PcepObject object : vectors) {
            Svec vector = Svec.read(object);
            if (vector.ids().isEmpty()) {
                continue;
            }
            Set<Integer> ids = new HashSet<>(vector.ids());
            List<RequestSet> joined = incomplete.stream()
                    .filter(other -> !Collections.disjoint(ids, other.ids()))
                    .toList();
            joined.forEach(other -> ids.addAll(other.ids()));
            if (ids.size() > MAX_TOGETHER
                    || incomplete.stream().mapToInt(set -> set.vectors.size()).sum() >= MAX_VECTORS) {
                throw new PcepException(
                        ErrorCode.UNSUPPORTED_PARAMETER,
                        "a set has at most " + MAX_TOGETHER + " requests, and " + MAX_VECTORS + " SVECs may wait");
            }
            RequestSet set = new RequestSet();
            set.vectors.add(vector);
            joined.forEach(set::absorb);
            incomplete.removeAll(joined);
            incomplete.add(set);
            set.timer = session.after(SYNC_SECONDS, () -> giveUp(set));
        }
    }

    private void admit(Message objects) {
        Rp rp;
        try {
            rp = Rp.read(objects.objects().get(0));
        } catch (PcepException e) {
            session.refuse(List.of(), e);
            return;
        }
        Request request = read(rp, objects);
        RequestSet set = incomplete.stream()
                .filter(each -> each.awaits(rp.id()))
                .findFirst()
                .orElse(null);
        if (set == null) {
            if (request != null) {
                queue.add(RequestSet.of(request));
            }
            return;
        }
        if (request == null) {
            set.refused.add(rp.id());
        } else {
            set.requests.put(rp.id(), request);
        }
        if (set.awaited().isEmpty() && set.refused.isEmpty()) {
            set.stopTimer();
            incomplete.remove(set);
            queue.add(set);
        } else if (set.awaited().isEmpty()) {
            giveUp(set);
        }
    }

    /** Null if the client has been told that it will get no reply. */
    private @Nullable Request read(Rp rp, Message objects) {
        try {
            Request request = Request.read(rp, objects, session.theirs());
            if (waiting >= MAX_WAITING || waitingBytes + request.bytes() > MAX_WAITING_BYTES) {
                session.send(Notification.overloaded(rp, OVERLOAD_SECONDS));
                return null;
            }
            waiting++;
            waitingBytes += request.bytes();
            return request;
        } catch (PcepException e) {
            // RFC 8408 asks for no RP with this error, and FRR stops reading at a PCErr that starts with one.
            boolean bare = e.code() == ErrorCode.UNSUPPORTED_SET_UP_TYPE
                    && !session.theirs().signals();
            session.refuse(bare ? List.of() : List.of(rp.toObject()), e);
            return null;
        }
    }

    private void giveUp(RequestSet set) {
        incomplete.remove(set);
        forget(set);
        missing(session, set.rps(), Sets.difference(set.ids(), set.requests.keySet()));
    }

    static void missing(Session session, List<PcepObject> cancelled, Set<Integer> ids) {
        session.refuse(
                cancelled,
                new PcepException(ErrorCode.SYNCHRONISED_REQUEST_MISSING),
                ids.stream().map(Tlv::requestMissing).toList(),
                List.of());
    }

    private void forget(RequestSet set) {
        set.stopTimer();
        waiting -= set.requests.size();
        waitingBytes -= set.requests.values().stream().mapToInt(Request::bytes).sum();
    }

    /** One that is being computed is still answered. A set goes with any of its requests. */
    void cancel(Set<Integer> ids) {
        for (Collection<RequestSet> sets : List.of(queue, incomplete)) {
            List<RequestSet> going = sets.stream()
                    .filter(set -> !Collections.disjoint(ids, set.ids()))
                    .toList();
            sets.removeAll(going);
            for (RequestSet set : going) {
                forget(set);
                set.requests.keySet().removeAll(ids);
                if (!set.requests.isEmpty()) {
                    missing(session, set.rps(), Sets.intersection(set.ids(), ids));
                }
            }
        }
    }

    void resume() {
        if (running || queue.isEmpty() || !session.ready()) {
            return;
        }
        RequestSet set = queue.remove();
        running = true;
        new Computation(pce, session, set, () -> {
                    forget(set);
                    session.afterOthers(() -> {
                        running = false;
                        resume();
                    });
                })
                .start();
    }

    void stop() {
        incomplete.forEach(RequestSet::stopTimer);
        incomplete.clear();
        queue.clear();
    }
}
