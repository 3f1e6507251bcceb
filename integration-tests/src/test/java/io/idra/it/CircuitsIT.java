package io.idra.it;

import static io.idra.it.Daemons.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The grooming example, as real processes. */
class CircuitsIT {
    @TempDir
    Path folder;

    private static Api.Answer create(Api api, String name, String from, String to) {
        return api.post("/v1/circuits", Map.of("name", name, "from", from, "to", to, "bandwidth", "10G"));
    }

    /** The lightpaths that start in a domain: their ends, and the Mb/s booked. */
    private static List<String> lit(Api api) {
        return api.list("lightpaths").stream()
                .filter(each -> text(each, "role").equals("ORIGIN"))
                .map(each -> text(each, "from") + " " + text(each, "to") + " " + text(each, "bookedMbps"))
                .sorted()
                .toList();
    }

    private static String text(JsonObject object, String field) {
        return object.get(field).getAsString();
    }

    private String idra(Api api, int status, String command) throws Exception {
        String[] args = Stream.concat(Stream.of("--api", api.address()), Stream.of(command.split(" ")))
                .toArray(String[]::new);
        try (Idra run = Idra.start(folder, Map.of(), args)) {
            assertThat(run.exitStatus()).as(command).isEqualTo(status);
            return run.out() + run.err();
        }
    }

    /** Figure 11 of the 2014 survey: S reaches node A of T1 already, and T1 lights the way on to node B of D. */
    @Test
    void theFirstStretchIsReusedAndATransitDomainLightsTheRest() throws Exception {
        LabFiles files = LabFiles.example(folder, "grooming").set("t1", "circuits.idle = 200ms");
        Api s = files.api("s");
        Api t1 = files.api("t1");
        try (Daemons daemons = new Daemons(files)) {
            daemons.startEach();
            daemons.awaitDestinations(6);
            s.create("access", "a", "t1:a").ok();

            assertThat(idra(s, 0, "circuit create a d:b --bandwidth 10G --name video"))
                    .containsPattern("State +ACTIVE")
                    .containsPattern("s:a +t1:a +access")
                    .containsPattern("t1:a +d:b +\\(groomed by t1\\)");
            assertThat(lit(s)).containsExactly("a t1:a 10000");
            assertThat(lit(t1)).containsExactly("a d:b 10000");
            JsonObject rest = files.api("d").list("lightpaths").get(0);
            assertThat(Api.domains(rest)).containsExactly("t1", "t2", "d");
            assertThat(files.api("t2").list("circuits")).isEmpty();
            patiently().until(() -> s.get("/v1/routes?to=d:b").ok().toString().contains("{\"a\":90000}"));
            assertThat(idra(s, 0, "rib d:b")).contains("t1:a 90G");
            assertThat(s.delete("/v1/lightpaths/access").status()).isEqualTo(409);

            daemons.kill("t1");
            daemons.start("t1");
            daemons.awaitSessions();
            assertThat(lit(t1)).containsExactly("a d:b 10000");
            assertThat(idra(t1, 0, "circuit list")).containsPattern("s:video +ACTIVE +transit +s +d:b +10G");

            assertThat(text(s.delete("/v1/circuits/video").ok(), "state")).isEqualTo("RELEASED");
            patiently().until(() -> files.api("d").list("lightpaths").isEmpty());
            assertThat(files.api("d").list("circuits")).isEmpty();
            assertThat(lit(s)).containsExactly("a t1:a 0");

            create(s, "again", "a", "t1:a").ok();
            s.delete("/v1/lightpaths/access?force=true").ok();
        }
    }

    @Test
    void tenCircuitsShareALightpathAndTheEleventhLightsASecond() throws Exception {
        LabFiles files = LabFiles.example(folder, "grooming");
        Api s = files.api("s");
        try (Daemons daemons = new Daemons(files)) {
            daemons.startLab();
            daemons.awaitDestinations(6);
            for (int i = 1; i <= 10; i++) {
                create(s, "c" + i, "a", "d:b").ok();
            }
            assertThat(lit(s)).containsExactly("a d:b 100000");
            create(s, "c11", "a", "d:b").ok();
            assertThat(lit(s)).containsExactly("a d:b 10000", "a d:b 100000");
            assertThat(idra(s, 3, "circuit create a d:b --bandwidth 400G")).contains("a new one has 100G");
            assertThat(s.get("/v1/circuits/c12").status()).isEqualTo(404);
        }
    }
}
