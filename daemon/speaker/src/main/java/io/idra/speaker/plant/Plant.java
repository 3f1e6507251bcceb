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
import java.util.Set;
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
    }

    private final DomainConfig config;
    private final List<Node> nodes = new ArrayList<>();
    private final List<Link> interiorLinks = new ArrayList<>();
    private final Map<Name, Node> nodesByName = new HashMap<>();
    private final Map<Name, Link> links = new LinkedHashMap<>();
    private final Map<Name, Neighbour> neighbours = new LinkedHashMap<>();
    private final List<Listener> listeners = new ArrayList<>();
    private final Interior interior;

    public Plant(DomainConfig config) {
        this.config = config;
        Set<Name> borders = new HashSet<>();
        config.peers().forEach(peer -> peer.links().forEach(link -> borders.add(link.a())));
        for (NodeConfig own : config.nodes()) {
            Node node = new Node(nodes.size(), own, config.name(), borders.contains(own.name()));
            nodes.add(node);
            nodesByName.put(own.name(), node);
        }
        List<Interior.Link> edges = new ArrayList<>();
        for (LinkConfig own : config.links()) {
            Node a = configured(own.a());
            Node b = configured(own.b());
            Link link = new Link(own, edges.size(), a, b, null);
            edges.add(new Interior.Link(a.index(), b.index(), own.impairment()));
            interiorLinks.add(link);
            links.put(own.name(), link);
        }
        for (PeerConfig peer : config.peers()) {
            Neighbour neighbour = new Neighbour(peer, config);
            neighbour.attach(peer.links().stream()
                    .map(own -> new Link(own, -1, configured(own.a()), null, neighbour))
                    .toList());
            neighbour.links().forEach(link -> links.put(link.name(), link));
            neighbours.put(peer.name(), neighbour);
        }
        List<Interior.Node> vertices = nodes.stream()
                .map(node ->
                        new Interior.Node(node.config().noise(), node.config().receiver(), node.hasPool()))
                .toList();
        this.interior = new Interior(config.grid().channels(), vertices, edges);
        nodes.forEach(node -> interior.setFreeConverters(node.index(), node.freeConverters()));
        linksChanged();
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
        Node root = to.border() && !from.border() ? to : from;
        int leaf = (root == from ? to : from).index();
        Search search = interior.towards(root.index(), interior.idle());
        if (from.down || search.enaw(leaf) == 0) {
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

    void linksChanged() {
        for (Link link : interiorLinks) {
            boolean any = false;
            for (int channel = 0; channel < interior.channels(); channel++) {
                interior.setFree(link.index(), channel, link.available(channel));
                any |= link.usable(channel) > 0;
            }
            interior.setFree(link.index(), interior.idle(), any && link.working() ? 1 : 0);
        }
        listeners.forEach(Listener::linksChanged);
    }
}
