package io.idra.cli.daemon;

import io.idra.server.Daemon;
import io.idra.server.StartFailure;
import io.idra.server.text.BadInput;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "daemon",
        description = "Run one domain, in the foreground.",
        footer = {
            "%nSIGTERM or Ctrl-C stops it cleanly, with exit status 0. Its lightpaths stay lit.",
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

    @Spec
    CommandSpec spec;

    @Override
    public Integer call() throws BadInput, StartFailure, InterruptedException {
        CountDownLatch stop = new CountDownLatch(1);
        var settings = DomainFile.read(config, spec.commandLine().getErr());
        Signals.on("TERM", stop::countDown);
        Signals.on("INT", stop::countDown);
        try (Daemon daemon = Daemon.start(settings)) {
            // For every other way in which the JVM can end.
            Runtime.getRuntime().addShutdownHook(new Thread(daemon::close, "shutdown"));
            stop.await();
        }
        return 0;
    }
}
