package io.idra.cli.daemon;

import io.idra.cli.terminal.Failure;
import io.idra.cli.terminal.Figures;
import io.idra.server.config.ConfigFile;
import io.idra.server.config.DaemonConfig;
import io.idra.server.text.BadInput;
import io.idra.server.text.Printable;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.config.PeerConfig;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "check",
        description = "Validate a domain's file.",
        footer = {
            "%nEvery mistake is listed with its file and line, and the exit status is then 2.",
            "%nExamples:",
            "  idra check paris.conf",
            "  idra check my-lab/*.conf"
        })
@SuppressWarnings("NullAway.Init")
final class CheckCommand implements Callable<Integer> {
    @Parameters(arity = "1..*", paramLabel = "FILE", description = "One file or more.")
    List<Path> files;

    @Spec
    CommandSpec spec;

    @Override
    public Integer call() {
        PrintWriter err = spec.commandLine().getErr();
        int status = 0;
        for (Path file : files) {
            try {
                DaemonConfig config = ConfigFile.read(file);
                config.warnings().forEach(warning -> err.println("warning: " + warning));
                spec.commandLine().getOut().println(Printable.of(file + ": OK, " + summary(config.domain())));
            } catch (BadInput e) {
                err.println(e.getMessage());
                status = Failure.BAD_INPUT;
            }
        }
        return status;
    }

    private static String summary(DomainConfig domain) {
        int links = domain.links().size();
        for (PeerConfig peer : domain.peers()) {
            links += peer.links().size();
        }
        return "domain " + domain.name() + " (AS " + domain.asn() + ") with "
                + Figures.count(domain.nodes().size(), "node") + ", " + Figures.count(links, "link") + " and "
                + Figures.count(domain.peers().size(), "peer")
                + (domain.routers().isEmpty()
                        ? ""
                        : ", and " + Figures.count(domain.routers().size(), "router"));
    }
}
