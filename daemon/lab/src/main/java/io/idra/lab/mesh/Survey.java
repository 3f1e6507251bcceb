package io.idra.lab.mesh;

import io.idra.protocol.api.Peer;
import io.idra.rwa.route.Name;
import io.idra.server.text.Printable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Looks at a lab's sessions. Routes have settled when two looks in a row find the same UPDATE counters. */
final class Survey {
    /** A session, with its ends in order. */
    private record Session(Name a, Name b) {}

    private final List<Member> members;
    private final Set<Session> sessions = new LinkedHashSet<>();
    private List<Double> counters = List.of();

    Survey(List<Member> members) {
        this.members = members;
        Set<Name> names = members.stream().map(Member::name).collect(Collectors.toSet());
        for (Member member : members) {
            Name ours = member.name();
            member.config().domain().peers().stream()
                    .map(peer -> peer.name())
                    .filter(names::contains)
                    .forEach(theirs -> sessions.add(
                            ours.compareTo(theirs) < 0 ? new Session(ours, theirs) : new Session(theirs, ours)));
        }
    }

    Convergence look() {
        List<String> problems = new ArrayList<>();
        Map<Name, Map<Name, Peer>> views = new LinkedHashMap<>();
        for (Member member : members) {
            try {
                Map<Name, Peer> view = new HashMap<>();
                PeerStates.of(member).forEach(peer -> view.put(Name.of(peer.getName()), peer));
                views.put(member.name(), view);
            } catch (IOException e) {
                problems.add(
                        member.name() + " does not answer on " + member.config().api() + ": " + e.getMessage());
            }
        }
        int ready = 0;
        boolean delivered = true;
        List<Double> latest = new ArrayList<>();
        for (Session session : sessions) {
            Map<Name, Peer> atA = views.get(session.a());
            Map<Name, Peer> atB = views.get(session.b());
            if (atA == null || atB == null) {
                continue;
            }
            Peer a = atA.get(session.b());
            Peer b = atB.get(session.a());
            if (a == null || b == null) {
                problems.add((a == null ? session.a() : session.b()) + " does not list "
                        + (a == null ? session.b() : session.a()) + " among its peers");
            } else if (a.getReady() && b.getReady()) {
                ready++;
                latest.addAll(List.of(
                        a.getUpdatesSent(), a.getUpdatesReceived(), b.getUpdatesSent(), b.getUpdatesReceived()));
                // Counters outlive sessions, so once one has been lost the two ends may never agree again.
                delivered &= a.getFlaps() + b.getFlaps() > 0
                        || (a.getUpdatesSent() == b.getUpdatesReceived()
                                && b.getUpdatesSent() == a.getUpdatesReceived());
            } else {
                problems.add(session.a() + " - " + session.b() + ": "
                        + why(session.a(), a)
                                .or(() -> why(session.b(), b))
                                .orElse(a.getState().name().toLowerCase(Locale.ROOT) + " at " + session.a()
                                        + ", not yet ready"));
            }
        }
        boolean settled = delivered && latest.equals(counters);
        counters = latest;
        return new Convergence(
                sessions.size(), ready, problems.stream().map(Printable::of).toList(), settled);
    }

    private static Optional<String> why(Name domain, Peer peer) {
        return peer.getLastError().isEmpty()
                ? Optional.empty()
                : Optional.of(peer.getLastError() + " (says " + domain + ")");
    }
}
