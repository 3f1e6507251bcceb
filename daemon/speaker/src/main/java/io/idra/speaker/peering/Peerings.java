package io.idra.speaker.peering;

import static java.util.Objects.requireNonNull;

import io.idra.protocol.api.ListPeerRoutesRequest;
import io.idra.protocol.api.ListPeerRoutesResponse;
import io.idra.protocol.api.Peer;
import io.idra.protocol.api.PeerRoute;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.rwa.state.Extender;
import io.idra.speaker.config.RouterConfig;
import io.idra.speaker.flooding.Flooding;
import io.idra.speaker.plant.LinkAgreement;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.prefix.PrefixTable;
import io.idra.speaker.rib.Rib;
import io.idra.speaker.rib.RibRoute;
import io.idra.speaker.router.Adjacencies;
import io.idra.speaker.router.Router;
import io.idra.speaker.session.Session;
import io.idra.speaker.session.SessionHandler;
import io.idra.speaker.session.SessionListener;
import io.idra.speaker.signalling.Signaller;
import io.idra.speaker.world.Paging;
import io.idra.speaker.world.Refused;
import io.idra.speaker.world.Timer;
import io.idra.speaker.world.World;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All the neighbours and routers. It passes each change in the plant and the RIB on to their sessions. */
public final class Peerings implements SessionListener, Plant.Listener, Rib.Listener {
    /**
     * How long UPDATEs wait after a cut that puts lightpaths out. The wave of them that a cut sets off keeps every
     * speaker busy, and restoration mostly needs none of it: origins already hold diverse routes.
     */
    private static final Duration HEAD_START = Duration.ofMillis(100);

    final Plant plant;
    final Rib rib;
    final PrefixTable prefixes;
    final Signaller signalling;
    final Flooding flooding;
    final Extender extender;
    final LinkAgreement agreement;
    final World world;
    final Runnable prospectsChanged;
    final Timer headStart;
    private final Map<Name, Peering> byName = new LinkedHashMap<>();
    private final Map<Name, Router> routers = new HashMap<>();
    private final Adjacencies adjacencies;
    private final List<Conversation> live = new ArrayList<>();

    /** @param prospectsChanged called when a request that failed might now succeed */
    public Peerings(
            Plant plant,
            Rib rib,
            PrefixTable prefixes,
            Signaller signalling,
            Flooding flooding,
            Extender extender,
            World world,
            Runnable prospectsChanged) {
        this.plant = plant;
        this.rib = rib;
        this.prefixes = prefixes;
        this.signalling = signalling;
        this.flooding = flooding;
        this.extender = extender;
        this.agreement = new LinkAgreement(plant, world);
        this.world = world;
        this.prospectsChanged = prospectsChanged;
        this.headStart = world.timer(() -> live.forEach(Conversation::wake));
        this.adjacencies = new Adjacencies(
                world, signalling, () -> byName.values().stream().allMatch(peering -> peering.importer.complete()));
        reconfigured();
        plant.listen(this);
        rib.listen(this);
        flooding.listen(prospectsChanged);
    }

    /** The sessions of peers that have gone must have ended. */
    public void reconfigured() {
        byName.values().stream()
                .filter(peering -> plant.neighbour(peering.neighbour.name()) == null)
                .toList()
                .forEach(gone -> {
                    gone.sessionLost(Duration.ZERO);
                    byName.remove(gone.neighbour.name());
                });
        prefixes.reconfigured(plant);
        for (Neighbour neighbour : plant.neighbours()) {
            agreement.compareAgain(neighbour);
            byName.computeIfAbsent(neighbour.name(), name -> new Peering(plant, rib, prefixes, world, neighbour))
                    .reconfigured(plant.config());
        }
        live.forEach(Conversation::reconfigured);
        List<RouterConfig> configured = plant.config().routers();
        routers.keySet().retainAll(configured.stream().map(RouterConfig::name).collect(Collectors.toSet()));
        for (RouterConfig config : configured) {
            routers.computeIfAbsent(config.name(), name -> new Router(plant, prefixes, world, adjacencies, config))
                    .configure(config);
        }
        adjacencies.reconfigured(routers.values());
    }

    /** A page of what passed between us and a peer. Its token is a position, so a table that changes may shift. */
    public ListPeerRoutesResponse routes(Session session, ListPeerRoutesRequest request) throws Refused {
        Router router = routers.get(session.name());
        if (router != null) {
            return router.list(request);
        }
        Peering peering = requireNonNull(byName.get(session.name()));
        if (request.getPrefixes()) {
            return peering.prefixes.list(
                    request,
                    conversationWith(peering)
                            .map(conversation -> conversation.prefixes)
                            .orElse(null));
        }
        Stream<Supplier<PeerRoute>> rows = switch (request.getView()) {
            case RECEIVED, FILTERED ->
                peering.importer
                        .heard(request.getView() == ListPeerRoutesRequest.View.FILTERED)
                        .map(heard -> heard::describe);
            case ADVERTISED ->
                conversationWith(peering).stream().flatMap(conversation -> conversation.routes.advertised());
            case UNRECOGNIZED -> throw Paging.unknownView();
        };
        int size = Paging.size(request.getPageSize());
        long start = Paging.position(request.getPageToken());
        List<Supplier<PeerRoute>> found = rows.skip(start).limit(size + 1L).toList();
        ListPeerRoutesResponse.Builder page = ListPeerRoutesResponse.newBuilder();
        found.stream().limit(size).forEach(row -> page.addRoutes(row.get()));
        return page.setNextPageToken(found.size() > size ? Long.toString(start + size) : "")
                .build();
    }

    private Optional<Conversation> conversationWith(Peering peering) {
        return live.stream()
                .filter(conversation -> conversation.peering == peering)
                .findFirst();
    }

    @Override
    public SessionHandler established(Session session) {
        Router router = routers.get(session.name());
        if (router != null) {
            return router.established(session);
        }
        Conversation conversation = new Conversation(this, requireNonNull(byName.get(session.name())), session);
        live.add(conversation);
        return conversation;
    }

    void ended(Conversation conversation) {
        live.remove(conversation);
    }

    /** Whether every router, and every neighbour but one, has sent its first routes. */
    boolean heardFromAllBut(Peering one) {
        return byName.values().stream().allMatch(peering -> peering == one || peering.importer.complete())
                && routers.values().stream().allMatch(Router::complete);
    }

    public Peer.Builder describe(Session session) {
        Router router = routers.get(session.name());
        if (router != null) {
            return router.describe(session);
        }
        Peering peering = requireNonNull(byName.get(session.name()));
        Peer.Builder peer = Peer.newBuilder()
                .setRelation(peering.neighbour.config().relation().toString())
                .setRoutesReceived(peering.importer.routes())
                .setRoutesFiltered(peering.importer.filtered())
                .setLightpaths(signalling.legs().entering(peering.neighbour)
                        - signalling.legs().reserving(peering.neighbour))
                .setHolds(signalling.legs().reserving(peering.neighbour))
                .setReady(signalling.ready(peering.neighbour))
                .setRestarting(peering.restarting());
        session.describe(peer);
        peering.prefixes.describe(peer);
        conversationWith(peering)
                .ifPresent(conversation -> peer.setRoutesAdvertised(conversation.routes.routes())
                        .setPrefixesAdvertised(conversation.prefixes.advertised()));
        return peer;
    }

    @Override
    public void occupancyChanged(int channel, boolean exhausted) {
        for (int i = 0; i < live.size(); i++) {
            live.get(i).routes.occupancyChanged(channel, exhausted);
        }
    }

    @Override
    public void convertersChanged() {
        live.forEach(conversation -> conversation.routes.convertersChanged());
    }

    @Override
    public void linksChanged() {
        live.forEach(Conversation::linksChanged);
        reviewLinks();
    }

    /** No route leads over the links of a neighbour that never sent one, so hundreds can come up at once. */
    @Override
    public void linksChanged(Neighbour neighbour) {
        Peering peering = byName.get(neighbour.name());
        if (peering == null || peering.importer.everHeard()) {
            linksChanged();
        } else {
            conversationWith(peering).ifPresent(Conversation::linksChanged);
            reviewLinks();
        }
    }

    private void reviewLinks() {
        flooding.reconsider();
        if (signalling.linksChanged() && !headStart.isSet()) {
            headStart.setIn(HEAD_START);
        }
        prospectsChanged.run();
    }

    @Override
    public void routesChanged(Endpoint destination) {
        live.forEach(conversation -> conversation.routes.routesChanged(destination));
        prospectsChanged.run();
    }

    @Override
    public void routeChanged(RibRoute route) {
        for (int i = 0; i < live.size(); i++) {
            live.get(i).routes.routeChanged(route);
        }
        prospectsChanged.run();
    }

    @Override
    public void stateChanged(Endpoint destination) {
        for (int i = 0; i < live.size(); i++) {
            live.get(i).routes.stateChanged(destination);
        }
    }

    @Override
    public void settled() {
        live.forEach(conversation -> conversation.routes.settled());
    }
}
