package io.idra.lab.plan;

import io.idra.lab.plan.PlannedDomain.Link;
import io.idra.lab.plan.PlannedDomain.Peer;
import io.idra.protocol.address.Asn;
import io.idra.protocol.address.RouterId;
import io.idra.rwa.route.Area;
import io.idra.rwa.route.Name;
import io.idra.speaker.config.Relation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Puts together sibling domains whose interiors are rings with random chords, so that no one link's loss splits any. */
final class NetworkBuilder {
    record Pair(int a, int b) {}

    /** @param borders the nodes in the order in which they are given inter-domain links */
    private record Domain(
            Name name, Area area, List<Name> nodes, List<Link> links, List<Name> borders, List<Peer> peers) {
        Name nextBorder() {
            return borders.get(peers.size() % borders.size());
        }
    }

    private final Random random;
    private final double interiorKm;
    private final List<Domain> domains = new ArrayList<>();

    NetworkBuilder(SplittableRandom random, double interiorKm) {
        this.random = new Random(random.nextLong());
        this.interiorKm = interiorKm;
    }

    /** For three or more places. No two pairs are the same. */
    List<Pair> ringWithChords(int size, int chords) {
        List<Pair> ring = new ArrayList<>();
        List<Pair> others = new ArrayList<>();
        for (int a = 0; a < size; a++) {
            for (int b = a + 1; b < size; b++) {
                (b - a == 1 || b - a == size - 1 ? ring : others).add(new Pair(a, b));
            }
        }
        Collections.shuffle(others, random);
        ring.addAll(others.subList(0, chords));
        return ring;
    }

    void addDomain(String name, Area area, int size, int chords) {
        List<Name> nodes =
                IntStream.rangeClosed(1, size).mapToObj(i -> Name.of("oxc" + i)).toList();
        List<Link> links = ringWithChords(size, chords).stream()
                .map(pair -> link(nodes.get(pair.a), nodes.get(pair.b)))
                .toList();
        List<Name> borders = new ArrayList<>(nodes);
        Collections.shuffle(borders, random);
        domains.add(new Domain(Name.of(name), area, nodes, links, borders, new ArrayList<>()));
    }

    private Link link(Name a, Name b) {
        return new Link(Name.of(a + "-" + b), a, b, interiorKm);
    }

    /** Once for any two domains. The link has a node of its own at each end, while there is one left. */
    void join(int a, int b, double km) {
        Domain near = domains.get(Math.min(a, b));
        Domain far = domains.get(Math.max(a, b));
        Link link = new Link(Name.of(near.name.key() + "-" + far.name.key()), near.nextBorder(), far.nextBorder(), km);
        near.peers.add(new Peer(Math.max(a, b), Relation.SIBLING, List.of(link)));
        far.peers.add(
                new Peer(Math.min(a, b), Relation.SIBLING, List.of(new Link(link.name(), link.b(), link.a(), km))));
    }

    List<PlannedDomain> domains() {
        return IntStream.range(0, domains.size()).mapToObj(this::domain).toList();
    }

    private PlannedDomain domain(int index) {
        Domain domain = domains.get(index);
        return new PlannedDomain(
                index,
                domain.name,
                domain.name.key(),
                new Asn(Planner.PRIVATE_ASN + index),
                new RouterId(Planner.FIRST_ROUTER_ID + index),
                Optional.empty(),
                domain.area,
                domain.nodes,
                domain.links,
                domain.peers.stream()
                        .sorted(Comparator.comparingInt(Peer::index))
                        .toList());
    }
}
