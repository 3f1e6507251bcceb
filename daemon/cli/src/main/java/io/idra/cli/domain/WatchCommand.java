package io.idra.cli.domain;

import io.idra.cli.client.ApiClient;
import io.idra.cli.client.ClientCommand;
import io.idra.cli.client.Json;
import io.idra.cli.terminal.Figures;
import io.idra.protocol.api.Event;
import io.idra.server.text.Printable;
import java.io.PrintWriter;
import java.util.Locale;
import picocli.CommandLine.Command;

@Command(
        name = "watch",
        description = "Print events as they happen, until Ctrl-C.",
        footer = {
            "%nWith --json each event is one line of JSON.",
            "%nExamples:",
            "  idra watch",
            "  idra watch --json | jq 'select(.warning)'"
        })
final class WatchCommand extends ClientCommand {
    @Override
    protected void run(ApiClient api, PrintWriter out) {
        api.watch(() -> err().println("Watching for events; Ctrl-C stops."), event -> {
            out.println(json() ? Json.onOneLine(event) : line(event));
            return !out.checkError();
        });
    }

    private static String line(Event event) {
        return Printable.of(Figures.time(event.getTime()) + (event.getWarning() ? "  WARN  " : "  info  ")
                + event.getKind().name().toLowerCase(Locale.ROOT) + " " + event.getSubject() + " " + event.getState()
                + (event.getMessage().isEmpty() ? "" : ": " + event.getMessage()));
    }
}
