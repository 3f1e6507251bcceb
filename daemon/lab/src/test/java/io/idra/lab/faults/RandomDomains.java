package io.idra.lab.faults;

import io.idra.protocol.address.Asn;
import io.idra.protocol.address.RouterId;
import io.idra.rwa.budget.Impairment;
import io.idra.rwa.budget.LinkImpairment;
import io.idra.rwa.decision.Model;
import io.idra.rwa.decision.Strategy;
import io.idra.rwa.hierarchy.Aggregation;
import io.idra.rwa.route.Area;
import io.idra.rwa.route.Name;
import io.idra.rwa.spectrum.ChannelSet;
import io.idra.rwa.spectrum.Grid;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.config.ExportConfig;
import io.idra.speaker.config.LinkConfig;
import io.idra.speaker.config.LinkStateConfig;
import io.idra.speaker.config.NodeConfig;
import io.idra.speaker.config.PeerConfig;
import io.idra.speaker.config.Relation;
import io.idra.speaker.config.RoutingConfig;
import io.idra.speaker.config.TimerConfig;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/** A small connected network with so little spectrum that it fills. Its timers are short, to keep runs short. */
final class RandomDomains {
    private static final TimerConfig TIMERS = new TimerConfig(
            Duration.ofSeconds(1),
            Duration.ofSeconds(4),
            Duration.ofSeconds(1),
            Duration.ofSeconds(5),
            Duration.ofSeconds(2),
            Duration.ofSeconds(3));
    private static final int SPACING_MHZ = 50_000;
    private static final int FIRST_MHZ = 193_100_000;
    private static final int NOISE = 1_000_000;

    /** Drawn with no regard to the links, so many an area is in several parts. */
    private static final List<String> AREAS = List.of("", "X", "X/1", "X/1", "X/1/i", "X/2", "Y", "Y");

    private record Draft(Name name, Asn asn, Grid grid, List<NodeConfig> nodes, List<PeerConfig> peers) {}

    private final Dice dice;
    private final boolean noisy;
    private final boolean commercial;
    private final List<Draft> drafts = new ArrayList<>();

    private RandomDomains(Dice dice) {
        this.dice = dice;
        this.noisy = dice.percent(50);
        this.commercial = dice.percent(35);
    }

    static List<DomainConfig> of(Dice dice, Model model) {
        return new RandomDomains(dice).build(model);
    }

    private List<DomainConfig> build(Model model) {
        int channels = dice.between(1, 4);
        boolean mixedGrids = channels > 1 && dice.percent(30);
        boolean converters = dice.percent(50);
        for (int i = dice.between(3, 7); i > 0; i--) {
            Grid grid = mixedGrids
                    ? new Grid(channels + dice.between(0, 1), SPACING_MHZ, FIRST_MHZ + SPACING_MHZ * dice.between(0, 1))
                    : new Grid(channels, SPACING_MHZ, FIRST_MHZ);
            Name name = Name.of(Character.toString('a' + drafts.size()));
            drafts.add(new Draft(name, new Asn(64_500 + i), grid, nodes(converters), new ArrayList<>()));
        }
        for (int i = 1; i < drafts.size(); i++) {
            int parent = dice.between(Math.max(0, i - 2), i - 1);
            for (int j = 0; j < i; j++) {
                if (j == parent || dice.percent(25)) {
                    join(drafts.get(j), drafts.get(i));
                }
            }
        }
        boolean mixedStrategies = dice.percent(30);
        List<DomainConfig> domains = new ArrayList<>();
        Strategy usual = model.floods() ? dice.pick(model.strategies()) : Strategy.IDRA_PLUS;
        for (Draft draft : drafts) {
            Strategy strategy = mixedStrategies ? dice.pick(model.strategies()) : usual;
            domains.add(new DomainConfig(
                    draft.name,
                    draft.asn,
                    new RouterId(domains.size() + 1),
                    draft.grid,
                    routing(strategy),
                    TIMERS,
                    List.of(),
                    draft.nodes,
                    interior(draft),
                    draft.peers));
        }
        return domains;
    }

    /** The slow timer is short enough to have brought every abstract up to date once all is quiet. */
    private RoutingConfig routing(Strategy strategy) {
        if (!strategy.model().floods()) {
            return RoutingConfig.of(strategy);
        }
        boolean nested = strategy.model() == Model.HIERARCHY;
        LinkStateConfig linkState = new LinkStateConfig(
                nested ? Area.parse(dice.pick(AREAS)) : Area.ROOT,
                dice.between(1, 4),
                nested ? dice.pick(List.of(Aggregation.values())) : Aggregation.LAS,
                50,
                Duration.ofSeconds(5));
        return new RoutingConfig(strategy, strategy.defaultPaths(), dice.percent(70) ? 1 : 4, linkState);
    }

    private List<NodeConfig> nodes(boolean converters) {
        List<NodeConfig> nodes = new ArrayList<>();
        for (int i = dice.between(1, 4); i > 0; i--) {
            nodes.add(new NodeConfig(
                    Name.of("n" + nodes.size()),
                    nodes.size() < 2,
                    List.of(),
                    converters && dice.percent(40) ? dice.between(1, 2) : 0,
                    noisy ? dice.between(0, NOISE) : 0,
                    Impairment.UNLIMITED.with(Impairment.Part.NOISE, NOISE * dice.between(8, 24))));
        }
        return nodes;
    }

    private List<LinkConfig> interior(Draft draft) {
        List<LinkConfig> links = new ArrayList<>();
        for (int i = 1; i < draft.nodes.size(); i++) {
            for (int count = dice.between(1, 3); count > 0; count--) {
                Name name = Name.of(draft.name + "-" + links.size());
                Name other = draft.nodes.get(dice.between(0, i - 1)).name();
                links.add(link(name, other, draft.nodes.get(i).name(), dice.between(1, 2), draft.grid));
            }
        }
        return links;
    }

    /** The older domain is never the customer, so that no domain is its own provider. */
    private void join(Draft older, Draft newer) {
        List<LinkConfig> there = new ArrayList<>();
        List<LinkConfig> back = new ArrayList<>();
        Name near = dice.pick(older.nodes).name();
        Name far = dice.pick(newer.nodes).name();
        do {
            Name name = Name.of(older.name + "-" + newer.name + there.size());
            int fibres = dice.between(1, 2);
            there.add(link(name, near, far, fibres, older.grid));
            back.add(link(name, far, near, fibres, newer.grid));
            if (dice.percent(50)) {
                near = dice.pick(older.nodes).name();
                far = dice.pick(newer.nodes).name();
            }
        } while (there.size() < 3 && dice.percent(35));
        Relation relation = !commercial ? Relation.SIBLING : dice.percent(80) ? Relation.CUSTOMER : Relation.PEER;
        older.peers.add(peer(older, newer, relation, there));
        newer.peers.add(peer(newer, older, relation.inverse(), back));
    }

    private PeerConfig peer(Draft own, Draft other, Relation relation, List<LinkConfig> links) {
        ExportConfig export = new ExportConfig(ChannelSet.all(own.grid), dice.percent(10) ? 1 : 0);
        return new PeerConfig(
                other.name, other.asn, "127.0.0.1", 1790, relation, false, "", OptionalInt.empty(), export, links);
    }

    /** Each end of an inter-domain link has its own figures, as two operators would. */
    private LinkConfig link(Name name, Name a, Name b, int fibres, Grid grid) {
        List<Integer> usable = new ArrayList<>();
        List<Impairment> impairments = new ArrayList<>();
        int latency = dice.between(1, 3) * 1_000_000;
        for (int channel = 0; channel < grid.channels(); channel++) {
            usable.add(dice.percent(5) ? fibres - 1 : fibres);
            impairments.add(new Impairment(noisy ? dice.between(NOISE, 3 * NOISE) : 0, 0, 0, latency));
        }
        List<Name> srlg = dice.percent(12) ? List.of(Name.of("duct" + dice.between(1, 2))) : List.of();
        return new LinkConfig(name, a, b, fibres, usable, 0, new LinkImpairment(impairments), srlg);
    }
}
