package io.idra.cli.domain;

import com.google.common.util.concurrent.Uninterruptibles;
import io.idra.cli.client.ApiClient;
import io.idra.cli.lightpath.LightpathCommand;
import io.idra.cli.lightpath.LightpathView;
import io.idra.cli.route.Quantities;
import io.idra.cli.terminal.Failure;
import io.idra.cli.terminal.Figures;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.Link;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "drain",
        description = "Keep new lightpaths off a link, and have those on it moved, make before break.",
        footer = {"%nExample:", "  idra link drain paris-lyon --wait --timeout 5m"})
final class DrainCommand extends LinkCommand.Report {
    private static final Duration DEFAULT_TIMEOUT = Duration.ofMinutes(1);
    private static final Duration POLL = Duration.ofMillis(250);
    private static final int MAX_NAMED = 20;

    @Option(names = "--wait", description = "Wait until the link is empty; fail, naming what remains, if it is not.")
    boolean wait;

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            converter = Quantities.Lifetime.class,
            description = "How long to wait, such as 30s or 5m; it implies --wait. Default: 1m.")
    @Nullable
    Duration timeout;

    @Override
    protected void run(ApiClient api, PrintWriter out) {
        Link link = change("DrainLink", api);
        if (!wait && timeout == null) {
            print(link, out);
            return;
        }
        Duration limit = timeout == null ? DEFAULT_TIMEOUT : timeout;
        long start = System.nanoTime();
        while (link.getDrained()
                && link.getLightpaths() > 0
                && Duration.ofNanos(System.nanoTime() - start).compareTo(limit) < 0) {
            Uninterruptibles.sleepUninterruptibly(POLL);
            link = lookAgain(link.getName(), api);
        }
        print(link, out);
        if (!link.getDrained()) {
            throw new Failure("link " + link.getName() + " was undrained meanwhile");
        } else if (link.getLightpaths() > 0) {
            throw new Failure("link " + link.getName() + " still carries " + remaining(link, api)
                    + ".\nIt stays drained. A lightpath moves if its protection allows and its origin finds another way; "
                    + "otherwise delete it, or accept the cut.");
        }
    }

    private static Link lookAgain(String name, ApiClient api) {
        return LinksCommand.fetch(api).getLinksList().stream()
                .filter(link -> link.getName().equals(name))
                .findFirst()
                .orElseThrow(() -> new Failure("link " + name + " was removed meanwhile"));
    }

    private static String remaining(Link link, ApiClient api) {
        List<String> names = new ArrayList<>();
        for (Lightpath lightpath : LightpathCommand.all(api)) {
            if (Stream.concat(lightpath.getBookingsList().stream(), lightpath.getBackupBookingsList().stream())
                    .anyMatch(booking -> booking.getLink().equals(link.getName()))) {
                if (names.size() == MAX_NAMED) {
                    names.add("and more");
                    break;
                }
                names.add(LightpathView.name(lightpath));
            }
        }
        return Figures.count(link.getLightpaths(), "lightpath")
                + (names.isEmpty() ? "" : ": " + String.join(", ", names));
    }
}
