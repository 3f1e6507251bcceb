package io.idra.speaker.router;

import com.google.protobuf.ByteString;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.speaker.config.RouterConfig;
import io.idra.speaker.signalling.LegId;
import io.idra.speaker.signalling.Signaller;
import io.idra.speaker.signalling.Terminals;
import io.idra.speaker.signalling.Termination;
import io.idra.speaker.world.Timer;
import io.idra.speaker.world.World;
import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The links that lightpaths give the IP layer: which endpoints each of our nodes is lit to, and the router there. */
public final class Adjacencies implements Terminals.Client {
    /** How long a backup stands in for a working leg that has gone, so that routers do not notice the switch. */
    private static final Duration SWITCH_OVER = Duration.ofSeconds(1);

    /** RFC 4724's selection deferral. */
    private static final Duration LONGEST_RECOVERY = Duration.ofSeconds(15);

    private static final Duration RECOVERY_CHECK = Duration.ofMillis(100);

    /** The first of a node's routers is the one that its lightpaths land on. */
    private static final Comparator<Router> LANDING = Comparator.<Router, Boolean>comparing(
                    router -> router.config().announce() != RouterConfig.Announce.LIT)
            .thenComparing(router -> router.config().name());

    /** The far router's addresses, either of which may be empty. */
    record NextHops(ByteString ipv4, ByteString ipv6) {}

    private record Ends(Name node, Endpoint far) {}

    private final World world;
    private final Terminals terminals;
    private final BooleanSupplier heardFromPeers;
    private final Map<LegId, List<Termination>> byLeg = new HashMap<>();
    private final Map<Ends, Adjacency> byEnds = new HashMap<>();
    private final Set<Adjacency> unsettled = new LinkedHashSet<>();
    private final Timer recovery;
    private final long recoveryEndsNanos;
    private Map<Name, List<Router>> routers = Map.of();

    /** @param heardFromPeers whether every peer has sent its claims and its prefixes */
    public Adjacencies(World world, Signaller signalling, BooleanSupplier heardFromPeers) {
        this.world = world;
        this.terminals = signalling.terminals();
        this.heardFromPeers = heardFromPeers;
        this.recovery = world.timer(this::checkRecovery);
        this.recoveryEndsNanos = world.now() + LONGEST_RECOVERY.toNanos();
        terminals.serve(this);
        if (!signalling.legs().byLightpath().isEmpty()) {
            recovery.soon();
        }
    }

    public void reconfigured(Collection<Router> all) {
        routers = all.stream()
                .sorted(LANDING)
                .collect(Collectors.groupingBy(router -> router.config().node()));
        addressesChanged();
    }

    void addressesChanged() {
        terminals.describeAgain();
    }

    /**
     * After a restart with lightpaths lit, their routers still have what we last sent. They are sent nothing until we
     * know it all again, since our End-of-RIB has them drop the rest.
     */
    boolean recovering() {
        return recovery.isSet();
    }

    private void checkRecovery() {
        List<Router> all = routers.values().stream().flatMap(List::stream).toList();
        boolean known = terminals.upToDate()
                && heardFromPeers.getAsBoolean()
                && all.stream().allMatch(Router::complete);
        if (known || all.isEmpty() || world.now() >= recoveryEndsNanos) {
            all.forEach(Router::wake);
        } else {
            recovery.setIn(RECOVERY_CHECK);
        }
    }

    /** Null if no lightpath joins the two. */
    @Nullable
    NextHops between(Name node, Endpoint far) {
        Adjacency adjacency = byEnds.get(new Ends(node, far));
        return adjacency == null ? null : adjacency.hops;
    }

    @Override
    public Wire.@Nullable Terminal routerAt(Name node) {
        List<Router> there = routers.get(node);
        return there == null ? null : there.get(0).addresses();
    }

    @Override
    public void terminates(LegId leg, List<Termination> here) {
        List<Termination> before = Objects.requireNonNullElse(byLeg.remove(leg), List.of());
        Set<Adjacency> now = new LinkedHashSet<>();
        for (Termination end : here) {
            byLeg.put(leg, here);
            Adjacency adjacency = of(end);
            adjacency.legs.put(leg, end);
            now.add(adjacency);
        }
        for (Termination end : before) {
            Adjacency adjacency = of(end);
            if (!now.contains(adjacency)) {
                adjacency.legs.remove(leg);
                unsettled.add(adjacency);
            }
        }
        unsettled.addAll(now);
    }

    private Adjacency of(Termination end) {
        return byEnds.computeIfAbsent(new Ends(end.node(), end.far()), Adjacency::new);
    }

    @Override
    public void settled() {
        unsettled.forEach(Adjacency::settle);
        unsettled.clear();
    }

    /** All the legs between one node of ours and one endpoint. */
    private final class Adjacency {
        private final Ends ends;
        /** Oldest first, so that a new lightpath does not move the next hop. */
        private final Map<LegId, Termination> legs = new LinkedHashMap<>();

        private final Timer switchOver = world.timer(() -> become(null));
        private @Nullable NextHops hops;

        Adjacency(Ends ends) {
            this.ends = ends;
        }

        void settle() {
            Termination working = legs.values().stream()
                    .filter(end -> !end.standby())
                    .findFirst()
                    .orElse(null);
            if (working != null) {
                switchOver.cancel();
                become(new NextHops(NextHop.usable(working.ipv4()), NextHop.usable(working.ipv6())));
            } else if (legs.isEmpty()) {
                switchOver.cancel();
                become(null);
                byEnds.remove(ends);
            } else if (hops != null && !switchOver.isSet()) {
                switchOver.setIn(SWITCH_OVER);
            }
        }

        private void become(@Nullable NextHops next) {
            if (!Objects.equals(hops, next)) {
                hops = next;
                routers.getOrDefault(ends.node(), List.of()).forEach(router -> router.lit(ends.far(), next));
            }
        }
    }
}
