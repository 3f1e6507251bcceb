package io.idra.cli.domain;

import io.idra.cli.client.ApiClient;
import io.idra.cli.client.ClientCommand;
import io.idra.cli.client.Refusal;
import io.idra.cli.terminal.Failure;
import io.idra.cli.terminal.Figures;
import io.idra.protocol.api.ReloadRequest;
import io.idra.protocol.api.ReloadResponse;
import io.idra.server.text.Printable;
import java.io.PrintWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "reload",
        description = "Make the daemon read its file again, and apply all of the difference or none.",
        footer = {"%nSIGHUP does the same.", "%nExamples:", "  idra reload --dry-run", "  idra reload"})
final class ReloadCommand extends ClientCommand {
    @Option(names = "--dry-run", description = "Only show what would change, and which sessions would be reset.")
    boolean dryRun;

    @Override
    protected void run(ApiClient api, PrintWriter out) {
        ReloadResponse reply = ask(api);
        if (printedAsJson(reply)) {
            return;
        }
        for (String warning : reply.getWarningsList()) {
            err().println("warning: " + Printable.of(warning));
        }
        for (String change : reply.getChangesList()) {
            out.println(Printable.of(change));
        }
        if (reply.getChangesCount() == 0 && reply.getResetsCount() == 0) {
            out.println("No changes.");
            return;
        }
        String resets = reply.getResetsCount() == 0
                ? "no session"
                : Figures.count(reply.getResetsCount(), "session") + ": " + String.join(", ", reply.getResetsList());
        String changes = Figures.count(reply.getChangesCount(), "change");
        out.println(Printable.of(
                reply.getApplied()
                        ? "Applied " + changes + " and reset " + resets + "."
                        : "Would apply " + changes + " and reset " + resets + "."));
    }

    private ReloadResponse ask(ApiClient api) {
        try {
            return api.call(
                    "Reload", ReloadRequest.newBuilder().setDryRun(dryRun).build(), ReloadResponse.parser());
        } catch (Refusal refusal) {
            // A bad file's mistakes come one to a line.
            throw json()
                    ? refusal
                    : new Failure(refusal.status(), refusal.reply().getMessage());
        }
    }
}
