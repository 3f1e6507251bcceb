package io.idra.lab.plan;

import io.idra.rwa.route.Area;
import java.util.Locale;
import java.util.SplittableRandom;

/** The networks of the two link-state papers. Neither publishes its graph, so the seed draws one to its counts. */
public enum PaperNetwork implements Blueprint {
    /**
     * Nine domains of six or seven nodes, 61 in all. Each is a ring with one or two chords, which makes 76 interior
     * links. The domains are a ring as well, with ten chords.
     */
    IDTP(9, 19, "9 domains, 19 links; generated, with 61 nodes and 76 interior links") {
        @Override
        void build(NetworkBuilder network, SplittableRandom random) {
            for (int i = 0; i < domains(); i++) {
                network.addDomain("d" + (i + 1), Area.ROOT, i < 7 ? 7 : 6, i < 6 ? 2 : 1);
            }
            network.ringWithChords(domains(), links() - domains())
                    .forEach(pair -> network.join(pair.a(), pair.b(), NEIGHBOUR_KM));
        }
    },

    /**
     * Two areas, X and Y, each a triangle of domains, and two links between them that share no domain. A domain is a
     * ring of three to eight nodes with up to two chords, as the two that the paper lists are.
     */
    HIERARCHY(6, 8, "6 domains, 8 links; generated, in two areas, with 3 to 8 nodes in a domain") {
        @Override
        void build(NetworkBuilder network, SplittableRandom random) {
            for (int i = 0; i < domains(); i++) {
                String area = i < 3 ? "X" : "Y";
                int nodes = random.nextInt(3, MAX_NODES + 1);
                network.addDomain(area + (i % 3 + 1), Area.parse(area), nodes, (nodes - 3) / 2);
            }
            for (int i = 0; i < domains(); i++) {
                network.join(i, i / 3 * 3 + (i + 1) % 3, NEIGHBOUR_KM);
            }
            network.join(1, 4, BETWEEN_AREAS_KM);
            network.join(2, 5, BETWEEN_AREAS_KM);
        }
    };

    public static final int MAX_NODES = 8;

    // The hierarchy paper's example has delays of 1, 3 and 5.
    private static final double INTERIOR_KM = 100;
    private static final double NEIGHBOUR_KM = 300;
    private static final double BETWEEN_AREAS_KM = 500;

    private final int domains;
    private final int links;
    private final String summary;

    PaperNetwork(int domains, int links, String summary) {
        this.domains = domains;
        this.links = links;
        this.summary = summary;
    }

    abstract void build(NetworkBuilder network, SplittableRandom random);

    @Override
    public String summary() {
        return summary;
    }

    @Override
    public int domains() {
        return domains;
    }

    @Override
    public int links() {
        return links;
    }

    @Override
    public Plan draw(PlanOptions options, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        NetworkBuilder network = new NetworkBuilder(random, INTERIOR_KM);
        build(network, random);
        return new Plan(options, network.domains());
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
