package io.idra.server.pcep;

import com.google.common.hash.Hashing;
import io.idra.protocol.address.Prefix;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.pcep.CloseReason;
import io.idra.protocol.pcep.Lsp;
import io.idra.protocol.pcep.Message;
import io.idra.protocol.pcep.ObjectClass;
import io.idra.protocol.pcep.PcepObject;
import io.idra.protocol.pcep.Routes;
import io.idra.protocol.pcep.Srp;
import io.idra.protocol.pcep.Subobject;
import io.idra.protocol.pcep.Tlv;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.speaker.Commands;
import io.idra.speaker.lightpath.Lightpaths;
import io.idra.speaker.lightpath.OwnLightpath;
import io.idra.speaker.planning.PlannedPath;
import io.idra.speaker.signalling.Leg;
import io.idra.speaker.wire.Values;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells one stateful PCE of the lightpaths that start here (RFC 8231). A change marks a name, and its report is made
 * when the socket has room, so a slow PCE costs a set of names and gets the latest state.
 */
final class Reports {
    private static final int SLICE = 64;
    private static final int MAX_DIRTY = 2 * Lightpaths.MAX_LIGHTPATHS;

    /** @param digest of the last report, so that an event which changes nothing sends nothing */
    private record Told(int id, int kind, long digest) {}

    private final Pce pce;
    private final Session session;
    private final Map<Name, Told> told = new HashMap<>();
    private final Set<Name> dirty = new LinkedHashSet<>();

    /** Those with a command under way, whose answer must be the next that the PCE hears of them. */
    private final Set<Name> held = new HashSet<>();

    private final Deque<Name> unsynchronised = new ArrayDeque<>();
    private boolean synchronising = true;
    private boolean scheduled;

    Reports(Pce pce, Session session) {
        this.pce = pce;
        this.session = session;
    }

    void synchronise() {
        scheduled = true;
        pce.soon(commands -> {
            unsynchronised.addAll(commands.planning().lightpaths().byName().keySet());
            pump(commands);
        });
    }

    void changed(Name name) {
        dirty.add(name);
        if (dirty.size() > MAX_DIRTY) {
            session.close(CloseReason.NO_EXPLANATION, "it does not read its reports");
        }
        resume();
    }

    /** Addresses or ids may be different. */
    void changedAll() {
        dirty.addAll(told.keySet());
        resume();
    }

    void resume() {
        if (!scheduled && session.stateful() && session.ready() && (synchronising || !dirty.isEmpty())) {
            scheduled = true;
            pce.soon(this::pump);
        }
    }

    private void pump(Commands commands) {
        scheduled = false;
        Directory directory = pce.directory(commands.planning());
        for (int i = 0; i < SLICE && session.ready(); i++) {
            if (!unsynchronised.isEmpty()) {
                refresh(directory, unsynchronised.remove(), Lsp.SYNCHRONISING);
            } else if (synchronising) {
                synchronising = false;
                send(null, new Lsp(0, 0, List.of(Lsp.identifiers(0, 0, 0))), List.of());
            } else if (!dirty.isEmpty()) {
                Name name = dirty.iterator().next();
                dirty.remove(name);
                refresh(directory, name, 0);
            }
        }
        resume();
    }

    private void refresh(Directory directory, Name name, int flags) {
        OwnLightpath lightpath = directory.planning().lightpaths().byName().get(name);
        if (held.contains(name)) {
            return;
        }
        if (lightpath == null || lightpath.state() == Lightpath.State.SETTING_UP) {
            removed(name, null);
        } else {
            report(directory, lightpath, null, flags, List.of());
        }
    }

    /** Returns false if a command is under way for it already. */
    boolean hold(Name name) {
        return held.add(name);
    }

    void release(Name name) {
        held.remove(name);
        changed(name);
    }

    int holding() {
        return held.size();
    }

    /** @param srp what it answers; without one, it is sent only if it says something new */
    void report(Directory directory, OwnLightpath lightpath, @Nullable Srp srp, int more, List<Tlv> errors) {
        Custody.Entry entry = pce.custody.of(lightpath);
        Name name = entry.name();
        Told before = told.get(name);
        if (before != null && before.id() != entry.id) {
            removed(name, null);
        }
        Lightpath.State state = lightpath.state();
        int kind = (Custody.initiated(lightpath) ? Lsp.INITIATED : 0)
                | (session.address().equals(entry.delegate) ? Lsp.DELEGATED : 0);
        int flags = kind | operational(state) | (state == Lightpath.State.RELEASING ? 0 : Lsp.WANTED_UP);
        Endpoint to = Values.read(lightpath.record().getDestination());
        int sender = lightpath.source() == null
                ? 0
                : bits(directory.address(lightpath.source().endpoint()));
        List<Tlv> tlvs = new ArrayList<>(
                List.of(Lsp.name(name.toString()), Lsp.identifiers(sender, bits(directory.address(to)), entry.id)));
        if (errors.isEmpty() && (state == Lightpath.State.FAILED || state == Lightpath.State.RESTORING)) {
            tlvs.add(Lsp.SIGNALLING_ERROR);
        }
        List<Subobject> hops = hops(directory, lightpath);
        long digest = Hashing.murmur3_128()
                .hashBytes(message(null, new Lsp(entry.id, flags, tlvs), hops).encode())
                .asLong();
        Told now = new Told(entry.id, kind, digest);
        if (!now.equals(told.put(name, now)) || srp != null || more != 0) {
            tlvs.addAll(errors);
            send(srp, new Lsp(entry.id, flags | more, tlvs), hops);
        }
    }

    static List<Subobject> hops(Directory directory, OwnLightpath lightpath) {
        Leg working = lightpath.working();
        PlannedPath planned = working == null || working.stray() ? null : PlannedPath.of(working);
        return planned == null || planned.steps().size() > Hops.MAX_STEPS
                ? List.of()
                : Hops.of(
                        planned,
                        directory,
                        Hops.Detail.LABELS,
                        directory.address(planned.route().destination()));
    }

    private static int operational(Lightpath.State state) {
        return switch (state) {
            case ACTIVE -> Lsp.ACTIVE;
            case SETTING_UP, RESTORING -> Lsp.GOING_UP;
            case RELEASING -> Lsp.GOING_DOWN;
            default -> Lsp.DOWN;
        };
    }

    private static int bits(Prefix address) {
        return (int) (address.high() >>> 32);
    }

    /** Says that a lightpath has gone, if the PCE was told of it. */
    void removed(Name name, @Nullable Srp srp) {
        Told before = told.remove(name);
        if (before != null) {
            List<Tlv> tlvs = List.of(Lsp.name(name.toString()), Lsp.identifiers(0, 0, 0));
            send(srp, new Lsp(before.id(), before.kind() | Lsp.REMOVED, tlvs), List.of());
        }
    }

    /** Answers a removal of all, when there is nothing to remove. */
    void nothingRemoved(Srp srp) {
        send(srp, new Lsp(0, Lsp.REMOVED, List.of(Lsp.identifiers(0, 0, 0))), List.of());
    }

    boolean knows(Custody.Entry entry) {
        Told before = told.get(entry.name());
        return before != null && before.id() == entry.id;
    }

    private void send(@Nullable Srp srp, Lsp lsp, List<Subobject> hops) {
        session.send(message(srp, lsp, hops));
    }

    private static Message message(@Nullable Srp srp, Lsp lsp, List<Subobject> hops) {
        List<PcepObject> objects = new ArrayList<>(List.of(lsp.toObject(), Routes.write(ObjectClass.ERO, hops)));
        if (srp != null) {
            objects.add(0, srp.toObject());
        }
        return new Message(Message.REPORT, objects);
    }
}
