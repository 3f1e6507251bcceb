package io.idra.server.driver;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.common.util.concurrent.Uninterruptibles;
import io.idra.protocol.driver.CrossConnect;
import io.idra.rwa.route.Name;
import io.idra.server.config.DriverConfig;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a domain's driver on threads of its own, a bounded number of calls at a time. The emulator runs in place. */
public final class Devices implements AutoCloseable {
    private static final int MAX_CONCURRENT_CALLS = 16;

    private static final Logger LOG = LoggerFactory.getLogger(Devices.class);
    private static final int MAX_WAITING_CALLS = 100_000;
    private static final int LIST_TRIES = 3;
    private static final Duration LIST_PAUSE = Duration.ofMillis(250);
    private static final Duration CLOSE_GRACE = Duration.ofSeconds(2);

    private final Name domain;
    private final Driver driver;
    /** Null if calls run in place. */
    private final @Nullable ThreadPoolExecutor pool;

    Devices(Name domain, Driver driver, int threads) {
        this.domain = domain;
        this.driver = driver;
        this.pool = threads == 0 ? null : pool(domain, threads);
    }

    private static ThreadPoolExecutor pool(Name domain, int threads) {
        ThreadPoolExecutor pool = new ThreadPoolExecutor(
                threads,
                threads,
                1,
                TimeUnit.MINUTES,
                new LinkedBlockingQueue<>(MAX_WAITING_CALLS),
                new ThreadFactoryBuilder()
                        .setNameFormat("idra-driver-" + domain)
                        .setDaemon(true)
                        .build());
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }

    public static Devices of(Name domain, DriverConfig config) {
        if (config instanceof DriverConfig.Webhook webhook) {
            return new Devices(domain, new JsonDriver(domain, new WebhookController(webhook)), MAX_CONCURRENT_CALLS);
        }
        if (config instanceof DriverConfig.Command command) {
            return new Devices(domain, new JsonDriver(domain, new CommandController(command)), MAX_CONCURRENT_CALLS);
        }
        // Waking a thread would take longer than the emulator does.
        return new Devices(domain, new EmulatedDriver(), 0);
    }

    /** Connects or disconnects, once, then calls back on any thread with null or what went wrong. */
    public void program(boolean connect, CrossConnect crossConnect, Consumer<@Nullable String> done) {
        if (pool == null) {
            done.accept(call(connect, crossConnect));
            return;
        }
        try {
            pool.execute(() -> done.accept(call(connect, crossConnect)));
        } catch (RejectedExecutionException e) {
            done.accept(pool.isShutdown() ? "the daemon is stopping" : "too many calls are waiting for the driver");
        }
    }

    private @Nullable String call(boolean connect, CrossConnect crossConnect) {
        try {
            if (connect) {
                driver.connect(crossConnect);
            } else {
                driver.disconnect(crossConnect);
            }
            return null;
        } catch (DriverFailure e) {
            return e.getMessage();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return "the daemon is stopping";
        } catch (RuntimeException e) {
            LOG.error("{}: the driver failed on {}", domain, crossConnect.getId(), e);
            return "the driver failed; see the log";
        }
    }

    /** What the nodes have now; nothing, with a warning, if a few tries do not tell. It blocks. */
    public List<CrossConnect> list() {
        for (int tries = 1; ; tries++) {
            try {
                return driver.list();
            } catch (DriverFailure e) {
                if (tries == LIST_TRIES) {
                    LOG.warn("{}: starting without the driver's list of cross-connects: {}", domain, e.getMessage());
                    return List.of();
                }
                Uninterruptibles.sleepUninterruptibly(LIST_PAUSE.multipliedBy(tries));
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                return List.of();
            }
        }
    }

    /** Drops waiting calls, and gives those under way a moment before ending them. The next start makes up for both. */
    @Override
    public void close() {
        if (pool == null) {
            return;
        }
        pool.shutdown();
        pool.getQueue().clear();
        if (!Uninterruptibles.awaitTerminationUninterruptibly(pool, CLOSE_GRACE)) {
            pool.shutdownNow();
            if (!Uninterruptibles.awaitTerminationUninterruptibly(pool, CLOSE_GRACE)) {
                LOG.warn("{}: a driver call is still running", domain);
            }
        }
    }
}
