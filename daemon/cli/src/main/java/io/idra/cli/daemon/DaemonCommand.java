package io.idra.cli.daemon;

import io.idra.server.Daemon;
import io.idra.server.StartFailure;
import io.idra.server.config.ConfigFile;
import io.idra.server.config.DaemonConfig;
import io.idra.server.log.LogFormat;
import io.idra.server.log.Logs;
import io.idra.server.text.BadInput;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "daemon",
        description = "Run one domain, in the foreground.",
        footer = {
            "%nSIGTERM or Ctrl-C stops it cleanly, with exit status 0. Its lightpaths stay lit.",
            "SIGHUP makes it read its file again, as 'idra reload' does.",
            "%nExample:",
            "  idra daemon --config paris.conf"
        })
@SuppressWarnings("NullAway.Init")
final class DaemonCommand implements Callable<Integer> {
    @Option(
            names = {"-c", "--config"},
            required = true,
            paramLabel = "FILE",
            description = "The domain's file.")
    Path config;

    @Option(
            names = "--log-format",
            paramLabel = "FORMAT",
            defaultValue = "${env:IDRA_LOG_FORMAT:-text}",
            description = "text, or json for one object to a line. Default: IDRA_LOG_FORMAT, or text.")
    LogFormat logFormat;

    @Override
    public Integer call() throws BadInput, StartFailure, InterruptedException {
        CountDownLatch stop = new CountDownLatch(1);
        Logs.setFormat(logFormat);
        Logger log = LoggerFactory.getLogger(Daemon.class);
        // A SIGHUP during the start is kept until there is a daemon to take it.
        CompletableFuture<Daemon> started = new CompletableFuture<>();
        boolean reloadable = Signals.on("HUP", () -> {
            var unused = started.thenCompose(daemon -> daemon.reload("SIGHUP"));
        });
        DaemonConfig settings = ConfigFile.read(config);
        settings.warnings()
                .forEach(warning -> log.warn("{}: {}", settings.domain().name(), warning));
        if (!reloadable) {
            log.info(
                    "{}: SIGHUP is ignored, as under nohup; use idra reload",
                    settings.domain().name());
        }
        Signals.on("TERM", stop::countDown);
        Signals.on("INT", stop::countDown);
        try (Daemon daemon = Daemon.start(settings, () -> ConfigFile.read(config))) {
            // For every other way in which the JVM can end.
            Runtime.getRuntime().addShutdownHook(new Thread(daemon::close, "shutdown"));
            started.complete(daemon);
            stop.await();
        }
        return 0;
    }
}
