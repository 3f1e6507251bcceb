package io.idra.speaker.session;

import io.idra.protocol.bgp.Family;
import io.idra.protocol.bgp.Update;
import io.idra.protocol.wire.Wire;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;

/** Notes what it is told, and sends what a test has queued. */
class RecordingHandler implements SessionHandler {
    final List<Object> heard = new ArrayList<>();
    final List<Duration> closes = new ArrayList<>();
    final Queue<Wire.Signal> signals = new ArrayDeque<>();
    final Queue<Wire.PathState> states = new ArrayDeque<>();
    final Queue<Update> updates = new ArrayDeque<>();
    Runnable duringCall = () -> {};
    int keepalivesDue;

    private void hear(Object what) {
        heard.add(what);
        duringCall.run();
    }

    @Override
    public void update(Update update) {
        hear(update);
    }

    @Override
    public void pathState(Wire.PathState state) {
        hear(state);
    }

    @Override
    public void signal(Wire.Signal signal) {
        hear(signal);
    }

    @Override
    public void refresh(Family family) {
        hear("refresh");
    }

    @Override
    public void keepaliveDue() {
        keepalivesDue++;
    }

    @Override
    public void closed(Duration keepRoutesFor) {
        closes.add(keepRoutesFor);
    }

    @Override
    public Wire.Signal nextSignal() {
        duringCall.run();
        return signals.poll();
    }

    @Override
    public Wire.PathState nextPathState() {
        return states.poll();
    }

    @Override
    public Update nextUpdate() {
        return updates.poll();
    }
}
