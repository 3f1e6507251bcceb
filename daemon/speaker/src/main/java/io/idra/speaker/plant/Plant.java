package io.idra.speaker.plant;

import static java.util.Objects.requireNonNull;

import io.idra.rwa.budget.Impairment;
import io.idra.rwa.interior.Interior;
import io.idra.rwa.interior.Search;
import io.idra.rwa.route.Name;
import io.idra.rwa.spectrum.Grid;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.config.LinkConfig;
import io.idra.speaker.config.NodeConfig;
import io.idra.speaker.config.PeerConfig;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The nodes and links, and the ledger of bookings. It keeps the {@link Interior} that searches run on up to date. */
public final class Plant {
    /** Told of every change, after it is made. */
    public interface Listener {
        /** @param exhausted whether the channel ran out or came back somewhere */
        default void occupancyChanged(int channel, boolean exhausted) {}

        default void convertersChanged() {}

        /** Links were cut, repaired or described anew. */
        default void linksChanged() {}

        /** The same, where only the links that we share with one neighbour are concerned. */
        default void linksChanged(Neighbour neighbour) {
            linksChanged();
        }
    }

    private final List<Node> nodes = new ArrayList<>();
    private final List<Link> interiorLinks = new ArrayList<>();
    private final Map<Name, Node> nodesByName = new HashMap<>();
    private final Map<Name, Link> links = new LinkedHashMap<>();
    private final Map<Name, Neighbour> neighbours = new LinkedHashMap<>();
    private final List<Listener> listeners = new ArrayList<>();
    private DomainConfig config;
    private Interior interior;

    public Plant(DomainConfig config) {
        reconfigure(config);
        linksChanged();
    }

    /** The links that stay what they are under a new configuration, as it has them. */
    public Map<Name, LinkConfig> survivors(DomainConfig next) {
        Map<Name, LinkConfig> kept = new HashMap<>();
        BiConsumer<LinkConfig, @Nullable Name> check = (own, peer) -> {
            Link link = links.get(own.name());
            if (link != null && link.survivesAs(own, peer)) {
                kept.put(own.name(), own);
            }
        };
        next.links().forEach(own -> check.accept(own, null));
        next.peers().forEach(peer -> peer.links().forEach(own -> check.accept(own, peer.name())));
        return kept;
    }

    /**
     * Whatever stays keeps its identity and its bookings, but not its index. The grid must be the same, nothing may be
     * booked on what goes, and {@link #linksChanged} must follow.
     */
    public void reconfigure(DomainConfig next) {
        Map<Name, Link> keptLinks = new HashMap<>(links);
        keptLinks.keySet().retainAll(survivors(next).keySet());
        config = next;
        placeNodes();
        links.clear();
        interiorLinks.clear();
        List<Interior.Link> edges = new ArrayList<>();
        for (LinkConfig own : next.links()) {
            Node a = configured(own.a());
            Node b = configured(own.b());
            Link link = keptLinks.computeIfAbsent(own.name(), name -> new Link(own, a, b, null));
            link.configure(own, edges.size());
            edges.add(new Interior.Link(a.index(), b.index(), own.impairment()));
            interiorLinks.add(link);
            links.put(own.name(), link);
        }
        placeNeighbours(keptLinks);
        List<Interior.Node> vertices = nodes.stream()
                .map(node ->
                        new Interior.Node(node.config().noise(), node.config().receiver(), node.hasPool()))
                .toList();
        interior = new Interior(next.grid().channels(), vertices, edges);
        nodes.forEach(node -> interior.setFreeConverters(node.index(), node.freeConverters()));
        fillInterior();
    }

    private void placeNodes() {
        Set<Name> borders = new HashSet<>();
        config.peers().forEach(peer -> peer.links().forEach(link -> borders.add(link.a())));
        Map<Name, Node> before = new HashMap<>(nodesByName);
        nodes.clear();
        nodesByName.clear();
        for (NodeConfig own : config.nodes()) {
            Node node = Objects.requireNonNullElseGet(before.remove(own.name()), () -> new Node(own, config.name()));
            node.configure(nodes.size(), own, borders.contains(own.name()));
            nodes.add(node);
            nodesByName.put(own.name(), node);
        }
        // Offers through a node that has gone are withdrawn as if it had failed.
        before.values().forEach(node -> node.down = true);
    }

    private void placeNeighbours(Map<Name, Link> keptLinks) {
        Map<Name, Neighbour> before = new HashMap<>(neighbours);
        neighbours.clear();
        for (PeerConfig peer : config.peers()) {
            Neighbour neighbour =
                    Objects.requireNonNullElseGet(before.remove(peer.name()), () -> new Neighbour(peer, config));
            List<Link> shared = new ArrayList<>();
            for (LinkConfig own : peer.links()) {
                Link link = keptLinks.computeIfAbsent(
                        own.name(), name -> new Link(own, configured(own.a()), null, neighbour));
                link.configure(own, -1);
                shared.add(link);
                links.put(own.name(), link);
            }
            neighbour.configure(peer, shared);
            neighbours.put(peer.name(), neighbour);
        }
        before.values().forEach(gone -> gone.configure(gone.config(), List.of()));
    }

    private Node configured(Name name) {
        return requireNonNull(nodesByName.get(name), () -> "a link ends at the unknown node " + name);
    }

    public void listen(Listener listener) {
        listeners.add(listener);
    }

    public DomainConfig config() {
        return config;
    }

    public Name domain() {
        return config.name();
    }

    public Grid grid() {
        return config.grid();
    }

    public Interior interior() {
        return interior;
    }

    public List<Node> nodes() {
        return nodes;
    }

    public @Nullable Node node(Name name) {
        return nodesByName.get(name);
    }

    public Collection<Link> links() {
        return links.values();
    }

    /** By their index in the interior. */
    public List<Link> interiorLinks() {
        return interiorLinks;
    }

    public @Nullable Link link(Name name) {
        return links.get(name);
    }

    public Collection<Neighbour> neighbours() {
        return neighbours.values();
    }

    public @Nullable Neighbour neighbour(Name name) {
        return neighbours.get(name);
    }

    /** The least that a signal gathers from one node to another, both included, when nothing is lit; or null. */
    public @Nullable Impairment idlePassage(Node from, Node to) {
        if (from.down || to.down) {
            return null;
        }
        Node root = to.border() && !from.border() ? to : from;
        int leaf = (root == from ? to : from).index();
        Search search = interior.towards(root.index(), interior.idle());
        if (search.enaw(leaf) == 0) {
            return null;
        }
        Impairment ends = interior.atNode(to.index());
        return search.floor(leaf).plus(from == to ? ends : ends.plus(interior.atNode(from.index())));
    }

    /** @throws IllegalStateException if any of it is booked already */
    public void book(Booking booking, String owner) {
        booking.units().forEach(unit -> unit.link().book(unit.fibre(), unit.channel(), owner));
        account(booking, 1);
    }

    public void unbook(Booking booking) {
        booking.units().forEach(unit -> unit.link().unbook(unit.fibre(), unit.channel()));
        account(booking, -1);
    }

    private void account(Booking booking, int change) {
        Unit entry = booking.entry();
        Neighbour upstream = entry == null ? null : entry.link().neighbour();
        if (entry != null && upstream != null) {
            upstream.entering[entry.channel()] += change;
        }
        for (Unit unit : booking.units()) {
            Link link = unit.link();
            if (link.neighbour() == null) {
                interior.setFree(link.index(), unit.channel(), link.available(unit.channel()));
            }
            int edge = change > 0 ? 0 : 1;
            boolean exhausted = link.free(unit.channel()) == edge
                    || (upstream != null && upstream.allowance(unit.channel()) == edge);
            listeners.forEach(listener -> listener.occupancyChanged(unit.channel(), exhausted));
        }
        for (Node node : booking.converters()) {
            node.convertersUsed += change;
            interior.setFreeConverters(node.index(), node.freeConverters());
            listeners.forEach(Listener::convertersChanged);
        }
    }

    /** Tells the listeners. */
    public void linksChanged() {
        fillInterior();
        listeners.forEach(Listener::linksChanged);
    }

    public void linksChanged(Neighbour neighbour) {
        listeners.forEach(listener -> listener.linksChanged(neighbour));
    }

    private void fillInterior() {
        for (Link link : interiorLinks) {
            boolean any = false;
            for (int channel = 0; channel < interior.channels(); channel++) {
                interior.setFree(link.index(), channel, link.available(channel));
                any |= link.usable(channel) > 0;
            }
            interior.setFree(link.index(), interior.idle(), any && link.working() ? 1 : 0);
        }
    }
}
