package io.idra.server;

import io.idra.protocol.api.ReloadRequest;
import io.idra.protocol.api.ReloadResponse;
import io.idra.rwa.route.Name;
import io.idra.server.api.ApiServer;
import io.idra.server.api.Audit;
import io.idra.server.api.EventFeed;
import io.idra.server.config.ConfigSource;
import io.idra.server.config.DaemonConfig;
import io.idra.server.config.HostPort;
import io.idra.server.config.PcepConfig;
import io.idra.server.driver.Devices;
import io.idra.server.host.SpeakerHost;
import io.idra.server.log.Logs;
import io.idra.server.pcep.PcepServer;
import io.idra.server.reload.Reloads;
import io.idra.server.security.ApiSecurity;
import io.idra.server.store.Store;
import io.idra.server.store.StoreFailure;
import io.idra.server.text.BadInput;
import io.idra.server.transport.SocketErrors;
import io.idra.server.transport.SocketGuards;
import io.netty.channel.EventLoop;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.security.Security;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One domain, running. Starting and closing block, and may be done from any thread but an event loop. */
public final class Daemon implements AutoCloseable {
    static {
        // Java's defaults would go on dialling a peer's old address for 30 s, and miss a new name for 10 s.
        Security.setProperty("networkaddress.cache.ttl", "1");
        Security.setProperty("networkaddress.cache.negative.ttl", "1");
    }

    private static final Logger LOG = LoggerFactory.getLogger(Daemon.class);
    private static final String PEER_KEY = "listen";
    private static final String API_KEY = "api.listen";
    private static final String PCEP_KEY = "pcep.listen";

    private final Name domain;
    private final HostPort peerAddress;
    private final HostPort apiAddress;
    private final Reloads reloads;
    private @Nullable PcepServer pcep;

    /** What closing takes, in order. */
    private final Deque<Runnable> closers;

    private Daemon(DaemonConfig config, ConfigSource source, EventLoop loop, Deque<Runnable> closers)
            throws StartFailure, StoreFailure, BadInput {
        this.domain = config.domain().name();
        this.closers = closers;
        InetSocketAddress peers = resolve(PEER_KEY, config.listen());
        InetSocketAddress clients = resolve(API_KEY, config.api());

        ApiSecurity access = config.security().api();
        boolean exposed = !clients.getAddress().isLoopbackAddress();
        if (exposed && !access.mayLeaveLoopback()) {
            throw new BadInput("cannot listen on " + config.api() + ": " + ApiSecurity.RULE);
        }
        SocketGuards guards = SocketGuards.prepare(config.domain().sessions(), config.security());

        Store store = Store.open(config.dataDir(), domain);
        closers.push(store::close);
        Devices devices = Devices.of(domain, config.driver());
        closers.push(devices::close);
        EventFeed feed = new EventFeed();
        SpeakerHost host = new SpeakerHost(config.domain(), peers, loop, store, devices, event -> {
            feed.publish(event);
            if (pcep != null) {
                pcep.heard(event);
            }
        });
        closers.push(host::stop);
        this.reloads = new Reloads(config, source, host);
        try {
            this.peerAddress = new HostPort(config.listen().host(), host.bind(guards));
        } catch (IOException e) {
            throw cannotListen(PEER_KEY, config.listen(), e);
        }
        try {
            ApiServer api = ApiServer.start(domain, clients, loop, host, reloads, feed);
            // The API outlasts the speaker, to carry its last answers and events.
            Runnable stopSpeaker = closers.pop();
            closers.push(api::close);
            closers.push(stopSpeaker);
            this.apiAddress = new HostPort(config.api().host(), api.port());
        } catch (IOException e) {
            throw cannotListen(API_KEY, config.api(), e);
        }
        if (config.pcep().isPresent()) {
            startPcep(config.pcep().get(), loop, host);
        }

        LOG.info(
                "{}: started as AS {}; peers on {}, API on {}",
                domain,
                config.domain().asn(),
                peerAddress,
                apiAddress);
        if (exposed && access.tokens().isEmpty()) {
            LOG.warn(
                    "{}: the API on {} has no authentication: whoever reaches it can change lightpaths",
                    domain,
                    apiAddress);
        } else if (exposed && access.tls().isEmpty()) {
            LOG.warn("{}: the API on {} has no TLS: its tokens travel in clear", domain, apiAddress);
        }
        host.start();
        if (pcep != null) {
            pcep.start();
        }
    }

    private void startPcep(PcepConfig settings, EventLoop loop, SpeakerHost host) throws StartFailure, BadInput {
        try {
            PcepServer server =
                    new PcepServer(domain, settings, resolve(PCEP_KEY, settings.listen()), loop, host.requests());
            closers.push(server::close);
            reloads.onPcep(server::reconfigure);
            pcep = server;
        } catch (IOException e) {
            throw cannotListen(PCEP_KEY, settings.listen(), e);
        }
    }

    /** Starts a daemon that has no file to reload, on a thread of its own. */
    public static Daemon start(DaemonConfig config) throws StartFailure {
        return start(config, ConfigSource.NONE);
    }

    /** Starts a daemon on a thread of its own. It returns once both ports are open. */
    public static Daemon start(DaemonConfig config, ConfigSource source) throws StartFailure {
        EventLoops own = new EventLoops(1);
        return start(config, source, own.next(), own::close);
    }

    /** Starts one of many daemons in a process. Several may be started at once. */
    public static Daemon start(DaemonConfig config, ConfigSource source, EventLoops shared) throws StartFailure {
        return start(config, source, shared.next(), () -> {});
    }

    /** Likewise, with no file to reload. */
    public static Daemon start(DaemonConfig config, EventLoops shared) throws StartFailure {
        return start(config, ConfigSource.NONE, shared);
    }

    private static Daemon start(DaemonConfig config, ConfigSource source, EventLoop loop, Runnable last)
            throws StartFailure {
        Deque<Runnable> closers = new ArrayDeque<>(List.of(last));
        Daemon daemon = null;
        try {
            daemon = new Daemon(config, source, loop, closers);
            return daemon;
        } catch (StoreFailure | BadInput e) {
            throw new StartFailure(String.valueOf(e.getMessage()), e);
        } finally {
            if (daemon == null) {
                closeAll(config.domain().name(), closers);
                Logs.flush();
            }
        }
    }

    private static InetSocketAddress resolve(String key, HostPort address) throws StartFailure {
        try {
            return new InetSocketAddress(InetAddress.getAllByName(address.host())[0], address.port());
        } catch (UnknownHostException e) {
            throw cannotListen(key, address, e);
        }
    }

    private static StartFailure cannotListen(String key, HostPort address, IOException cause) {
        String reason = SocketErrors.describe(cause);
        String advice = reason.contains("in use")
                ? "port " + address.port() + " is already in use; stop the program that has it, or change " + key
                : reason + "; change " + key;
        return new StartFailure("cannot listen on " + address + ": " + advice, cause);
    }

    /** Where clients connect, with the port that the system chose if the configuration said 0. */
    public HostPort apiAddress() {
        return apiAddress;
    }

    /** Where PCEP clients connect, if they may. */
    public Optional<HostPort> pcepAddress() {
        return Optional.ofNullable(pcep).map(PcepServer::address);
    }

    /** Where peers connect, likewise. */
    public HostPort peerAddress() {
        return peerAddress;
    }

    /**
     * Reads the configuration again, and logs what comes of it.
     *
     * @param cause who or what asked, for the audit line
     */
    public CompletableFuture<ReloadResponse> reload(String cause) {
        return new Audit(domain)
                .record(
                        new Audit.Caller(cause, ""),
                        "Reload",
                        ReloadRequest.getDefaultInstance(),
                        reloads.request(false));
    }

    /** Sends peers a Cease, flushes the store, answers waiting clients and frees everything. Lightpaths stay lit. */
    @Override
    public synchronized void close() {
        if (!closers.isEmpty()) {
            closeAll(domain, closers);
            LOG.info("{}: stopped", domain);
            Logs.flush();
        }
    }

    private static void closeAll(Name domain, Deque<Runnable> closers) {
        while (!closers.isEmpty()) {
            try {
                closers.pop().run();
            } catch (RuntimeException e) {
                LOG.error("{}: internal error while stopping", domain, e);
            }
        }
    }
}
