package io.idra.speaker.signalling;

import com.google.protobuf.ByteString;
import io.idra.protocol.wire.Wire;
import io.idra.protocol.wire.Wire.Terminal;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.speaker.plant.Node;
import io.idra.speaker.wire.Values;
import io.idra.speaker.world.Timer;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Lets the two ends of a lit leg tell each other which router it lands on. An end speaks first only if it has a router
 * there, so a leg with none costs nothing. What was heard is not stored: the claims of each new session repeat it.
 */
public final class Terminals {
    private static final int LEGS_PER_SLICE = 1024;
    private static final Duration CONGESTION_PAUSE = Duration.ofMillis(100);
    private static final Terminal NOTHING = Terminal.getDefaultInstance();
    private static final Terminal NO_ROUTER = Terminal.newBuilder()
            .setIpv4(ByteString.EMPTY)
            .setIpv6(ByteString.EMPTY)
            .build();

    /** The packet layer. */
    public interface Client {
        /** The addresses of the router at a node; null if it has none. */
        @Nullable
        Terminal routerAt(Name node);

        /** Replaces what was last said of this leg. */
        void terminates(LegId leg, List<Termination> here);

        /** The legs that changed together have all been reported. */
        void settled();
    }

    /** What has passed between us and the neighbour on one side of a leg. */
    private static final class Talk {
        Terminal heard = NOTHING;
        Terminal told = NOTHING;
    }

    private record Talks(Talk upstream, Talk downstream) {
        Talk on(Leg leg, Leg.Side side) {
            return side == leg.upstream ? upstream : downstream;
        }
    }

    private final Desk desk;
    private final Map<Leg, Talks> talks = new HashMap<>();
    private final Set<Leg> dirty = new LinkedHashSet<>();
    private final Set<Leg> heldUp = new LinkedHashSet<>();
    private final Timer flush;
    private final Timer retry;
    private @Nullable Client client;

    Terminals(Desk desk) {
        this.desk = desk;
        this.flush = desk.world.timer(this::flush);
        this.retry = desk.world.timer(() -> {
            heldUp.forEach(this::changed);
            heldUp.clear();
        });
    }

    public void serve(Client packetLayer) {
        client = packetLayer;
    }

    /** The routers or the nodes may have changed. */
    public void describeAgain() {
        desk.legs.snapshot().forEach(this::changed);
    }

    /** Whether the client has heard all that is known. */
    public boolean upToDate() {
        return dirty.isEmpty();
    }

    void changed(Leg leg) {
        boolean mayHaveRouter = leg.state == Leg.State.ACTIVE
                && (leg.isOrigin() || leg.isLast())
                && !desk.plant.config().routers().isEmpty();
        if (mayHaveRouter || talks.containsKey(leg)) {
            dirty.add(leg);
            flush.soon();
        }
    }

    /** @throws IllegalArgumentException if it is malformed */
    void received(Leg leg, Leg.Side side, Terminal news) {
        if (!news.getNode().isEmpty()) {
            Name.of(news.getNode());
        }
        Values.require(
                (news.getIpv4().isEmpty() || news.getIpv4().size() == 4)
                        && (news.getIpv6().isEmpty() || news.getIpv6().size() == 16),
                "a router's address has the wrong length");
        if (leg.stray || (leg.state != Leg.State.LIGHTING && leg.state != Leg.State.ACTIVE)) {
            return;
        }
        Talk talk = talksOf(leg).on(leg, side);
        Terminal.Builder merged = talk.heard.toBuilder().setCut(news.getCut() && side == leg.upstream);
        if (news.hasNode()) {
            merged.setNode(news.getNode());
        }
        if (news.hasIpv4()) {
            merged.setIpv4(news.getIpv4());
        }
        if (news.hasIpv6()) {
            merged.setIpv6(news.getIpv6());
        }
        talk.heard = merged.build();
        changed(leg);
    }

    /** Adds what the neighbour on that side is to know, since it may have forgotten. */
    Wire.Claim.Builder addTo(Wire.Claim.Builder claim, Leg leg, Leg.Side side) {
        Terminal word = speaks(leg) ? wordFor(leg, side) : NOTHING;
        if (word.equals(NOTHING)) {
            return claim;
        }
        talksOf(leg).on(leg, side).told = word;
        return claim.setTerminal(word);
    }

    private Talks talksOf(Leg leg) {
        return talks.computeIfAbsent(leg, key -> new Talks(new Talk(), new Talk()));
    }

    private boolean speaks(Leg leg) {
        return leg.state == Leg.State.ACTIVE
                && !leg.stray
                && leg.crossConnect.getNodesCount() > 0
                && (talks.containsKey(leg)
                        || (leg.isOrigin() && routerAt(source(leg)) != null)
                        || (leg.isLast() && routerAt(destination(leg)) != null));
    }

    private void flush() {
        for (Leg leg : dirty.stream().limit(LEGS_PER_SLICE).toList()) {
            dirty.remove(leg);
            List<Termination> here = List.of();
            if (speaks(leg)) {
                borrow(leg);
                tell(leg, leg.upstream);
                tell(leg, leg.downstream);
                here = terminations(leg);
            } else if (!leg.before(Leg.State.RELEASING)) {
                talks.remove(leg);
                heldUp.remove(leg);
            }
            Objects.requireNonNull(client).terminates(leg.id, here);
        }
        Objects.requireNonNull(client).settled();
        if (!dirty.isEmpty()) {
            flush.soon();
        }
    }

    /** A move off a drained link can be over before the far end's word has come along the new leg. */
    private void borrow(Leg leg) {
        Leg.Side far = leg.isOrigin() ? leg.downstream : leg.upstream;
        Talk talk = talksOf(leg).on(leg, far);
        if (leg.isOrigin() != leg.isLast() && (leg.standby() || leg.switched) && talk.heard.equals(NOTHING)) {
            for (Leg other : desk.legs.of(leg.lightpath)) {
                Talks known = talks.get(other);
                if (other != leg && known != null && other.route.destination().equals(leg.route.destination())) {
                    Talk same = leg.isOrigin() ? known.downstream : known.upstream;
                    talk.heard = same.heard.toBuilder().clearCut().build();
                }
            }
        }
    }

    private void tell(Leg leg, Leg.Side side) {
        Talk talk = talksOf(leg).on(leg, side);
        Terminal word = side.neighbour == null ? talk.told : wordFor(leg, side);
        if (word.equals(talk.told)) {
            return;
        }
        // One neighbour that keeps changing its word must not fill the queue to another.
        if (desk.congested(Objects.requireNonNull(side.neighbour))) {
            heldUp.add(leg);
            if (!retry.isSet()) {
                retry.setIn(CONGESTION_PAUSE);
            }
        } else {
            talk.told = word;
            desk.send(side, leg.signal().setTerminal(word));
        }
    }

    private Terminal wordFor(Leg leg, Leg.Side side) {
        Talks known = talksOf(leg);
        if (side == leg.upstream) {
            return leg.isLast() ? forPeers(destination(leg)) : known.downstream.heard;
        }
        Terminal word = leg.isOrigin() ? forPeers(source(leg)) : known.upstream.heard;
        boolean cutHere = leg.cutHop() >= 0 && leg.cutHop() <= leg.exitHop();
        return cutHere ? word.toBuilder().setCut(true).build() : word;
    }

    /** A node that is not advertised stays unnamed. No peer has its prefixes anyway. */
    private Terminal forPeers(Name name) {
        Node node = desk.plant.node(name);
        return node != null && node.config().advertise()
                ? describe(name)
                : NO_ROUTER.toBuilder().setNode("").build();
    }

    private Terminal describe(Name node) {
        return Objects.requireNonNullElse(routerAt(node), NO_ROUTER).toBuilder()
                .setNode(node.toString())
                .build();
    }

    private @Nullable Terminal routerAt(Name node) {
        return Objects.requireNonNull(client).routerAt(node);
    }

    private List<Termination> terminations(Leg leg) {
        Talks known = talksOf(leg);
        if (leg.inDoubt() || leg.cutHop() >= 0 || known.upstream.heard.getCut()) {
            return List.of();
        }
        Name home = desk.plant.domain();
        if (leg.isOrigin() && leg.isLast()) {
            return List.of(
                    facing(leg, source(leg), new Endpoint(home, destination(leg)), describe(destination(leg))),
                    facing(leg, destination(leg), new Endpoint(home, source(leg)), describe(source(leg))));
        }
        if (leg.isOrigin() && known.downstream.heard.hasNode()) {
            return List.of(facing(leg, source(leg), leg.route.destination(), known.downstream.heard));
        }
        Terminal origin = known.upstream.heard;
        return leg.isLast() && !origin.getNode().isEmpty()
                ? List.of(
                        facing(leg, destination(leg), new Endpoint(leg.id.origin(), Name.of(origin.getNode())), origin))
                : List.of();
    }

    private static Termination facing(Leg leg, Name node, Endpoint far, Terminal router) {
        return new Termination(node, far, router.getIpv4(), router.getIpv6(), leg.standby());
    }

    private static Name source(Leg leg) {
        return Name.of(leg.crossConnect.getNodes(0).getNode());
    }

    private static Name destination(Leg leg) {
        return leg.route.destination().node();
    }
}
