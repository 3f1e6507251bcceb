package io.idra.lab.plan;

import static io.idra.server.config.Hocon.key;
import static io.idra.server.config.Hocon.value;

import io.idra.rwa.decision.Strategy;
import io.idra.rwa.route.Area;
import io.idra.rwa.route.Name;
import io.idra.server.text.BadInput;
import io.idra.speaker.config.LinkStateConfig;
import io.idra.speaker.config.NodeConfig;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** A plan's domains as files that are meant to be read and edited. */
public final class DomainFiles {
    public static final String SUFFIX = ".conf";

    private final Plan plan;
    private final Function<PlannedDomain, Placement> places;

    public DomainFiles(Plan plan, Function<PlannedDomain, Placement> places) {
        this.plan = plan;
        this.places = places;
    }

    /** @throws BadInput if the folder already holds a lab, in which case nothing is written */
    public void write(Path folder) throws BadInput, IOException {
        Map<String, String> texts = new LinkedHashMap<>();
        plan.domains().forEach(domain -> texts.put(domain.slug() + SUFFIX, text(domain)));
        NewFiles.write(folder, texts, Map.of());
    }

    public String text(PlannedDomain domain) {
        Placement place = places.apply(domain);
        PlanOptions options = plan.options();
        Area area = options.routing(domain.area()).linkState().area();
        StringBuilder text = new StringBuilder("""
                domain { name = %s, asn = %s, router-id = %s%s }
                listen     = %s
                api.listen = %s
                data-dir   = %s

                grid { channels = %s }
                routing { %s }
                timers { keepalive = %s }

                nodes {
                """.formatted(
                        value(domain.name()),
                        domain.asn(),
                        value(domain.routerId()),
                        area.depth() == 0 ? "" : ", area = " + value(area),
                        value(place.listen()),
                        value(place.api()),
                        value(place.dataDir()),
                        options.channels(),
                        routing(options),
                        value(options.keepalive())));
        for (Name node : domain.nodes()) {
            boolean converts = options.converters() > 0 && domain.isBorder(node);
            text.append("  " + key(node)
                    + (converts ? " { converters = " + NodeConfig.pool(options.converters()) + " }\n" : " {}\n"));
        }
        text.append("}\n\nlinks {\n");
        for (PlannedDomain.Link link : domain.links()) {
            text.append("  " + link(link, "between = [" + value(link.a()) + ", " + value(link.b()) + "]"));
        }
        text.append("}\n\npeers {\n");
        domain.peers().forEach(peer -> peer(peer, text));
        return text.append("}\n").toString();
    }

    private static String routing(PlanOptions options) {
        Strategy strategy = options.strategy();
        LinkStateConfig linkState = options.linkState();
        return "strategy = " + value(strategy)
                + (strategy.hasThreshold() ? ", threshold = " + linkState.threshold() : "")
                + (strategy.model().aggregates() ? ", aggregation = " + value(linkState.aggregation()) : "")
                + (linkState.refresh().equals(LinkStateConfig.DEFAULT.refresh())
                        ? ""
                        : ", refresh = " + value(linkState.refresh()));
    }

    private void peer(PlannedDomain.Peer peer, StringBuilder text) {
        PlannedDomain other = plan.domains().get(peer.index());
        text.append("  " + key(other.name()) + " {\n    asn = " + other.asn());
        text.append(", address = " + value(places.apply(other).dialled()));
        text.append(", relation = " + peer.relation() + "\n    links {\n");
        for (PlannedDomain.Link link : peer.links()) {
            text.append("      " + link(link, "local = " + value(link.a()) + ", remote = " + value(link.b())));
        }
        text.append("    }\n  }\n");
    }

    private String link(PlannedDomain.Link link, String ends) {
        String length = link.lengthKm() > 0 ? ", length-km = " + value(link.lengthKm()) : "";
        return key(link.name()) + " { " + ends + ", fibres = " + plan.options().fibres() + length + " }\n";
    }
}
