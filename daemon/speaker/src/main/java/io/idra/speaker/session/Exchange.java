package io.idra.speaker.session;

import io.idra.protocol.api.Peer;
import io.idra.protocol.bgp.ErrorCode;
import io.idra.protocol.bgp.Family;
import io.idra.protocol.bgp.Keepalive;
import io.idra.protocol.bgp.Message;
import io.idra.protocol.bgp.RouteRefresh;
import io.idra.protocol.bgp.Signalling;
import io.idra.protocol.bgp.Update;
import io.idra.protocol.bgp.codec.MalformedMessageException;
import io.idra.protocol.bgp.codec.SignalAssembler;
import io.idra.protocol.wire.Wire;
import io.idra.speaker.world.Timer;
import io.idra.speaker.world.World;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** The traffic of one established connection: what arrives goes to the handler, and what leaves is pulled from it. */
final class Exchange {
    private enum Due {
        NOTHING,
        KEEPALIVE,
        MORE_PATH_STATE
    }

    private final World world;
    private final Connection connection;
    private final Agreement agreement;
    private final History history;
    private final SessionHandler handler;
    private final Timer keepaliveTimer;
    private final SignalAssembler assembler = new SignalAssembler();
    private final Queue<Signalling> signalParts = new ArrayDeque<>(1);
    private Due due = Due.NOTHING;
    private long keepaliveAtNanos;
    private long periodNanos;
    private long heardNanos;

    Exchange(World world, Connection connection, Agreement agreement, History history, SessionHandler handler) {
        this.world = world;
        this.connection = connection;
        this.agreement = agreement;
        this.history = history;
        this.handler = handler;
        this.periodNanos = agreement.keepaliveNanos();
        this.heardNanos = world.now();
        this.keepaliveTimer = world.timer(this::keepaliveTimerExpired);
    }

    /** The phase is random, so that sessions that came up together do not send together. */
    void start() {
        // RFC 4271, section 4.4: with a hold time of 0, a router must get none.
        if (agreement.holdNanos() == 0 && !agreement.dialect().optical()) {
            return;
        }
        keepaliveAtNanos = world.now() + 1 + world.random().nextLong(periodNanos);
        keepaliveTimer.setAt(keepaliveAtNanos);
    }

    /** The interval is ours alone to choose, so it can change within a session. */
    void setKeepalive(Duration interval) {
        long period = Agreement.keepaliveNanos(interval, agreement.holdNanos());
        if (period != periodNanos && keepaliveTimer.isSet()) {
            periodNanos = period;
            keepaliveAtNanos = Math.min(keepaliveAtNanos, world.now() + period);
            keepaliveTimer.setAt(keepaliveAtNanos);
        }
    }

    void describe(Peer.Builder peer) {
        peer.setHoldSeconds(agreement.holdNanos() / 1e9)
                .setKeepaliveSeconds(periodNanos / 1e9)
                .setPathStateAgeSeconds((world.now() - heardNanos) / 1e9);
    }

    void stop() {
        keepaliveTimer.cancel();
    }

    /** Event 11. Keepalives carry the path state, so nothing else that is sent puts them off. */
    private void keepaliveTimerExpired() {
        // Event 29 (RFC 9687) needs no timer of its own, as this one is several times as fast.
        if (agreement.holdNanos() > 0 && connection.nanosBlocked() >= 2 * agreement.holdNanos()) {
            connection.end(Ending.sending(ErrorCode.SEND_HOLD_TIMER_EXPIRED, "the peer has stopped reading"));
            return;
        }

        keepaliveAtNanos += ((world.now() - keepaliveAtNanos) / periodNanos + 1) * periodNanos;
        keepaliveTimer.setAt(keepaliveAtNanos);
        due = Due.KEEPALIVE;
        handler.keepaliveDue();
        connection.wake();
    }

    /** Events 26 and 27, and the messages that RFC 4271 does not have. */
    void receive(Message message) throws MalformedMessageException {
        try {
            if (message instanceof Keepalive keepalive) {
                heardNanos = world.now();
                if (keepalive.pathState() != null) {
                    handler.pathState(keepalive.pathState());
                }
            } else if (message instanceof Update update) {
                if (update.fault() != null) {
                    history.treatedAsWithdrawal(update.fault());
                }
                handler.update(update);
            } else if (message instanceof Signalling part) {
                Wire.Signal signal = assembler.add(part);
                if (signal != null) {
                    handler.signal(signal);
                }
            }
        } catch (IllegalArgumentException e) {
            throw new MalformedMessageException(
                    message instanceof Update ? ErrorCode.OPTIONAL_ATTRIBUTE : ErrorCode.UPDATE,
                    Objects.requireNonNullElse(e.getMessage(), "a malformed payload"));
        }
        Family wanted = message instanceof RouteRefresh refresh ? refresh.requested() : null;
        if (wanted != null && agreement.carries(wanted)) {
            handler.refresh(wanted);
        }
    }

    /** The handler may reset the session in any of these calls, and is then asked for nothing more. */
    @Nullable
    Message next() {
        if (due != Due.NOTHING) {
            boolean first = due == Due.KEEPALIVE;
            Wire.PathState state = handler.nextPathState();
            due = state == null ? Due.NOTHING : Due.MORE_PATH_STATE;
            if (state != null || first) {
                return state == null ? Keepalive.PLAIN : new Keepalive(state);
            }
        }
        Message part = connection.isOpen() ? nextSignalPart() : null;
        return part != null || !connection.isOpen() ? part : handler.nextUpdate();
    }

    private @Nullable Signalling nextSignalPart() {
        Wire.Signal signal = signalParts.isEmpty() ? handler.nextSignal() : null;
        if (signal != null) {
            try {
                signalParts.addAll(Signalling.split(signal));
            } catch (IllegalArgumentException e) {
                connection.cannotSend(e);
            }
        }
        return signalParts.poll();
    }
}
