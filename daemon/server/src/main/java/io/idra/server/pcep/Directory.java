package io.idra.server.pcep;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.Sets;
import io.idra.protocol.address.Prefix;
import io.idra.protocol.pcep.LabelSet;
import io.idra.protocol.pcep.Lambda;
import io.idra.protocol.pcep.Place;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.server.config.Numbering;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.planning.Planning;
import io.idra.speaker.plant.Link;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.plant.Node;
import io.idra.speaker.plant.Plant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds nodes and links by their numbers. It holds for one configuration. */
final class Directory {
    private final Planning planning;
    private final Plant plant;
    private final DomainConfig config;
    private final Numbering numbering;
    private final Map<Prefix, Endpoint> nodes = new HashMap<>();
    private final Map<Integer, Link> links = new HashMap<>();
    private final SetMultimap<Integer, Name> risks = HashMultimap.create();
    private final NavigableSet<Long> frequencies = new TreeSet<>();

    Directory(Planning planning, Numbering numbering) {
        this.planning = planning;
        this.plant = planning.plant();
        this.config = plant.config();
        this.numbering = numbering;
        numbering.addresses().forEach((node, address) -> nodes.put(address, node));
        plant.nodes().forEach(node -> nodes.put(numbering.address(node.endpoint()), node.endpoint()));
        plant.links().forEach(link -> links.put(numbering.linkId(link.name()), link));
        plant.links().forEach(link -> link.srlg().forEach(group -> risks.put(Numbering.riskId(group), group)));
        IntStream.range(0, plant.grid().channels())
                .forEach(channel -> frequencies.add((long) plant.grid().frequencyMhz(channel)));
    }

    @SuppressWarnings("ReferenceEquality") // A reload makes new ones, and comparing them would cost as much as this.
    boolean describes(DomainConfig domain, Numbering numbers) {
        return config == domain && numbering == numbers;
    }

    Planning planning() {
        return planning;
    }

    Prefix address(Endpoint node) {
        return numbering.address(node);
    }

    /** The node that has an address, or else the one that it lies behind. */
    @Nullable
    Endpoint node(Prefix address) {
        Endpoint known = nodes.get(address);
        if (known != null || !Numbering.DEFAULT_RANGE.contains(address)) {
            return known != null ? known : planning.behind(address);
        }
        return planning.destinations().stream()
                .filter(node -> address(node).equals(address))
                .findFirst()
                .orElse(null);
    }

    @Nullable
    Node own(@Nullable Endpoint node) {
        return node != null && node.domain().equals(plant.domain()) ? plant.node(node.node()) : null;
    }

    /** Our nodes, and those abroad that are configured, whose addresses are in a range. */
    Stream<Endpoint> within(Prefix range) {
        return within(nodes, range);
    }

    static Stream<Endpoint> within(Map<Prefix, Endpoint> nodes, Prefix range) {
        return range.length() == 32
                ? Stream.ofNullable(nodes.get(range))
                : nodes.entrySet().stream()
                        .filter(entry -> range.contains(entry.getKey()))
                        .map(Map.Entry::getValue);
    }

    /** One of our links, named from either end. */
    @Nullable
    Link link(Place place) {
        Link link = links.get(place.interfaceId().orElse(0));
        return link != null && end(link, place) != null ? link : null;
    }

    @Nullable
    Endpoint end(Link link, Place place) {
        return ends(link).stream()
                .filter(end -> address(end).equals(place.address()))
                .findFirst()
                .orElse(null);
    }

    List<Endpoint> ends(Link link) {
        Neighbour neighbour = link.neighbour();
        return List.of(
                new Endpoint(plant.domain(), link.config().a()),
                new Endpoint(
                        neighbour == null ? plant.domain() : neighbour.config().name(),
                        link.config().b()));
    }

    Place place(Endpoint end, Link link) {
        return Place.of(address(end), numbering.linkId(link.name()));
    }

    Set<Name> risks(int id) {
        return risks.get(id);
    }

    Lambda label(int channel) {
        return Lambda.of(plant.grid().frequencyMhz(channel), plant.grid().spacingMhz())
                .orElseThrow();
    }

    /** The channels that some label sets leave out. */
    Set<Integer> barredBy(List<LabelSet> sets) {
        return Sets.difference(frequencies, LabelSet.allowed(sets, frequencies)).stream()
                .map(plant.grid()::channelAt)
                .collect(Collectors.toSet());
    }
}
