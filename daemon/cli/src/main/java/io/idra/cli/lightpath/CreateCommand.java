package io.idra.cli.lightpath;

import io.idra.cli.client.ApiClient;
import io.idra.cli.client.ClientCommand;
import io.idra.cli.route.PathRequest;
import io.idra.cli.route.Quantities;
import io.idra.cli.terminal.Failure;
import io.idra.protocol.api.CreateLightpathRequest;
import io.idra.protocol.api.Disjointness;
import io.idra.protocol.api.GetPathRequest;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.Protection;
import java.io.PrintWriter;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "create",
        description = "Set up a lightpath, and wait until it is lit.",
        footer = {
            "%nExits with 3 if there is no path. Repeating a named request changes nothing.",
            "%nExamples:",
            "  idra lightpath create oxc1 lyon:oxc3 --name backup-7 --for 2h",
            "  idra lightpath create oxc1 lyon:oxc3 --protection dedicated --disjoint node --min-osnr 18"
        })
final class CreateCommand extends ClientCommand {
    /** The API's own enums also hold UNRECOGNIZED, which help and error messages must not offer. */
    enum Protect {
        RESTORE,
        DEDICATED,
        NONE
    }

    enum Disjoint {
        LINK,
        NODE,
        DOMAIN
    }

    @Mixin
    PathRequest path = new PathRequest();

    @Option(names = "--name", paramLabel = "NAME", description = "Default: a name that the daemon makes up.")
    String name = "";

    @Option(
            names = "--protection",
            paramLabel = "KIND",
            description =
                    "After a cut: restore (reroute; the default), dedicated (switch to a backup set up now) or none.")
    Protect protection = Protect.RESTORE;

    @Option(
            names = "--disjoint",
            paramLabel = "BY",
            description =
                    "What a dedicated backup may not share: link (the default; shared-risk groups too), node or domain.")
    @Nullable
    Disjoint disjoint;

    @Option(
            names = "--for",
            paramLabel = "TIME",
            converter = Quantities.Lifetime.class,
            description = "Release it after this long, such as 90s, 2h or 7d. Default: never.")
    @Nullable
    Duration lifetime;

    @Option(
            names = "--capacity",
            paramLabel = "RATE",
            converter = Quantities.BitRate.class,
            description =
                    "What it has for circuits, such as 400G; 0 keeps them off. Default: the domain's, or 0 with --for.")
    String capacity = "";

    @Override
    protected void run(ApiClient api, PrintWriter out) {
        Lightpath lightpath = api.call("CreateLightpath", request(), Lightpath.parser());
        if (!printedAsJson(lightpath)) {
            LightpathView.print(lightpath, out);
        }
    }

    private CreateLightpathRequest request() {
        GetPathRequest wanted = path.build();
        CreateLightpathRequest.Builder request = CreateLightpathRequest.newBuilder()
                .setName(name)
                .setCapacity(capacity)
                .setFrom(wanted.getFrom())
                .setTo(wanted.getTo())
                .addAllAvoid(wanted.getAvoidList())
                .addAllServices(wanted.getServicesList())
                .setProtection(Protection.valueOf(protection.name()));
        if (wanted.hasMinOsnrDb()) {
            request.setMinOsnrDb(wanted.getMinOsnrDb());
        }
        if (wanted.hasMaxLatencyMs()) {
            request.setMaxLatencyMs(wanted.getMaxLatencyMs());
        }
        if (wanted.hasChannel()) {
            request.setChannel(wanted.getChannel());
        }
        if (disjoint != null) {
            if (protection != Protect.DEDICATED) {
                throw new Failure(
                        Failure.BAD_INPUT, "--disjoint describes a backup, so it needs --protection dedicated");
            }
            request.setDisjoint(Disjointness.valueOf(disjoint.name()));
        }
        if (lifetime != null) {
            request.getDurationBuilder().setSeconds(lifetime.toSeconds()).setNanos(lifetime.toNanosPart());
        }
        return request.build();
    }
}
