package io.idra.cli.demo;

import io.idra.cli.client.ApiClient;
import io.idra.cli.domain.PeersCommand;
import io.idra.cli.lightpath.LightpathView;
import io.idra.cli.route.PathView;
import io.idra.cli.route.RibCommand;
import io.idra.cli.route.RibView;
import io.idra.cli.terminal.Failure;
import io.idra.protocol.api.ChannelState;
import io.idra.protocol.api.CreateLightpathRequest;
import io.idra.protocol.api.GetPathRequest;
import io.idra.protocol.api.GetPathResponse;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.LightpathRequest;
import io.idra.protocol.api.Path;
import io.idra.protocol.api.Route;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The demo's steps. Each prints the command that it stands for and the daemon's real reply, and checks that reply. */
final class Tour {
    static final String ORIGIN = "Madrid";

    private static final String FROM = "oxc1";
    private static final String TO = "Stockholm:oxc1";
    private static final String NAME = "demo";
    private static final String RIB = "rib " + TO + " --from " + FROM;
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final int POLL_MILLIS = 100;

    private final ApiClient api;
    private final PrintWriter out;

    Tour(ApiClient api, PrintWriter out) {
        this.api = api;
        this.out = out;
    }

    void run() throws InterruptedException {
        step(ORIGIN + " peers with its neighbours.", "peers");
        PeersCommand.print(PeersCommand.fetch(api), out);

        step("Its RIB holds several routes to Stockholm. ENAW is how many more lightpaths a channel can take.", RIB);
        List<Route> idle = awaitRib(
                "path state for every route to " + TO,
                rib -> !rib.isEmpty() && rib.stream().allMatch(route -> route.getBestChannel() > 0));
        RibView.print(idle, out);

        step("It computes a path from that RIB alone.", "path " + FROM + " " + TO);
        GetPathRequest query =
                GetPathRequest.newBuilder().setFrom(FROM).setTo(TO).build();
        PathView.print(
                "Path", api.call("GetPath", query, GetPathResponse.parser()).getPath(), out);

        step("Every domain on the way books the channel.", "lightpath create " + FROM + " " + TO + " --name " + NAME);
        CreateLightpathRequest request = CreateLightpathRequest.newBuilder()
                .setName(NAME)
                .setFrom(FROM)
                .setTo(TO)
                .build();
        Lightpath lit = api.call("CreateLightpath", request, Lightpath.parser());
        LightpathView.print(lit, out);
        require(lit.getState() == Lightpath.State.ACTIVE, "the lightpath is " + lit.getState());

        Path path = lit.getPath();
        int before = enaw(idle, path);
        step("That channel has less room now. The RIB shows each route's best channel.", RIB);
        List<Route> loaded = awaitRib("the ENAW to fall from " + before, rib -> enaw(rib, path) < before);
        RibView.print(loaded, out);
        out.println();
        out.println("ENAW by channel, before: " + profile(idle, path));
        out.println("ENAW by channel, now:    " + profile(loaded, path));
        out.println(
                "ENAW of channel " + path.getChannel() + " on the lit route: " + before + " -> " + enaw(loaded, path));

        step("Releasing it gives the channel back in every domain.", "lightpath delete " + NAME);
        Lightpath gone = api.call(
                "DeleteLightpath", LightpathRequest.newBuilder().setName(NAME).build(), Lightpath.parser());
        LightpathView.printRelease(gone, out);
        require(gone.getState() == Lightpath.State.RELEASED, "the lightpath is " + gone.getState());
        List<Route> restored = awaitRib("the ENAW to return to " + before, rib -> enaw(rib, path) == before);
        out.println("ENAW of channel " + path.getChannel() + " restored: " + enaw(loaded, path) + " -> "
                + enaw(restored, path));
    }

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new Failure("the demo failed: " + otherwise);
        }
    }

    private void step(String what, String command) {
        out.println();
        out.println("# " + what);
        out.println("$ idra -d " + ORIGIN + " " + command);
    }

    /** Path state moves one domain at each keepalive, so a change far away takes seconds to show. */
    private List<Route> awaitRib(String what, Predicate<List<Route>> condition) throws InterruptedException {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (true) {
            List<Route> rib = new ArrayList<>();
            RibCommand.fetch(api, FROM, TO).forEach(rib::add);
            if (condition.test(rib)) {
                return rib;
            }
            require(System.nanoTime() - deadline < 0, "waited " + PATIENCE.toSeconds() + " s for " + what);
            Thread.sleep(POLL_MILLIS);
        }
    }

    /** What the RIB says of the path's own route and channel. */
    private static int enaw(List<Route> rib, Path path) {
        return channels(rib, path)
                .filter(channel -> channel.getChannel() == path.getChannel())
                .map(ChannelState::getEnaw)
                .findFirst()
                .orElseThrow(() -> new Failure("the demo failed: the lightpath's route is not in the RIB"));
    }

    private static String profile(List<Route> rib, Path path) {
        return channels(rib, path)
                .map(channel -> Integer.toString(channel.getEnaw()))
                .collect(Collectors.joining(" "));
    }

    private static Stream<ChannelState> channels(List<Route> rib, Path path) {
        return rib.stream()
                .filter(route -> route.getLinksList().equals(path.getLinksList()))
                .flatMap(route -> route.getChannelsList().stream());
    }
}
