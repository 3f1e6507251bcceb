package io.idra.lab.plan;

import io.idra.lab.plan.PlannedDomain.Link;
import io.idra.lab.plan.PlannedDomain.Peer;
import io.idra.lab.topology.Topology;
import io.idra.protocol.address.Asn;
import io.idra.protocol.address.RouterId;
import io.idra.rwa.route.Area;
import io.idra.rwa.route.Name;
import io.idra.speaker.config.Relation;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The OBGP+ paper's rule: a domain has between as many nodes as it has inter-domain links and six, fully meshed, with
 * each of those links on a node of its own. Beyond six links, the nodes take them in turn.
 */
final class Planner {
    /** With a single node a domain would have no interior, and nothing to light by itself. */
    private static final int MIN_NODES = 2;

    private static final int MAX_NODES = 6;
    private static final double INTERIOR_KM = 20;

    /** Two slugs and their numbers fit in a link's name. */
    private static final int MAX_SLUG = 22;

    /** The private ranges of RFC 6996. */
    static final long PRIVATE_ASN = 64_512;

    private static final int PRIVATE_ASN_COUNT = 1023;
    private static final long WIDE_PRIVATE_ASN = 4_200_000_000L;
    static final int FIRST_ROUTER_ID = RouterId.parse("10.0.0.1").bits();

    private static final Pattern MARKS = Pattern.compile("\\p{M}+");
    private static final Pattern NOT_IN_SLUG = Pattern.compile("[^a-z0-9]+");
    private static final Pattern LOOSE_ENDS = Pattern.compile("^-|-$");

    private static final List<Name> NODES = IntStream.rangeClosed(1, MAX_NODES)
            .mapToObj(i -> Name.of("oxc" + i))
            .toList();
    private static final List<List<Link>> INTERIORS =
            IntStream.rangeClosed(0, MAX_NODES).mapToObj(Planner::fullMesh).toList();

    private final Topology topology;
    private final List<String> slugs = new ArrayList<>();
    private final int[] sizes;
    private final int[] linksPlaced;
    private final List<Map<Integer, Border>> borders = new ArrayList<>();

    private record Border(Relation relation, List<Link> links) {}

    Planner(Topology topology, long seed) {
        this.topology = topology;
        this.sizes = new int[topology.sites().size()];
        this.linksPlaced = new int[sizes.length];
        int[] degrees = new int[sizes.length];
        for (Topology.Link link : topology.links()) {
            degrees[link.a()]++;
            degrees[link.b()]++;
        }
        SplittableRandom random = new SplittableRandom(seed);
        Set<String> taken = new HashSet<>();
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = random.nextInt(Math.min(Math.max(degrees[i], MIN_NODES), MAX_NODES), MAX_NODES + 1);
            slugs.add(unique(slug(topology.sites().get(i).name()), taken));
            borders.add(new TreeMap<>());
        }
    }

    List<PlannedDomain> domains() {
        Set<String> taken = new HashSet<>();
        INTERIORS.get(MAX_NODES).forEach(link -> taken.add(link.name().key()));
        // Sorted, so that the order of a file's links changes nothing and parallel ones get different nodes.
        topology.links().stream()
                .sorted(Comparator.comparingInt(Topology.Link::a).thenComparingInt(Topology.Link::b))
                .forEachOrdered(link -> place(link, taken));
        return IntStream.range(0, sizes.length).mapToObj(this::domain).toList();
    }

    private void place(Topology.Link link, Set<String> taken) {
        String a = slugs.get(link.a());
        String b = slugs.get(link.b());
        Name name = Name.of(unique(a.compareTo(b) < 0 ? a + "-" + b : b + "-" + a, taken));
        // Zero means unknown, so two sites in one place are the shortest length apart instead.
        double km = link.lengthKm().isPresent()
                ? Math.max(1, Math.round(link.lengthKm().getAsDouble() * 10)) / 10.0
                : 0;
        Name atA = nextNode(link.a());
        Name atB = nextNode(link.b());
        linksOf(link.a(), link.b(), link.relation()).add(new Link(name, atA, atB, km));
        linksOf(link.b(), link.a(), link.relation().inverse()).add(new Link(name, atB, atA, km));
    }

    private Name nextNode(int domain) {
        return NODES.get(linksPlaced[domain]++ % sizes[domain]);
    }

    private List<Link> linksOf(int domain, int peer, Relation relation) {
        return borders.get(domain)
                .computeIfAbsent(peer, unused -> new Border(relation, new ArrayList<>()))
                .links();
    }

    private PlannedDomain domain(int index) {
        Topology.Site site = topology.sites().get(index);
        List<Peer> peers = borders.get(index).entrySet().stream()
                .map(peer -> new Peer(
                        peer.getKey(),
                        peer.getValue().relation(),
                        peer.getValue().links()))
                .toList();
        long firstAsn = sizes.length <= PRIVATE_ASN_COUNT ? PRIVATE_ASN : WIDE_PRIVATE_ASN;
        return new PlannedDomain(
                index,
                site.name(),
                slugs.get(index),
                site.asn().orElse(new Asn(firstAsn + index)),
                new RouterId(FIRST_ROUTER_ID + index),
                site.position(),
                Area.ROOT,
                NODES.subList(0, sizes[index]),
                INTERIORS.get(sizes[index]),
                peers);
    }

    private static List<Link> fullMesh(int size) {
        List<Link> links = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            for (Name other : NODES.subList(i + 1, size)) {
                links.add(new Link(Name.of(NODES.get(i) + "-" + other), NODES.get(i), other, INTERIOR_KM));
            }
        }
        return List.copyOf(links);
    }

    private static String slug(Name name) {
        String plain = MARKS.matcher(Normalizer.normalize(name.toString(), Normalizer.Form.NFKD))
                .replaceAll("");
        String ascii = NOT_IN_SLUG.matcher(plain.toLowerCase(Locale.ROOT)).replaceAll("-");
        String slug = LOOSE_ENDS
                .matcher(ascii.substring(0, Math.min(ascii.length(), MAX_SLUG)))
                .replaceAll("");
        // A host name of digits alone would be taken for an address.
        return slug.isEmpty() ? "domain" : Character.isDigit(slug.charAt(0)) ? "d" + slug : slug;
    }

    private static String unique(String stem, Set<String> taken) {
        String name = stem;
        for (int number = 2; !taken.add(name); number++) {
            name = stem + "-" + number;
        }
        return name;
    }
}
