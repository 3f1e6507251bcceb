package io.idra.server.host;

import com.google.protobuf.ByteString;
import io.idra.protocol.api.Event;
import io.idra.protocol.api.ReloadResponse;
import io.idra.rwa.route.Name;
import io.idra.server.driver.Devices;
import io.idra.server.store.Store;
import io.idra.server.store.StoreFailure;
import io.idra.server.transport.SessionLayer;
import io.idra.server.transport.SocketGuards;
import io.idra.server.transport.Transport;
import io.idra.speaker.Speaker;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.world.Action;
import io.idra.speaker.world.Recovered;
import io.netty.channel.EventLoop;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/**
 * The only caller of a speaker. Every input is brought to one event loop and followed by {@link #proceed}, which carries
 * out what the speaker then asks for and sets the alarm. The public methods may be called from any other thread.
 */
public final class SpeakerHost {
    private static final Logger LOG = LoggerFactory.getLogger(SpeakerHost.class);
    private static final int FLUSH_SECONDS = 5;

    private enum Phase {
        STARTING,
        RUNNING,
        /** Peers have been told, and the last commits are being made. */
        FLUSHING,
        STOPPED
    }

    private final Name domain;
    private final EventLoop loop;
    private final Store store;
    private final Devices devices;
    private final Consumer<Event> watchers;
    private final Clock clock = new Clock();
    private final Speaker speaker;
    private final Transport transport;
    private final Alarm alarm;
    private final Requests requests;
    private final CompletableFuture<Boolean> stopped = new CompletableFuture<>();
    private Phase phase = Phase.STARTING;
    private boolean proceeding;
    private boolean committing;
    private Activity commits = Activity.NONE;
    private Activity driverCalls = Activity.NONE;

    /**
     * Recovers the speaker from the store and the devices, which blocks.
     *
     * @param watchers is given each event on the loop, and must not block
     */
    public SpeakerHost(
            DomainConfig config,
            InetSocketAddress listen,
            EventLoop loop,
            Store store,
            Devices devices,
            Consumer<Event> watchers)
            throws StoreFailure {
        this.domain = config.name();
        this.loop = loop;
        this.store = store;
        this.devices = devices;
        this.watchers = watchers;
        Recovered recovered = new Recovered(store.id(), store.rows(), devices.list());
        try {
            this.speaker = new Speaker(config, recovered, new SecureRandom().nextLong(), clock.now());
        } catch (IllegalArgumentException e) {
            throw StoreFailure.corrupt(store.file(), String.valueOf(e.getMessage()));
        }
        this.transport = new Transport(domain, loop, listen, config.sessions(), new PeerInputs());
        this.alarm = new Alarm(loop, clock, () -> tell(() -> speaker.tick(clock.now())));
        this.requests = new Requests(loop, () -> speaker.commands(clock.now()), this::proceed);
    }

    /** Takes the port for peers, and returns it. */
    public int bind(SocketGuards guards) throws IOException {
        transport.guard(guards);
        return transport.bind();
    }

    /** Until now the speaker's actions have waited, so a start that failed has touched no peer and no device. */
    public void start() {
        loop.execute(() -> {
            phase = Phase.RUNNING;
            transport.accept();
            proceed();
        });
    }

    public Requests requests() {
        return requests;
    }

    /** The transport knows the new peers before the speaker's first dial, since actions wait for the call to end. */
    public CompletableFuture<ReloadResponse> reload(
            DomainConfig next, SocketGuards guards, Set<Name> alsoReset, boolean dryRun) {
        return requests.query(commands -> {
            ReloadResponse response = commands.reload(next, alsoReset, dryRun);
            if (!dryRun) {
                transport.reconfigure(next.sessions());
                transport.guard(guards);
            }
            return response;
        });
    }

    public CompletableFuture<Snapshot> snapshot() {
        return requests.query(commands -> new Snapshot(
                commands.domain(),
                commands.peers().getPeersList(),
                commands.links().getLinksList(),
                commands.statistics(),
                commands.census(),
                commands.circuitCensus(),
                commits,
                driverCalls));
    }

    /** Tells the peers, finishes the commits, answers the clients that are waiting and closes the sockets. */
    public void stop() {
        post(() -> {
            requests.close();
            if (phase == Phase.RUNNING) {
                phase = Phase.FLUSHING;
                tell(() -> speaker.shutdown(clock.now()));
            } else {
                finish();
            }
        });
        if (!stopped.copy()
                .completeOnTimeout(false, FLUSH_SECONDS, TimeUnit.SECONDS)
                .join()) {
            LOG.warn("{}: stopping without waiting any longer for the store", domain);
            post(this::finish);
            stopped.completeOnTimeout(false, FLUSH_SECONDS, TimeUnit.SECONDS).join();
        }
    }

    private void finish() {
        phase = Phase.STOPPED;
        alarm.cancel();
        requests.abandon();
        transport.shutdown().addListener(closed -> stopped.complete(true));
    }

    private void post(Runnable task) {
        try {
            loop.execute(task);
        } catch (RejectedExecutionException e) {
            // The loop has ended, and closed its sockets as it did.
            stopped.complete(true);
        }
    }

    private void tell(Runnable input) {
        if (phase != Phase.STOPPED) {
            guard(input);
            proceed();
        }
    }

    /** A bug in one call is no reason to stop serving every other lightpath. */
    private void guard(Runnable call) {
        try {
            call.run();
        } catch (RuntimeException e) {
            LOG.error("{}: internal error", domain, e);
        }
    }

    private void proceed() {
        if (proceeding || phase == Phase.STARTING || phase == Phase.STOPPED) {
            return;
        }
        proceeding = true;
        try {
            for (Action next = speaker.nextAction(); next != null; next = speaker.nextAction()) {
                Action action = next;
                guard(() -> carryOut(action));
            }
        } finally {
            proceeding = false;
        }
        long deadline = speaker.nextDeadline();
        if (phase == Phase.FLUSHING && !committing && deadline > clock.now()) {
            finish();
        } else {
            alarm.ringBy(deadline);
        }
    }

    private void carryOut(Action action) {
        if (action instanceof Action.Send send) {
            transport.send(send.connection());
        } else if (action instanceof Action.Dial dial) {
            transport.dial(dial.connection(), dial.peer());
        } else if (action instanceof Action.Close close) {
            transport.close(close.connection(), close.farewell());
        } else if (action instanceof Action.Commit commit) {
            commit(commit);
        } else if (action instanceof Action.Program program) {
            program(program);
        } else if (action instanceof Action.Report report) {
            report(report.event());
        } else {
            throw new IllegalStateException("unknown action " + action);
        }
    }

    private void commit(Action.Commit commit) {
        long start = clock.now();
        committing = true;
        store.commit(
                commit.rows(),
                error -> post(() -> {
                    committing = false;
                    commits = commits.plus(clock.now() - start, error != null);
                    tell(() -> speaker.committed(clock.now(), error));
                }));
    }

    private void program(Action.Program program) {
        long start = clock.now();
        devices.program(
                program.connect(),
                program.crossConnect(),
                error -> post(() -> {
                    driverCalls = driverCalls.plus(clock.now() - start, error != null);
                    tell(() -> speaker.programmed(clock.now(), program.call(), error));
                }));
    }

    private void report(Event event) {
        Level level = event.getWarning() ? Level.WARN : Level.INFO;
        if (LOG.isEnabledForLevel(level)) {
            String kind = event.getKind().name().toLowerCase(Locale.ROOT);
            String subject = event.getKind() == Event.Kind.STORE ? "" : " " + event.getSubject();
            String detail = event.getMessage().isEmpty() ? "" : ": " + event.getMessage();
            LOG.atLevel(level)
                    .addKeyValue("domain", domain)
                    .addKeyValue("kind", kind)
                    .addKeyValue("subject", event.getSubject())
                    .addKeyValue("state", event.getState())
                    .log("{}: {}{} {}{}", domain, kind, subject, event.getState(), detail);
        }
        watchers.accept(event);
    }

    /** An exception from a call that reads or writes a connection goes to the transport, which drops that one. */
    private final class PeerInputs implements SessionLayer {
        @Override
        public long accepted(List<Name> candidates) {
            return speaker.accepted(clock.now(), candidates);
        }

        @Override
        public void connected(long connection) {
            guard(() -> speaker.connected(clock.now(), connection));
        }

        @Override
        public void bound(long connection, InetAddress local) {
            speaker.bound(connection, ByteString.copyFrom(local.getAddress()));
        }

        @Override
        public void closed(long connection, String reason) {
            guard(() -> speaker.closed(clock.now(), connection, reason));
        }

        @Override
        public void received(long connection, ByteBuffer bytes) {
            speaker.received(clock.now(), connection, bytes);
        }

        @Override
        public byte @Nullable [] nextMessage(long connection) {
            return speaker.nextMessage(clock.now(), connection);
        }

        @Override
        public void proceed() {
            SpeakerHost.this.proceed();
        }
    }
}
