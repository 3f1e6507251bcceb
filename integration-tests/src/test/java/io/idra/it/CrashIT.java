package io.idra.it;

import static io.idra.it.Daemons.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real daemons are killed with SIGKILL while clients create and delete lightpaths. {@code -Didra.kills=50} runs longer. */
class CrashIT {
    private static final int KILLS = Integer.getInteger("idra.kills", 6);
    private static final List<String> DOMAINS = List.of("a", "b", "c");
    private static final int CLIENTS = 4;
    private static final int KEPT_PER_CLIENT = 12;

    /** What clients have been told, by {@code origin:name}. A request that got no answer is in neither. */
    private final Map<String, JsonElement> lit = new ConcurrentHashMap<>();

    private final Set<String> gone = ConcurrentHashMap.newKeySet();
    private final AtomicInteger created = new AtomicInteger();
    private final AtomicInteger cutOff = new AtomicInteger();
    private final AtomicBoolean running = new AtomicBoolean(true);

    @Test
    void noAcknowledgedLightpathIsLostAndNoChannelLeaks(@TempDir Path folder) throws Exception {
        LabFiles lab = LabFiles.chain(folder, 8, 24, "a", "b", "c");
        for (String domain : DOMAINS) {
            lab.set(domain, "timers.connect-retry = 1s");
        }
        ExecutorService threads = Executors.newFixedThreadPool(CLIENTS);
        try (Daemons daemons = new Daemons(lab)) {
            daemons.startEach();
            List<Future<?>> clients = new ArrayList<>();
            for (int i = 0; i < CLIENTS; i++) {
                Client client = new Client(lab, i);
                clients.add(threads.submit(client::run));
            }
            Random random = new Random(1);
            for (int kill = 0; kill < KILLS; kill++) {
                int due = created.get() + 10 + random.nextInt(30);
                patiently()
                        .pollInterval(Duration.ofMillis(5))
                        .until(() -> created.get() >= due || clients.stream().anyMatch(Future::isDone));
                // Clients ask from both ends, so a and c each die as origin and as destination.
                String victim = DOMAINS.get(kill % DOMAINS.size());
                daemons.kill(victim);
                daemons.start(victim);
                daemons.awaitSessions();
            }
            running.set(false);
            for (Future<?> client : clients) {
                client.get();
            }

            patiently().untilAsserted(() -> assertConsistent(lab));
            System.out.printf(
                    "%d kills: %d lightpaths acknowledged, %d still lit, %d requests cut off%n",
                    KILLS, created.get(), lit.size(), cutOff.get());
            assertThat(lit).isNotEmpty();
            assertThat(cutOff).hasPositiveValue();
            for (String id : listed(lab, "b").keySet()) {
                lab.api(id.substring(0, 1)).delete("/v1/lightpaths/" + id).ok();
            }
            patiently().untilAsserted(() -> assertEmpty(lab));
        } finally {
            running.set(false);
            threads.shutdownNow();
        }
    }

    private void assertConsistent(LabFiles lab) {
        Map<String, JsonObject> transit = listed(lab, "b");
        for (String domain : DOMAINS) {
            Map<String, JsonObject> here = listed(lab, domain);
            assertThat(here.keySet())
                    .isEqualTo(transit.keySet())
                    .containsAll(lit.keySet())
                    .noneMatch(gone::contains);
            assertThat(here.values())
                    .allMatch(lightpath -> lightpath.get("state").getAsString().equals("ACTIVE"));
            // On the very fibres that the client was told of: it was kept, not set up again.
            lit.forEach((id, bookings) -> {
                if (id.startsWith(domain + ":")) {
                    assertThat(here.get(id).get("bookings")).as(id).isEqualTo(bookings);
                }
            });
            for (JsonObject link : lab.api(domain).list("links")) {
                assertThat(sum(link, "usable") - sum(link, "free")).isEqualTo(here.size());
            }
        }
    }

    private static void assertEmpty(LabFiles lab) {
        for (String domain : DOMAINS) {
            assertThat(listed(lab, domain)).isEmpty();
            assertThat(lab.api(domain).list("links"))
                    .allMatch(link -> link.get("free").equals(link.get("usable")));
        }
    }

    private static int sum(JsonObject link, String field) {
        return Api.texts(link, field).stream().mapToInt(Integer::parseInt).sum();
    }

    private static Map<String, JsonObject> listed(LabFiles lab, String domain) {
        return lab.api(domain).list("lightpaths").stream()
                .collect(Collectors.toMap(
                        each -> each.get("origin").getAsString() + ":"
                                + each.get("name").getAsString(),
                        each -> each));
    }

    /** Keeps a few lightpaths, always replacing one of them, and deletes those that it got no answer about. */
    private final class Client {
        private final int number;
        private final String origin;
        private final Api api;
        private final Random random;
        private final List<String> kept = new ArrayList<>();
        private final Queue<String> doomed = new ArrayDeque<>();

        Client(LabFiles lab, int number) {
            this.number = number;
            this.origin = number % 2 == 0 ? "a" : "c";
            this.api = lab.api(origin);
            this.random = new Random(number);
        }

        void run() {
            for (int serial = 0; running.get() && serial < 1_000_000; serial++) {
                try {
                    if (!doomed.isEmpty()) {
                        delete(doomed.element());
                    } else if (!create("p" + number + "-" + serial)) {
                        awaitRoute();
                    }
                } catch (CompletionException noAnswer) {
                    cutOff.incrementAndGet();
                    awaitRoute();
                }
            }
        }

        private boolean create(String name) {
            String id = origin + ":" + name;
            doomed.add(id);
            Api.Answer answer = origin.equals("a") ? api.create(name, "w", "c:e") : api.create(name, "e", "a:w");
            doomed.remove();
            if (answer.status() != 200) {
                gone.add(id);
                return false;
            }
            lit.put(id, answer.body().get("bookings"));
            created.incrementAndGet();
            kept.add(id);
            if (kept.size() > KEPT_PER_CLIENT) {
                // The first few are never deleted, so they live through every kill.
                String old = kept.remove(4 + random.nextInt(kept.size() - 4));
                assertThat(api.get("/v1/lightpaths/" + old).ok().get("bookings"))
                        .as(old)
                        .isEqualTo(lit.get(old));
                lit.remove(old);
                doomed.add(old);
            }
            return true;
        }

        private void delete(String id) {
            assertThat(api.delete("/v1/lightpaths/" + id).status()).isIn(200, 404);
            gone.add(doomed.remove());
        }

        private void awaitRoute() {
            String query = origin.equals("a") ? "from=w&to=c:e" : "from=e&to=a:w";
            patiently()
                    .pollInterval(Duration.ofMillis(200))
                    .ignoreException(CompletionException.class)
                    .until(() -> !running.get() || api.get("/v1/path?" + query).status() == 200);
        }
    }
}
