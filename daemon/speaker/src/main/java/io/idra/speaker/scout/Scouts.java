package io.idra.speaker.scout;

import io.idra.protocol.api.Cause;
import io.idra.protocol.wire.Wire;
import io.idra.protocol.wire.Wire.Reason;
import io.idra.rwa.hierarchy.DeadEnd;
import io.idra.rwa.route.Name;
import io.idra.rwa.route.Route;
import io.idra.rwa.route.Services;
import io.idra.speaker.config.Relation;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.plant.Node;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.policy.Policy;
import io.idra.speaker.selection.Objection;
import io.idra.speaker.signalling.Reasons;
import io.idra.speaker.signalling.ScoutListener;
import io.idra.speaker.signalling.Signaller;
import io.idra.speaker.wire.Values;
import io.idra.speaker.world.Timer;
import io.idra.speaker.world.World;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Sends our own scouts out, and passes those of others on and back. */
public final class Scouts implements ScoutListener {
    /** A scout is lost with a session, and nobody knows, so it is sent again. The first answer counts. */
    private static final Duration FIRST_REPEAT = Duration.ofSeconds(1);

    /** One of our own, until it is back. */
    public final class Trip {
        private final Scout scout;
        private final Node source;
        private final Consumer<Outcome> client;
        private final Timer timer = world.timer(this::repeat);
        private final long deadline =
                world.now() + plant.config().timers().reservation().toNanos();
        private long pauseNanos = FIRST_REPEAT.toNanos();

        private Trip(Scout scout, Node source, Consumer<Outcome> client) {
            this.scout = scout;
            this.source = source;
            this.client = client;
        }

        /** Its client is not told. */
        public void cancel() {
            timer.cancel();
            trips.remove(scout.serial());
        }

        private void repeat() {
            if (world.now() >= deadline) {
                end(new Outcome.Lost(new Objection(Cause.TIMEOUT, "no answer came in time"), null));
                return;
            }
            timer.setAt(Math.min(deadline, world.now() + pauseNanos));
            pauseNanos *= 2;
            resume(scout);
        }

        private void end(Outcome outcome) {
            cancel();
            client.accept(outcome);
        }
    }

    private final Plant plant;
    private final World world;
    private final Signaller signalling;
    private final Visit visit;
    private final Map<Long, Trip> trips = new HashMap<>();

    public Scouts(Plant plant, World world, Signaller signalling, Guide guide) {
        this.plant = plant;
        this.world = world;
        this.signalling = signalling;
        this.visit = new Visit(plant, guide, signalling::ready);
        signalling.listen(this);
    }

    /** The client hears the outcome once, and never before this returns. */
    public Trip send(Node source, Directions directions, Needs needs, Consumer<Outcome> client) {
        Scout scout = new Scout(
                plant.domain(),
                world.random().nextLong(),
                plant.config().asn().value(),
                needs,
                List.of(),
                0,
                directions.steps(),
                directions.bypasses().stream().limit(Scout.MAX_BYPASSES).toList(),
                Scout.MAX_STAMINA);
        Trip trip = new Trip(scout, source, client);
        trips.put(scout.serial(), trip);
        trip.timer.soon();
        return trip;
    }

    @Override
    public void received(Neighbour from, Wire.Signal signal, BooleanSupplier withinRate) {
        Wire.Scout wire = signal.getScout();
        Scout scout = ScoutCodec.read(signal);
        List<Name> domains = scout.domains();
        int position = domains.indexOf(plant.domain());
        if (wire.getBackCase() == Wire.Scout.BackCase.BACK_NOT_SET) {
            Values.require(
                    position > 0
                            && position == scout.trail().size()
                            && domains.get(position - 1).equals(from.name())
                            && scout.trail()
                                    .get(position - 1)
                                    .to()
                                    .equals(scout.next().entry()),
                    "a scout's trail does not come from its sender");
            carryOut(withinRate.getAsBoolean() ? visit.enter(scout, from) : overQuota(scout, position));
            return;
        }
        Values.require(
                position >= 0
                        && position < scout.trail().size()
                        && domains.get(position + 1).equals(from.name())
                        && wire.getCrankTo() >= 0
                        && wire.getCrankTo() <= position,
                "a scout's trail does not lead to its sender");
        if (wire.hasCrankTo() && !withinRate.getAsBoolean()) {
            carryOut(overQuota(scout, position));
        } else {
            goBack(scout, wire);
        }
    }

    private static Visit.Lost overQuota(Scout scout, int position) {
        return new Visit.Lost(scout, Reasons.of(Reason.Cause.QUOTA, 2 * position), null);
    }

    private void carryOut(Visit.Move move) {
        if (move instanceof Visit.Onward onward) {
            Scout scout = onward.scout();
            if (!send(onward.neighbour(), scout, ScoutCodec.write(scout).build())) {
                carryOut(Visit.deadCrossing(scout, Reason.Cause.QUOTA));
            }
        } else if (move instanceof Visit.Crank crank) {
            Scout scout = crank.scout();
            goBack(scout, ScoutCodec.write(scout).setCrankTo(crank.position()).build());
        } else if (move instanceof Visit.Found found) {
            Scout scout = found.scout().homeward();
            goBack(
                    scout,
                    ScoutCodec.write(scout)
                            .setFound(Wire.Finding.getDefaultInstance())
                            .build());
        } else if (move instanceof Visit.Lost lost) {
            Scout scout = lost.scout().homeward();
            Wire.Setback.Builder setback = Wire.Setback.newBuilder().setReason(lost.reason());
            DeadEnd deadEnd = lost.deadEnd();
            if (deadEnd != null) {
                setback.setDeadEnd(ScoutCodec.write(deadEnd));
            }
            goBack(scout, ScoutCodec.write(scout).setLost(setback).build());
        }
    }

    /** One domain back along the trail, unless this is where it was going. */
    private void goBack(Scout scout, Wire.Scout told) {
        int position = scout.domains().indexOf(plant.domain());
        Visit.Lost veto = told.hasFound() && position > 0 ? visit.veto(scout, position) : null;
        if (veto != null) {
            carryOut(veto);
            return;
        }
        Wire.Scout wire = told.hasFound() ? endorse(scout, position, told) : told;
        if (position > wire.getCrankTo()) {
            Neighbour upstream = plant.neighbour(scout.domain(position - 1));
            if (upstream != null) {
                send(upstream, scout, wire);
            }
        } else if (wire.hasCrankTo()) {
            resume(scout.backAt(position));
        } else {
            home(scout, wire);
        }
    }

    /** Adds our part to what the route offers. Only a sibling learns its class, since that reveals a contract. */
    private Wire.Scout endorse(Scout scout, int position, Wire.Scout told) {
        List<Name> own = plant.config().services();
        boolean last = position == scout.trail().size();
        Neighbour next = last ? null : plant.neighbour(scout.domain(position + 1));
        Neighbour previous = position == 0 ? null : plant.neighbour(scout.domain(position - 1));
        List<Name> services =
                last ? own : Services.combine(own, Values.names(told.getFound().getServicesList()));
        Wire.Finding.Builder finding = Wire.Finding.newBuilder()
                .addAllServices(
                        Values.texts(services.stream().limit(Values.MAX_NAMES).toList()));
        if (position == 0) {
            finding.setRouteClass(
                    told.getFound().getRouteClass() == Wire.RouteClass.UNRECOGNIZED
                            ? Wire.RouteClass.PROVIDER
                            : told.getFound().getRouteClass());
        } else if (next != null && previous != null && previous.config().relation() == Relation.SIBLING) {
            finding.setRouteClass(Policy.classOf(next.config(), told.getFound().getRouteClass()));
        }
        return told.toBuilder().setFound(finding).build();
    }

    /** Goes on from where the trail ends, which is here. */
    private void resume(Scout scout) {
        Node entry;
        if (scout.trail().isEmpty()) {
            Trip trip = trips.get(scout.serial());
            entry = trip == null ? null : plant.node(trip.source.name());
        } else {
            entry = plant.node(scout.trail().get(scout.trail().size() - 1).to().node());
        }
        if (entry != null && (entry.border() || scout.trail().isEmpty())) {
            carryOut(visit.pass(scout, entry));
        }
    }

    private void home(Scout scout, Wire.Scout wire) {
        Trip trip = trips.get(scout.serial());
        if (trip == null) {
            return;
        }
        Route route = scout.route();
        if (wire.hasLost()) {
            Wire.Setback lost = wire.getLost();
            DeadEnd deadEnd = lost.hasDeadEnd() ? ScoutCodec.read(lost.getDeadEnd()) : null;
            trip.end(new Outcome.Lost(explain(lost.getReason(), route), deadEnd));
        } else if (route.destination()
                .equals(trip.scout.ahead().get(trip.scout.ahead().size() - 1).exit())) {
            trip.end(new Outcome.Found(
                    new Route(trip.scout.originAsn(), scout.trail(), route.destination()),
                    wire.getFound().getRouteClass(),
                    Values.names(wire.getFound().getServicesList())));
        }
    }

    /** A domain that was only asked the way cannot have the lightpath deleted. */
    private static Objection explain(Reason reason, Route route) {
        if (reason.getCause() == Reason.Cause.NOT_ADVERTISED) {
            return new Objection(
                    Cause.NO_ROUTE, route.domain(Reasons.hop(reason, route) / 2) + " knows no way on from there");
        }
        Objection told = Reasons.explain(reason, route);
        return told.cause() == Cause.CANCELLED
                ? Reasons.explain(Reasons.of(Reason.Cause.POLICY, reason.getHop()), route)
                : told;
    }

    private boolean send(Neighbour neighbour, Scout scout, Wire.Scout wire) {
        Wire.LegId.Builder id =
                Wire.LegId.newBuilder().setOrigin(scout.origin().toString()).setSerial(scout.serial());
        return ScoutCodec.fits(wire)
                && signalling.offer(
                        neighbour, Wire.Signal.newBuilder().setLeg(id).setScout(wire));
    }
}
