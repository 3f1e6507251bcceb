package io.idra.speaker.report;

import static java.util.Objects.requireNonNull;

import io.idra.protocol.api.Candidate;
import io.idra.protocol.api.Cause;
import io.idra.protocol.api.ChannelState;
import io.idra.protocol.api.ListRoutesRequest;
import io.idra.protocol.api.ListRoutesResponse;
import io.idra.rwa.budget.Impairment;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.rwa.spectrum.ChannelSet;
import io.idra.rwa.spectrum.Enaw;
import io.idra.rwa.state.Extender;
import io.idra.rwa.state.PathState;
import io.idra.speaker.plant.Node;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.rib.Groomer;
import io.idra.speaker.rib.Rib;
import io.idra.speaker.rib.RibRoute;
import io.idra.speaker.selection.Computed;
import io.idra.speaker.selection.Demand;
import io.idra.speaker.selection.Demands;
import io.idra.speaker.selection.Explorer;
import io.idra.speaker.selection.Option;
import io.idra.speaker.selection.Selector;
import io.idra.speaker.wire.Values;
import io.idra.speaker.world.Paging;
import io.idra.speaker.world.Refused;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The RIB, a page at a time. A page ends between two destinations, so it may hold a few more routes than asked for. */
public final class RouteListing {
    /** Channels on one page, which bounds its size and the time that it takes on a wide grid. */
    private static final int MAX_CHANNELS = 102_400;

    /** Destinations on one page whose routes have to be computed. */
    private static final int MAX_SEARCHES = 100;

    private final Plant plant;
    private final Rib rib;
    private final Selector selector;
    private final Demands demands;
    private final Extender extender;

    public RouteListing(Plant plant, Rib rib, Selector selector, Demands demands, Extender extender) {
        this.plant = plant;
        this.rib = rib;
        this.selector = selector;
        this.demands = demands;
        this.extender = extender;
    }

    public ListRoutesResponse list(ListRoutesRequest request) throws Refused {
        Node from = request.getFrom().isEmpty() ? null : demands.node("from", request.getFrom());
        int size = Math.min(
                Paging.size(request.getPageSize()), MAX_CHANNELS / plant.grid().channels());
        Endpoint after = Paging.token(request.getPageToken());
        ListRoutesResponse.Builder page = ListRoutesResponse.newBuilder();
        Endpoint last = null;
        int searched = 0;
        for (Iterator<Endpoint> next = destinations(request.getTo(), after).iterator(); next.hasNext(); ) {
            Endpoint destination = next.next();
            // A route to one of our own nodes has figures only from another.
            if (destination.domain().equals(plant.domain())
                    && (from == null || from.endpoint().equals(destination))) {
                continue;
            }
            if (last != null && (page.getRoutesCount() >= size || searched >= MAX_SEARCHES)) {
                return page.setNextPageToken(last.toString()).build();
            }
            if (selector.computes(destination)) {
                addComputed(page, destination, from);
                searched++;
            } else {
                add(page, destination, from);
            }
            last = destination;
        }
        return page.build();
    }

    private Iterable<Endpoint> destinations(String to, @Nullable Endpoint after) throws Refused {
        Set<Endpoint> all =
                after == null ? selector.endpoints() : selector.endpoints().tailSet(after, false);
        if (to.isEmpty()) {
            return all;
        }
        if (!to.contains(":") && !to.contains("/")) {
            Name domain = Demands.name("to", to);
            List<Endpoint> inDomain = all.stream()
                    .filter(endpoint -> endpoint.domain().equals(domain))
                    .toList();
            if (!inDomain.isEmpty() || after != null) {
                return inDomain;
            }
            if (plant.node(domain) == null && !to.matches("[0-9.]+")) {
                throw new Refused(Cause.UNKNOWN_DESTINATION, selector.noRouteTo(domain));
            }
        }
        return List.of(demands.destination(to));
    }

    /** With no node to count from, each route counts from its own border node. */
    private void addComputed(ListRoutesResponse.Builder page, Endpoint destination, @Nullable Node from) {
        Explorer explorer = selector.explorer(destination);
        if (explorer != null) {
            addLoose(page, destination, from, explorer);
            return;
        }
        List<Option> options = (from != null
                        ? Stream.of(from)
                        : plant.nodes().stream().filter(Node::border))
                .flatMap(node -> selector.options(Demand.between(node, destination)).stream()
                        .filter(option -> option.feasible()
                                && (from != null || option.route().exit() == node)))
                .sorted(Computed.ORDER)
                .toList();
        for (int i = 0; i < options.size(); i++) {
            Option option = options.get(i);
            Candidate account = requireNonNull(option.computed()).account();
            io.idra.protocol.api.Route.Builder view = outline(
                            option, from == null ? option.route().exit() : from)
                    .setComputed(true)
                    .setBest(i == 0);
            page.addRoutes(account.hasCost() ? view.setCost(account.getCost()) : view);
        }
    }

    /** With no node to count from, they count from the first border node. */
    private void addLoose(
            ListRoutesResponse.Builder page, Endpoint destination, @Nullable Node from, Explorer explorer) {
        Node source = from != null
                ? from
                : plant.nodes().stream().filter(Node::border).findFirst().orElse(null);
        List<Candidate> loose = source == null ? List.of() : explorer.outlook(Demand.between(source, destination));
        for (int i = 0; i < loose.size(); i++) {
            io.idra.protocol.api.Path path = loose.get(i).getPath();
            page.addRoutesBuilder()
                    .setDestination(destination.toString())
                    .addAllDomainPath(path.getDomainPathList())
                    .setHops(path.getHops())
                    .setBestChannel(path.getChannel())
                    .setFrom(requireNonNull(source).name().toString())
                    .addAllLinks(path.getLinksList())
                    .setLatencyMs(path.getLatencyMs())
                    .setComputed(true)
                    .setBest(i == 0);
        }
    }

    private void add(ListRoutesResponse.Builder page, Endpoint destination, @Nullable Node from) {
        List<Option> best = new ArrayList<>();
        for (RibRoute route : rib.to(destination)) {
            best.add(selector.options(Demand.between(from == null ? route.exit() : from, destination), route)
                    .get(0));
        }
        best.sort(selector.order());
        for (int i = 0; i < best.size(); i++) {
            Option option = best.get(i);
            page.addRoutes(describe(option, from == null ? option.route().exit() : from)
                    .setBest(i == 0 && option.feasible()));
        }
    }

    private static io.idra.protocol.api.Route.Builder outline(Option option, Node from) {
        RibRoute held = option.route();
        io.idra.rwa.route.Route route = held.route();
        return io.idra.protocol.api.Route.newBuilder()
                .setDestination(route.destination().toString())
                .addAllDomainPath(Values.texts(route.domains()))
                .addAllAsPath(Paths.asPath(route))
                .setHops(route.hops())
                .setBestChannel(option.choice().channel() + 1)
                .setFrom(from.name().toString())
                .addAllLinks(Paths.links(route))
                .setLocalPreference(held.bundle() == null ? 0 : held.standing().localPreference())
                .addAllServices(Values.texts(option.services()))
                .setStale(held.stale());
    }

    private io.idra.protocol.api.Route.Builder describe(Option option, Node from) {
        RibRoute held = option.route();
        Impairment stretch = Objects.requireNonNullElse(held.idleStretch(plant, from), Impairment.NONE);
        io.idra.protocol.api.Route.Builder view = outline(option, from)
                .setLatencyMs(stretch.latencyMs() + held.terms().latencyNanos() / 1e6);
        for (Groomer groomer : held.groomers()) {
            var shown = view.addGroomersBuilder().setDomain(groomer.domain().toString());
            groomer.availableMbps().forEach((node, mbps) -> shown.putAvailableMbps(node.toString(), mbps));
        }
        PathState state = extender.extend(held.onward(), from.index(), true);
        boolean converts = extender.converts(held.onward(), from.index(), true);
        ChannelSet offered =
                converts ? ChannelSet.all(plant.grid()) : held.terms().channels();
        offered.stream().forEach(channel -> view.addChannels(describe(option, state, channel, converts)));
        return view;
    }

    private ChannelState describe(Option option, PathState state, int channel, boolean converts) {
        ChannelState.Builder view = ChannelState.newBuilder()
                .setChannel(channel + 1)
                .setFrequencyThz(plant.grid().frequencyThz(channel))
                .setEnaw(state.enaw(channel));
        if (state.enaw(channel) > 0) {
            Impairment gathered = state.gathered(channel, option.route().terms().receiver());
            view.setCost(Enaw.cost(option.route().route().hops(), state.load(channel)))
                    .setFeasible(gathered.fits(option.limits()))
                    .setCdPsNm(gathered.cdPsNm())
                    .setPmdPs(gathered.pmdPs());
            Paths.signal(gathered, option.limits(), view::setOsnrDb, view::setMarginDb);
        }
        int regenerated = state.row(channel, true);
        if (converts && state.feasible(regenerated, Impairment.NONE)) {
            view.setRegeneratedEnaw(state.enaw(regenerated));
        }
        return view.build();
    }
}
