package io.idra.speaker.circuit;

import static java.util.Objects.requireNonNull;

import io.idra.protocol.api.CreateLightpathRequest;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.store.Mandate;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.speaker.lightpath.Lightpaths;
import io.idra.speaker.lightpath.OwnLightpath;
import io.idra.speaker.plant.Link;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.selection.Restriction;
import io.idra.speaker.wire.Values;
import io.idra.speaker.world.Refused;
import io.idra.speaker.world.Reply;
import io.idra.speaker.world.Timer;
import io.idra.speaker.world.World;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Our lightpaths that have capacity for circuits. It keeps their books, lights more, and releases the idle. */
final class Trunks {
    /**
     * Where a new lightpath may not go.
     *
     * @param closed the neighbours that its first set-up may not leave for, though it may pass them further on
     * @param avoid the domains that it keeps out of altogether, when it is restored too
     */
    record Bounds(List<Neighbour> closed, Set<Name> avoid) {
        Restriction atFirst() {
            List<Name> links = closed.stream()
                    .flatMap(neighbour -> neighbour.links().stream())
                    .map(Link::name)
                    .toList();
            return Restriction.avoiding(links, List.of(), List.of());
        }
    }

    private final Plant plant;
    private final World world;
    private final Lightpaths lightpaths;
    private final Map<Name, Trunk> byName = new HashMap<>();
    private final Map<Name, Map<Endpoint, Set<Trunk>>> byFarEnd = new HashMap<>();
    private final Map<Name, Integer> litFor = new HashMap<>();
    private long version;

    Trunks(Plant plant, World world, Lightpaths lightpaths) {
        this.plant = plant;
        this.world = world;
        this.lightpaths = lightpaths;
        lightpaths.byName().forEach((name, stored) -> {
            try {
                changed(stored);
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("the stored lightpath " + name + ": " + e.getMessage(), e);
            }
        });
        lightpaths.watch(this::changed);
    }

    /** It changes with every booking, and every event of a lightpath. */
    long version() {
        return version;
    }

    Collection<Trunk> all() {
        return byName.values();
    }

    @Nullable
    Trunk named(Name name) {
        return byName.get(name);
    }

    /** Those that end in a domain, by their ends. */
    Map<Endpoint, Set<Trunk>> into(Name domain) {
        return byFarEnd.getOrDefault(domain, Map.of());
    }

    Set<Trunk> to(Endpoint end) {
        return into(end.domain()).getOrDefault(end, Set.of());
    }

    List<Trunk> interior() {
        return into(plant.domain()).values().stream().flatMap(Set::stream).toList();
    }

    /** How many have been lit for the circuits that a peer brought. */
    int litFor(Name peer) {
        return litFor.getOrDefault(peer, 0);
    }

    private boolean stands(OwnLightpath lightpath) {
        return lightpaths.own(lightpath.id()) == lightpath
                && !lightpath.record().getDeleted();
    }

    private void changed(OwnLightpath lightpath) {
        Trunk trunk = byName.get(lightpath.id().name());
        if (trunk != null && !stands(trunk.lightpath)) {
            remove(trunk);
        } else if (trunk != null) {
            version++;
            trunk.riders.forEach(Ride::trunkChanged);
            return;
        }
        if (stands(lightpath)
                && lightpath.record().getCapacityMbps() > 0
                && lightpath.state() != Lightpath.State.SETTING_UP) {
            add(lightpath);
        }
    }

    private Trunk add(OwnLightpath lightpath) {
        Trunk trunk = new Trunk(lightpath);
        byName.put(trunk.name(), trunk);
        byFarEnd.computeIfAbsent(trunk.to.domain(), domain -> new TreeMap<>())
                .computeIfAbsent(trunk.to, end -> new LinkedHashSet<>())
                .add(trunk);
        Name payer = trunk.litFor();
        if (payer != null) {
            litFor.merge(payer, 1, Integer::sum);
            trunk.idle = world.timer(() -> release(trunk));
        }
        booksChanged(trunk);
        return trunk;
    }

    private void remove(Trunk trunk) {
        if (trunk.gone) {
            return;
        }
        trunk.gone = true;
        byName.remove(trunk.name());
        to(trunk.to).remove(trunk);
        into(trunk.to.domain()).computeIfPresent(trunk.to, (end, left) -> left.isEmpty() ? null : left);
        byFarEnd.computeIfPresent(trunk.to.domain(), (domain, left) -> left.isEmpty() ? null : left);
        Name payer = trunk.litFor();
        if (payer != null) {
            litFor.computeIfPresent(payer, (domain, count) -> count == 1 ? null : count - 1);
        }
        booksChanged(trunk);
        trunk.riders.forEach(Ride::trunkChanged);
    }

    /** Starts to light one. It can be booked at once, and its riders hear how that ends. */
    Trunk light(Endpoint from, Endpoint to, Bounds bounds, Name payer) throws Refused {
        Name name;
        do {
            name = Name.of("trunk-" + HexFormat.of().toHexDigits(world.random().nextInt()));
        } while (lightpaths.byName().containsKey(name));
        CreateLightpathRequest request = CreateLightpathRequest.newBuilder()
                .setName(name.toString())
                .setFrom(from.node().toString())
                .setTo(to.toString())
                .addAllAvoid(Values.texts(bounds.avoid()))
                .build();
        Outcome outcome = new Outcome();
        lightpaths.create(
                request, Mandate.newBuilder().setLitFor(payer.toString()).build(), bounds.atFirst(), outcome);
        if (outcome.refusal != null) {
            throw outcome.refusal;
        }
        Trunk trunk = add(requireNonNull(lightpaths.byName().get(name)));
        trunk.lingers = false;
        trunk.closed = bounds.closed();
        outcome.trunk = trunk;
        return trunk;
    }

    /** Success needs no answer, since the lightpath's own event tells of it. */
    private final class Outcome implements Reply<OwnLightpath> {
        @Nullable
        Refused refusal;

        @Nullable
        Trunk trunk;

        @Override
        public void done(OwnLightpath lightpath) {}

        @Override
        public void refused(Refused refused) {
            refusal = refused;
            if (trunk != null) {
                trunk.refusal = Refusals.notLit(trunk.to, refused);
                remove(trunk);
            }
        }
    }

    void book(Trunk trunk, Ride ride, int mbps) {
        if (trunk.freeMbps() < mbps) {
            throw new IllegalStateException("lightpath " + trunk.name() + " would be oversubscribed");
        }
        trunk.riders.add(ride);
        trunk.bookedMbps += mbps;
        booksChanged(trunk);
    }

    void unbook(Trunk trunk, Ride ride, int mbps) {
        trunk.riders.remove(ride);
        trunk.bookedMbps -= mbps;
        booksChanged(trunk);
    }

    private void booksChanged(Trunk trunk) {
        version++;
        Timer idle = trunk.idle;
        if (idle != null && (trunk.gone || !trunk.riders.isEmpty())) {
            idle.cancel();
        } else if (idle != null) {
            idle.setIn(trunk.lingers ? plant.config().circuits().idle() : Duration.ZERO);
        }
    }

    /** After a change to the idle time, it counts afresh. */
    void idleChanged() {
        byFarEnd.keySet().stream()
                .sorted()
                .flatMap(domain -> into(domain).values().stream().flatMap(Set::stream))
                .forEach(this::booksChanged);
    }

    private void release(Trunk trunk) {
        if (stands(trunk.lightpath)) {
            lightpaths.release(trunk.lightpath, "no circuit rides it");
        }
    }
}
