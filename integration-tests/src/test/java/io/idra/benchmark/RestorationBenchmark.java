package io.idra.benchmark;

import io.idra.cli.client.ApiClient;
import io.idra.cli.client.Refusal;
import io.idra.lab.mesh.Mesh;
import io.idra.protocol.api.CreateLightpathRequest;
import io.idra.protocol.api.Event;
import io.idra.protocol.api.GetPathRequest;
import io.idra.protocol.api.GetPathResponse;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.LightpathRequest;
import io.idra.protocol.api.Link;
import io.idra.protocol.api.NameRequest;
import io.idra.protocol.api.Protection;
import io.idra.server.log.Logs;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import org.slf4j.event.Level;

/**
 * How long lightpaths are dark after a cut in the pan-European lab, over real TCP and with real stores. The floor is
 * the set-up of one lightpath in the quiet lab, since restoring one can take no less.
 */
public final class RestorationBenchmark {
    private static final int LIGHTPATHS = 40;
    private static final int WARM_UP_CUTS = 4;
    private static final int CUTS = 12;

    private final Mesh mesh;
    private final Random random = new Random(1);
    private final List<Double> setUps = new ArrayList<>();
    private int serial;

    private RestorationBenchmark(Mesh mesh) {
        this.mesh = mesh;
    }

    public static void main(String[] args) throws Exception {
        Logs.setDefaultLevel(Level.ERROR);
        try (Mesh mesh = Mesh.ofSource("pan-european").start()) {
            mesh.awaitConvergence(Duration.ofMinutes(5));
            RestorationBenchmark benchmark = new RestorationBenchmark(mesh);
            List<Double> restored = benchmark.run(Protection.RESTORE);
            List<Double> floor = List.copyOf(benchmark.setUps);
            List<Double> switched = benchmark.run(Protection.DEDICATED);
            print("one set-up (the floor)", floor);
            print("RESTORE: cut to lit again", restored);
            print("DEDICATED: cut to switched at both ends", switched);
        }
    }

    private static void print(String what, List<Double> millis) {
        List<Double> sorted = millis.stream().sorted().toList();
        int count = sorted.size();
        System.out.printf(
                Locale.ROOT,
                "%-42s median %6.1f ms, 95%% %6.1f ms, worst %6.1f ms, of %d%n",
                what,
                sorted.get(count / 2),
                sorted.get(count * 95 / 100),
                sorted.get(count - 1),
                count);
    }

    private List<Double> run(Protection protection) throws Exception {
        List<Double> dark = new ArrayList<>();
        List<Lightpath> lit = new ArrayList<>();
        int stranded = 0;
        for (int cut = -WARM_UP_CUTS; cut < CUTS; cut++) {
            if (cut == 0) {
                dark.clear();
                setUps.clear();
                stranded = 0;
            }
            lit.subList(0, lit.size() / 4).forEach(this::delete);
            lit.subList(0, lit.size() / 4).clear();
            for (int tries = 0; lit.size() < LIGHTPATHS && tries < 10 * LIGHTPATHS; tries++) {
                create(protection).ifPresent(lit::add);
            }
            lit.replaceAll(each -> show(each.getOrigin(), each));
            stranded += cutOneLink(lit, dark);
        }
        lit.forEach(this::delete);
        System.out.printf(
                "%s: %d of %d affected lightpaths had no feasible route until the repair%n",
                protection, stranded, stranded + dark.size());
        return dark;
    }

    /** Cuts a link of one of the lightpaths, adds each one's time in the dark, and returns how many had no way round. */
    private int cutOneLink(List<Lightpath> lit, List<Double> dark) throws Exception {
        io.idra.protocol.api.Path victim = lit.get(random.nextInt(lit.size())).getPath();
        int hop = random.nextInt(victim.getLinksCount());
        ApiClient end = api(victim.getDomainPath(hop));
        NameRequest link =
                NameRequest.newBuilder().setName(victim.getLinks(hop)).build();
        List<Lightpath> affected = lit.stream()
                .filter(each -> each.getPath().getLinksList().contains(link.getName()))
                .toList();
        Instant cutAt = Instant.now();
        end.call("LinkDown", link, Link.parser());
        // Times come from the daemons' own histories, so that nothing polls them meanwhile.
        Thread.sleep(1000);
        mesh.awaitConvergence(Duration.ofMinutes(1));
        int stranded = 0;
        for (Lightpath each : affected) {
            Lightpath now = show(each.getOrigin(), each);
            if (now.getState() == Lightpath.State.ACTIVE) {
                Lightpath farEnd = show(each.getTo().substring(0, each.getTo().indexOf(':')), each);
                dark.add(Math.max(millisUntilActive(now, cutAt), millisUntilActive(farEnd, cutAt)));
            } else if (hasPath(each)) {
                throw new IllegalStateException(each.getName() + " has a route, but is " + now.getState());
            } else {
                stranded++;
            }
        }
        if (end.call("LinkUp", link, Link.parser()).getLightpaths() > stranded) {
            throw new IllegalStateException("old routes on " + link.getName() + " were not freed");
        }
        mesh.awaitConvergence(Duration.ofMinutes(1));
        List<Lightpath> stillDark = affected.stream()
                .filter(each -> show(each.getOrigin(), each).getState() != Lightpath.State.ACTIVE)
                .toList();
        stillDark.forEach(this::delete);
        lit.removeAll(stillDark);
        return stranded;
    }

    private static double millisUntilActive(Lightpath lightpath, Instant cutAt) {
        return lightpath.getHistoryList().stream()
                .filter(event ->
                        event.getState().equals("ACTIVE") && timeOf(event).isAfter(cutAt))
                .map(event -> Duration.between(cutAt, timeOf(event)).toNanos() / 1e6)
                .findFirst()
                .orElseThrow();
    }

    private static Instant timeOf(Event event) {
        return Instant.ofEpochSecond(
                event.getTime().getSeconds(), event.getTime().getNanos());
    }

    private Optional<Lightpath> create(Protection protection) {
        String from = anyDomain();
        String to = anyDomain();
        CreateLightpathRequest request = CreateLightpathRequest.newBuilder()
                .setName("p" + serial++)
                .setFrom("oxc1")
                .setTo(to + ":oxc1")
                .setProtection(protection)
                .build();
        try {
            Lightpath lit = api(from).call("CreateLightpath", request, Lightpath.parser());
            Instant asked = Instant.ofEpochSecond(
                    lit.getCreated().getSeconds(), lit.getCreated().getNanos());
            setUps.add(millisUntilActive(lit, asked));
            return Optional.of(lit);
        } catch (Refusal refused) {
            return Optional.empty();
        }
    }

    private boolean hasPath(Lightpath lightpath) {
        GetPathRequest query = GetPathRequest.newBuilder()
                .setFrom(lightpath.getFrom())
                .setTo(lightpath.getTo())
                .build();
        try {
            return api(lightpath.getOrigin())
                    .call("GetPath", query, GetPathResponse.parser())
                    .hasPath();
        } catch (Refusal refused) {
            return false;
        }
    }

    private Lightpath show(String domain, Lightpath lightpath) {
        return api(domain).call("GetLightpath", idOf(lightpath), Lightpath.parser());
    }

    private void delete(Lightpath lightpath) {
        api(lightpath.getOrigin()).call("DeleteLightpath", idOf(lightpath), Lightpath.parser());
    }

    private static LightpathRequest idOf(Lightpath lightpath) {
        return LightpathRequest.newBuilder()
                .setName(lightpath.getOrigin() + ":" + lightpath.getName())
                .build();
    }

    private String anyDomain() {
        return mesh.members().get(random.nextInt(mesh.members().size())).name().toString();
    }

    private ApiClient api(String domain) {
        return ApiClient.at(mesh.apiOf(domain).toString());
    }
}
