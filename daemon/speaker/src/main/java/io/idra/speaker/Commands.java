package io.idra.speaker;

import io.idra.protocol.api.Cause;
import io.idra.protocol.api.Circuit;
import io.idra.protocol.api.CreateCircuitRequest;
import io.idra.protocol.api.CreateLightpathRequest;
import io.idra.protocol.api.Domain;
import io.idra.protocol.api.GetPathRequest;
import io.idra.protocol.api.GetPathResponse;
import io.idra.protocol.api.GetTopologyRequest;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.ListCircuitsRequest;
import io.idra.protocol.api.ListCircuitsResponse;
import io.idra.protocol.api.ListLightpathsRequest;
import io.idra.protocol.api.ListLightpathsResponse;
import io.idra.protocol.api.ListLinksResponse;
import io.idra.protocol.api.ListPeerRoutesRequest;
import io.idra.protocol.api.ListPeerRoutesResponse;
import io.idra.protocol.api.ListPeersResponse;
import io.idra.protocol.api.ListRoutesRequest;
import io.idra.protocol.api.ListRoutesResponse;
import io.idra.protocol.api.Peer;
import io.idra.protocol.api.PeerRequest;
import io.idra.protocol.api.ReloadResponse;
import io.idra.protocol.api.Topology;
import io.idra.rwa.route.Name;
import io.idra.speaker.circuit.CircuitCensus;
import io.idra.speaker.circuit.Circuits;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.journal.Journal;
import io.idra.speaker.lightpath.Lightpaths;
import io.idra.speaker.lightpath.Origin;
import io.idra.speaker.lightpath.OwnLightpath;
import io.idra.speaker.lightpath.Tally;
import io.idra.speaker.peering.Peerings;
import io.idra.speaker.planning.Planning;
import io.idra.speaker.plant.Link;
import io.idra.speaker.plant.Node;
import io.idra.speaker.plant.Outages;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.prefix.PrefixTable;
import io.idra.speaker.reload.Reloader;
import io.idra.speaker.report.Census;
import io.idra.speaker.report.LightpathListing;
import io.idra.speaker.report.PathQuery;
import io.idra.speaker.report.PlantListing;
import io.idra.speaker.report.RouteListing;
import io.idra.speaker.report.Statistics;
import io.idra.speaker.report.TopologyListing;
import io.idra.speaker.rib.Rib;
import io.idra.speaker.selection.Demands;
import io.idra.speaker.selection.Selector;
import io.idra.speaker.session.Session;
import io.idra.speaker.session.Sessions;
import io.idra.speaker.signalling.LightpathId;
import io.idra.speaker.wire.Values;
import io.idra.speaker.world.Refused;
import io.idra.speaker.world.Reply;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** What operators can ask of a speaker, in the API's messages. */
public final class Commands {
    private final Plant plant;
    private final Rib rib;
    private final Journal journal;
    private final Demands demands;
    private final Lightpaths lightpaths;
    private final Circuits circuits;
    private final Outages outages;
    private final PrefixTable prefixes;
    private final RouteListing routes;
    private final Selector selector;
    private final TopologyListing topology;
    private final Peerings peerings;
    private final Sessions sessions;
    private final LightpathListing listing;
    private final PathQuery paths;
    private final Reloader reloader;
    private final Planning planning;

    Commands(
            Origin origin,
            Demands demands,
            Lightpaths lightpaths,
            Circuits circuits,
            Outages outages,
            PrefixTable prefixes,
            RouteListing routes,
            TopologyListing topology,
            Peerings peerings,
            Sessions sessions,
            Reloader reloader) {
        this.reloader = reloader;
        this.plant = origin.plant();
        this.rib = origin.rib();
        this.journal = origin.journal();
        this.demands = demands;
        this.lightpaths = lightpaths;
        this.circuits = circuits;
        this.outages = outages;
        this.prefixes = prefixes;
        this.routes = routes;
        this.selector = origin.selector();
        this.topology = topology;
        this.peerings = peerings;
        this.sessions = sessions;
        this.listing = new LightpathListing(plant, origin.signalling().legs(), lightpaths, circuits.listing());
        this.paths = new PathQuery(plant.grid(), origin.selector(), lightpaths);
        this.planning = new Planning(origin, prefixes, lightpaths);
    }

    /** What a PCE can ask. */
    public Planning planning() {
        return planning;
    }

    public Domain domain() {
        DomainConfig config = plant.config();
        Domain.Builder domain = Domain.newBuilder()
                .setName(config.name().toString())
                .setAsn(config.asn().bits())
                .setRouterId(config.routerId().toString())
                .setStrategy(config.routing().strategy().toString())
                .setChannels(config.grid().channels())
                .setFirstThz(config.grid().frequencyThz(0))
                .setSpacingGhz(config.grid().spacingMhz() / 1e3)
                .addAllServices(Values.texts(config.services()))
                .setDestinations(selector.remoteDestinations())
                .setRoutes(rib.learntRoutes())
                .setPrefixes(prefixes.size())
                .setLightpaths(listing.count());
        plant.nodes().forEach(node -> domain.addNodes(PlantListing.describe(node)));
        if (journal.failing()) {
            domain.addProblems("the store cannot be written: " + journal.failure());
        }
        plant.links().stream()
                .filter(link -> link.mismatch() != null)
                .forEach(link -> domain.addProblems("link " + link.name() + ": " + link.mismatch()));
        return domain.addAllProblems(listing.problems()).build();
    }

    public ListPeersResponse peers() {
        return ListPeersResponse.newBuilder()
                .addAllPeers(sessions.all().stream().map(this::describe).toList())
                .build();
    }

    private Peer describe(Session session) {
        return circuits.listing()
                .addUsage(session.name(), peerings.describe(session))
                .setDisabled(outages.disabled(session.name()))
                .build();
    }

    private Session session(String name) throws Refused {
        Name wanted = Demands.name("peer", name);
        Session session = sessions.named(wanted);
        if (session == null) {
            throw new Refused(Cause.UNKNOWN_NAME, plant.domain() + " has no peer " + wanted);
        }
        return session;
    }

    public Peer peer(String name) throws Refused {
        return describe(session(name));
    }

    public ListPeerRoutesResponse peerRoutes(ListPeerRoutesRequest request) throws Refused {
        return peerings.routes(session(request.getName()), request);
    }

    public Peer resetPeer(PeerRequest request) throws Refused {
        Session session = session(request.getName());
        session.reset(farewell(request));
        return describe(session);
    }

    public void setPeer(PeerRequest request, boolean enabled, Reply<Peer> reply) {
        try {
            Session session = session(request.getName());
            if (enabled) {
                session.enable();
            } else {
                session.disable(farewell(request));
            }
            outages.disable(session.name(), !enabled);
            Peer now = describe(session);
            journal.afterCommit(answer(reply, () -> now));
        } catch (Refused refused) {
            reply.refused(refused);
        }
    }

    private static String farewell(PeerRequest request) throws Refused {
        if (request.getMessageBytes().size() > 255) {
            throw Demands.bad("a message to a peer has at most 255 bytes");
        }
        return request.getMessage();
    }

    /**
     * Applies all of a changed configuration, or none of it.
     *
     * @param alsoReset sessions that must be reset for reasons outside the speaker, such as a new key
     */
    public ReloadResponse reload(DomainConfig next, Set<Name> alsoReset, boolean dryRun) throws Refused {
        ReloadResponse response = reloader.reload(next, alsoReset, dryRun);
        circuits.reconfigured();
        return response;
    }

    public ListLinksResponse links() {
        ListLinksResponse.Builder links = ListLinksResponse.newBuilder();
        plant.links().forEach(link -> links.addLinks(PlantListing.describe(link)));
        return links.build();
    }

    public ListRoutesResponse routes(ListRoutesRequest request) throws Refused {
        return routes.list(request);
    }

    public Topology topology(GetTopologyRequest request) throws Refused {
        return topology.list(request);
    }

    public ListLightpathsResponse lightpaths(ListLightpathsRequest request) throws Refused {
        return listing.list(request);
    }

    public Lightpath lightpath(String name) throws Refused {
        return listing.describe(listing.find(name)).build();
    }

    public Census census() {
        return listing.census();
    }

    public Statistics statistics() {
        Tally tally = lightpaths.tally();
        return new Statistics(tally.setUps(), tally.refusals(), tally.restorations(), tally.attempts());
    }

    public void path(GetPathRequest request, Reply<GetPathResponse> reply) {
        try {
            paths.answer(demands.of(request), request.getExplain(), reply);
        } catch (Refused refused) {
            reply.refused(refused);
        }
    }

    public void create(CreateLightpathRequest request, Reply<Lightpath> reply) {
        lightpaths.create(request, new Reply<>() {
            @Override
            public void done(OwnLightpath lightpath) {
                reply.done(listing.describe(lightpath).build());
            }

            @Override
            public void refused(Refused refusal) {
                reply.refused(refusal);
            }
        });
    }

    public void delete(String name, Reply<Lightpath> reply) {
        delete(name, false, reply);
    }

    /** @param force even if circuits ride it */
    public void delete(String name, boolean force, Reply<Lightpath> reply) {
        try {
            LightpathId id = listing.find(name);
            Lightpath.Builder before = listing.describe(id);
            OwnLightpath own = lightpaths.own(id);
            if (own != null && !force) {
                circuits.requireEmpty(own);
            }
            lightpaths.delete(id, answer(reply, () -> {
                // Once it has gone, its name may be another's.
                boolean remains = own != null ? lightpaths.own(id) == own : listing.exists(id);
                if (remains) {
                    return listing.describe(id).build();
                }
                before.setState(Lightpath.State.RELEASED)
                        .clearProblem()
                        .clearBookedMbps()
                        .clearCircuits()
                        .clearBookings()
                        .clearBackupBookings();
                return (own == null ? before : before.clearHistory().addAllHistory(own.history())).build();
            }));
        } catch (Refused refused) {
            reply.refused(refused);
        }
    }

    public void createCircuit(CreateCircuitRequest request, Reply<Circuit> reply) {
        circuits.create(request, reply);
    }

    public ListCircuitsResponse circuits(ListCircuitsRequest request) throws Refused {
        return circuits.listing().list(request);
    }

    public Circuit circuit(String name) throws Refused {
        return circuits.listing().show(name);
    }

    public void deleteCircuit(String name, Reply<Circuit> reply) {
        try {
            Circuit released = circuits.delete(name);
            journal.afterCommit(answer(reply, () -> released));
        } catch (Refused refused) {
            reply.refused(refused);
        }
    }

    public CircuitCensus circuitCensus() {
        return circuits.census();
    }

    public void setLink(String name, boolean up, Reply<io.idra.protocol.api.Link> reply) {
        changeLink(name, link -> outages.set(link, !up), reply);
    }

    public void drainLink(String name, boolean drain, Reply<io.idra.protocol.api.Link> reply) {
        changeLink(name, link -> outages.drain(link, drain), reply);
    }

    private void changeLink(String name, Consumer<Link> change, Reply<io.idra.protocol.api.Link> reply) {
        try {
            Name wanted = Demands.name("link", name);
            Link link = plant.link(wanted);
            if (link == null) {
                throw new Refused(Cause.UNKNOWN_NAME, plant.domain() + " has no link " + wanted);
            }
            change.accept(link);
            journal.afterCommit(answer(reply, () -> PlantListing.describe(link)));
        } catch (Refused refused) {
            reply.refused(refused);
        }
    }

    public void setNode(String name, boolean up, Reply<io.idra.protocol.api.Node> reply) {
        try {
            Node node = demands.node("node", name);
            outages.set(node, !up);
            journal.afterCommit(answer(reply, () -> PlantListing.describe(node)));
        } catch (Refused refused) {
            reply.refused(refused);
        }
    }

    private <T> Journal.Waiter answer(Reply<T> reply, Supplier<T> result) {
        return durable -> {
            if (durable) {
                reply.done(result.get());
            } else {
                String message = "it is in effect, but a restart would undo it until the store can be written: ";
                reply.refused(new Refused(Cause.STORE_FAILED, message + journal.failure()));
            }
        };
    }
}
