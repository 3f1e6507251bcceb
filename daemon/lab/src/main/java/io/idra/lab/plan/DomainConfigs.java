package io.idra.lab.plan;

import io.idra.rwa.budget.Impairment;
import io.idra.rwa.budget.LinkImpairment;
import io.idra.rwa.fibre.LinkModel;
import io.idra.rwa.fibre.Optics;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.rwa.spectrum.Grid;
import io.idra.server.config.HostPort;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.config.ExportConfig;
import io.idra.speaker.config.LinkConfig;
import io.idra.speaker.config.NodeConfig;
import io.idra.speaker.config.PeerConfig;
import io.idra.speaker.config.TimerConfig;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Predicate;

/** A plan's domains as speakers take them, with no file in between. Equal parts are shared. */
public final class DomainConfigs {
    private static final Function<PlannedDomain, Placement> PLACES = Placement.loopback(Placement.DEFAULT_BASE_PORT);

    private final Plan plan;
    private final boolean impairments;
    private final Predicate<Endpoint> advertised;
    private final Grid grid;
    private final LinkModel model;
    private final List<Integer> usable;
    private final ExportConfig export;
    private final TimerConfig timers;
    private final Map<Double, LinkImpairment> byLength = new HashMap<>();
    private final Map<List<PlannedDomain.Link>, List<LinkConfig>> interiors = new HashMap<>();

    private DomainConfigs(Plan plan, boolean impairments, Predicate<Endpoint> advertised) {
        this.plan = plan;
        this.impairments = impairments;
        this.advertised = advertised;
        this.grid = plan.options().grid();
        this.model = new LinkModel(grid);
        this.usable =
                List.copyOf(Collections.nCopies(grid.channels(), plan.options().fibres()));
        this.export = ExportConfig.everything(grid);
        this.timers = TimerConfig.withKeepalive(plan.options().keepalive());
    }

    /**
     * Returns the domains in the plan's order. With impairments and every endpoint advertised, they equal those of the
     * files that {@link DomainFiles} writes for the default ports.
     *
     * @param impairments if false, links keep their lengths but add nothing, and receivers take any signal
     */
    public static List<DomainConfig> of(Plan plan, boolean impairments, Predicate<Endpoint> advertised) {
        return plan.domains().stream()
                .map(new DomainConfigs(plan, impairments, advertised)::domain)
                .toList();
    }

    private DomainConfig domain(PlannedDomain domain) {
        return new DomainConfig(
                domain.name(),
                domain.asn(),
                domain.routerId(),
                grid,
                plan.options().routing(domain.area()),
                timers,
                List.of(),
                domain.nodes().stream().map(node -> node(domain, node)).toList(),
                interiors.computeIfAbsent(domain.links(), this::links),
                domain.peers().stream().map(this::peer).toList());
    }

    private NodeConfig node(PlannedDomain domain, Name node) {
        return new NodeConfig(
                node,
                advertised.test(new Endpoint(domain.name(), node)),
                List.of(),
                domain.isBorder(node) ? plan.options().converters() : 0,
                impairments ? Optics.DEFAULT.nodeNoise() : 0,
                impairments ? Optics.DEFAULT.receiverLimits() : Impairment.UNLIMITED);
    }

    private PeerConfig peer(PlannedDomain.Peer peer) {
        PlannedDomain other = plan.domains().get(peer.index());
        HostPort address = PLACES.apply(other).dialled();
        return new PeerConfig(
                other.name(),
                other.asn(),
                address.host(),
                address.port(),
                peer.relation(),
                false,
                "",
                OptionalInt.empty(),
                export,
                links(peer.links()));
    }

    private List<LinkConfig> links(List<PlannedDomain.Link> links) {
        return List.copyOf(links.stream().map(this::link).toList());
    }

    private LinkConfig link(PlannedDomain.Link link) {
        LinkImpairment impairment =
                byLength.computeIfAbsent(impairments ? link.lengthKm() : 0, km -> model.ofLength(Optics.DEFAULT, km));
        return new LinkConfig(
                link.name(),
                link.a(),
                link.b(),
                plan.options().fibres(),
                usable,
                link.lengthKm(),
                impairment,
                List.of());
    }
}
