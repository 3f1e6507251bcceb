package io.idra.speaker.flooding;

import static java.util.Objects.requireNonNull;

import io.idra.protocol.api.Event;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.route.Area;
import io.idra.rwa.route.Name;
import io.idra.rwa.route.Route;
import io.idra.speaker.config.LinkStateConfig;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.world.Timer;
import io.idra.speaker.world.World;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One speaker's part in flooding: issues its own abstracts, keeps the newest of the others', and passes them on. */
public final class Flooding {
    static final Duration MAX_LIFETIME = lifetime(LinkStateConfig.MAX_REFRESH);

    /** Two domains with one name would otherwise outbid each other as fast as they can. */
    private static final Duration OUTBID_PAUSE = Duration.ofSeconds(1);

    private static final Duration WARNING_PAUSE = Duration.ofMinutes(1);

    /** The strategy that gives abstracts their meaning. */
    public interface Author {
        /** Is to {@link Flooding#originate} its abstracts as things stand now, whatever the threshold. */
        void advertise();

        /** @throws IllegalArgumentException if the fact is malformed; one of an unknown kind is not */
        void check(Wire.Fact fact);
    }

    /**
     * Counts since the start.
     *
     * @param bytes those of the NLRI in these updates
     */
    public record Tally(long originated, long updates, long bytes) {}

    final Plant plant;
    final World world;

    private final Database database;
    private final List<Adjacency> adjacencies = new ArrayList<>();
    private final List<Runnable> listeners = new ArrayList<>();
    private final Map<Abstract.Key, Map<Object, Integer>> ids = new LinkedHashMap<>();
    private final Map<Abstract.Key, Long> ghosts = new LinkedHashMap<>();
    private final Timer review;
    private final Timer slow;
    private final Timer outbidPause;
    private @Nullable Author author;
    private Duration refresh = Duration.ZERO;
    private long quietUntil;
    private long originated;
    private long updatesSent;
    private long bytesSent;

    public Flooding(Plant plant, World world) {
        this.plant = plant;
        this.world = world;
        this.database = new Database(world, this::changed);
        this.review = world.timer(() -> requireNonNull(author).advertise());
        this.slow = world.timer(this::renew);
        this.outbidPause = world.timer(this::outbid);
    }

    /** Two renewals may be missed, and each domain on the way takes up to a second. */
    private static Duration lifetime(Duration refresh) {
        return refresh.multipliedBy(3).plusSeconds(Route.MAX_DOMAINS);
    }

    /** Until this is called, as under a path-vector strategy it never is, nothing is flooded. */
    public void start(Author strategy) {
        author = strategy;
        reconsider();
    }

    /** Links, sessions or the configuration have changed. Changes that come together make one version. */
    public void reconsider() {
        if (author == null) {
            return;
        }
        review.soon();
        Duration wanted = plant.config().routing().linkState().refresh();
        if (!wanted.equals(refresh)) {
            refresh = wanted;
            slow.soon();
        }
    }

    public void listen(Runnable listener) {
        listeners.add(listener);
    }

    public Database database() {
        return database;
    }

    /** That of a neighbour with a session, or null. */
    public @Nullable Area areaOf(Neighbour neighbour) {
        return adjacencies.stream()
                .filter(adjacency -> adjacency.neighbour == neighbour)
                .map(adjacency -> adjacency.area)
                .findFirst()
                .orElse(null);
    }

    public Tally tally() {
        return new Tally(originated, updatesSent, bytesSent);
    }

    /**
     * Null if nothing is flooded.
     *
     * @param wake called when there may be an UPDATE to pull
     */
    public @Nullable Adjacency open(Neighbour neighbour, Area area, Runnable wake) {
        if (author == null) {
            return null;
        }
        Adjacency adjacency = new Adjacency(this, neighbour, area, wake);
        adjacencies.add(adjacency);
        return adjacency;
    }

    /**
     * Issues a new version of one of our abstracts, unless it would say what the last did. With no facts, withdraws it.
     *
     * @param facts without ids, by any keys that tell which fact is which from one version to the next. Those beyond
     *     the limits are left out, so the most needed come first
     */
    public void originate(Area scope, Area subject, Map<?, Wire.Fact> facts) {
        Abstract.Key key = new Abstract.Key(plant.domain(), scope, subject);
        Map<Object, Integer> own = ids.computeIfAbsent(key, unused -> new HashMap<>());
        own.keySet().retainAll(facts.keySet());
        BitSet taken = new BitSet();
        own.values().forEach(taken::set);
        Map<Integer, Wire.Fact> byId = new TreeMap<>();
        int bytes = 0;
        for (Map.Entry<?, Wire.Fact> entry : facts.entrySet()) {
            int id = own.computeIfAbsent(entry.getKey(), unused -> taken.nextClearBit(0));
            taken.set(id);
            Wire.Fact fact = entry.getValue().toBuilder().setId(id).build();
            int size = Abstract.bytes(fact);
            if (size <= Abstract.MAX_FACT_BYTES
                    && bytes + size <= Abstract.MAX_BYTES
                    && byId.size() < Abstract.MAX_FACTS) {
                byId.put(id, fact);
                bytes += size;
            }
        }
        if (byId.size() < facts.size()) {
            warn(
                    plant.domain(),
                    "its abstract is too large, so " + (facts.size() - byId.size()) + " facts are left out");
        }
        if (facts.isEmpty()) {
            ids.remove(key);
        }
        if (!byId.equals(factsOf(key))) {
            issue(key, byId, 0);
        }
    }

    private Map<Integer, Wire.Fact> factsOf(Abstract.Key key) {
        Abstract held = database.get(key);
        return held == null ? Map.of() : held.byId;
    }

    /**
     * The clock carries sequence numbers over a restart, even one that loses the store, and {@link #outbid} covers a
     * clock that went back. The random step keeps two lives that start at the same time apart.
     */
    private void issue(Abstract.Key key, Map<Integer, Wire.Fact> facts, long above) {
        Abstract held = database.get(key);
        long last = Math.max(above, held == null ? world.now() + world.random().nextInt(1 << 20) : held.sequence());
        long sequence = last == Long.MAX_VALUE ? world.now() : Math.max(last + 1, world.now());
        originated++;
        database.put(
                new Abstract(
                        key,
                        sequence,
                        facts,
                        world.now(),
                        world.now() + lifetime(refresh).toNanos()),
                plant.domain());
    }

    /** The slow timer. It is jittered, so that domains which started together do not flood together. */
    private void renew() {
        slow.setIn(refresh.minusNanos(world.random().nextLong(refresh.toNanos() / 4)));
        requireNonNull(author).advertise();
        for (Abstract.Key key : List.copyOf(ids.keySet())) {
            Abstract held = database.get(key);
            if (held != null && held.arrivedNanos() < world.now()) {
                issue(key, held.byId, 0);
            }
        }
    }

    /** Takes a version that a neighbour has sent, if it is the newest. */
    void consider(Abstract told, Name source) {
        Abstract.Key key = told.key();
        Abstract held = database.get(key);
        if ((held != null && held.sequence() >= told.sequence()) || told.expiresNanos() <= world.now()) {
            return;
        }
        if (!database.hasRoomFor(told)) {
            warn(source, "an abstract is ignored, because " + key.origin() + " has issued more than a domain may");
        } else if (!key.origin().equals(plant.domain())) {
            database.put(told, source);
        } else if (told.sequence() == Long.MAX_VALUE) {
            warn(source, "it has an abstract in our name that cannot be replaced until it ages out");
        } else if (ghosts.size() < Database.MAX_ABSTRACTS_PER_ORIGIN) {
            ghosts.merge(key, told.sequence(), Math::max);
            if (held != null) {
                warn(
                        source,
                        "it has a newer abstract in our name: our clock went back, or another domain has our name");
            }
            if (!outbidPause.isSet()) {
                outbidPause.soon();
            }
        }
    }

    /** Replaces what an earlier life of ours left in the network: with what we say now, or with a withdrawal. */
    private void outbid() {
        if (!ghosts.isEmpty()) {
            ghosts.forEach((key, sequence) -> issue(key, factsOf(key), sequence));
            ghosts.clear();
            outbidPause.setIn(OUTBID_PAUSE);
        }
    }

    /** Forgets what came from a peer that has sent too much, but for what other sessions can supply. */
    void disown(Adjacency culprit) {
        for (Abstract.Key key : database.removeFrom(culprit.neighbour.name())) {
            for (Adjacency other : adjacencies) {
                Abstract theirs = other.heard.get(key);
                if (other != culprit && theirs != null) {
                    consider(theirs, other.neighbour.name());
                }
            }
        }
    }

    private void changed(Abstract.Key key) {
        adjacencies.forEach(adjacency -> adjacency.changed(key));
        listeners.forEach(Runnable::run);
    }

    private void warn(Name subject, String message) {
        if (world.now() >= quietUntil) {
            quietUntil = world.now() + WARNING_PAUSE.toNanos();
            world.report(Event.Kind.PEER, subject.toString(), "FLOODING", message, true);
        }
    }

    Area area() {
        return plant.config().routing().area();
    }

    void check(Wire.Fact fact) {
        requireNonNull(author).check(fact);
    }

    void sent(int bytes) {
        updatesSent++;
        bytesSent += bytes;
    }

    void closed(Adjacency adjacency) {
        adjacencies.remove(adjacency);
        reconsider();
    }
}
