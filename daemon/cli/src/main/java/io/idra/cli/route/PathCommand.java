package io.idra.cli.route;

import io.idra.cli.client.ApiClient;
import io.idra.cli.client.ClientCommand;
import io.idra.cli.client.Refusal;
import io.idra.protocol.api.GetPathResponse;
import java.io.PrintWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "path",
        description = "Compute a path without reserving it.",
        footer = {
            "%nExits with 3 if there is no path.",
            "%nExamples:",
            "  idra path oxc1 lyon:oxc3 --explain",
            "  idra path oxc1 203.0.113.7 --min-osnr 18 --max-latency 10ms --avoid geneva,turin"
        })
final class PathCommand extends ClientCommand {
    @Mixin
    PathRequest request = new PathRequest();

    @Option(names = "--explain", description = "List every route held, and why each loser lost.")
    boolean explain;

    @Override
    protected void run(ApiClient api, PrintWriter out) {
        GetPathResponse reply = api.call(
                "GetPath", request.build().toBuilder().setExplain(explain).build(), GetPathResponse.parser());
        if (printedAsJson(reply)) {
            return;
        }
        PathView.print("Path", reply.getPath(), out);
        if (reply.getCandidatesCount() > 0) {
            out.println();
            PathView.printCandidates(reply.getCandidatesList(), out);
        }
    }

    @Override
    protected void explain(Refusal refusal, PrintWriter out) {
        if (refusal.reply().getCandidatesCount() > 0) {
            PathView.printCandidates(refusal.reply().getCandidatesList(), out);
        }
    }
}
