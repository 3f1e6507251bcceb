package io.idra.it.container;

import static io.idra.it.Daemons.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.idra.it.Api;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The ready mesh under Testcontainers. The tests share it, and each leaves it whole. */
@Tag(Engine.TAG)
class MeshIT {
    private static final List<String> ACROSS = List.of("lisbon", "atlantic", "alpine", "vienna");

    private static ContainerMesh mesh;

    /** Not once for all, because a class that is skipped as a whole is reported with no reason. */
    @BeforeEach
    void converge(@TempDir Path scratch) throws Exception {
        Engine.requireImage(scratch);
        if (mesh == null) {
            mesh = new ContainerMesh();
            mesh.start();
        }
        awaitRoutes();
    }

    @AfterAll
    static void remove() {
        if (mesh != null) {
            mesh.close();
        }
    }

    private static void awaitRoutes() {
        mesh.awaitSessions();
        patiently().until(() -> path("lisbon", "campus", "vienna:campus").status() == 200);
    }

    private static Api.Answer path(String domain, String from, String to) {
        return mesh.api(domain).get("/v1/path?from=" + from + "&to=" + to);
    }

    private static void lightAcross(String name) {
        JsonObject lightpath =
                mesh.api("lisbon").create(name, "campus", "vienna:campus").ok();
        assertThat(lightpath.get("state").getAsString()).isEqualTo("ACTIVE");
        assertThat(Api.domains(lightpath)).isEqualTo(ACROSS);
    }

    /** What the domain has booked for the lightpath; nothing if it does not know it. */
    private static List<String> bookings(String domain, String name) {
        return mesh.api(domain).list("lightpaths").stream()
                .filter(lightpath -> lightpath.get("name").getAsString().equals(name))
                .flatMap(lightpath -> lightpath.getAsJsonArray("bookings").asList().stream())
                .map(Object::toString)
                .toList();
    }

    private static void release(String name) {
        mesh.api("lisbon").delete("/v1/lightpaths/" + name).ok();
        patiently()
                .until(() -> ACROSS.stream()
                        .allMatch(domain -> bookings(domain, name).isEmpty()));
    }

    @Test
    void routesConvergeAsTheRelationsAllow() {
        patiently().untilAsserted(() -> {
            assertThat(Api.domains(path("vienna", "campus", "192.0.2.7").ok()))
                    .containsExactly("vienna", "alpine", "atlantic", "lisbon");
            assertThat(Api.domains(path("lisbon", "campus", "paris:campus").ok()))
                    .containsExactly("lisbon", "atlantic", "paris");
        });
        assertThat(mesh.api("atlantic").list("routes"))
                .filteredOn(route -> Api.texts(route, "domainPath").contains("paris"))
                .isNotEmpty()
                .as("a customer gives no transit")
                .allMatch(route -> route.get("destination").getAsString().startsWith("paris:"));
    }

    @Test
    void aLightpathIsBookedInEachDomainThatItCrosses() {
        lightAcross("across");
        assertThat(ACROSS).allMatch(domain -> !bookings(domain, "across").isEmpty());
        assertThat(bookings("paris", "across")).isEmpty();
        release("across");
    }

    @Test
    void theDaemonIsTheFirstProcessAndNotRoot() throws Exception {
        assertThat(mesh.container("paris")
                        .execInContainer("sed", "-n", "/^Name:/p; /^Uid:/p", "/proc/1/status")
                        .getStdout())
                .containsPattern("Name:\\s+java")
                .containsPattern("Uid:\\s+17900\\s");
    }

    @Test
    void aKilledOriginRecoversFromItsVolume() {
        lightAcross("durable");
        List<String> before = bookings("lisbon", "durable");

        mesh.destroy("lisbon");
        mesh.replace("lisbon");

        assertThat(bookings("lisbon", "durable")).isNotEmpty().isEqualTo(before);
        awaitRoutes();
        assertThat(bookings("vienna", "durable")).isNotEmpty();
        release("durable");
    }

    @Test
    void aPartitionDarkensNothingAndHeals() {
        lightAcross("steady");
        List<String> before = bookings("vienna", "steady");

        mesh.disconnect("atlantic");
        try {
            patiently()
                    .until(() ->
                            !mesh.api("alpine").peer("atlantic").get("ready").getAsBoolean());
            patiently().until(() -> path("lisbon", "campus", "vienna:campus").status() != 200);
            assertThat(Api.domains(path("paris", "campus", "vienna:campus").ok()))
                    .containsExactly("paris", "alpine", "vienna");
        } finally {
            mesh.reconnect("atlantic");
        }

        awaitRoutes();
        assertThat(bookings("vienna", "steady")).isNotEmpty().isEqualTo(before);
        lightAcross("healed");
        release("healed");
        release("steady");
    }

    @Test
    void aCarrierStopsCleanlyAndReturnsAtANewAddress() {
        lightAcross("transit");
        List<String> before = bookings("alpine", "transit");
        String address = mesh.address("alpine");

        int status = mesh.stop("alpine");
        mesh.occupyAnAddress();
        mesh.replace("alpine");

        assertThat(status).isZero();
        assertThat(mesh.address("alpine")).isNotEqualTo(address);
        awaitRoutes();
        assertThat(bookings("alpine", "transit")).isNotEmpty().isEqualTo(before);
        lightAcross("moved");
        release("moved");
        release("transit");
    }
}
