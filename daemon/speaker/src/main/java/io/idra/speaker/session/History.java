package io.idra.speaker.session;

import io.idra.protocol.api.Event;
import io.idra.protocol.api.Peer;
import io.idra.protocol.bgp.ErrorCode;
import io.idra.protocol.bgp.Open;
import io.idra.rwa.route.Name;
import io.idra.speaker.world.World;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;

/** What has happened to one peer's session, and how much of it the operator is told. */
final class History {
    /** Between two reports of a kind that a peer can cause at will. */
    static final long QUIET_NANOS = Duration.ofSeconds(10).toNanos();

    private static final int MAX_FAILURES_REPORTED = 8;

    private final World world;
    private final String subject;
    private final Set<String> failuresReported = new HashSet<>();
    private long sinceNanos;
    private int flaps;
    private String lastLoss = "";
    private String lastFailure = "";
    private long quietUntilNanos = Long.MIN_VALUE;

    History(World world, Name name) {
        this.world = world;
        this.subject = name.toString();
        this.sinceNanos = world.now();
    }

    void established(Open theirs) {
        sinceNanos = world.now();
        lastFailure = "";
        failuresReported.clear();
        report("ESTABLISHED", "AS " + theirs.asn() + ", router id " + theirs.routerId(), false);
    }

    void lost(Ending ending) {
        sinceNanos = world.now();
        flaps++;
        lastLoss = ending.reason();
        report("DOWN", ending.reason(), !ending.is(ErrorCode.ADMINISTRATIVE_SHUTDOWN));
    }

    /** A try that did not get as far as a session. Each cause is reported once in an outage. */
    void failed(Ending ending) {
        lastFailure = ending.reason();
        if (failuresReported.size() < MAX_FAILURES_REPORTED && failuresReported.add(lastFailure)) {
            report("DOWN", "no session: " + lastFailure, ending.notification() != null);
        }
    }

    void treatedAsWithdrawal(String fault) {
        if (world.now() >= quietUntilNanos) {
            quietUntilNanos = world.now() + QUIET_NANOS;
            report("ESTABLISHED", "an UPDATE was treated as a withdrawal: " + fault, true);
        }
    }

    private void report(String state, String message, boolean warning) {
        world.report(Event.Kind.PEER, subject, state, message, warning);
    }

    long nanosInState() {
        return world.now() - sinceNanos;
    }

    /** A refused redial must not hide why the session went down, so the last error may name both. */
    void describe(Peer.Builder peer) {
        String between = lastLoss.isEmpty() || lastFailure.isEmpty() ? "" : "; since then: ";
        peer.setSince(World.timestamp(sinceNanos)).setFlaps(flaps).setLastError(lastLoss + between + lastFailure);
    }
}
