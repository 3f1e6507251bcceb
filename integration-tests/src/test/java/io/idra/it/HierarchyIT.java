package io.idra.it;

import static io.idra.it.Daemons.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real daemons in three levels of areas, all of which a leads until it is killed with SIGKILL. */
class HierarchyIT {
    @Test
    void aThreeLevelHierarchyKeepsWorkingAfterItsLeaderIsKilled(@TempDir Path folder) throws Exception {
        LabFiles lab = LabFiles.chain(folder, 2, 2, "a", "b", "c", "d")
                .set("a", "domain.area = \"X/1/i\", routing.strategy = alg3h")
                .set("b", "domain.area = \"X/1/i\", routing.strategy = first-fit")
                .set("c", "domain.area = \"X/2\", routing.strategy = first-fit")
                .set("d", "domain.area = Y, routing { strategy = alg3h, threshold = 4 }");
        Api b = lab.api("b");
        Api d = lab.api("d");
        try (Daemons daemons = new Daemons(lab)) {
            daemons.startEach();
            patiently().until(() -> d.get("/v1/path?from=e&to=a:w").status() == 200);
            patiently().until(() -> b.get("/v1/path?from=w&to=d:e").status() == 200);
            patiently().until(() -> inUse(d).equals(List.of("X by a", "d by d")));
            assertThat(Api.domains(d.create("before", "e", "b:w").ok())).containsExactly("d", "c", "b");

            daemons.kill("a");

            patiently().until(() -> inUse(d).equals(List.of("X by b", "d by d")));
            assertThat(b.get("/v1/topology").ok().getAsJsonArray("areas").asList())
                    .extracting(area -> area.getAsJsonObject().get("leader").getAsString())
                    .containsExactly("b", "b", "b");
            assertThat(d.get("/v1/lightpaths/before").ok().get("state").getAsString())
                    .isEqualTo("ACTIVE");
            assertThat(Api.domains(d.create("after", "e", "b:w").ok())).containsExactly("d", "c", "b");
            assertThat(Api.domains(b.create("back", "w", "d:e").ok())).containsExactly("b", "c", "d");

            d.delete("/v1/lightpaths/before").ok();
            d.delete("/v1/lightpaths/after").ok();
            b.delete("/v1/lightpaths/back").ok();
            assertThat(lab.api("c").list("links"))
                    .allMatch(link -> link.get("free").equals(link.get("usable")));

            // On d's inside and on the crossing out, two free fibres are Tp of its threshold.
            try (Idra path = Idra.start(folder, Map.of(), "path", "e", "b:w", "--explain", "--api", d.address())) {
                assertThat(path.exitStatus()).isZero();
                assertThat(path.out()).contains("d > c > b", "d > X", "0: 0.002 x 2 / 2 = 0.002");
            }
        }
    }

    private static List<String> inUse(Api api) {
        return api.get("/v1/topology").ok().getAsJsonArray("abstracts").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .filter(held -> !held.get("unused").getAsBoolean())
                .map(HierarchyIT::describe)
                .sorted()
                .toList();
    }

    private static String describe(JsonObject held) {
        return held.get("name").getAsString() + " by " + held.get("origin").getAsString();
    }
}
