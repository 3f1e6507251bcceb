package io.idra.it;

import static io.idra.it.Daemons.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BurstIT {
    private static Stream<JsonObject> everywhere(LabFiles lab, String listing) {
        return lab.domains().stream().flatMap(domain -> lab.api(domain).list(listing).stream());
    }

    private static Set<String> freeCounts(LabFiles lab) {
        return everywhere(lab, "links")
                .flatMap(link -> Api.texts(link, "free").stream())
                .collect(Collectors.toSet());
    }

    private static Set<Integer> enaws(Api api) {
        return api.list("routes").stream()
                .flatMap(route -> route.getAsJsonArray("channels").asList().stream())
                .map(channel -> channel.getAsJsonObject().get("enaw").getAsInt())
                .collect(Collectors.toSet());
    }

    private static List<Double> updatesSent(LabFiles lab) {
        return everywhere(lab, "peers")
                .map(peer -> peer.get("updatesSent").getAsDouble())
                .toList();
    }

    @Test
    void sixtyRequestsFromBothEndsFillAChainExactlyAndCauseNoUpdate(@TempDir Path folder) throws Exception {
        LabFiles lab = LabFiles.chain(folder, 5, 12, "a", "b", "c", "d");
        Api west = lab.api("a");
        Api east = lab.api("d");
        try (Daemons daemons = new Daemons(lab)) {
            daemons.startEach();
            daemons.awaitDestinations(6);
            List<Double> updates = updatesSent(lab);

            List<CompletableFuture<Api.Answer>> answers = new ArrayList<>();
            for (int i = 0; i < 30; i++) {
                answers.add(west.beginPost("/v1/lightpaths", Map.of("name", "p" + i, "from", "w", "to", "d:e")));
                answers.add(east.beginPost("/v1/lightpaths", Map.of("name", "p" + i, "from", "e", "to", "a:w")));
            }
            assertThat(answers.stream()
                            .map(answer -> answer.join().ok().get("state").getAsString()))
                    .containsOnly("ACTIVE");
            assertThat(freeCounts(lab)).containsExactly("0");
            assertThat(west.create("extra", "w", "d:e").status()).isEqualTo(429);
            patiently().until(() -> enaws(west).equals(Set.of(0)));

            for (int i = 0; i < 30; i++) {
                west.delete("/v1/lightpaths/p" + i).ok();
                east.delete("/v1/lightpaths/p" + i).ok();
            }
            patiently()
                    .until(() -> enaws(west).equals(Set.of(5))
                            && everywhere(lab, "lightpaths").findAny().isEmpty());
            assertThat(freeCounts(lab)).containsExactly("5");
            assertThat(updatesSent(lab)).isEqualTo(updates);
        }
    }
}
