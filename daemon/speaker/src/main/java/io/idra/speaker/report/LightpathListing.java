package io.idra.speaker.report;

import io.idra.protocol.api.Cause;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.ListLightpathsRequest;
import io.idra.protocol.api.ListLightpathsResponse;
import io.idra.protocol.api.Protection;
import io.idra.protocol.store.LightpathRecord;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.speaker.circuit.CircuitListing;
import io.idra.speaker.lightpath.Lightpaths;
import io.idra.speaker.lightpath.OwnLightpath;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.selection.Demands;
import io.idra.speaker.signalling.Leg;
import io.idra.speaker.signalling.Legs;
import io.idra.speaker.signalling.LightpathId;
import io.idra.speaker.wire.Values;
import io.idra.speaker.world.Paging;
import io.idra.speaker.world.Refused;
import io.idra.speaker.world.World;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Lightpaths: our own from their records, and those that cross or end in this domain from their legs. */
public final class LightpathListing {
    private static final int MAX_PROBLEMS = 50;

    private final Plant plant;
    private final Legs legs;
    private final Lightpaths lightpaths;
    private final CircuitListing circuits;

    public LightpathListing(Plant plant, Legs legs, Lightpaths lightpaths, CircuitListing circuits) {
        this.circuits = circuits;
        this.plant = plant;
        this.legs = legs;
        this.lightpaths = lightpaths;
    }

    /** Reads {@code name} or {@code origin:name}, and checks that there is such a lightpath. */
    public LightpathId find(String text) throws Refused {
        int colon = text.indexOf(':');
        Name origin = colon < 0 ? plant.domain() : Demands.name("origin", text.substring(0, colon));
        LightpathId id = new LightpathId(origin, Demands.name("name", text.substring(colon + 1)));
        if (exists(id)) {
            return id;
        }
        String hint = legs.byLightpath().keySet().stream()
                .filter(other -> other.name().equals(id.name()))
                .findFirst()
                .map(other -> "; there is " + other)
                .orElse("");
        throw new Refused(Cause.UNKNOWN_NAME, "there is no lightpath " + (colon < 0 ? id.name() : id) + hint);
    }

    public boolean exists(LightpathId id) {
        return lightpaths.own(id) != null || legs.byLightpath().containsKey(id);
    }

    public int count() {
        long legless = lightpaths.byName().values().stream()
                .filter(own -> own.working() == null && !legs.byLightpath().containsKey(own.id()))
                .count();
        return legs.byLightpath().size() + (int) legless;
    }

    public Census census() {
        return Census.of(lightpaths.byName().values());
    }

    public List<String> problems() {
        return legs.troubled().stream()
                .limit(MAX_PROBLEMS)
                .map(leg -> "lightpath " + leg.lightpath() + ": " + leg.problem())
                .toList();
    }

    public ListLightpathsResponse list(ListLightpathsRequest request) throws Refused {
        int size = Paging.size(request.getPageSize());
        Endpoint token = Paging.token(request.getPageToken());
        LightpathId after = token == null ? null : new LightpathId(token.domain(), token.node());
        int side = after == null ? -1 : after.origin().compareTo(plant.domain());
        Map<Name, OwnLightpath> own = lightpaths.byName();
        own = after == null || side < 0
                ? own
                : side > 0 ? Map.of() : lightpaths.byName().tailMap(after.name(), false);
        Set<LightpathId> ids = new TreeSet<>();
        own.values().stream().limit(size + 1L).forEach(lightpath -> ids.add(lightpath.id()));
        (after == null ? legs.byLightpath() : legs.byLightpath().tailMap(after, false))
                .keySet().stream().limit(size + 1L).forEach(ids::add);
        List<LightpathId> shown = ids.stream().limit(size).toList();
        ListLightpathsResponse.Builder page = ListLightpathsResponse.newBuilder();
        shown.forEach(id -> page.addLightpaths(describe(id).clearHistory()));
        return page.setNextPageToken(ids.size() > size ? shown.get(size - 1).toString() : "")
                .build();
    }

    /** The lightpath must exist. */
    public Lightpath.Builder describe(LightpathId id) {
        OwnLightpath own = lightpaths.own(id);
        return own != null ? describe(own) : describe(legs.of(id));
    }

    public Lightpath.Builder describe(OwnLightpath own) {
        LightpathRecord record = own.record();
        String from = record.getRequest().getFrom();
        Lightpath.Builder view = Lightpath.newBuilder()
                .setName(own.id().name().toString())
                .setOrigin(own.id().origin().toString())
                .setState(own.state())
                .setRole(Lightpath.Role.ORIGIN)
                .setFrom(from)
                .setTo(Values.read(record.getDestination()).toString())
                .setProtection(record.getRequest().getProtection())
                .setCreated(World.timestamp(record.getCreatedNs()))
                .setInitiator(record.getMandate().getInitiator())
                .setAttempts(own.attempts())
                .addAllHistory(own.history());
        if (own.expiresNanos() != 0) {
            view.setExpires(World.timestamp(own.expiresNanos()));
        }
        circuits.addLoad(own, view);
        addLegs(view, own.working(), own.backup(), plant.domain() + (from.isEmpty() ? "" : ":" + from));
        String problem = problem(legs.of(own.id()), own.state());
        return view.setProblem(problem.isEmpty() ? Objects.requireNonNullElse(own.problem(), "") : problem);
    }

    private Lightpath.Builder describe(List<Leg> all) {
        List<Leg> sorted = all.stream()
                .sorted(Comparator.<Leg, Boolean>comparing(leg -> leg.state() == Leg.State.RELEASING)
                        .thenComparing(leg -> leg.cutHop() >= 0)
                        .thenComparing(Leg::standby))
                .toList();
        Leg first = sorted.get(0);
        Leg backup = sorted.stream()
                .filter(leg -> leg.standby() && leg.state() != Leg.State.RELEASING)
                .findFirst()
                .orElse(null);
        Lightpath.State state = switch (first.state()) {
            case RELEASING, GONE -> Lightpath.State.RELEASING;
            case ACTIVE -> first.cutHop() >= 0 ? Lightpath.State.FAILED : Lightpath.State.ACTIVE;
            case PROBED, WAITING, HELD, LIGHTING -> Lightpath.State.SETTING_UP;
        };
        LightpathId id = first.lightpath();
        Lightpath.Role role = first.isLast() && !first.stray() ? Lightpath.Role.DESTINATION : Lightpath.Role.TRANSIT;
        Lightpath.Builder view = Lightpath.newBuilder()
                .setName(id.name().toString())
                .setOrigin(id.origin().toString())
                .setState(state)
                .setRole(id.origin().equals(plant.domain()) ? Lightpath.Role.ORIGIN : role)
                .setFrom(id.origin().toString())
                .setTo(first.stray() ? "" : first.route().destination().toString())
                .setProtection(backup != null ? Protection.DEDICATED : Protection.RESTORE)
                .setCreated(World.timestamp(first.createdNanos()))
                .addAllHistory(first.events())
                .setProblem(problem(all, state));
        // Where only the backup passes, it is the path that this domain carries.
        addLegs(view, first, backup == first ? null : backup, id.origin().toString());
        return view.setStandby(first.standby());
    }

    private void addLegs(Lightpath.Builder view, @Nullable Leg working, @Nullable Leg backup, String source) {
        if (working != null) {
            if (!working.stray()) {
                view.setPath(Paths.of(working, source, plant.grid()));
            }
            view.addAllBookings(bookings(working));
            working.booking()
                    .converters()
                    .forEach(node -> view.addConverters(node.name().toString()));
        }
        if (backup != null && !backup.stray()) {
            view.setBackup(Paths.of(backup, source, plant.grid())).addAllBackupBookings(bookings(backup));
        }
    }

    private static List<io.idra.protocol.api.Booking> bookings(Leg leg) {
        return leg.booking().units().stream()
                .map(unit -> io.idra.protocol.api.Booking.newBuilder()
                        .setLink(unit.link().name().toString())
                        .setFibre(unit.fibre())
                        .setChannel(unit.channel() + 1)
                        .build())
                .toList();
    }

    private static String problem(List<Leg> legs, Lightpath.State state) {
        for (Leg leg : legs) {
            String problem = leg.problem();
            if (problem != null) {
                return problem;
            }
            if (state == Lightpath.State.RELEASING && !leg.awaited().isEmpty()) {
                return "waiting for " + String.join(" and ", Values.texts(leg.awaited()))
                        + " to acknowledge the release";
            }
            if (state == Lightpath.State.FAILED && leg.cutHop() >= 0) {
                return "cut " + leg.route().describeHop(leg.cutHop());
            }
        }
        return "";
    }
}
